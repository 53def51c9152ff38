import { areaShapes } from "../../../board/keep-outs.ts";
import { remove } from "../../../design/change.ts";
import { compareNames, type Design, sameRef } from "../../../design/design.ts";
import { ringArea, shapesBox } from "../../../geometry/shape.ts";
import { MM } from "../../../geometry/units.ts";
import { anyOf, busy, command } from "../../command.ts";
import { describe, nameOf } from "../../describe.ts";
import type { Choice } from "../../host.ts";
import type { Session } from "../../session.ts";
import {
  aimAt,
  allAreas,
  areasRound,
  editableArea,
  type FoundArea,
  layersOfArea,
  noAreaHere,
  pointedArea,
} from "./areas.ts";

function stateOf(design: Design, area: FoundArea): string {
  if (area.table === "keepOuts") return area.record.bars.join(" ");
  if (area.record.stale) return "stale";
  const pieces = design.fills.get(area.id)?.pieces ?? [];
  const size = pieces.reduce((sum, { outline }) => sum + Math.abs(ringArea(outline)), 0);
  return size > 0 ? `${Number((size / MM ** 2).toPrecision(4))} mm2` : "empty";
}

function rowOf(design: Design, area: FoundArea): Choice {
  const { name, layers } = area.record;
  const title = nameOf(design, area);
  const text = name && area.table === "pours" ? `${title} ${name}` : title;
  return { text, detail: `${layers.join(" ")}  ${stateOf(design, area)}` };
}

/** Shows all of an area above the list, with the pointer on its first corner. */
function visit(session: Session, area: FoundArea | undefined): void {
  const corner = area?.record.contours[0]?.[0];
  if (!area || !corner) return;
  const { design, view } = session;
  const layers = layersOfArea(design, area);
  if (layers[0] && !layers.includes(view.layer)) view.activate(layers[0]);
  const box = shapesBox(areaShapes(area.record.contours));
  view.fit({ ...box, maxY: box.maxY + 0.7 * (box.maxY - box.minY) });
  view.point({ x: corner.x, y: corner.y });
  aimAt(session, area);
}

const list = command({
  name: "list-areas",
  help: "List the pours, planes and keep-outs and go to one, which `e` then edits",
  unless: anyOf(busy, ({ design }) =>
    design.pours.size + design.keepOuts.size > 0
      ? undefined
      : "The board has no pours or keep-outs.",
  ),
  async run(session) {
    const { design } = session;
    const areas = allAreas(design).sort(
      (a, b) => compareNames(b.table, a.table) || compareNames(a.id, b.id),
    );
    const here = pointedArea(session);
    const chosen = await session.host.choose({
      title: "Pours and keep-outs",
      choices: areas.map((area) => rowOf(design, area)),
      selected: areas.findIndex((area) => here && sameRef(area, here)),
      onBrowse: (index) => visit(session, areas[index]),
    });
    const area = areas[chosen ?? -1];
    if (area) session.say(describe(design, session.view, area));
  },
});

const pick = command({
  name: "pick-area",
  help: "Make the area that the pointer is in the thing to act on; again takes the next one there",
  unless: noAreaHere(),
  popUp: {
    label: "Pick pour or area",
    unless: ({ things }) =>
      things.length > 0 ? "Something else is under the pointer." : undefined,
  },
  run(session) {
    const { aimed } = session;
    const areas = areasRound(session);
    const next = areas.findIndex((area) => aimed && sameRef(area, aimed)) + 1;
    const area = areas[next % areas.length] ?? pointedArea(session);
    if (area) aimAt(session, area);
  },
});

const erase = command({
  name: "delete-area",
  help: "Delete the pour, region of a plane or keep-out at the pointer",
  unless: noAreaHere(),
  run(session) {
    const { design } = session;
    const area = editableArea(session);
    const isFilled = area.table === "pours" && design.fills.has(area.id);
    const fill = isFilled ? [remove(design, { table: "fills", id: area.id })] : [];
    session.commit(`delete ${nameOf(design, area)}`, [remove(design, area), ...fill]);
    session.say(`Deleted ${nameOf(design, area)}.`);
  },
});

export const listingCommands = [list, pick, erase];
