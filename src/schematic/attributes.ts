import type { Design } from "../design/design.ts";
import { Expansion } from "./derived/expansion.ts";
import { type Scope, writtenAttributes } from "./derived/scope.ts";
import type { PlacedGate } from "./placed-gate.ts";

export { blockAttributes, type Scope, writtenAttributes } from "./derived/scope.ts";

/** One attribute of a gate, with all that it derives filled in. */
export function attributeOf(design: Design, gate: PlacedGate, name: string): string | undefined {
  const written = writtenAttributes(gate);
  if (!Object.hasOwn(written, name)) return undefined;
  if (!written[name]?.includes("${")) return written[name];
  return new Expansion(design).attribute({ instance: gate.instance, gate }, name);
}

/** Fills in each `${...}`. What means nothing stays as it is. */
export function expandText(design: Design, scope: Scope, text: string): string {
  return text.includes("${") ? new Expansion(design).text(scope, text) : text;
}
