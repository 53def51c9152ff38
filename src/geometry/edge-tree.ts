import type { Box } from "./box.ts";
import type { Ring } from "./shape.ts";

/** How many edges, or boxes of the level below, share a box. */
const FAN = 8;

/**
 * Finds the edges of rings that meet a box. Edges that follow each other lie close together, so
 * unlike a general index it needs no sorting, which for a pour takes longer than an edit may.
 */
export class EdgeTree {
  /** The first level has each edge's box and the last has one box: four numbers for each. */
  private readonly levels: Float64Array[];

  constructor(rings: readonly Ring[]) {
    let level = edgeBoxes(rings);
    this.levels = [level];
    while (level.length > 4) {
      level = groupBoxes(level);
      this.levels.push(level);
    }
  }

  /** The edges' numbers, counted through the rings, in that order. */
  search(box: Box): number[] {
    const found: number[] = [];
    this.collect(this.levels.length - 1, 0, box, found);
    return found;
  }

  private collect(depth: number, first: number, box: Box, found: number[]): void {
    const level = this.levels[depth] as Float64Array;
    const { minX, minY, maxX, maxY } = box;
    const end = Math.min(first + FAN, level.length / 4);
    for (let node = first; node < end; node++) {
      const at = 4 * node;
      if ((level[at + 1] as number) > maxY || (level[at + 3] as number) < minY) continue;
      if ((level[at] as number) > maxX || (level[at + 2] as number) < minX) continue;
      if (depth === 0) found.push(node);
      else this.collect(depth - 1, node * FAN, box, found);
    }
  }
}

function edgeBoxes(rings: readonly Ring[]): Float64Array {
  const boxes = new Float64Array(4 * rings.reduce((sum, ring) => sum + ring.length, 0));
  let at = 0;
  for (const ring of rings) {
    ring.forEach((start, corner) => {
      const end = ring[(corner + 1) % ring.length] ?? start;
      boxes[at++] = Math.min(start.x, end.x);
      boxes[at++] = Math.min(start.y, end.y);
      boxes[at++] = Math.max(start.x, end.x);
      boxes[at++] = Math.max(start.y, end.y);
    });
  }
  return boxes;
}

function groupBoxes(boxes: Float64Array): Float64Array {
  const groups = new Float64Array(4 * Math.ceil(boxes.length / 4 / FAN));
  for (let at = 0; at < boxes.length; at++) {
    const [box, side] = [at >> 2, at & 3];
    const into = 4 * Math.floor(box / FAN) + side;
    const [value, held] = [boxes[at] as number, groups[into] as number];
    const reachesFurther = side < 2 ? value < held : value > held;
    if (box % FAN === 0 || reachesFurther) groups[into] = value;
  }
  return groups;
}
