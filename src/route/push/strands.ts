import type { Copper } from "../../board/copper.ts";
import { endsAt, farEnd } from "../../board/track-edits/lines.ts";
import type { Track } from "../../design/artwork.ts";
import { boxAround, growBox } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import {
  add,
  distance,
  nearestOnLine,
  type Point,
  samePoint,
  subtract,
} from "../../geometry/point.ts";
import { chainLines, dot } from "../../geometry/shape.ts";
import type { Overlay } from "./overlay.ts";
import { advance, liesOn, type Path, withoutIdlePoints } from "./paths.ts";

/** Segments of one width that run end to end, with no pad, via or branch between them. */
export interface Strand {
  /** One of them, for its net, layer and width. */
  readonly track: Track;
  readonly items: readonly Copper[];
  /** One more than `items`. */
  readonly points: Path;
}

/** A straight segment with its record. */
export interface Segment {
  readonly item: Copper;
  readonly track: Track;
}

export type IsLoose = (item: Copper) => boolean;

/** A strand is followed for this many segments each way. */
const LONGEST = 40;

/** The strand that holds a loose segment, which must have no branch in its middle. */
export function strandThrough(board: Overlay, { item, track }: Segment, isLoose: IsLoose): Strand {
  const onwards = strandFrom(board, { item, track }, track.start, isLoose);
  const isFree = (other: Copper): boolean => isLoose(other) && !onwards.items.includes(other);
  const back = strandFrom(board, { item, track }, track.end, isFree);
  return {
    track,
    items: [...back.items.slice(1).reverse(), ...onwards.items],
    points: [...back.points.slice(2).reverse(), ...onwards.points],
  };
}

/** The strand that begins at one end of a loose segment. Segments are split at its branches. */
export function strandFrom(board: Overlay, first: Segment, start: Point, isLoose: IsLoose): Strand {
  const items: Copper[] = [];
  const points = [start];
  let [next, from]: [Segment | undefined, Point] = [first, start];
  while (next && items.length < LONGEST && !items.includes(next.item)) {
    const segment = upToBranch(board, next, from);
    from = farEnd(segment.track, from);
    items.push(segment.item);
    points.push(from);
    next = continuation(board, segment, from, isLoose);
  }
  return { track: first.track, items, points };
}

/** Lays a strand along other points. Segments that stay as they are stay the same objects. */
export function relay(board: Overlay, strand: Strand, points: Path): Strand {
  const left = new Set(strand.items);
  const items = chainLines(points).map(({ start, end }) => {
    const same = [...left].find((item) => joins(board.trackOf(item), start, end));
    if (same) left.delete(same);
    return same ?? board.addTrack({ ...strand.track, start, end });
  });
  for (const item of left) board.remove(item);
  return { track: strand.track, items, points };
}

/** Puts a new middle in place of the points from `first` to `last`, and merges only at its ends. */
export function spliced(points: Path, first: number, last: number, middle: Path): Path {
  const [head, tail] = [points.slice(0, first), points.slice(last + 1)];
  const merged = withoutIdlePoints([...head.slice(-1), ...middle, ...tail.slice(0, 1)]);
  return [...head.slice(0, -1), ...merged, ...tail.slice(1)];
}

/**
 * The points next to a part of a strand, which say how the track comes in and goes on. Only at a
 * via may it end in any direction. Elsewhere it counts as going straight on, and so leaves pads
 * squarely.
 */
export function surroundings(
  board: Overlay,
  { items, points, track }: Strand,
  first: number,
  last: number,
): { before?: Point; after?: Point } {
  const beyond = (end?: Point, next?: Point): Point | undefined => {
    const [item] = items;
    if (!end || !next || !item) return undefined;
    const isInVia = kinOf(board, { item, track }, [end]).some(
      (kin) => kin.kind === "via" && holds(kin, track, end),
    );
    return isInVia ? undefined : add(end, subtract(end, next));
  };
  return {
    before: points[first - 1] ?? beyond(points[first], points[first + 1]),
    after: points[last + 1] ?? beyond(points[last], points[last - 1]),
  };
}

/** Splits a segment where a pad, a via or another track joins its middle. Says whether it did. */
export function splitAtBranch(board: Overlay, segment: Segment): boolean {
  return upToBranch(board, segment, segment.track.start) !== segment;
}

/** Splits a segment at its point nearest to `near`, and gives the piece that has the end `from`. */
export function split(board: Overlay, { item, track }: Segment, near: Point, from: Point): Segment {
  const { start, end } = track;
  const at = liesOn(near, track)
    ? near
    : advance(start, end, distance(start, nearestOnLine(near, start, end)));
  board.remove(item);
  const piece = (half: Track): Segment => ({ item: board.addTrack(half), track: half });
  const halves = [piece({ ...track, end: at }), piece({ ...track, start: at })] as const;
  return samePoint(from, start) ? halves[0] : halves[1];
}

export function segmentsAmong(board: Overlay, items: Iterable<Copper>): Segment[] {
  const segments: Segment[] = [];
  for (const item of items) {
    const track = board.trackOf(item);
    if (track) segments.push({ item, track });
  }
  return segments;
}

/** Whether a pad or via of the segment's net has copper at a point of the segment's layer. */
function holds(item: Copper, { layer }: Track, point: Point): boolean {
  return item.kind !== "track" && touching([dot(point)], item.shapes.get(layer) ?? []);
}

function upToBranch(board: Overlay, segment: Segment, from: Point): Segment {
  const [nearest] = branchesOf(board, segment).sort(
    (a, b) => distance(a, from) - distance(b, from),
  );
  return nearest ? split(board, segment, nearest, from) : segment;
}

function branchesOf(board: Overlay, segment: Segment): Point[] {
  const { start, end, width } = segment.track;
  const kin = kinOf(board, segment, [start, end]);
  const footOf = (point: Point): Point => nearestOnLine(point, start, end);
  const isInMiddle = (point: Point): boolean =>
    Math.min(distance(footOf(point), start), distance(footOf(point), end)) > width / 2;
  const crossed = kin.flatMap((item) => {
    const center = item.pad?.center ?? board.viaOf(item)?.at;
    if (!center || !holds(item, segment.track, footOf(center))) return [];
    return holds(item, segment.track, start) || holds(item, segment.track, end) ? [] : [center];
  });
  const stems = segmentsAmong(board, kin).flatMap((stem) =>
    [stem.track.start, stem.track.end].filter((tip) => {
      if (!isInMiddle(tip) || distance(tip, footOf(tip)) >= (width + stem.track.width) / 2)
        return false;
      return liesOn(tip, segment.track) || isBareEnd(board, stem, tip, kin);
    }),
  );
  return [...crossed, ...stems];
}

function continuation(
  board: Overlay,
  segment: Segment,
  at: Point,
  isLoose: IsLoose,
): Segment | undefined {
  const { width, maskOpening } = segment.track;
  const kin = kinOf(board, segment, [at]);
  if (kin.some((item) => holds(item, segment.track, at))) return undefined;
  const others = segmentsAmong(board, kin);
  const [next, ...more] = others.filter(({ track }) => endsAt(track, at));
  if (!next || more.length > 0 || !isLoose(next.item)) return undefined;
  if (next.track.width !== width || next.track.maskOpening !== maskOpening) return undefined;
  const joinsHere = (stem: Segment): boolean =>
    liesOn(at, stem.track) ||
    [stem.track.start, stem.track.end].some(
      (tip) => distance(tip, at) < width && isBareEnd(board, stem, tip, kin),
    );
  return others.some((other) => other !== next && joinsHere(other)) ? undefined : next;
}

/** An end that meets no other end, pad or via exactly, and so hangs on whatever it touches. */
function isBareEnd(board: Overlay, stem: Segment, tip: Point, near: readonly Copper[]): boolean {
  return !near.some((item) => {
    const track = item === stem.item ? undefined : board.trackOf(item);
    return track ? endsAt(track, tip) : holds(item, stem.track, tip);
  });
}

/** The other pads, vias and tracks of a segment's net and layer near some points. */
function kinOf(board: Overlay, { item, track }: Segment, points: Path): Copper[] {
  return board
    .ofNet(item.net, growBox(boxAround(points), track.width), track.layer)
    .filter((other) => other !== item && other.shapes.has(track.layer));
}

function joins(track: Track | undefined, a: Point, b: Point): boolean {
  return track !== undefined && endsAt(track, a) && endsAt(track, b);
}
