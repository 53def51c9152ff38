import { type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { type PlacedGate, partOf, placedGates } from "../schematic/placed-gate.ts";
import { prefixOf, References } from "./references.ts";

export interface Renumbering {
  readonly changes: readonly Change[];
  /** Only those that change. */
  readonly names: readonly { readonly was: string; readonly is: string }[];
  readonly matched: number;
}

/** Sheet by sheet, from left to right and then from top to bottom. */
export function inReadingOrder(gates: readonly PlacedGate[]): PlacedGate[] {
  return gates.toSorted(
    (a, b) =>
      a.instance.number - b.instance.number ||
      a.gate.at.x - b.gate.at.x ||
      a.gate.at.y - b.gate.at.y,
  );
}

/** Numbers parts by their first gates. A reference that has no number is a name, and stays. */
export function renumber(design: Design, scope: ReadonlySet<Id>, first: number): Renumbering {
  const chosen = new Map<Id, Part>();
  for (const gate of inReadingOrder(placedGates(design))) {
    const { use } = gate;
    const part = partOf(design, gate);
    if (!use || !part || prefixOf(part.reference) === part.reference) continue;
    if (scope.has(use.part)) chosen.set(use.part, part);
  }
  const others = [...design.parts].flatMap(([id, part]) => (chosen.has(id) ? [] : part));
  const references = new References(others, first);
  const renamed = [...chosen]
    .map(([id, part]) => ({ id, part, reference: references.take(prefixOf(part.reference)) }))
    .filter(({ part, reference }) => reference !== part.reference);
  return {
    changes: renamed.map(({ id, part, reference }) =>
      put(design, "parts", id, { ...part, reference }),
    ),
    names: renamed.map(({ part, reference }) => ({ was: part.reference, is: reference })),
    matched: chosen.size,
  };
}
