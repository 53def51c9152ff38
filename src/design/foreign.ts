export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

/**
 * What another program stored that Etchkey does not model, under that format's name, such as
 * `{ kicad: ... }`. Only that format's reader and writer look inside, but for the placer, which
 * takes hints about pins and sheets from it.
 */
export type Foreign = JsonObject;

export interface Imported {
  readonly foreign?: Foreign;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
