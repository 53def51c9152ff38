import { areaShapes } from "../../../board/keep-outs.ts";
import {
  type Handle,
  nearestHandle,
  withNewCorner,
  withoutHandle,
} from "../../../board/pours/contours.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { gap } from "../../../geometry/distance.ts";
import { dot, polygon, ringArea } from "../../../geometry/shape.ts";
import { type Contour, flattenContour } from "../../../geometry/sketch.ts";
import { command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { DrawTool } from "../../tools/draw.ts";
import { editableArea, type FoundArea, noAreaHere, reshape } from "./areas.ts";
import { CornerTool } from "./corner-tool.ts";
import { placeText } from "./place-text.ts";

/** The frame of a pour of the whole board is not the user's to shape. */
function requireFree({ record }: FoundArea, handle: Handle | undefined): Handle {
  if (!handle) throw new Problem("That area has no corners.");
  if (handle.contour > 0 || !("wholeBoard" in record && record.wholeBoard)) return handle;
  throw new Problem("That pour follows the board's outline. A cut-out keeps it off a place.");
}

function handleAt({ view }: Session, area: FoundArea): Handle {
  return requireFree(area, nearestHandle(area.record.contours, view.pointer));
}

const moveCorner = command({
  name: "move-area-corner",
  help: "Pick up the nearest corner, or middle of an arc, of the pour or keep-out at the pointer",
  unless: noAreaHere(),
  run(session) {
    const area = editableArea(session);
    const handle = handleAt(session, area);
    session.view.point(handle.at);
    session.tool = new CornerTool(session, area, area.record.contours, handle);
  },
});

const addCorner = command({
  name: "add-area-corner",
  help: "Pull a new corner out of the nearest edge of the pour or keep-out at the pointer",
  unless: noAreaHere(),
  run(session) {
    const area = editableArea(session);
    const { contours, handle } = withNewCorner(area.record.contours, session.view.pointer);
    session.tool = new CornerTool(session, area, contours, requireFree(area, handle));
  },
});

const deleteCorner = command({
  name: "delete-area-corner",
  help: "Delete the nearest corner of the pour or keep-out at the pointer, or straighten an arc",
  unless: noAreaHere(),
  run(session) {
    const area = editableArea(session);
    const handle = handleAt(session, area);
    reshape(session, "reshape", area, withoutHandle(area.record.contours, handle));
    const what = handle.isMid ? "Straightened the arc" : "Deleted the corner";
    session.say(`${what} at ${placeText(session, handle.at)}.`);
  },
});

const drawCutOut = command({
  name: "draw-cut-out",
  help: "Draw a hole in the pour or keep-out at the pointer",
  unless: noAreaHere(),
  run(session) {
    const area = editableArea(session);
    const name = nameOf(session.design, area);
    session.tool = new DrawTool(session, `Cut-out in ${name}`, (contour) => {
      // Undo works while the tool has no corners, and may have changed the area.
      const record = session.design[area.table].get(area.id);
      if (!record) throw new Problem(`The ${name} has gone. Press Esc.`);
      reshape(session, "cut", { ...area, record } as FoundArea, [...record.contours, contour]);
      session.say(`Made a cut-out in ${name}.`);
    });
  },
});

/** The innermost contour that the pointer is in or on, if that is a hole. */
function cutOutAt({ view }: Session, { record }: FoundArea): Contour | undefined {
  const [innermost] = record.contours
    .map((contour) => ({ contour, ring: flattenContour(contour) }))
    .filter(({ ring }) => gap(dot(view.pointer), polygon(ring), view.reach) <= view.reach)
    .sort((a, b) => Math.abs(ringArea(a.ring)) - Math.abs(ringArea(b.ring)));
  const holes = areaShapes(record.contours).flatMap((shape) => shape.holes ?? []);
  const isHole = holes.some((hole) => innermost && valueKey(hole) === valueKey(innermost.ring));
  return isHole ? innermost?.contour : undefined;
}

const deleteCutOut = command({
  name: "delete-cut-out",
  help: "Close the hole in a pour or keep-out that the pointer is in",
  unless: noAreaHere(),
  run(session) {
    const area = editableArea(session);
    const name = nameOf(session.design, area);
    const cutOut = cutOutAt(session, area);
    if (!cutOut) throw new Problem(`The pointer is in no cut-out of ${name}.`);
    const others = area.record.contours.filter((contour) => contour !== cutOut);
    reshape(session, "close a cut-out of", area, others);
    session.say(`Closed a cut-out of ${name}.`);
  },
});

export const shapingCommands = [drawCutOut, deleteCutOut, moveCorner, addCorner, deleteCorner];
