import type { Foreign, Imported, Json, JsonObject } from "../../design/foreign.ts";
import { isObject } from "../../design/foreign.ts";
import { printInline } from "../sexpr/print.ts";
import type { Node } from "../sexpr/tree.ts";
import type { Fields } from "./fields.ts";

/**
 * A record's `foreign.kicad`. `id` is its uuid or time stamp, and `rest` the S-expression text of
 * what the model does not hold. Other keys are named where they are used.
 */
export type Residue = JsonObject;

/** Without the fields that are undefined or false, which the model leaves out. */
export function lean<Value extends object>(record: Value): Value {
  const result: Partial<Value> = {};
  for (const key in record) {
    if (record[key] !== undefined && record[key] !== false) result[key] = record[key];
  }
  return result as Value;
}

export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

export function restText(nodes: readonly Node[]): string | undefined {
  return nodes.length > 0 ? nodes.map(printInline).join(" ") : undefined;
}

export function takeId(fields: Fields): string | undefined {
  return fields.text("uuid") ?? fields.text("tstamp");
}

export function foreignOf(residue: Residue): Foreign | undefined {
  const kicad = unlessEmpty(lean(residue));
  return kicad && { kicad };
}

/** The id and all else that is left of `fields`. Call it after everything has been taken. */
export function leftOver(fields: Fields, hints: Residue = {}): Foreign | undefined {
  return foreignOf({ id: takeId(fields), ...hints, rest: restText(fields.rest()) });
}

// A design file can be edited by hand, so nothing below trusts the shape of what it finds.

export function residueOf(record: Imported | undefined): Residue {
  return asObject(record?.foreign?.kicad);
}

export function asObject(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

export function asArray(value: Json | undefined): readonly Json[] {
  return Array.isArray(value) ? value : [];
}

export function asString(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function asStrings(value: Json | undefined): string[] {
  return asArray(value).filter((item) => typeof item === "string");
}

export function without(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}
