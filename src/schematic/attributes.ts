import type { Design } from "../design/design.ts";
import type { Attributes } from "../design/part-types.ts";
import type { Block } from "../design/sheets.ts";
import type { Entry } from "./contents.ts";
import type { Instance } from "./hierarchy.ts";
import type { PlacedGate } from "./placed-gate.ts";

/** Where a text stands, which settles what the names in it mean. */
export interface Scope {
  readonly instance: Instance;
  readonly gate?: PlacedGate;
  /** A block on that instance. */
  readonly block?: Entry<Block>;
}

/** A gate's attributes as they were typed: the use's before the gate's before the type's. */
export function writtenAttributes({ type, gate, use }: PlacedGate): Attributes {
  return { ...type?.attributes, ...gate.attributes, ...use?.attributes };
}

/** One attribute of a gate, with all that it derives filled in. */
export function attributeOf(design: Design, gate: PlacedGate, name: string): string | undefined {
  const written = writtenAttributes(gate);
  if (!Object.hasOwn(written, name)) return undefined;
  return expandText(design, { instance: gate.instance, gate }, written[name] ?? "");
}

/** Fills in each `${...}`. What means nothing stays as it is. */
export function expandText(design: Design, { instance, gate }: Scope, text: string): string {
  if (!text.includes("${")) return text;
  const own = gate && writtenAttributes(gate);
  const values = new Map(
    Object.entries({ ...design.about.variables, ...instance.sheet.variables, ...own }),
  );
  return text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => values.get(name) ?? whole);
}
