import { PITCH } from "../../../../design/sheets.ts";
import type { Box } from "../../../../geometry/box.ts";
import type { Point } from "../../../../geometry/point.ts";
import type { Length } from "../../../../geometry/units.ts";

/** Round each thing, for the labels on its pins. */
const ROOM: Point = { x: 10 * PITCH, y: 5 * PITCH };
const TITLE_BLOCK_HEIGHT = 16 * PITCH;

/** Rows below a drawing, for the copies of what is iterated. The paper grows to hold them. */
export class Margin {
  private x = 0;
  private top: Length;
  private bottom: Length = 0;

  constructor(
    private readonly paper: Point,
    below: Length,
  ) {
    this.top = below;
  }

  /** How far to move a box, in whole pitches, to give it the next free place. */
  place(box: Box): Point {
    const width = box.maxX - box.minX + 2 * ROOM.x;
    if (this.x > 0 && this.x + width > this.paper.x) {
      this.x = 0;
      this.top = this.bottom;
    }
    const shift = {
      x: onPitch(this.x + ROOM.x - box.minX),
      y: onPitch(this.top + ROOM.y - box.minY),
    };
    this.x += width;
    this.bottom = Math.max(this.bottom, box.maxY + shift.y + ROOM.y);
    return shift;
  }

  get size(): Point {
    if (this.bottom === 0) return this.paper;
    return { x: this.paper.x, y: Math.max(this.paper.y, this.bottom + TITLE_BLOCK_HEIGHT) };
  }
}

function onPitch(length: Length): Length {
  return Math.ceil(length / PITCH) * PITCH;
}
