import type { PlacedPad, PlacedPart } from "../../../board/placed-part.ts";
import { ahead, dotProduct } from "../../../board/track-edits/lines.ts";
import type { NetSizes } from "../../../design/settings.ts";
import { boxAround, boxCenter } from "../../../geometry/box.ts";
import { memo } from "../../../geometry/memo.ts";
import { add, type Point, rotate, round, scale, subtract } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";

/** Pads that are out of line by less than this are in one row. */
const ROW_SLACK: Length = mm(0.02);
/** An array has at least this many rows and columns, and fills this share of their crossings. */
const ARRAY_LINES = 3;
const ARRAY_FILL = 0.4;
/** A pad that is this much longer than wide is left by one of its ends. */
const OBLONG = 1.2;

/** A part's surface pads, in axes that are turned with the part. */
interface Layout {
  readonly middle: Point;
  /** From one pad to the next along each axis, if they form an array, as those of a BGA do. */
  readonly arrayPitch?: Point;
  readonly padCount: number;
}

export const layoutOf = memo((part: PlacedPart): Layout => {
  const pads = part.pads.filter(isSurfacePad);
  const centers = pads.map(({ center }) => rotate(center, -part.transform.angle));
  const [columns, rows] = [linesOf(centers.map(({ x }) => x)), linesOf(centers.map(({ y }) => y))];
  const isArray =
    Math.min(columns.length, rows.length) >= ARRAY_LINES &&
    pads.length >= Math.max(ARRAY_LINES ** 2, ARRAY_FILL * columns.length * rows.length) &&
    pads.every((pad) => !isOblong(pad));
  return {
    middle: boxCenter(boxAround(centers)),
    arrayPitch: isArray ? { x: leastStep(columns), y: leastStep(rows) } : undefined,
    padCount: pads.length,
  };
});

export function isSurfacePad({ pad, layers }: PlacedPad): boolean {
  return pad.kind === "surface" && (layers.includes("F.Cu") || layers.includes("B.Cu"));
}

/** Where a pad's via might go, the best place first. A straight stub leads to each. */
export function viaSites(part: PlacedPart, pad: PlacedPad, sizes: NetSizes, inwards: boolean) {
  const { middle, arrayPitch } = layoutOf(part);
  const { angle } = part.transform;
  const away = subtract(rotate(pad.center, -angle), middle);
  const sites = arrayPitch
    ? dogBones(away, arrayPitch).map((step) => add(pad.center, rotate(step, angle)))
    : sitesRound(pad, headingOut(part, pad, rotate(away, angle)), sizes, inwards);
  return sites.map(round);
}

/** Into the gaps between four balls. Each quarter of the array points to its own corner. */
function dogBones(away: Point, pitch: Point): Point[] {
  const half = (axis: "x" | "y"): Length => (away[axis] < -ROW_SLACK ? -1 : 1) * (pitch[axis] / 2);
  const [x, y] = [half("x"), half("y")];
  return [
    { x, y },
    { x: -x, y },
    { x, y: -y },
    { x: -x, y: -y },
  ];
}

/** Where neighbours have taken the first row of vias, the second staggers them. */
function sitesRound(pad: PlacedPad, out: Point, sizes: NetSizes, inwards: boolean): Point[] {
  const { viaDiameter, clearance, trackWidth } = sizes;
  const rows = (heading: Point): Point[] => {
    const first = reachOf(pad, heading) + clearance + viaDiameter / 2;
    const step = viaDiameter + Math.max(clearance, trackWidth);
    return [first, first + step].map((length) => ahead(pad.center, heading, length));
  };
  const ends = inwards ? [180, 0] : [0, 180];
  return [...ends, 90, 270, 45, 315, 135, 225].flatMap((turn) => rows(rotate(out, turn)));
}

/** Along the pad and away from the part. The pads of a two-pin part are left away from each other. */
function headingOut(part: PlacedPart, pad: PlacedPad, away: Point): Point {
  const { size } = pad.pad.form;
  const [along, across] = axesOf(pad);
  const isAlong =
    isOblong(pad) && layoutOf(part).padCount > 2
      ? size.x > size.y
      : Math.abs(dotProduct(away, along)) >= Math.abs(dotProduct(away, across));
  const axis = isAlong ? along : across;
  return dotProduct(away, axis) < 0 ? scale(axis, -1) : axis;
}

/** From the middle of a pad to the furthest of its corners in one direction. */
function reachOf(pad: PlacedPad, heading: Point): Length {
  const { size } = pad.pad.form;
  const [along, across] = axesOf(pad).map((axis) => Math.abs(dotProduct(axis, heading)));
  return ((along ?? 0) * size.x + (across ?? 0) * size.y) / 2;
}

function axesOf({ transform: { angle } }: PlacedPad): [Point, Point] {
  return [rotate({ x: 1, y: 0 }, angle), rotate({ x: 0, y: 1 }, angle)];
}

function isOblong({ pad }: PlacedPad): boolean {
  const { x, y } = pad.form.size;
  return Math.max(x, y) > OBLONG * Math.min(x, y);
}

function linesOf(places: readonly Length[]): Length[] {
  const sorted = places.toSorted((a, b) => a - b);
  return sorted.filter((place, index) => place - (sorted[index - 1] ?? -Infinity) > ROW_SLACK);
}

function leastStep(lines: readonly Length[]): Length {
  return Math.min(...lines.slice(1).map((line, index) => line - (lines[index] ?? line)));
}
