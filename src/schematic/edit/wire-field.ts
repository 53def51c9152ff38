import type { Id } from "../../design/design.ts";
import { PITCH } from "../../design/sheets.ts";
import { type Box, boxAround, boxesOverlap, growBox } from "../../geometry/box.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { add, type Point, rotate, round } from "../../geometry/point.ts";
import { shapeBox } from "../../geometry/shape.ts";
import type { Entry } from "../contents.ts";
import { itemBox } from "../extents.ts";
import { liesOn } from "../nets/wiring.ts";
import type { PlacedGate } from "../placed-gate.ts";
import { gateTexts } from "../shown.ts";
import type { Draft } from "./draft.ts";

/** In pitches of wire. */
const COST = { crossing: 2, words: 3, beforePin: 3, roomForName: 1, besideBody: 0.4 };

/** A wire keeps this far from a terminal that it is not to meet. */
const CLEAR = PITCH / 4;

/**
 * Where a new wire may run. It has a site at each meeting of a column and a row, and a way from
 * each site to the next on the right and the next below.
 */
export class WireField {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  /** By site: the way to the right is shut, or the way down. */
  readonly shutRight: Uint8Array;
  readonly shutDown: Uint8Array;
  /** By site: another wire passes, so that a corner or end here would join it. */
  readonly crossed: Uint8Array;
  readonly costs: Float32Array;
  private readonly window: Box;

  /** `own` are the wires that it may touch. `ends` lie on sites, and may be on terminals. */
  constructor(
    private readonly draft: Draft,
    ends: readonly [Point, Point],
    private readonly own: ReadonlySet<Id>,
    margin: number,
  ) {
    const [from, to] = ends;
    this.window = growBox(boxAround(ends), margin * PITCH);
    this.columns = linesThrough(from.x, to.x, margin);
    this.rows = linesThrough(from.y, to.y, margin);
    const sites = this.columns.length * this.rows.length;
    this.shutRight = new Uint8Array(sites);
    this.shutDown = new Uint8Array(sites);
    this.crossed = new Uint8Array(sites);
    this.costs = new Float32Array(sites);
    const ownWires = draft.all("wire").flatMap(({ id, item }) => (own.has(id) ? item : []));
    const riders = [...draft.all("label"), ...draft.all("junction")]
      .map(({ item }) => item.at)
      .filter((at) => ownWires.some((wire) => liesOn(at, wire)));
    const open = [...ends, ...riders, ...ownWires.flatMap(({ start, end }) => [start, end])];
    this.open = new Set(open.map(({ x, y }) => `${x},${y}`));
    for (const [id, item] of draft.items) this.enter({ id, item });
  }

  /** Terminals of the wire's own net. */
  private readonly open: ReadonlySet<string>;

  siteOf({ x, y }: Point): number {
    return this.rows.indexOf(y) * this.columns.length + this.columns.indexOf(x);
  }

  pointOf(site: number): Point {
    const { columns, rows } = this;
    return {
      x: columns[site % columns.length] ?? 0,
      y: rows[Math.floor(site / columns.length)] ?? 0,
    };
  }

  eachSite(box: Box, visit: (site: number) => void): void {
    const [columns, rows] = [
      within(this.columns, box.minX, box.maxX),
      within(this.rows, box.minY, box.maxY),
    ];
    for (const row of rows) for (const column of columns) visit(row * this.columns.length + column);
  }

  private enter(entry: Entry): void {
    const { draft } = this;
    const { id, item } = entry;
    const box = itemBox(draft.base, draft.instance, entry);
    if (this.own.has(id) || !boxesOverlap(growBox(box, 2 * PITCH), this.window)) return;
    for (const point of draft.terminals(entry)) {
      if (!this.open.has(`${point.x},${point.y}`)) this.shut(growBox(boxAround([point]), CLEAR));
    }
    if (item.kind === "gate") this.enterGate(draft.gate({ id, item }));
    else if (item.kind === "block") this.enterBody(box);
    else if (item.kind === "wire") this.enterWire(box);
    else if (item.kind === "tap") this.shut(growBox(box, -CLEAR));
    else if (item.kind !== "drawing") this.charge(box, COST.words);
  }

  private enterGate(gate: PlacedGate): void {
    this.enterBody(gate.body);
    for (const { pin, at, root, angle } of gate.pins) {
      if (pin.hidden) continue;
      const inwards = (by: number): Point => round(add(at, rotate({ x: by, y: 0 }, angle)));
      if (pin.length > CLEAR) this.shut(boxAround([inwards(CLEAR), root]));
      if (this.open.has(`${at.x},${at.y}`)) continue;
      this.charge(boxAround([inwards(-PITCH)]), COST.beforePin);
      this.charge(boxAround([inwards(-PITCH), inwards(-4 * PITCH)]), COST.roomForName);
    }
    for (const text of gateTexts(this.draft.base, gate)) {
      if (!text.hidden && text.text !== "") this.charge(shapeBox(textBox(text)), COST.words);
    }
  }

  /** Its border is shut too, but for the ways that lead straight out from a terminal on it. */
  private enterBody(box: Box): void {
    this.shut(growBox(box, -1));
    this.shutWays(box, "right", true);
    this.shutWays(box, "down", true);
    this.charge(growBox(box, PITCH), COST.besideBody);
  }

  private enterWire(box: Box): void {
    const [isLevel, isUpright] = [box.minY === box.maxY, box.minX === box.maxX];
    if (isLevel)
      this.shutWays({ ...box, minY: box.minY - CLEAR, maxY: box.maxY + CLEAR }, "right", true);
    if (isUpright)
      this.shutWays({ ...box, minX: box.minX - CLEAR, maxX: box.maxX + CLEAR }, "down", true);
    this.eachSite(box, (site) => {
      this.crossed[site] = 1;
    });
    this.charge(box, COST.crossing);
  }

  private charge(box: Box, cost: number): void {
    this.eachSite(box, (site) => {
      this.costs[site] = (this.costs[site] ?? 0) + cost;
    });
  }

  private shut(box: Box): void {
    this.shutWays(box, "right", false);
    this.shutWays(box, "down", false);
  }

  /** Shuts the ways that touch a box, or with `inside` those that share more than a point. */
  private shutWays(box: Box, way: "right" | "down", inside: boolean): void {
    const { columns, rows } = this;
    const slack = inside ? 1 : 0;
    if (way === "right") {
      const steps = spanning(columns, box.minX + slack, box.maxX - slack);
      for (const row of within(rows, box.minY, box.maxY)) {
        for (const column of steps) this.shutRight[row * columns.length + column] = 1;
      }
      return;
    }
    const steps = spanning(rows, box.minY + slack, box.maxY - slack);
    for (const column of within(columns, box.minX, box.maxX)) {
      for (const row of steps) this.shutDown[row * columns.length + column] = 1;
    }
  }
}

/** Lines a pitch apart through the first coordinate, and one more through the second. */
function linesThrough(first: number, second: number, margin: number): number[] {
  const before = Math.floor((first - Math.min(first, second)) / PITCH) + margin;
  const after = Math.floor((Math.max(first, second) - first) / PITCH) + margin;
  const lines = Array.from(
    { length: before + after + 1 },
    (_, at) => first + (at - before) * PITCH,
  );
  return [...new Set([...lines, second])].sort((a, b) => a - b);
}

function within(lines: readonly number[], low: number, high: number): number[] {
  const found: number[] = [];
  lines.forEach((line, index) => {
    if (line >= low && line <= high) found.push(index);
  });
  return found;
}

/** The lines from which the step to the next touches a span. */
function spanning(lines: readonly number[], low: number, high: number): number[] {
  const found: number[] = [];
  lines.forEach((line, index) => {
    if (low <= high && line <= high && (lines[index + 1] ?? line) >= low) found.push(index);
  });
  return found;
}
