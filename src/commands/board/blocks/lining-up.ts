import { boxOfRecord, isLocked } from "../../../board/blocks/records.ts";
import { type PlacedPart, placedPart } from "../../../board/placed-part.ts";
import { type Change, put } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type Box, boxAround, boxCenter, joinBoxes } from "../../../geometry/box.ts";
import { add, ORIGIN, type Point, round, subtract } from "../../../geometry/point.ts";
import { transformPoint, untransformPoint } from "../../../geometry/transform.ts";
import type { Length } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { movable, unlocked } from "../../groups/editing.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { carry, shift } from "./carrying.ts";
import { blockCommand } from "./selecting.ts";
import { freeAmong, noSelection, selectionOf, sentences, titleOf } from "./selection.ts";
import { settle } from "./settling.ts";

type Axis = "x" | "y";

/** Parts where there are any, since a window round them also takes in their tracks and vias. */
function standing(refs: readonly Ref[]): Ref[] {
  const parts = refs.filter(({ table }) => table === "parts");
  return parts.length > 0 ? parts : refs.filter(({ table }) => table !== "tracks");
}

function atLeast(least: number, session: Session): Ref[] {
  const refs = standing(selectionOf(session));
  if (refs.length >= least) return refs;
  throw new Problem(`Select ${least} or more parts, or else vias, texts or drawings.`);
}

/** Moves each thing that is free by an offset of its own. */
function shiftEach(
  session: Session,
  [verb, done]: readonly [string, string],
  all: readonly Ref[],
  offsetOf: (ref: Ref) => Point,
): Promise<void> {
  const { design } = session;
  const { refs, remark } = freeAmong(design, all);
  const changes = refs.flatMap((ref) => carry(design, [ref], shift(ORIGIN, round(offsetOf(ref)))));
  const title = titleOf(design, refs);
  const report = changes.length > 0 ? `${done} ${title}.` : "Nothing had to move.";
  return settle(session, `${verb} ${title}`, { changes, bodies: [] }, sentences(report, remark));
}

function along(axis: Axis, by: Length): Point {
  return { ...ORIGIN, [axis]: by };
}

const EDGES = {
  left: ["x", (box) => box.minX],
  right: ["x", (box) => box.maxX],
  top: ["y", (box) => box.minY],
  bottom: ["y", (box) => box.maxY],
  column: ["x", (box) => boxCenter(box).x],
  row: ["y", (box) => boxCenter(box).y],
} as const satisfies Record<string, readonly [Axis, (box: Box) => Length]>;

const align = command({
  name: "align",
  help: "Line up the edges of the selected parts, or their middles; locked ones set the line",
  args: { edge: arg.oneOf("Align", Object.keys(EDGES) as (keyof typeof EDGES)[]) },
  unless: noSelection,
  run(session, { edge }) {
    const { design } = session;
    const refs = atLeast(2, session);
    const [axis, lineOf] = EDGES[edge];
    const locked = refs.filter((ref) => isLocked(design, ref));
    const guides = (locked.length > 0 ? locked : refs).map((ref) => boxOfRecord(design, ref));
    return shiftEach(session, ["align", "Aligned"], refs, (ref) =>
      along(axis, lineOf(joinBoxes(guides)) - lineOf(boxOfRecord(design, ref))),
    );
  },
});

const spread = command({
  name: "spread",
  help: "Space the middles of the selected parts evenly, between the outermost two",
  args: { way: arg.oneOf("Spread", ["across", "down"]) },
  unless: noSelection,
  run(session, { way }) {
    const axis = way === "across" ? "x" : "y";
    const middleOf = (ref: Ref): Length => boxCenter(boxOfRecord(session.design, ref))[axis];
    const refs = atLeast(3, session).sort((a, b) => middleOf(a) - middleOf(b));
    const middles = refs.map(middleOf);
    const [first = 0, last = 0] = [middles[0], middles.at(-1)];
    const pitch = (last - first) / (refs.length - 1);
    return shiftEach(session, ["spread", "Spread"], refs, (ref) =>
      along(axis, first + refs.indexOf(ref) * pitch - middleOf(ref)),
    );
  },
});

function firstPadOf({ pads, transform }: PlacedPart): Point {
  return (pads.find(({ pad }) => pad.number === "1") ?? pads[0])?.transform.at ?? transform.at;
}

const snap = blockCommand("Snap", "put the first pad of each part on the grid", (session, refs) => {
  const parts = refs.filter(({ table }) => table === "parts");
  if (parts.length === 0) throw new Problem("There is no part in the block.");
  return shiftEach(session, ["snap", "Snapped"], parts, ({ id }) => {
    const part = placedPart(session.design, id);
    const pad = part ? firstPadOf(part) : ORIGIN;
    return subtract(session.view.snap(pad), pad);
  });
});

function middleOfPads({ pads, transform }: PlacedPart): Point {
  return pads.length > 0 ? boxCenter(boxAround(pads.map(({ center }) => center))) : transform.at;
}

/** Footprints have their origins in different places, so unlike ones go by their middles. */
function inPlaceOf(design: Design, one: PlacedPart, other: PlacedPart): Change[] {
  const { placement } = other.part;
  if (!placement) return [];
  const middle = untransformPoint(one.transform, middleOfPads(one));
  const error = subtract(middleOfPads(other), transformPoint(other.transform, middle));
  const at = one.footprint === other.footprint ? placement.at : round(add(placement.at, error));
  return [put(design, "parts", one.id, { ...one.part, placement: { ...placement, at } })];
}

function partAt(session: Session, thing: Ref | undefined): PlacedPart {
  const part = thing?.table === "parts" && placedPart(session.design, unlocked(session, thing).id);
  if (part) return part;
  throw new Problem("Select two parts, or point at one and name the other.");
}

const exchange = command({
  name: "exchange-places",
  help: "Exchange the places of the two selected parts, or of a named one and that under the pointer",
  args: { part: arg.optional(arg.target("Exchange with")) },
  unless: busy,
  async run(session, { part }) {
    const { design } = session;
    const selected = selectionOf(session).filter(({ table }) => table === "parts");
    const isPair = !part && selected.length === 2;
    const one = partAt(session, isPair || selected.length === 1 ? selected[0] : movable(session));
    const named = isPair
      ? { thing: selected[1] }
      : (part ?? (await askFor(session, arg.target(`Exchange ${one.part.reference} with`))));
    if (!named) return;
    const other = partAt(session, named.thing);
    if (other.id === one.id) throw new Problem("Name another part.");
    const changes = [...inPlaceOf(design, one, other), ...inPlaceOf(design, other, one)];
    const both = `${one.part.reference} and ${other.part.reference}`;
    await settle(session, `exchange ${both}`, { changes, bodies: [] }, `Exchanged ${both}.`);
  },
});

export const liningUpCommands = [align, spread, snap, exchange];
