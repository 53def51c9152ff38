import { textWidth } from "../../windows/surface.ts";
import type { Caption } from "../captions.ts";
import type { Ink } from "../inks.ts";
import { CELL, type CellGrid } from "./cell-grid.ts";
import { BLOCK, BODY, BUS, FRAME, LIT_NET, MARKED, NOTE, WIRE } from "./inks.ts";
import { LEVEL, UPRIGHT } from "./rule-glyphs.ts";

/** A run of cells that a text might take. */
export interface Spot {
  readonly column: number;
  readonly row: number;
  /** Its characters go one below the other. */
  readonly isStacked?: boolean;
  /** How much worse it is than the text's own place, before counting what it would hide. */
  readonly penalty: number;
  /** The wire or pin that the text names and may lie on: a level one, or the column of another. */
  readonly on?: "level" | number;
}

/** What it costs to hide one cell, or to leave doubt about which wire is meant. */
const COST = { scenery: 0.5, doubt: 1.5, dots: 2, line: 4, joint: 6 };

const WIRE_INKS: ReadonlySet<Ink> = new Set([WIRE, BUS, LIT_NET, MARKED]);

/** Keeps track of which cells hold text, and finds the place where another hides least. */
export class CellPage {
  readonly captions: Caption[] = [];

  constructor(readonly grid: CellGrid) {}

  /** The cheapest spot that costs no more than `limit`. They come in order of their penalties. */
  best(spots: Iterable<Spot>, length: number, limit: number): Spot | undefined {
    let best: Spot | undefined;
    let least = limit + 1e-6;
    for (const spot of spots) {
      if (spot.penalty >= least) break;
      const cost = this.costOf(spot, length, least);
      if (cost < least) [best, least] = [spot, cost];
    }
    return best;
  }

  /** Whether a level spot lies on a wire or ends against one, and is clear of parts and blocks. */
  keepsToWire({ column, row, isStacked }: Spot, length: number): boolean {
    let meetsWire = false;
    for (let step = -1; step <= length && !isStacked; step++) {
      const ink = this.grid.inkAt(this.grid.indexOf(column + step, row));
      if ((ink === BODY || ink === BLOCK) && step >= 0 && step < length) return false;
      meetsWire ||= WIRE_INKS.has(ink);
    }
    return meetsWire;
  }

  isInWindow({ column }: Spot, length: number): boolean {
    return column >= 0 && column + length <= this.grid.columns;
  }

  /** Whatever runs out of the window is cut off. */
  write(column: number, row: number, text: string, kind: Caption["kind"], ink: Ink): void {
    let [shown, first, next] = ["", -1, column];
    for (const character of text) {
      const width = textWidth(character);
      if (this.grid.indexOf(next, row) >= 0 && next + width <= this.grid.columns) {
        if (first < 0) first = next;
        shown += character;
        for (let cell = 0; cell < width; cell++)
          this.grid.cover(this.grid.indexOf(next + cell, row));
      }
      next += width;
    }
    if (shown === "") return;
    this.captions.push({ text: shown, left: first * CELL.x, top: row * CELL.y, kind, ink });
  }

  private costOf(spot: Spot, length: number, limit: number): number {
    const { grid } = this;
    const { column, row, isStacked } = spot;
    const indexAt = (step: number): number =>
      isStacked ? grid.indexOf(column, row + step) : grid.indexOf(column + step, row);
    // Neighbours would read as one word.
    const touches = grid.isWritten(indexAt(-1)) || grid.isWritten(indexAt(length));
    if (touches) return Infinity;
    let cost = spot.penalty + (this.isDoubtful(spot, length) ? COST.doubt : 0);
    for (let step = 0; step < length && cost < limit; step++) {
      cost += this.costOfCell(indexAt(step), spot);
    }
    return cost;
  }

  /** Level text across one upright wire could be taken for the name of the next. */
  private isDoubtful({ column, row, isStacked, on }: Spot, length: number): boolean {
    if (typeof on !== "number" || isStacked) return false;
    return [column - 1, column + length, on - 2, on + 2].some((beside) => {
      const index = this.grid.indexOf(beside, row);
      return (this.grid.armsAt(index) & UPRIGHT) !== 0 && WIRE_INKS.has(this.grid.inkAt(index));
    });
  }

  private costOfCell(index: number, { on }: Spot): number {
    const { grid } = this;
    if (!grid.isUsed(index)) return 0;
    if (grid.isWritten(index) || grid.isStamped(index)) return Infinity;
    const ink = grid.inkAt(index);
    if (ink === FRAME || ink === NOTE) return COST.scenery;
    const arms = grid.armsAt(index);
    if (arms === 0) return COST.dots;
    if (arms & LEVEL && arms & UPRIGHT) return COST.joint;
    const isOwn = arms & LEVEL ? on === "level" : on === index % grid.columns;
    return isOwn ? 0 : COST.line;
  }
}
