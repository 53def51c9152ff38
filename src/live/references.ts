import type { Design, Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { Problem } from "../files/problem.ts";
import { matchesWildcard } from "../files/wildcard.ts";
import { gatesByPart, type PlacedGate } from "../schematic/placed-gate.ts";

/** Only parts that no sheet shows may share a reference, or have none. */
export function checkReference(design: Design, id: Id, reference: string): void {
  const drawn = gatesByPart(design);
  if (drawn.has(id) && reference.trim() === "") throw new Problem("The part needs a reference.");
  for (const [other, part] of design.parts) {
    const isSame = other !== id && part.reference.toUpperCase() === reference.toUpperCase();
    if (isSame && (drawn.has(id) || drawn.has(other))) {
      throw new Problem(`Another part is called ${part.reference}.`);
    }
  }
}

/** The parts on the sheets whose references match a wildcard, or failing any, whose types do. */
export function partsInScope(design: Design, pattern: string): Set<Id> {
  const matching = (nameOf: (gate: PlacedGate) => string | undefined): Id[] =>
    [...gatesByPart(design)].flatMap(([id, [gate]]) => {
      const name = (gate && nameOf(gate)) ?? "";
      return matchesWildcard(pattern.toUpperCase(), name.toUpperCase()) ? id : [];
    });
  const byReference = matching(({ part }) => part?.reference);
  return new Set(byReference.length > 0 ? byReference : matching(({ type }) => type?.name));
}

/** The `U` of `U12`. */
export function prefixOf(reference: string): string {
  return reference.replace(/[\d?]+$/, "");
}

/** Hands out the lowest free number of each prefix. */
export class References {
  private readonly taken: Set<string>;
  private readonly next = new Map<string, number>();

  constructor(
    parts: Iterable<Part>,
    private readonly first = 1,
  ) {
    this.taken = new Set(Array.from(parts, (part) => part.reference.toUpperCase()));
  }

  /** Takes that very reference, and says whether it was free. */
  claim(reference: string): boolean {
    const isFree = !this.taken.has(reference.toUpperCase());
    this.taken.add(reference.toUpperCase());
    return isFree;
  }

  take(prefix: string): string {
    let number = this.next.get(prefix) ?? this.first;
    while (this.taken.has(`${prefix}${number}`.toUpperCase())) number++;
    this.taken.add(`${prefix}${number}`.toUpperCase());
    this.next.set(prefix, number + 1);
    return `${prefix}${number}`;
  }
}
