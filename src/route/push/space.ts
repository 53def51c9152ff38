import type { Copper } from "../../board/copper.ts";
import { rulePlaces, TOLERANCE, widestClearance } from "../../board/rules.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxAround, boxesOverlap, growBox } from "../../geometry/box.ts";
import { gap } from "../../geometry/distance.ts";
import { between, distance, type Point } from "../../geometry/point.ts";
import { chainLines, dot, type Line, line, type Shape } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import type { Effort } from "./effort.ts";
import { bordersNear, type Obstacle, obstaclesOf, radiusOf } from "./obstacles.ts";
import type { Overlay } from "./overlay.ts";
import { advance, type Path, withoutIdlePoints } from "./paths.ts";
import { onlyLayerOf } from "./tiles.ts";

/** A long segment is tested a stretch at a time, so that an early obstacle spares the rest. */
const STRETCH: Length = mm(4);

/** Borders are few, so they are looked up for a wide area at once. */
const BORDERS_AHEAD: Length = mm(10);

/** The room that one track or via has on a board.  */
export class Space {
  private readonly known = new Map<Copper, readonly Obstacle[]>();
  private borders: { readonly box: Box; readonly all: readonly Obstacle[] } | undefined;
  private readonly reach: Length;
  private readonly layer: Layer | undefined;
  /** Under the rules of an area, what is in a segment's way depends on where all of it lies. */
  private readonly placeMatters: boolean;

  /** `mover` gives the net, layers and sizes. Only copper that `counts` is in its way. */
  constructor(
    readonly board: Overlay,
    private readonly mover: Copper,
    private readonly counts: (item: Copper) => boolean,
    readonly effort: Effort,
  ) {
    this.reach = widestClearance(board.design) + radiusOf(mover);
    this.layer = onlyLayerOf(mover);
    this.placeMatters = rulePlaces(board.design).length > 0;
  }

  /** One of the first obstacles that the mover would meet on a path. */
  blocker(path: Path): Obstacle | undefined {
    for (const segment of chainLines(path)) {
      const [first] = this.earlyBlockers(segment);
      if (first) return first;
    }
    return undefined;
  }

  /** All that is too near a point, or the segment from it to another. */
  blockers(start: Point, end: Point = start): Obstacle[] {
    const segment = line(start, end);
    return this.blockersOf(segment, segment);
  }

  /** As much of a path as is free. */
  freePart(path: Path): Path {
    const free = path.slice(0, 1);
    for (const segment of chainLines(path)) {
      const blockers = this.earlyBlockers(segment);
      if (blockers.length === 0) {
        free.push(segment.end);
        continue;
      }
      const length = Math.min(...blockers.map((obstacle) => freeLength(obstacle, segment)));
      const stop = advance(segment.start, segment.end, length);
      return withoutIdlePoints(length > TOLERANCE ? [...free, stop] : free);
    }
    return free;
  }

  private earlyBlockers(segment: Line): Obstacle[] {
    const { start, end } = segment;
    const count = Math.max(1, Math.ceil(distance(start, end) / STRETCH));
    for (let index = 0; index < count; index++) {
      const from = between(start, end, index / count);
      const blockers = this.blockersOf(
        line(from, between(start, end, (index + 1) / count)),
        segment,
      );
      if (blockers.length > 0) return nearestFirst(blockers, from);
    }
    return [];
  }

  private blockersOf(stretch: Line, whole: Line): Obstacle[] {
    this.effort.spend();
    if (this.placeMatters) {
      this.known.clear();
      this.borders = undefined;
    }
    const mover = this.placeMatters ? movedAlong(this.mover, whole) : this.mover;
    const box = boxAround([stretch.start, stretch.end]);
    const found: Obstacle[] = [];
    const sift = (obstacles: readonly Obstacle[]): void => {
      for (const obstacle of obstacles) {
        if (boxesOverlap(obstacle.box, box) && blocks(obstacle, stretch)) found.push(obstacle);
      }
    };
    for (const item of this.board.near(growBox(box, this.reach), this.layer)) {
      sift(this.known.get(item) ?? this.learn(mover, item));
    }
    if (!this.borders || !encloses(this.borders.box, box)) {
      const wide = growBox(box, BORDERS_AHEAD);
      this.borders = { box: wide, all: bordersNear(this.board.design, mover, wide) };
    }
    sift(this.borders.all);
    return found;
  }

  private learn(mover: Copper, item: Copper): readonly Obstacle[] {
    const isInTheWay = item !== this.mover && this.counts(item);
    const obstacles = isInTheWay ? obstaclesOf(this.board.design, mover, item) : [];
    this.known.set(item, obstacles);
    return obstacles;
  }
}

/** A track along a segment, or a via at its start. */
function movedAlong(mover: Copper, { start, end }: Line): Copper {
  const move = ({ width }: Shape): Shape =>
    mover.hole ? dot(start, width) : line(start, end, width);
  const shapes = new Map([...mover.shapes].map(([layer, old]) => [layer, old.map(move)]));
  const hole = mover.hole && { ...mover.hole, shape: move(mover.hole.shape) };
  return { ...mover, shapes, hole, box: growBox(boxAround([start, end]), radiusOf(mover)) };
}

function encloses(outer: Box, { minX, minY, maxX, maxY }: Box): boolean {
  return minX >= outer.minX && minY >= outer.minY && maxX <= outer.maxX && maxY <= outer.maxY;
}

/** It allows the shortfall that the checker allows. */
function blocks({ shape, margin }: Obstacle, segment: Line): boolean {
  return gap(segment, shape, margin) < margin - TOLERANCE;
}

/** How far along a segment the obstacle's whole margin is kept, to a nanometre. */
export function freeLength({ shape, margin }: Obstacle, { start, end }: Line): Length {
  const length = distance(start, end);
  let [free, blocked] = [0, length];
  while (blocked - free > 1) {
    const middle = Math.floor((free + blocked + 1) / 2);
    if (middle >= blocked) break;
    if (gap(line(start, between(start, end, middle / length)), shape, margin) < margin)
      blocked = middle;
    else free = middle;
  }
  return free;
}

function nearestFirst(obstacles: Obstacle[], point: Point): Obstacle[] {
  if (obstacles.length === 1) return obstacles;
  return obstacles
    .map((obstacle) => ({ obstacle, apart: gap(dot(point), obstacle.shape) - obstacle.margin }))
    .sort((a, b) => a.apart - b.apart)
    .map(({ obstacle }) => obstacle);
}
