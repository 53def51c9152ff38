import { CopperDraft, landLayers } from "../../../board/track-edits/draft.ts";
import { Problem } from "../../../files/problem.ts";
import { distance } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import { type Connection, routeConnection } from "../../../route/one-connection.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { RouteTool } from "../../tools/route.ts";
import { goalsFrom, openIn } from "./goals.ts";
import { judgedLeg } from "./legs/leg.ts";

/** Most connections stay this near their ends. */
const NEAR = mm(5);
/** A search of this much board, summed over its layers, is over before a worker has started. */
const QUICK_AREA = mm(60) ** 2;

/** Takes the track in hand from its last corner to the goal under the pointer, or the nearest. */
export async function autoFinish(session: Session, tool: RouteTool): Promise<void> {
  const { tip, width, offer } = tool.running;
  const pointed = offer.aim.goal?.item.kind === "fill" ? undefined : offer.aim.goal;
  const goal = pointed ?? goalsFrom(session.design, tip, tip.at)[0];
  if (!goal) throw new Problem(`Nothing is left to connect in ${tip.net || "this track"}.`);
  const to = { ...tip, at: goal.at, layer: landLayers(goal.item)[0] ?? tip.layer };
  const order = { from: tip, to, width };
  const [across, down] = [to.at.x - tip.at.x, to.at.y - tip.at.y].map(Math.abs) as [number, number];
  const area = (across + 2 * NEAR) * (down + 2 * NEAR) * session.copperLayers.length;
  const search = (margin?: number): Promise<Connection | undefined> =>
    session.host.watch("Auto-finish", (monitor) =>
      routeConnection(session.design, { ...order, margin }, monitor),
    );
  const near =
    area <= QUICK_AREA ? routeConnection(session.design, { ...order, margin: NEAR }) : search(NEAR);
  const found = (await near) ?? (await search());
  const name = goal.item.pad?.name ?? `the ${goal.item.kind}`;
  if (!found) throw new Problem(`The autorouter found no way to ${name}.`);
  const { design, view } = session;
  const draft = new CopperDraft(design);
  for (const track of found.tracks) draft.putTrack(track);
  for (const via of found.vias) draft.putVia(via);
  const layer = landLayers(goal.item).includes(tip.layer) ? tip.layer : to.layer;
  const leg = judgedLeg(design, draft, [], { ...to, layer });
  if (leg.objection) throw new Problem(leg.objection);
  if (openIn(leg.design, tip.net) >= openIn(design, tip.net))
    throw new Problem(`The autorouter found no way to ${name}.`);
  const length = found.tracks.reduce((sum, { start, end }) => sum + distance(start, end), 0);
  tool.lay(leg);
  tool.finish([`Routed ${view.roughly(length)} with ${count(found.vias.length, "via")}.`]);
}
