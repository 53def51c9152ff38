import * as v from "valibot";
import type { Point } from "../../geometry/point.ts";
import type { Corner, Form } from "../../geometry/sketch.ts";
import { MAX_COORDINATE } from "../../geometry/units.ts";
import { type Foreign, isObject } from "../foreign.ts";

export type Schema<Value> = v.GenericSchema<unknown, Value>;

/** Demands a schema for every field of the type, so that no new field can be lost in a file. */
export function record<Value>(
  fields: { [Key in keyof Required<Value>]: Schema<Value[Key]> },
): Schema<Value> {
  return v.strictObject(fields as v.ObjectEntries) as unknown as Schema<Value>;
}

/** Unlike the library's own record, this keeps keys such as "constructor". */
export function dictionary<Value>(entry: Schema<Value>): Schema<Readonly<Record<string, Value>>> {
  return v.pipe(
    v.custom<object>(isObject, "expected an object"),
    v.transform((input) => Object.entries(input)),
    v.array(v.tuple([v.string(), entry])),
    v.transform((entries) => Object.fromEntries(entries)),
  );
}

function isLength(input: unknown): boolean {
  return Number.isInteger(input) && Math.abs(input as number) <= MAX_COORDINATE;
}

function isLengths(input: unknown, count: number): boolean {
  return Array.isArray(input) && input.length === count && input.every(isLength);
}

const { optional, array, picklist } = v;
export const text = v.string();
export const number = v.pipe(v.number(), v.finite());
export const flag = optional(v.boolean());
export const offset = v.custom<number>(isLength, "expected whole nanometres, within 2,147 mm");
export const size = v.pipe(offset, v.minValue(0));

export const point: Schema<Point> = v.pipe(
  v.custom<[number, number]>((input) => isLengths(input, 2), "expected [x, y] in nanometres"),
  v.transform(([x, y]) => ({ x, y })),
);

export const corner: Schema<Corner> = v.union([
  point,
  v.pipe(
    v.custom<[number, number, number, number]>((input) => isLengths(input, 4)),
    v.transform(([x, y, midX, midY]) => ({ x, y, mid: { x: midX, y: midY } })),
  ),
]);

export const imported = { foreign: optional(v.custom<Foreign>(isObject, "expected an object")) };
export const ends = { start: point, end: point };

const form: Schema<Form> = v.variant("kind", [
  v.strictObject({ kind: v.literal("line"), ...ends }),
  v.strictObject({ kind: v.literal("arc"), ...ends, mid: point }),
  v.strictObject({ kind: v.literal("circle"), center: point, end: point }),
  v.strictObject({ kind: v.literal("rect"), ...ends, cornerRadius: optional(size) }),
  v.strictObject({ kind: v.literal("polygon"), corners: array(corner) }),
  v.strictObject({ kind: v.literal("curve"), ...ends, control1: point, control2: point }),
]);

export const sketch = { form, width: size, filled: flag };
export const dash = optional(picklist(["dash", "dot", "dash-dot", "dash-dot-dot"]));

/** All of a lettering but its words. */
export const typesetting = {
  at: point,
  angle: number,
  size: point,
  thickness: size,
  horizontal: optional(picklist(["left", "right"])),
  vertical: optional(picklist(["top", "bottom"])),
  mirrored: flag,
  italic: flag,
  bold: flag,
  lineSpacing: optional(number),
  knockout: flag,
  wrapWidth: optional(size),
  glyphs: optional(array(array(array(point)))),
};
