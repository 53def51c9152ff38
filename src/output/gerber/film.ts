import { flattenArc, pointOnSweep, type Sweep, sweepOf } from "../../geometry/arc.ts";
import { type Point, round, samePoint, subtract } from "../../geometry/point.ts";
import type { Arc, Ring } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { Apertures, circle, type Flash, type Template } from "./apertures.ts";
import { COORDINATE_FORMAT, coordinates } from "./syntax.ts";

/** The centre of a flatter arc may lie beyond what a reader's coordinates can hold. */
const MAX_RADIUS: Length = mm(1000);

/** A reader that rounds the ends of a shorter arc to one point would draw a whole circle. */
const MIN_ARC_LENGTH: Length = mm(0.02);

/** Arcs that are written as straight pieces stray by no more than this. */
const CHORD_TOLERANCE: Length = 250;

type Mode = "G01" | "G02" | "G03";

/** The commands of one Gerber file. It knows the reader's state, and writes only what changes. */
export class Film {
  private readonly apertures = new Apertures();
  private readonly body: string[] = [];
  private attributes: Readonly<Record<string, string>> = {};
  private purpose: string | undefined;
  private aperture: number | undefined;
  private mode: Mode = "G01";
  private pen: Point | undefined;

  /** Sets the aperture function and object attributes of what is drawn next. */
  describe(purpose: string | undefined, attributes: Readonly<Record<string, string>>): void {
    this.purpose = purpose;
    for (const name of Object.keys(this.attributes)) {
      if (!(name in attributes)) this.body.push(`%TD.${name}*%`);
    }
    for (const [name, value] of Object.entries(attributes)) {
      if (this.attributes[name] !== value) this.body.push(`%TO.${name},${value}*%`);
    }
    this.attributes = attributes;
  }

  flash({ template, at }: Flash): void {
    this.select(template);
    this.body.push(`${coordinates(at)}D03*`);
    this.pen = undefined;
  }

  stroke([start, ...rest]: readonly Point[], width: Length): void {
    if (!start) return;
    this.select(circle(width));
    this.moveTo(start);
    for (const point of rest) this.lineTo(point);
  }

  arc(shape: Arc): void {
    const arc = sweepOf(shape);
    if (!arc || arc.radius > MAX_RADIUS || arc.radius * Math.abs(arc.sweep) < MIN_ARC_LENGTH) {
      this.stroke(flattenArc(shape, CHORD_TOLERANCE), shape.width);
      return;
    }
    this.stroke([shape.start], shape.width);
    // In halves, the ends of a nearly closed arc cannot be taken for those of a very short one.
    const halfway = round(pointOnSweep(arc, arc.from + arc.sweep / 2));
    const inHalves = Math.abs(arc.sweep) > Math.PI;
    if (inHalves) this.arcTo(shape.start, halfway, arc);
    this.arcTo(inHalves ? halfway : shape.start, shape.end, arc);
  }

  /** The ring must not cross itself. It may reach holes by slits. */
  region(ring: Ring): void {
    const corners = ring.filter((point, index) => !samePoint(point, ring.at(index - 1) ?? point));
    const [start, ...rest] = corners;
    if (!start || corners.length < 3) return;
    if (this.purpose) this.body.push(`%TA.AperFunction,${this.purpose}*%`);
    this.setMode("G01");
    this.body.push("G36*", `${coordinates(start)}D02*`);
    for (const point of [...rest, start]) this.lineTo(point);
    this.body.push("G37*");
    if (this.purpose) this.body.push("%TD.AperFunction*%");
    this.pen = undefined;
  }

  /** The whole file. The file attributes are by name, with their fields already escaped. */
  text(fileAttributes: Readonly<Record<string, string>>): string {
    const header = Object.entries(fileAttributes).map(([name, value]) => `%TF.${name},${value}*%`);
    const setUp = [...COORDINATE_FORMAT, "%LPD*%", "G75*", "G01*", ...this.apertures.lines()];
    return [...header, ...setUp, ...this.body, "%TD*%", "M02*", ""].join("\n");
  }

  private select(template: Template): void {
    const code = this.apertures.codeFor(template, this.purpose);
    if (code === this.aperture) return;
    this.body.push(`D${code}*`);
    this.aperture = code;
    this.pen = undefined;
  }

  private setMode(mode: Mode): void {
    if (mode !== this.mode) this.body.push(`${mode}*`);
    this.mode = mode;
  }

  private moveTo(point: Point): void {
    if (!this.pen || !samePoint(this.pen, point)) this.body.push(`${coordinates(point)}D02*`);
    this.pen = point;
  }

  private lineTo(point: Point): void {
    this.setMode("G01");
    this.body.push(`${coordinates(point)}D01*`);
    this.pen = point;
  }

  private arcTo(start: Point, end: Point, { center, sweep }: Sweep): void {
    this.setMode(sweep > 0 ? "G02" : "G03");
    this.body.push(`${coordinates(end)}${coordinates(subtract(center, start), "IJ")}D01*`);
    this.pen = end;
  }
}
