import type { Anchor } from "../../board/airlines.ts";
import { type Copper, copperOf } from "../../board/copper.ts";
import { keepOutsOf } from "../../board/keep-outs.ts";
import { outlineOf } from "../../board/outline.ts";
import { derived } from "../../design/derived.ts";
import type { Design } from "../../design/design.ts";
import type { Box } from "../../geometry/box.ts";
import { listDifference, sameItems } from "../../geometry/list-difference.ts";
import { memo } from "../../geometry/memo.ts";
import { shapesBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Axis, roomCounter, type Span, spanOf } from "./cut-room.ts";
import { placedAirlines } from "./placed-airlines.ts";

export const AXES: readonly Axis[] = ["x", "y"];

/** Along the longer side of the board. */
const CUTS = 128;

/** Layers that each keep to one direction offer a cut only half of its room. */
export const TIGHT_LOAD = 0.5;

/** A straight line through the whole board. */
export interface Cut {
  readonly at: Length;
  /** Those that cross it. */
  readonly airlines: number;
  /** In tracks. */
  readonly room: number;
}

export interface Histogram {
  /** From one cut to the next. */
  readonly step: Length;
  readonly cuts: readonly Cut[];
}

/** The share of its room that a cut's airlines need. */
export function loadOf({ airlines, room }: Cut): number {
  return airlines / Math.max(1, room);
}

export function tightest(cuts: readonly Cut[]): Cut {
  return cuts.reduce((worst, cut) => (loadOf(cut) > loadOf(worst) ? cut : worst));
}

/** Undefined without a closed outline. */
export const congestionOf = memo((design: Design): Record<Axis, Histogram> | undefined =>
  outlineOf(design).fault ? undefined : { x: histogram(design, "x"), y: histogram(design, "y") },
);

function histogram(design: Design, axis: Axis): Histogram {
  const ruler = rulerOf(design, axis);
  const crossings = ruler.places.map(() => 0);
  for (const { from, to } of placedAirlines(design)) {
    const [a, b] = [reachOf(from, axis), reachOf(to, axis)];
    const [first, end] = ruler.within(Math.min(a[1], b[1]), Math.max(a[0], b[0]));
    for (let index = first; index < end; index++) crossings[index] = (crossings[index] ?? 0) + 1;
  }
  const rooms = roomsOf(design)[axis];
  const cuts = ruler.places.map((at, index) => ({
    at,
    airlines: crossings[index] ?? 0,
    room: rooms[index] ?? 0,
  }));
  return { step: ruler.step, cuts };
}

/** An airline need not cross a cut that goes through its own pad. */
function reachOf({ at, item }: Anchor, axis: Axis): Span {
  return item.pad ? spanOf(item.box, axis) : [at[axis], at[axis]];
}

interface Ruler {
  readonly step: Length;
  readonly places: readonly Length[];
  /** The index of the first cut in a span, and of the first after it. */
  within(from: Length, to: Length): [first: number, end: number];
}

function rulerOf(design: Design, axis: Axis): Ruler {
  const box = shapesBox(outlineOf(design).areas);
  const [start, end] = spanOf(box, axis);
  const longer = Math.max(box.maxX - box.minX, box.maxY - box.minY);
  const length = Math.ceil((CUTS * (end - start)) / longer);
  const step = (end - start) / length;
  const indexOf = (at: Length): number =>
    Math.min(length, Math.max(0, Math.ceil((at - start) / step - 0.5)));
  return {
    step,
    places: Array.from({ length }, (_, index) => Math.round(start + (index + 0.5) * step)),
    within: (from, to) => [indexOf(from), indexOf(to)],
  };
}

interface Rooms extends Record<Axis, readonly number[]> {
  /** When one of these changes, every cut is counted again. */
  readonly basis: readonly unknown[];
  readonly copper: readonly Copper[];
  /** Those of footprints, which move with their parts. */
  readonly keepOuts: readonly { readonly box: Box }[];
}

/** Only the cuts through copper that has changed are counted again. */
const roomsOf = derived<Rooms>((design, earlier) => {
  const basis = [outlineOf(design), design.rules, design.netClasses, design.keepOuts];
  const copper = copperOf(design);
  const keepOuts = keepOutsOf(design).filter(({ owner }) => owner.table === "parts");
  const before = earlier && sameItems(earlier.value.basis, basis) ? earlier.value : undefined;
  const { removed, added } = listDifference(before?.copper ?? copper, copper);
  const changed = [...removed, ...added, ...keepOuts, ...(before?.keepOuts ?? [])];
  const count = (axis: Axis): number[] => {
    const { places, step, within } = rulerOf(design, axis);
    const known: (number | undefined)[] = [...(before?.[axis] ?? [])];
    for (const [from, to] of changed.map(({ box }) => spanOf(box, axis))) {
      known.fill(undefined, ...within(from - step / 2, to + step / 2));
    }
    const roomAt = roomCounter(design, axis);
    return places.map((at, index) => known[index] ?? roomAt(at));
  };
  return { basis, copper, keepOuts, x: count("x"), y: count("y") };
});
