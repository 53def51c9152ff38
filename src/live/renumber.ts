import { type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { type PlacedGate, partOf, placedGates } from "../schematic/placed-gate.ts";
import { prefixOf, References } from "./references.ts";

export interface WasIs {
  readonly id: Id;
  readonly was: string;
  readonly is: string;
}

export interface Renumbering {
  readonly changes: readonly Change[];
  /** Only those that change. */
  readonly names: readonly WasIs[];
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
  const references = new References(othersThan(design, chosen), first);
  return renaming(
    design,
    Array.from(chosen, ([id, part]) => [id, references.take(prefixOf(part.reference))]),
  );
}

export function othersThan(design: Design, chosen: Pick<ReadonlySet<Id>, "has">): Part[] {
  return [...design.parts].flatMap(([id, part]) => (chosen.has(id) ? [] : part));
}

/** Gives parts those references, all at once, so that they may take each other's. */
export function renaming(
  design: Design,
  wanted: readonly (readonly [id: Id, reference: string])[],
): Renumbering {
  const renamed = wanted.flatMap(([id, reference]) => {
    const part = design.parts.get(id);
    return part && part.reference !== reference ? { id, part, reference } : [];
  });
  return {
    changes: renamed.map(({ id, part, reference }) =>
      put(design, "parts", id, { ...part, reference }),
    ),
    names: renamed.map(({ id, part, reference }) => ({ id, was: part.reference, is: reference })),
    matched: wanted.length,
  };
}
