import type { Track } from "../../design/artwork.ts";
import { type Change, insert, put, remove } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Box, boxesOverlap, growBox } from "../../geometry/box.ts";
import { type Point, round, samePoint, subtract } from "../../geometry/point.ts";
import { chainLines } from "../../geometry/shape.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperIndex, trackCopper } from "../copper.ts";
import { widestClearance } from "../rules.ts";
import { crossing, dogLeg, dotProduct, heading } from "../track-edits/lines.ts";
import { keepsClear } from "../violations.ts";
import type { Attachments, Bridge, Tether } from "./attachments.ts";
import { movedCopper } from "./moved-copper.ts";

/** A track may be this far off a multiple of 45 degrees, as those drawn in inches are. */
const SLACK: Length = 1_000;

/** A track's record, and the points that it is to run through. */
interface Redrawn {
  readonly id?: Id;
  readonly track: Omit<Track, "start" | "end">;
  readonly path: readonly Point[];
}

/** One way to keep one connection. */
type Way = readonly Redrawn[];

/**
 * The changes that keep a block connected as it moves. They do not move the block. If they are to
 * dodge, each connection takes the first of its ways that breaks no clearance.
 */
export function stretch(
  design: Design,
  attachments: Attachments,
  move: (point: Point) => Point,
  dodges: boolean,
): Change[] {
  const options = [
    ...attachments.tethers.map((tether) => waysOfTether(tether, move(tether.near))),
    ...attachments.bridges.map((bridge) => waysOfBridge(bridge, move(bridge.moving))),
  ];
  const changes: Change[] = [];
  const added: Track[] = [];
  const chosen = dodges
    ? clearWays(design, options, surroundingsOf(design, attachments, move))
    : options.flatMap(firstOf);
  for (const { id, track, path } of chosen) {
    const pieces = piecesOf({ track, path });
    const old = id === undefined ? undefined : design.tracks.get(id);
    if (id !== undefined && old) {
      const first = pieces.shift();
      const after = first && { ...old, ...endsLike(old, first) };
      changes.push(
        after ? put(design, "tracks", id, after) : remove(design, { table: "tracks", id }),
      );
    }
    for (const piece of pieces) added.push({ ...piece, foreign: undefined });
  }
  return [...changes, ...insert(design, "tracks", added)];
}

function firstOf([way = []]: readonly Way[]): Way {
  return way;
}

/** Finds the copper in a box once the block has moved. The board's index outlasts every step. */
function surroundingsOf(
  design: Design,
  { copper }: Attachments,
  move: (point: Point) => Point,
): (box: Box) => Copper[] {
  const gone = new Set(copper);
  const moved = new SpatialIndex(
    copper.map((item) => movedCopper(item, move)),
    (item) => item.box,
  );
  const index = copperIndex(design);
  return (box) => [...moved.search(box), ...index.search(box).filter((item) => !gone.has(item))];
}

/** Each way is judged against those chosen before it, and not against tracks that will stretch. */
function clearWays(
  design: Design,
  options: readonly (readonly Way[])[],
  copperIn: (box: Box) => Copper[],
): Redrawn[] {
  const stretching = new Set(options.flatMap((ways) => ways.at(-1) ?? []).map(({ id }) => id));
  const laid: Copper[] = [];
  const stays = ({ kind, owner }: Copper): boolean =>
    kind !== "fill" && !(kind === "track" && stretching.has(owner.id));
  const reach = widestClearance(design);
  const isClear = (item: Copper): boolean => {
    const box = growBox(item.box, reach);
    return (
      laid.every((other) => !boxesOverlap(other.box, box) || keepsClear(design, item, other)) &&
      copperIn(box).every((other) => !stays(other) || keepsClear(design, item, other))
    );
  };
  const copperOn = (way: Way): Copper[] => way.flatMap(piecesOf).map((it) => trackCopper(it, ""));
  return options.flatMap((ways) => {
    const way = ways.find((each) => copperOn(each).every(isClear)) ?? firstOf(ways);
    for (const { id } of way) stretching.add(id);
    laid.push(...copperOn(way));
    return way;
  });
}

function piecesOf({ track, path }: Redrawn): Track[] {
  return chainLines(path.filter(isNewPoint)).map(({ start, end }) => ({ ...track, start, end }));
}

/** The neatest first. A track at an odd angle stays one line, and any other gets one bend. */
function waysOfTether(tether: Tether, end: Point): Way[] {
  const { id, track, near, far, pivot, next } = tether;
  if (samePoint(end, near)) return [];
  const paths = isOctilinear(far, near) ? bentPaths(tether, end) : [[pivot, end]];
  const bent = paths.map((path) => [{ id, track, path: [far, ...path] }]);
  const corner = slidCorner(tether, end);
  if (!next || !corner) return bent;
  const before = samePoint(corner, far) ? [] : [{ ...next, path: [next.far, corner] }];
  return [[...before, { id, track, path: [corner, end] }], ...bent];
}

function waysOfBridge({ fixed, moving, ...track }: Bridge, end: Point): Way[] {
  if (samePoint(end, moving)) return [];
  return [true, false].map((diagonalFirst) => [
    { track, path: legsBetween(fixed, end, diagonalFirst) },
  ]);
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

/** The better one makes no acute corner, and meets its pad as the track did. */
function bentPaths({ near, far, pivot, next }: Tether, end: Point): (readonly Point[])[] {
  const last = heading(far, near);
  const arrival = next ? heading(next.far, far) : last;
  const merit = ([start = pivot, bend = end]: readonly Point[]): number => {
    const isAcute = dotProduct(arrival, heading(start, bend)) < -0.01;
    return dotProduct(last, heading(bend, end)) - (isAcute ? 2 : 0);
  };
  const [one, other] = [legsBetween(pivot, end, true), legsBetween(pivot, end, false)];
  return merit(other) > merit(one) ? [other, one] : [one, other];
}

function legsBetween(from: Point, to: Point, diagonalFirst: boolean): readonly Point[] {
  return isOctilinear(from, to) ? [from, to] : dogLeg(from, to, diagonalFirst);
}

function isOctilinear(from: Point, to: Point): boolean {
  const [across, down] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  return Math.min(across, down, Math.abs(across - down)) <= SLACK;
}
