import type { Part } from "../design/parts.ts";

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

  take(prefix: string): string {
    let number = this.next.get(prefix) ?? this.first;
    while (this.taken.has(`${prefix}${number}`.toUpperCase())) number++;
    this.taken.add(`${prefix}${number}`.toUpperCase());
    this.next.set(prefix, number + 1);
    return `${prefix}${number}`;
  }
}
