import type { Copper } from "../../../board/copper.ts";
import { distance, samePoint } from "../../../geometry/point.ts";
import { chainLines, dot, line } from "../../../geometry/shape.ts";
import { formatLength } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Ghost, Preview } from "../../tool.ts";
import { viaCaption } from "../../tools/via-span.ts";
import { goalsFrom, joinedPads } from "./goals.ts";
import { habitsOf } from "./habits.ts";

import type { Run } from "./run.ts";

export function idlePreview({ view }: Session): Preview {
  const { mode, corners, wide } = habitsOf(view);
  const manner = [mode, corners, wide ? "wide" : ""].filter(Boolean).join(" ");
  return { status: `Route  ${manner}  Begin on copper, or Go on to an open connection.` };
}

export function runPreview(session: Session, run: Run): Preview {
  const { design, view } = session;
  const { tip, width, offer } = run;
  const { aim, leg, arrives } = offer;
  const { mode, corners, guides, ownGuides } = habitsOf(view);
  const goals = goalsFrom(design, tip, aim.at);
  const [goal] = goals;
  const via = run.nextVia;
  const name = goal && (goal.item.pad?.name ?? goal.item.kind);
  const fields = [
    `Route ${tip.net || "(no net)"}`,
    goal ? `${aim.goal ? "" : `${view.roughly(distance(aim.at, goal.at))} `}to ${name}` : "",
    `${mode} ${corners}`,
    `${run.necked ? "neck" : "width"} [${formatLength(width, view.unit)}]`,
    `via [${via ? viaCaption(via, design, view.unit) : "none"}]`,
  ];
  const targets = [
    ...goals.slice(0, guides),
    ...joinedPads(design, tip, aim.at).slice(0, ownGuides),
  ];
  const ghosts: Ghost[] = [
    { shapes: arrives ? [] : targets.map(({ at }) => line(aim.at, at)) },
    { shapes: [dot(tip.at, width)], layer: tip.layer },
    ...ghostsOf(leg.laid, Boolean(leg.isFaulty)),
  ];
  if (leg.objection) {
    const rest = samePoint(leg.end.at, aim.at) ? [] : chainLines([leg.end.at, aim.at]);
    ghosts.push({ shapes: [...rest, dot(aim.at, width)], layer: tip.layer, faulty: true });
  }
  const { pushed: selected, objection } = leg;
  const shown = { design: leg.design, selected, keepsAirlines: selected.length > 0 };
  return { status: fields.join("  "), ...shown, ghosts, objection };
}

export function ghostsOf(items: readonly Copper[], faulty: boolean): Ghost[] {
  return items.flatMap(({ shapes }) =>
    Array.from(shapes, ([layer, onLayer]) => ({ shapes: onLayer, layer, faulty })),
  );
}
