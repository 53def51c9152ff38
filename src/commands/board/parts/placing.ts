import { outlineOf } from "../../../board/outline.ts";
import { placedPart } from "../../../board/placed-part.ts";
import { isWaiting } from "../../../board/waiting.ts";
import { nextId, put } from "../../../design/change.ts";
import type { Design, Id, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter, boxHolds, isEmptyBox } from "../../../geometry/box.ts";
import { shapesBox } from "../../../geometry/shape.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { Fitter } from "../../../live/footprints.ts";
import { emptyPart } from "../../../live/packaging.ts";
import { checkReference, References } from "../../../live/references.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { unlocked } from "../../groups/editing.ts";
import type { Choice } from "../../host.ts";
import type { Session } from "../../session.ts";
import { footprintArgument } from "../../sheet/arguments.ts";
import { partTarget } from "../../things.ts";
import { type Errand, MoveTool } from "../../tools/move.ts";
import { commitOutcome, outcomeOf } from "../blocks/settling.ts";
import { footprintName, partsArgument } from "./choosing.ts";

/** A part that waits comes to the pointer, on the board. The pointer goes to any other. */
export function takePart(
  session: Session,
  id: Id,
  afterwards: Errand["afterwards"],
  toolFor = (ref: Ref, errand: Errand): MoveTool => new MoveTool(session, ref, errand),
): MoveTool {
  const { design, view } = session;
  const placed = placedPart(design, id);
  if (!placed) throw new Problem("That part has no footprint.");
  const { at } = partTarget(placed);
  const ref = unlocked(session, { table: "parts", id });
  const box = shapesBox(outlineOf(design).edges);
  const isOnBoard = isEmptyBox(box) || boxHolds(box, view.pointer);
  const start = isOnBoard ? view.pointer : view.snap(boxCenter(box));
  const tool = toolFor(ref, { from: at, afterwards });
  session.tool = tool;
  view.point(isWaiting(placed.part) ? start : at);
  return tool;
}

function rowFor(design: Design, id: Id): Choice {
  const part = design.parts.get(id) ?? emptyPart("");
  const state = isWaiting(part) ? "waits" : part.locked ? "locked" : (part.placement?.side ?? "");
  const footprint = footprintName(design, part).replace(/^.*:/, "");
  return { text: part.reference, detail: [state.padEnd(6), part.value, footprint].join("  ") };
}

/** The bar starts on the first part from `from` on that waits, or else on that one. */
async function chooseFrom(session: Session, ids: readonly Id[], from: number): Promise<void> {
  const { design, host } = session;
  const waits = (id: Id): boolean => isWaiting(design.parts.get(id) ?? emptyPart(""));
  const waiting = ids.findIndex((id, index) => index >= from && waits(id));
  const index = await host.choose({
    title: "Place",
    choices: ids.map((id) => rowFor(design, id)),
    selected: waiting >= 0 ? waiting : from % ids.length,
  });
  const id = ids[index ?? -1];
  if (id !== undefined) takePart(session, id, () => chooseFrom(session, ids, (index ?? 0) + 1));
}

export const placeParts = command({
  name: "place-parts",
  help: "List the parts that match, as R*, 10k or group=psu, and take one after another in hand",
  args: { parts: partsArgument("Place parts", "*") },
  unless: busy,
  async run(session, { parts }) {
    const [only, second] = parts;
    if (only !== undefined && second === undefined) takePart(session, only, () => undefined);
    else await chooseFrom(session, parts, 0);
  },
});

export const placeAt = command({
  name: "place-at",
  help: "Put a part's origin at these coordinates, and perhaps give it an angle and a side",
  args: {
    part: partsArgument("Part"),
    x: arg.position("X", "x", ({ view }) => view.pointer.x),
    y: arg.position("Y", "y", ({ view }) => view.pointer.y),
    angle: arg.optional(arg.number("Angle")),
    side: arg.optional(arg.oneOf("Side", ["front", "back"])),
  },
  unless: busy,
  run(session, { part: [id = "", second], x, y, angle, side }) {
    if (second !== undefined) throw new Problem("Several parts match. Name one.");
    const { design } = session;
    const thing = unlocked(session, { table: "parts", id });
    const part = design.parts.get(id);
    if (!part?.placement) return;
    const placement = {
      at: { x, y },
      angle: angle === undefined ? part.placement.angle : normalAngle(angle),
      side: side ?? part.placement.side,
    };
    const proposal = { changes: [put(design, "parts", id, { ...part, placement })], bodies: [] };
    const outcome = outcomeOf(session, proposal);
    commitOutcome(session, `place ${part.reference}`, outcome, `Placed ${part.reference}.`);
    session.goTo({ at: placement.at, thing });
  },
});

export const addPart = command({
  name: "add-part",
  help: "Take a footprint from the libraries in hand, as a part that is only on the board",
  args: {
    footprint: footprintArgument(),
    reference: arg.optional(arg.text("Reference")),
  },
  unless: busy,
  run(session, values) {
    const { design, history } = session;
    const { depth } = history;
    if (values.footprint === "") throw new Problem("A footprint is needed.");
    const id = String(nextId(design, "parts"));
    const reference = values.reference ?? new References(design.parts.values()).take("X");
    checkReference(design, id, reference);
    const fitter = new Fitter(design, session.footprints);
    const part = fitter.fit(emptyPart(reference), values.footprint);
    if (!part.footprint) throw new Problem(`No footprint is called "${values.footprint}".`);
    session.commit(`add ${reference}`, [...fitter.changes, put(design, "parts", id, part)]);
    takePart(session, id, () => history.mergeSince(depth, `add ${reference}`));
    session.say(`${reference} is in hand. After Esc it waits beside the board.`);
  },
});
