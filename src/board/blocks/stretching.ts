import type { Track } from "../../design/artwork.ts";
import { type Change, insert, put, remove } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Point, round, samePoint, subtract } from "../../geometry/point.ts";
import { chainLines } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { crossing, dogLeg, dotProduct, heading } from "../track-edits/lines.ts";
import type { Attachments, Tether } from "./attachments.ts";

/** A track may be this far off a multiple of 45 degrees, as those drawn in inches are. */
const SLACK: Length = 1_000;

/** The changes that keep a block connected as it moves. They do not move the block. */
export function stretch(
  design: Design,
  { tethers, bridges }: Attachments,
  move: (point: Point) => Point,
): Change[] {
  const changes: Change[] = [];
  const added: Track[] = [];
  const redraw = (id: Id, track: Track, path: readonly Point[]): void => {
    const [first, ...others] = chainLines(path.filter(isNewPoint));
    if (!first) changes.push(remove(design, { table: "tracks", id }));
    else changes.push(put(design, "tracks", id, { ...track, ...endsLike(track, first) }));
    for (const { start, end } of others) added.push({ ...track, start, end, foreign: undefined });
  };
  for (const tether of tethers) {
    const { id, track, near, far, next } = tether;
    const end = move(near);
    if (samePoint(end, near)) continue;
    const corner = slidCorner(tether, end);
    if (next && corner) {
      if (!samePoint(corner, far)) redraw(next.id, next.track, [next.far, corner]);
      redraw(id, track, [corner, end]);
    } else {
      redraw(id, track, [far, ...stretchedPath(tether, end)]);
    }
  }
  for (const { fixed, moving, ...fields } of bridges) {
    const to = move(moving);
    const path = samePoint(to, moving) ? [] : legsBetween(fixed, to, true).filter(isNewPoint);
    for (const { start, end } of chainLines(path)) added.push({ ...fields, start, end });
  }
  return [...changes, ...insert(design, "tracks", added)];
}

function isNewPoint(point: Point, index: number, path: readonly Point[]): boolean {
  const previous = path[index - 1];
  return !previous || !samePoint(previous, point);
}

/** A track keeps its direction, so that a diff shows only the end that moved. */
function endsLike(track: Track, { start, end }: Pick<Track, "start" | "end">) {
  const isReversed = samePoint(track.end, start) || samePoint(track.start, end);
  return isReversed ? { start: end, end: start } : { start, end };
}

/** Where the last two tracks meet if both keep their directions, unless one would run backwards. */
function slidCorner({ near, far, next }: Tether, end: Point): Point | undefined {
  if (!next) return undefined;
  const [last, before] = [heading(far, near), heading(next.far, far)];
  const meeting = crossing(next.far, before, end, last);
  if (!meeting) return undefined;
  const corner = round(meeting);
  const lengths = [
    dotProduct(subtract(corner, next.far), before),
    dotProduct(subtract(end, corner), last),
  ];
  return lengths.every((length) => length >= 0) ? corner : undefined;
}

/** A track at an odd angle stays one line. Any other gets one bend, and meets its pad as it did. */
function stretchedPath({ near, far, pivot, next }: Tether, end: Point): readonly Point[] {
  if (!isOctilinear(far, near)) return [pivot, end];
  const last = heading(far, near);
  const arrival = next ? heading(next.far, far) : last;
  const merit = ([start = pivot, bend = end]: readonly Point[]): number => {
    const isAcute = dotProduct(arrival, heading(start, bend)) < -0.01;
    return dotProduct(last, heading(bend, end)) - (isAcute ? 2 : 0);
  };
  const [one, other] = [legsBetween(pivot, end, true), legsBetween(pivot, end, false)];
  return merit(other) > merit(one) ? other : one;
}

function legsBetween(from: Point, to: Point, diagonalFirst: boolean): readonly Point[] {
  return isOctilinear(from, to) ? [from, to] : dogLeg(from, to, diagonalFirst);
}

function isOctilinear(from: Point, to: Point): boolean {
  const [across, down] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  return Math.min(across, down, Math.abs(across - down)) <= SLACK;
}
