import type { Point } from "../../../geometry/point.ts";
import { INCH, type Length, MAX_COORDINATE, MM } from "../../../geometry/units.ts";
import { child, type List, Malformed } from "../../sexpr/tree.ts";
import { keyword, numberOf, words } from "./syntax.ts";

export const UNITS: ReadonlyMap<string, Length> = new Map([
  ["inch", INCH],
  ["mil", INCH / 1000],
  ["cm", 10 * MM],
  ["mm", MM],
  ["um", MM / 1000],
]);

/** A session counts in steps, so many to the unit. A design counts in whole units. */
export interface Resolution {
  readonly unit: string;
  readonly steps: number;
}

/** Nanometres to each 1 of a file's numbers. */
export type Scale = number;

export function resolutionIn(section: List | undefined): Resolution | undefined {
  const node = child(section, "resolution");
  if (!node) return undefined;
  const steps = numberOf(node, words(node)[1]);
  if (steps <= 0) throw new Malformed(node.line, "the resolution must be above zero");
  return { unit: unitOf(node), steps };
}

/** The size of the unit that a section of a design names for itself. */
export function unitIn(section: List | undefined): Scale | undefined {
  const node = child(section, "unit") ?? child(section, "resolution");
  return node && UNITS.get(unitOf(node));
}

export function stepOf({ unit, steps }: Resolution): Scale {
  return (UNITS.get(unit) ?? INCH) / steps;
}

function unitOf(node: List): string {
  const unit = keyword(node) ?? "";
  if (UNITS.has(unit)) return unit;
  const known = [...UNITS.keys()].join(", ");
  throw new Malformed(node.line, `unknown unit "${unit.slice(0, 40)}": expected one of ${known}`);
}

export function lengthOf(node: List, word: string | undefined, scale: Scale): Length {
  const length = Math.round(numberOf(node, word) * scale) + 0;
  if (Math.abs(length) <= MAX_COORDINATE) return length;
  const limit = `the limit of ${MAX_COORDINATE / MM} mm`;
  throw new Malformed(node.line, `${word?.slice(0, 40)} in "(${node.name}" is beyond ${limit}`);
}

export function sizeOf(node: List, word: string | undefined, scale: Scale): Length {
  const size = lengthOf(node, word, scale);
  if (size < 0) throw new Malformed(node.line, `"(${node.name}" has a negative size`);
  return size;
}

/** Specctra's Y runs upwards. */
export function pointOf(node: List, [x, y]: readonly (string | undefined)[], scale: Scale): Point {
  return { x: lengthOf(node, x, scale), y: 0 - lengthOf(node, y, scale) };
}
