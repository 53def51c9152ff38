import { type Box, boxCenter, growBox } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { type Length, mm } from "../../geometry/units.ts";

/** A place for a text. Like parts with like texts have their seats in the same order. */
export interface Seat {
  readonly angle: 0 | 90;
  readonly middle: Point;
}

type Edge = "above" | "below" | "left" | "right";

const OUTWARDS: Readonly<Record<Edge, Point>> = {
  above: { x: 0, y: -1 },
  below: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

type Posture = readonly [Edge, Seat["angle"]];

const LEVEL: readonly Posture[] = [
  ["above", 0],
  ["below", 0],
];
const UPRIGHT: readonly Posture[] = [
  ["left", 90],
  ["right", 90],
];
const LEVEL_AT_ENDS: readonly Posture[] = [
  ["left", 0],
  ["right", 0],
];
const UPRIGHT_AT_ENDS: readonly Posture[] = [
  ["above", 90],
  ["below", 90],
];

/** A text goes along the longer edges of a part, and failing that, in line with the part. */
const POSTURES = {
  slim: [...UPRIGHT, ...LEVEL, ...UPRIGHT_AT_ENDS, ...LEVEL_AT_ENDS],
  flat: [...LEVEL, ...LEVEL_AT_ENDS, ...UPRIGHT, ...UPRIGHT_AT_ENDS],
  broad: [...LEVEL, ...UPRIGHT, ...LEVEL_AT_ENDS, ...UPRIGHT_AT_ENDS],
};

/** How many of the seats that `seatsBeside` gives are at the middle of an edge. They come first. */
export const CENTRED_SEATS = POSTURES.broad.length;

/** As parts of the way that a text can slide along an edge from its middle. */
const SLIDES = [0, -0.5, 0.5, -1, 1, -0.25, 0.25, -0.75, 0.75];

/** A text may always slide so far. */
export const LEAST_SLIDE: Length = mm(0.8);

/** Of the grid of seats over an area: its finest pitch, and its most steps from the middle. */
const FINEST_PITCH: Length = mm(0.4);
const MOST_STEPS = 7;

/** Half the size of a level text, or of one that is turned. */
export function halfSize({ x, y }: Point, angle: Seat["angle"]): Point {
  return angle === 0 ? { x: x / 2, y: y / 2 } : { x: y / 2, y: x / 2 };
}

/** Round a body at some distance, the best first. `size` is that of the level text. */
export function* seatsBeside(body: Box, size: Point, away: Length): Generator<Seat> {
  const centre = boxCenter(body);
  const reach = { x: body.maxX - centre.x, y: body.maxY - centre.y };
  const isSlim = reach.y > 1.2 * reach.x && 2 * reach.x < 3 * size.y;
  const isFlat = 2 * reach.y < 1.5 * size.x;
  const postures = isSlim ? POSTURES.slim : POSTURES[isFlat ? "flat" : "broad"];
  for (const slide of SLIDES) {
    for (const [edge, angle] of postures) {
      const half = halfSize(size, angle);
      const offset = (axis: keyof Point): Length =>
        OUTWARDS[edge][axis] === 0
          ? slide * Math.max(LEAST_SLIDE, Math.abs(reach[axis] - half[axis]))
          : OUTWARDS[edge][axis] * (reach[axis] + away + half[axis]);
      yield { angle, middle: { x: centre.x + offset("x"), y: centre.y + offset("y") } };
    }
  }
}

/** With their middles on a body or within `margin` of it, from its centre outwards. */
export function* seatsOver(body: Box, margin: Length): Generator<Seat> {
  const area = growBox(body, margin);
  const centre = boxCenter(area);
  const reach = { x: area.maxX - centre.x, y: area.maxY - centre.y };
  const steps = (length: Length): number => Math.min(MOST_STEPS, Math.floor(length / FINEST_PITCH));
  const [columns, rows] = [steps(reach.x), steps(reach.y)];
  const pitch = { x: reach.x / (columns + 1), y: reach.y / (rows + 1) };
  const isTall = body.maxY - body.minY > body.maxX - body.minX;
  const angles = isTall ? ([90, 0] as const) : ([0, 90] as const);
  spiral ??= wind();
  for (const { x: across, y: down } of spiral) {
    if (Math.abs(across) > columns || Math.abs(down) > rows) continue;
    const middle = { x: centre.x + across * pitch.x, y: centre.y + down * pitch.y };
    for (const angle of angles) yield { angle, middle };
  }
}

let spiral: readonly Point[] | undefined;

/** The points of the largest grid, in steps from its middle, the nearest first. */
function wind(): Point[] {
  const steps = Array.from({ length: 2 * MOST_STEPS + 1 }, (_, step) => step - MOST_STEPS);
  return steps
    .flatMap((y) => steps.map((x) => ({ x, y })))
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
}
