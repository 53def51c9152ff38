import { type Ref, sameRef } from "../design/design.ts";
import type { Path } from "../design/sheets.ts";
import type { Point } from "../geometry/point.ts";

/** Something that can be pointed at: a record, or one pad, pin or attribute of it. */
export interface Thing extends Ref {
  readonly padKey?: string;
  /** For an item: the use of its sheet that is meant. */
  readonly path?: Path;
  /** The place of a pin among those of its gate or block. */
  readonly pin?: number;
  /** The name of an attribute that a gate or block shows. */
  readonly attribute?: string;
}

/** A place to send the pointer, and what is meant there. */
export interface Target {
  readonly at: Point;
  readonly thing?: Thing;
  /** Set when the place is on a sheet. */
  readonly path?: Path;
}

export function sameThing(a: Thing, b: Thing): boolean {
  return sameRef(a, b) && a.padKey === b.padKey && a.pin === b.pin && a.attribute === b.attribute;
}
