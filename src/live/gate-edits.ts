import { type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Attributes } from "../design/part-types.ts";
import type { Gate, Use } from "../design/sheets.ts";
import { instancesOf } from "../schematic/hierarchy.ts";
import type { PlacedGate } from "../schematic/placed-gate.ts";
import { own, unlessEmpty, withEntry } from "./edit.ts";

/** Tells one occurrence of a gate from all others, before an edit and after it. */
export function occurrenceKey({ id, key }: PlacedGate): string {
  return `${id} ${key}`;
}

/** Whether the gate's record stands for this occurrence and no other. */
export function occursOnce(design: Design, { gate }: PlacedGate): boolean {
  return (gate.copies ?? 1) === 1 && instancesOf(design, gate.sheet).length === 1;
}

/** Gathers changes to occurrences, of which several may share one gate's record. */
export class GateEdits {
  private readonly gates = new Map<Id, Gate>();

  constructor(private readonly design: Design) {}

  get changes(): Change[] {
    return Array.from(this.gates, ([id, gate]) => put(this.design, "items", id, gate));
  }

  setUse(placed: PlacedGate, use: Use | undefined): void {
    const gate = this.current(placed);
    this.gates.set(placed.id, { ...gate, uses: withEntry(gate.uses, placed.key, use) });
  }

  /** Changes this occurrence alone. The empty value takes the attribute away. */
  setAttribute(placed: PlacedGate, name: string, value: string): void {
    const gate = this.current(placed);
    const use = gate.uses[placed.key];
    const ofType = own(placed.type?.attributes, name);
    const over = (attributes: Attributes | undefined, beneath: string | undefined) =>
      unlessEmpty(withEntry(attributes, name, value === (beneath ?? "") ? undefined : value));
    if (use && !occursOnce(this.design, placed)) {
      const attributes = over(use.attributes, own(gate.attributes, name) ?? ofType);
      this.setUse(placed, { ...use, attributes });
      return;
    }
    this.gates.set(placed.id, { ...gate, attributes: over(gate.attributes, ofType) });
    if (use?.attributes) this.setUse(placed, { ...use, attributes: over(use.attributes, value) });
  }

  private current({ id, gate }: PlacedGate): Gate {
    return this.gates.get(id) ?? gate;
  }
}
