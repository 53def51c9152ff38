import { boxAround, boxCenter } from "../../geometry/box.ts";
import { between, type Point, round, samePoint, subtract } from "../../geometry/point.ts";
import { type Line, type Polygon, ringEdges, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { decimal } from "./syntax.ts";

/** A standard aperture such as `C,0.25`, or the primitives of a macro. */
export type Template = string | readonly string[];

export interface Flash {
  readonly template: Template;
  readonly at: Point;
}

/** Codes below this are commands. */
const FIRST_CODE = 10;

/** Some readers fail on a primitive of over 102 figures. */
const MAX_CORNERS = 48;

/** Each rounded corner takes two more primitives. */
const MAX_ROUNDED_CORNERS = 8;

export function circle(diameter: Length): Template {
  return `C,${decimal(diameter)}`;
}

/** How to make a shape in one flash, if a standard aperture or a small macro can. */
export function flashOf(shape: Shape, center?: Point): Flash | undefined {
  switch (shape.kind) {
    case "dot":
      return { template: circle(shape.width), at: shape.at };
    case "line":
      return ovalFlash(shape);
    case "polygon":
      return polygonFlash(shape, center);
    case "arc":
      return undefined;
  }
}

function ovalFlash(oval: Line): Flash {
  const { start, end, width } = oval;
  const at = round(between(start, end));
  if (start.x === end.x || start.y === end.y) {
    const size = [end.x - start.x, end.y - start.y].map((side) => Math.abs(side) + width);
    return { template: `O,${size.map(decimal).join("X")}`, at };
  }
  return { template: [bar(oval, at), disc(start, width, at), disc(end, width, at)], at };
}

function polygonFlash({ outline, holes, width }: Polygon, center?: Point): Flash | undefined {
  const limit = width > 0 ? MAX_ROUNDED_CORNERS : MAX_CORNERS;
  const edges = ringEdges(outline, width).filter(({ start, end }) => !samePoint(start, end));
  if (holes?.length || edges.length < 3 || edges.length > limit) return undefined;
  const box = boxAround(outline);
  if (width === 0 && edges.length === 4 && edges.every(isAlongAnAxis)) {
    const size = [box.maxX - box.minX, box.maxY - box.minY];
    return { template: `R,${size.map(decimal).join("X")}`, at: round(boxCenter(box)) };
  }
  const at = center ?? round(boxCenter(box));
  const corners = [...edges, ...edges.slice(0, 1)].map(({ start }) => pair(start, at));
  const body = `4,1,${edges.length},${corners.join(",")},0`;
  const rim = edges.flatMap((edge) => [disc(edge.start, width, at), bar(edge, at)]);
  return { template: width > 0 ? [body, ...rim] : [body], at };
}

function isAlongAnAxis({ start, end }: Line): boolean {
  return start.x === end.x || start.y === end.y;
}

function disc(center: Point, diameter: Length, origin: Point): string {
  return `1,1,${decimal(diameter)},${pair(center, origin)}`;
}

function bar({ start, end, width }: Line, origin: Point): string {
  return `20,1,${decimal(width)},${pair(start, origin)},${pair(end, origin)},0`;
}

function pair(point: Point, origin: Point): string {
  const { x, y } = subtract(point, origin);
  return `${decimal(x)},${decimal(-y)}`;
}

/** The apertures of one file. One of the same shape and another function is another aperture. */
export class Apertures {
  private readonly codes = new Map<string, number>();
  private readonly macroNames = new Map<string, string>();
  private readonly definitions: string[] = [];

  codeFor(template: Template, purpose: string | undefined): number {
    const name = typeof template === "string" ? template : this.macroName(template);
    const key = `${name} ${purpose}`;
    const known = this.codes.get(key);
    if (known !== undefined) return known;
    const code = FIRST_CODE + this.codes.size;
    this.codes.set(key, code);
    const definition = `%ADD${code}${name}*%`;
    if (purpose) this.definitions.push(`%TA.AperFunction,${purpose}*%`, definition, "%TD*%");
    else this.definitions.push(definition);
    return code;
  }

  lines(): string[] {
    const macros = [...this.macroNames].map(([body, name]) => `%AM${name}*\n${body}*%`);
    return [...macros, ...this.definitions];
  }

  private macroName(primitives: readonly string[]): string {
    const body = primitives.join("*\n");
    const name = this.macroNames.get(body) ?? `Pad${this.macroNames.size + 1}`;
    this.macroNames.set(body, name);
    return name;
  }
}
