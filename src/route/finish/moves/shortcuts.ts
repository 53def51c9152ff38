import { dotProduct } from "../../../board/track-edits/lines.ts";
import { distance, nearestOnLine, type Point, round, subtract } from "../../../geometry/point.ts";
import { ahead, direction, STRAY } from "../compass.ts";
import type { Land } from "../land.ts";
import type { End } from "../taste.ts";
import type { Joint } from "../web/web.ts";
import type { Offer, Redrawing } from "./redrawing.ts";

/** A shortcut replaces this many legs at most. */
const LONGEST = 6;
/** Ways into a pad are tried from this many corners before it. */
const APPROACHES = 4;
/** Where along its way a track may step aside. */
const STEP_SHARES = [0.5, 0.2, 0.8];
/** How much of a sharp corner may be cut off, in lanes. */
const CHAMFER_LANES = [2, 1, 0.5, 0.25];

/** Replaces parts of a run by ways with fewer corners, less length or a better entry. */
export function takeShortcuts(drawing: Redrawing): void {
  for (let first = 0; first < drawing.corners.length - 1; ) {
    first = drawing.takeBest(shortcutsFrom(drawing, first)) ? Math.max(0, first - 2) : first + 1;
  }
  drawing.takeBest(endsCutShort(drawing));
}

/** A leg that lies wholly in a pad can be left out. */
function endsCutShort({ corners, start, end, bench }: Redrawing): Offer[] {
  const last = corners.length - 1;
  const cutAt = (index: number, { land }: End, first: number): Offer[] => {
    const at = corners[index] as Point;
    const isDeep = last > 1 && land?.holds(at, bench.taste.width / 4);
    return isDeep ? [{ first, last: first + 1, points: [at] }] : [];
  };
  return [...cutAt(1, start, 0), ...cutAt(last - 1, end, last - 1)];
}

/** Mends with two corners what one could not: staircases, skew legs and sharp corners. */
export function takeSteps(drawing: Redrawing): void {
  for (let first = 0; first < drawing.corners.length - 1; first++) {
    drawing.takeBest(stepsFrom(drawing, first));
  }
  for (let corner = 1; corner < drawing.corners.length - 1; corner++) {
    drawing.takeBest(chamfersAt(drawing, corner));
  }
}

function shortcutsFrom(drawing: Redrawing, first: number): Offer[] {
  const { corners, bench, run } = drawing;
  const { compass, taste } = bench;
  const final = corners.length - 1;
  const from = corners[first] as Point;
  const offers: Offer[] = [];
  for (let last = first + 1; last <= Math.min(final, first + LONGEST); last++) {
    const to = corners[last] as Point;
    const isNear = last - first <= APPROACHES;
    const [leaves, arrives] = [isNear && first === 0, isNear && last === final];
    // Where an end may shift a little, so may the need for a corner.
    const isStraight = compass.offHeading(from, to) <= (leaves || arrives ? taste.lane : STRAY);
    const scope = drawing.scopeFor(first, last, isStraight ? 0 : 1);
    const mayStopShort =
      (leaves && isLarge(drawing, drawing.start)) || (arrives && isLarge(drawing, drawing.end));
    if (scope <= taste.trifle && !mayStopShort) continue;
    const outs = leaves ? waysOut(drawing, run.from, drawing.start, from, to) : [[from]];
    const ins = arrives ? waysOut(drawing, run.to, drawing.end, to, from) : [[to]];
    const budget = scope + compass.way(from, to) + (isStraight ? 0 : taste.corner);
    for (const out of outs) {
      for (const into of ins) {
        const [start, end] = [out.at(-1) as Point, into.at(-1) as Point];
        const stubs = distance(out[0] as Point, start) + distance(into[0] as Point, end);
        if (stubs + compass.way(start, end) >= budget) continue;
        for (const middle of compass.doglegs(start, end)) {
          offers.push({ first, last, points: out.concat(middle, into.toReversed()) });
        }
      }
    }
  }
  return offers;
}

function isLarge({ bench }: Redrawing, { land }: End): boolean {
  return land !== undefined && bench.taste.depthInto(land) !== undefined;
}

/** How a run may begin at one of its ends, heading for a point. The present end comes first. */
function waysOut(
  drawing: Redrawing,
  joint: Joint,
  { land }: End,
  now: Point,
  aim: Point,
): Point[][] {
  const ways = [[now]];
  if (land) return ways.concat(waysOutOfPad(drawing, land, now, aim));
  const [hold, another] = joint.holds;
  const [shape] = hold?.on.shapes.get(drawing.bench.space.stack[hold.layer] ?? "") ?? [];
  const mayBranch = drawing.bench.workshop.job.manner.branches && joint.runs.length === 1;
  if (mayBranch && !joint.via && !another && hold?.on.kind === "track" && shape?.kind === "line") {
    const foot = round(nearestOnLine(aim, shape.start, shape.end));
    const isAmidst = (at: Point): boolean =>
      [shape.start, shape.end].every((tip) => distance(tip, at) > shape.width);
    if (isAmidst(now) && isAmidst(foot)) ways.push([foot]);
  }
  return ways;
}

function waysOutOfPad({ bench }: Redrawing, land: Land, now: Point, aim: Point): Point[][] {
  const { center } = land;
  const { taste, compass } = bench;
  const ways = distance(now, center) > 1 ? [[center]] : [];
  const toAim = subtract(aim, center);
  for (const axis of compass.axes) {
    const inLine = ahead(aim, axis, -dotProduct(toAim, axis));
    const offCenter = distance(inLine, center);
    if (offCenter <= 1 || offCenter > 2 * taste.lane) continue;
    if (land.holds(inLine, offCenter <= taste.width / 10 ? 0 : taste.width / 2))
      ways.push([inLine]);
  }
  if (land.isRound) return ways;
  const depth = taste.depthInto(land);
  const inner = depth === undefined ? undefined : land.innerPointNear(aim, depth);
  if (inner && land.holds(inner, 0)) {
    const steps = land.doorstepsTowards(aim, taste.doorsteps()[0] ?? 0, inner);
    return [...ways, [inner], ...steps.map((step) => [inner, step])];
  }
  for (const margin of taste.doorsteps()) {
    for (const step of land.doorstepsTowards(aim, margin)) ways.push([center, step]);
  }
  return ways;
}

/** For a skew leg, a staircase or a run between two pads, where no single corner will do. */
function stepsFrom(drawing: Redrawing, first: number): Offer[] {
  const { corners, bench } = drawing;
  const { compass, taste } = bench;
  const from = corners[first] as Point;
  const final = corners.length - 1;
  const lasts = first + 4 <= final ? [first + 4] : [];
  if (!compass.isOnHeading(from, corners[first + 1] as Point)) lasts.push(first + 1);
  if (first === 0 && final > 1 && final < 4) lasts.push(final);
  return lasts.flatMap((last) => {
    if (drawing.scopeFor(first, last, 2) <= taste.trifle) return [];
    const to = corners[last] as Point;
    const middles = STEP_SHARES.flatMap((share) => compass.steps(from, to, share));
    return middles.map((middle) => ({ first, last, points: [from, ...middle, to] }));
  });
}

function chamfersAt({ corners, bench: { compass, taste } }: Redrawing, index: number): Offer[] {
  const [before, corner, after] = corners.slice(index - 1, index + 2) as [Point, Point, Point];
  const [back, onward] = [direction(corner, before), direction(corner, after)];
  if (dotProduct(back, onward) < -0.5) return [];
  const shorter = Math.min(distance(corner, before), distance(corner, after));
  const cuts = [shorter / 2, shorter / 3, ...CHAMFER_LANES.map((lanes) => lanes * taste.lane)];
  return cuts
    .filter((cut) => cut < shorter)
    .flatMap((cut) => {
      const [from, to] = [ahead(corner, back, cut), ahead(corner, onward, cut)];
      const middles = compass.doglegs(from, to);
      return middles.map((middle) => ({
        first: index,
        last: index,
        points: [from, ...middle, to],
      }));
    });
}
