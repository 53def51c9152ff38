import type { Point } from "../../../geometry/point.ts";
import { type Ink, PAPER } from "../inks.ts";
import type { Raster } from "../raster.ts";
import { SHEET_GRID, WIRE } from "./inks.ts";
import {
  asciiRuleGlyph,
  DOWN,
  HEAVY,
  LEFT,
  LEVEL,
  RIGHT,
  ruleGlyph,
  type Stamp,
  UP,
  UPRIGHT,
  type Weight,
} from "./rule-glyphs.ts";

/** How many dots make a cell. */
export const CELL: Point = { x: 2, y: 4 };

export interface Rule {
  readonly ink: Ink;
  readonly weight: Weight;
  /** It keeps its character where dots fall in the same cell. */
  readonly firm?: boolean;
}

/** A cell's line is firm, or must give way to dots since one character cannot show it. */
const FIRM = 1;
const CROWDED = 2;

/**
 * A sheet in text cells. Level and upright lines become box-drawing characters. Where such a line
 * shares its cell with a curve or with a second line, the cell shows the dots of them all.
 */
export class CellGrid {
  /** Bit `2 * row + column` is set for each dot. */
  private readonly dots: Uint8Array;
  /** The dots that the ruled lines would have. */
  private readonly traces: Uint8Array;
  private readonly arms: Uint8Array;
  private readonly inks: Uint8Array;
  private readonly states: Uint8Array;
  private readonly weights: Record<"x" | "y", Uint8Array>;
  /** Which row or column of dots the cell's line along each axis runs in, from 1. */
  private readonly lanes: Record<"x" | "y", Uint8Array>;
  private readonly written: Uint8Array;
  private readonly stamps = new Map<number, Stamp>();

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    const layer = (): Uint8Array => new Uint8Array(columns * rows);
    this.dots = layer();
    this.traces = layer();
    this.arms = layer();
    this.inks = layer();
    this.states = layer();
    this.weights = { x: layer(), y: layer() };
    this.lanes = { x: layer(), y: layer() };
    this.written = layer();
  }

  /** -1 outside the window. */
  indexOf(column: number, row: number): number {
    const isInside = column >= 0 && row >= 0 && column < this.columns && row < this.rows;
    return isInside ? row * this.columns + column : -1;
  }

  indexAt({ x, y }: Point): number {
    return this.indexOf(Math.floor(x / CELL.x), Math.floor(y / CELL.y));
  }

  /** A line along one axis, between two dots, at a dot of the other axis. */
  rule(axis: "x" | "y", from: number, to: number, at: number, rule: Rule): void {
    const isLevel = axis === "x";
    const [step, side] = isLevel ? [CELL.x, CELL.y] : [CELL.y, CELL.x];
    const [low, high] = [Math.floor(Math.min(from, to)), Math.floor(Math.max(from, to))];
    const [first, last] = [Math.floor(low / step), Math.floor(high / step)];
    const across = Math.floor(at / side);
    const lane = Math.floor(at) - across * side;
    const [back, forth] = isLevel ? [LEFT, RIGHT] : [UP, DOWN];
    const end = Math.min(last, (isLevel ? this.columns : this.rows) - 1);
    for (let cell = Math.max(0, first); cell <= end; cell++) {
      const index = isLevel ? this.indexOf(cell, across) : this.indexOf(across, cell);
      if (index < 0) return;
      const arms = (cell > first ? back : 0) | (cell < last ? forth : 0);
      const trace = traceOf(isLevel, low - cell * step, high - cell * step, lane);
      this.addLine(index, axis, lane + 1, arms, rule);
      this.traces[index] = (this.traces[index] ?? 0) | trace;
    }
  }

  /** Takes in what has been drawn in dots, once the lines are ruled. */
  addDots({ dots, width }: Raster): void {
    for (let dot = 0; dot < dots.length; dot++) {
      const ink = dots[dot] ?? PAPER;
      if (ink === PAPER) continue;
      const [x, y] = [dot % width, Math.floor(dot / width)];
      const index = Math.floor(y / CELL.y) * this.columns + Math.floor(x / CELL.x);
      const isOutranked = this.arms[index] !== 0 && ink < WIRE && this.inkAt(index) >= WIRE;
      if (isOutranked || (this.states[index] ?? 0) & FIRM) continue;
      this.dots[index] = (this.dots[index] ?? 0) | (1 << (2 * (y % CELL.y) + (x % CELL.x)));
      this.inks[index] = Math.max(this.inkAt(index), ink);
    }
  }

  /** A dot of the grid shows only well clear of text, where it would read as punctuation. */
  addGridDot(x: number, y: number): void {
    const index = this.indexAt({ x, y });
    if (index < 0 || [-1, 0, 1].some((beside) => this.isUsed(index + beside))) return;
    this.dots[index] = 1 << (2 * (Math.floor(y) % CELL.y) + (Math.floor(x) % CELL.x));
    this.inks[index] = SHEET_GRID;
  }

  stamp(index: number, stamp: Stamp, ink: Ink): void {
    if (index < 0) return;
    this.stamps.set(index, stamp);
    this.inks[index] = ink;
  }

  /** Notes that a caption lies over a cell. */
  cover(index: number): void {
    if (index >= 0) this.written[index] = 1;
  }

  isWritten(index: number): boolean {
    return this.written[index] === 1;
  }

  hasUprightBus(index: number): boolean {
    return this.weights.y[index] === HEAVY;
  }

  isStamped(index: number): boolean {
    return this.stamps.has(index);
  }

  isUsed(index: number): boolean {
    return this.inkAt(index) > SHEET_GRID || this.isWritten(index);
  }

  inkAt(index: number): Ink {
    return this.inks[index] ?? PAPER;
  }

  dotsAt(index: number): number {
    return (this.dots[index] ?? 0) | (this.traces[index] ?? 0);
  }

  /** None, where the cell is shown as dots. */
  armsAt(index: number): number {
    const state = this.states[index] ?? 0;
    const isRuled = state & FIRM || (state === 0 && this.dots[index] === 0);
    return isRuled ? (this.arms[index] ?? 0) : 0;
  }

  /** The character of a cell that is not shown as dots. */
  glyphAt(index: number, isAscii: boolean): string | undefined {
    if (this.inkAt(index) <= SHEET_GRID) return undefined;
    const stamp = this.stamps.get(index);
    if (stamp) return stamp[Number(isAscii)];
    const arms = this.armsAt(index);
    if (arms === 0) return undefined;
    const glyphOf = isAscii ? asciiRuleGlyph : ruleGlyph;
    return glyphOf(arms, this.weights.x[index] ?? 0, this.weights.y[index] ?? 0);
  }

  private addLine(index: number, axis: "x" | "y", lane: number, arms: number, rule: Rule): void {
    const before = this.arms[index] ?? 0;
    const isBeside = (before & (axis === "x" ? LEVEL : UPRIGHT)) !== 0 && arms !== 0;
    const isCrowded = isBeside && this.lanes[axis][index] !== lane;
    const state = (rule.firm ? FIRM : 0) | (isCrowded ? CROWDED : 0);
    this.states[index] = (this.states[index] ?? 0) | state;
    this.arms[index] = before | arms;
    this.inks[index] = Math.max(this.inkAt(index), rule.ink);
    if (arms === 0) return;
    this.lanes[axis][index] = lane;
    this.weights[axis][index] = Math.max(this.weights[axis][index] ?? 0, rule.weight);
  }
}

/** The dots of one cell that a line covers, given its ends in dots from the cell's corner. */
function traceOf(isLevel: boolean, low: number, high: number, lane: number): number {
  let pattern = 0;
  const last = Math.min(high, (isLevel ? CELL.x : CELL.y) - 1);
  for (let dot = Math.max(0, low); dot <= last; dot++) {
    pattern |= 1 << (isLevel ? 2 * lane + dot : 2 * dot + lane);
  }
  return pattern;
}
