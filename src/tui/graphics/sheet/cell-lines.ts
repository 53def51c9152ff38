import { GRID_PHASE } from "../../../commands/sheet/sheet-view.ts";
import type { ItemFigures, LineFigure, LineRole } from "../../../drawing/sheet/figure.ts";
import { boxCenter } from "../../../geometry/box.ts";
import { groupBy } from "../../../geometry/group.ts";
import { add, type Point, rotate, round, subtract } from "../../../geometry/point.ts";
import { type Line, type Shape, shapesBox } from "../../../geometry/shape.ts";
import type { Angle } from "../../../geometry/units.ts";
import type { Ink } from "../inks.ts";
import { Painter, type Projection, project } from "../painter.ts";
import type { Raster } from "../raster.ts";
import { CELL, type CellGrid, type Rule } from "./cell-grid.ts";
import { LIT_NET } from "./inks.ts";
import { DOUBLE, HEAVY, LIGHT, type Stamp } from "./rule-glyphs.ts";
import type { Stage } from "./stage.ts";

const JUNCTION: Stamp = ["●", "*"];
const NO_CONNECT: Stamp = ["×", "x"];
const BUBBLE: Stamp = ["○", "o"];
const FALLING: Stamp = ["╲", "\\"];
const RISING: Stamp = ["╱", "/"];

/** By the direction of the pin, in quarter turns. */
const CLOCKS: readonly Stamp[] = [
  [">", ">"],
  ["^", "^"],
  ["<", "<"],
  ["v", "v"],
];

const SUPPLIES: readonly Stamp[] = [
  ["▷", ">"],
  ["△", "^"],
  ["◁", "<"],
  ["▽", "V"],
];

/** Flags are spelt with characters, and a cell has no room for a shade. */
const UNSEEN_ROLES: ReadonlySet<LineRole> = new Set(["shade", "global-flag", "port-flag"]);
const DETAIL_ROLES: ReadonlySet<LineRole> = new Set(["bubble", "clock", "no-connect"]);
const FIRM_ROLES: ReadonlySet<LineRole> = new Set(["box", "block", "unknown", "bus"]);

/** Borders are drawn over wires. Taps and power symbols depend on what is there already. */
const PASSES = ["wires", "bodies", "fittings"] as const;

/** Beyond this distance a junction's dots would only blot what it joins. */
const FURTHEST_DETAIL = 2.5;

/** Lines can have characters of their own while no two pins share a row. */
export function isRuled({ distance }: Stage): boolean {
  return distance <= 1;
}

/** One cell in a direction, in dots. */
export function cellStep(angle: Angle): Point {
  const { x, y } = rotate({ x: 1, y: 0 }, Math.round(angle / 90) * 90);
  return { x: x * CELL.x, y: y * CELL.y };
}

/** Shifts a symbol that lies between two rows onto the row of its wires. */
export function projectionFor(stage: Stage, { anchor }: ItemFigures): Projection {
  if (!anchor || !isRuled(stage)) return stage;
  const { box, scale } = stage;
  const { y } = project(stage, anchor);
  const shift = y - (Math.floor(y / CELL.y) + GRID_PHASE.y) * CELL.y;
  return { box: { ...box, minY: box.minY + shift * scale }, scale };
}

/** Draws the lines of a sheet as box-drawing characters, as single characters, or as dots. */
export class CellLines {
  constructor(
    private readonly stage: Stage,
    private readonly grid: CellGrid,
    private readonly raster: Raster,
  ) {}

  drawItems(): void {
    const passes = groupBy(this.stage.items, passOf);
    for (const pass of PASSES) for (const item of passes.get(pass) ?? []) this.draw(item);
  }

  private draw(item: ItemFigures): void {
    const painter = new Painter(this.raster, projectionFor(this.stage, item));
    for (const figure of item.lines) {
      if (UNSEEN_ROLES.has(figure.role)) continue;
      const ink = this.stage.lineInk(item, figure);
      if (isRuled(this.stage)) this.drawNear(painter, figure, ink);
      else this.drawFar(painter, figure, ink);
    }
  }

  /** Level and upright lines are ruled where that can be done, and the rest are dots. */
  drawShapes(painter: Painter, shapes: readonly Shape[], rule: Rule): void {
    for (const shape of shapes) {
      if (!isRuled(this.stage) || !isSquare(shape)) painter.paint([shape], rule.ink, { slim: 0.5 });
      else {
        const { projection } = painter;
        this.ruleLine(project(projection, shape.start), project(projection, shape.end), rule);
      }
    }
  }

  private drawFar(painter: Painter, { role, shapes }: LineFigure, ink: Ink): void {
    const isNear = this.stage.distance <= FURTHEST_DETAIL;
    const widened = (dots: number): Shape[] =>
      shapes.map((shape) => ({ ...shape, width: dots * this.stage.scale }));
    if (role === "junction") {
      if (isNear) this.blot(project(this.stage, boxCenter(shapesBox(shapes))), ink);
    } else if (role === "bus" && isNear) painter.paint(widened(2), ink);
    else if (isNear || !DETAIL_ROLES.has(role)) painter.paint(shapes, ink);
  }

  private blot({ x, y }: Point, ink: Ink): void {
    const [left, top] = [Math.floor(x) - 1, Math.floor(y) - 1];
    for (let row = top; row < top + 3; row++) this.raster.span(row, left, left + 3, ink);
  }

  private drawNear(painter: Painter, figure: LineFigure, ink: Ink): void {
    const { role, shapes, pin } = figure;
    const weight = role === "bus" ? HEAVY : ink === LIT_NET ? DOUBLE : LIGHT;
    const rule: Rule = { ink, weight, firm: FIRM_ROLES.has(role) };
    if (role === "supply") this.drawSupply(painter, figure, rule);
    else if (pin) this.drawPin(painter, figure, pin, rule);
    else if (role === "junction" || role === "no-connect") {
      const index = this.grid.indexAt(project(this.stage, boxCenter(shapesBox(shapes))));
      this.grid.stamp(index, role === "junction" ? JUNCTION : NO_CONNECT, ink);
    } else if (this.needsDots(figure)) {
      painter.paint(shapes, ink, { slim: 0.5 });
    } else if (role !== "tap" || !this.stampTap(shapes, rule)) {
      this.drawShapes(painter, shapes, rule);
    }
  }

  /** A box needs a row for its pins between those of its top and bottom. */
  private needsDots({ role, shapes }: LineFigure): boolean {
    if (role === "body") return !shapes.every(isSquare);
    if (role !== "box") return role === "drawing";
    const { minY, maxY } = shapesBox(shapes);
    return (maxY - minY) / this.stage.scale < 1.5 * CELL.y;
  }

  /** A tap of the usual size on an upright bus is one slanted character. Says if it was that. */
  private stampTap([shape]: readonly Shape[], rule: Rule): boolean {
    if (shape?.kind !== "line") return false;
    const [start, end] = [project(this.stage, shape.start), project(this.stage, shape.end)];
    const [bus, wire] = this.grid.hasUprightBus(this.grid.indexAt(start))
      ? [start, end]
      : [end, start];
    const { x, y } = round(subtract(bus, wire));
    const isUsual = Math.abs(x) === 2 * CELL.x && Math.abs(y) === CELL.y;
    if (!isUsual || !this.grid.hasUprightBus(this.grid.indexAt(bus))) return false;
    const middle = { x: wire.x + x / 2, y: wire.y };
    this.ruleLine(wire, middle, rule);
    this.grid.stamp(this.grid.indexAt(middle), x * y > 0 ? FALLING : RISING, rule.ink);
    return true;
  }

  /** At reading scale its dots would be a blot, so it is an arrowhead on a stem. */
  private drawSupply(painter: Painter, { shapes, pin }: LineFigure, rule: Rule): void {
    if (!pin || this.stage.distance < 1) {
      painter.paint(shapes, rule.ink, { slim: 0.5 });
      return;
    }
    const [tip, end] = [project(this.stage, pin.at), project(this.stage, pin.root)];
    // On a passing wire the head would seem to join it.
    const head = this.grid.armsAt(this.grid.indexAt(end)) === 0 ? end : tip;
    this.ruleLine(tip, head, rule);
    this.grid.stamp(this.grid.indexAt(head), SUPPLIES[pin.angle / 90] ?? BUBBLE, rule.ink);
  }

  /** The tip stays with its wire, and the root moves with the body. */
  private drawPin(
    painter: Painter,
    { role, shapes }: LineFigure,
    pin: NonNullable<LineFigure["pin"]>,
    rule: Rule,
  ): void {
    const tip = project(this.stage, pin.at);
    const moved = project(painter.projection, pin.root);
    const root = pin.angle % 180 === 0 ? { x: moved.x, y: tip.y } : moved;
    if (pin.angle % 90 !== 0) painter.paint(shapes, rule.ink);
    else if (role === "pin") this.ruleLine(tip, root, rule);
    else {
      const step = cellStep(role === "bubble" ? pin.angle + 180 : pin.angle);
      const stamp = role === "bubble" ? BUBBLE : (CLOCKS[pin.angle / 90] ?? BUBBLE);
      this.grid.stamp(this.grid.indexAt(add(root, step)), stamp, rule.ink);
    }
  }

  private ruleLine(start: Point, end: Point, rule: Rule): void {
    if (start.y === end.y) this.grid.rule("x", start.x, end.x, start.y, rule);
    else this.grid.rule("y", start.y, end.y, start.x, rule);
  }
}

function isSquare(shape: Shape): shape is Line {
  return shape.kind === "line" && (shape.start.x === shape.end.x || shape.start.y === shape.end.y);
}

function passOf({ lines }: ItemFigures): (typeof PASSES)[number] {
  const role = lines[0]?.role;
  if (role === "wire" || role === "bus") return "wires";
  return role === "tap" || lines.some((each) => each.role === "supply") ? "fittings" : "bodies";
}
