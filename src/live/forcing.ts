import { type Change, nextId, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import { FOOTPRINT, slotName } from "../design/part-types.ts";
import { Problem } from "../files/problem.ts";
import { attributeOf } from "../schematic/attributes.ts";
import { gateName, gatesByPart, type PlacedGate, partOf } from "../schematic/placed-gate.ts";
import { GateEdits, occurrenceKey } from "./gate-edits.ts";
import { buildOf, type Seat, sharedPinClash, slotsFor, valueOfGate } from "./packages.ts";
import { emptyPart, isSameType } from "./packaging.ts";
import { movedUse, type Place } from "./slots.ts";

/** Lets packing afresh move the gate again. */
export function freeGate(design: Design, gate: PlacedGate): Change[] {
  const edits = new GateEdits(design);
  if (gate.use?.forced) edits.setUse(gate, { ...gate.use, forced: undefined });
  return edits.changes;
}

/** Puts a gate into `U3B`, or any slot of `U3`. A gate that is there takes its old place. */
export function forceGate(design: Design, gate: PlacedGate, name: string): Change[] {
  const { reference, letters } = splitName(design, name);
  const known = findPart(design, reference);
  const mates = known === undefined ? [] : matesIn(design, known, gate);
  const slot = chooseSlot(gate, letters, mates, known === gate.use?.part);
  const { part, changes } = known === undefined ? open(design, gate, reference) : into(known);
  const occupant = mates.find((mate) => mate.slot === slot);
  const seats = [{ gate, use: { ...movedUse(gate, { part, slot }), forced: true } }];
  const evicted = occupant && gate.use && { gate: occupant, use: movedUse(occupant, gate.use) };
  const edits = new GateEdits(design);
  if (occupant && !evicted) edits.setUse(occupant, undefined);
  const moving: Seat[] = evicted ? [...seats, evicted] : seats;
  for (const seat of moving) {
    checkSharedPins(design, seat, moving);
    edits.setUse(seat.gate, seat.use);
  }
  return [...changes, ...edits.changes];
}

interface Destination {
  readonly part: Id;
  readonly changes: readonly Change[];
}

function into(part: Id): Destination {
  return { part, changes: [] };
}

/** A gate that has its part to itself takes that along, and so keeps its place on the board. */
function open(design: Design, gate: PlacedGate, reference: string): Destination {
  const { use } = gate;
  const part = partOf(design, gate);
  if (use && part && gatesByPart(design).get(use.part)?.length === 1) {
    return { part: use.part, changes: [put(design, "parts", use.part, { ...part, reference })] };
  }
  const id = String(nextId(design, "parts"));
  return { part: id, changes: [put(design, "parts", id, emptyPart(reference))] };
}

function splitName(design: Design, name: string): { reference: string; letters: string } {
  if (findPart(design, name) !== undefined) return { reference: name, letters: "" };
  const [, reference, letters = ""] = /^([A-Z]\w{0,30}\d)([A-Z]*)$/.exec(name.toUpperCase()) ?? [];
  if (!reference) throw new Problem(`"${name}" is not a part or gate, such as U3 or U3B.`);
  return { reference, letters };
}

function findPart({ parts }: Design, reference: string): Id | undefined {
  const wanted = reference.toUpperCase();
  return [...parts].find(([, part]) => part.reference.toUpperCase() === wanted)?.[0];
}

/** The other gates of a part, which must be one that the gate can be in. */
function matesIn(design: Design, part: Id, gate: PlacedGate): PlacedGate[] {
  const all = gatesByPart(design).get(part) ?? [];
  const reference = design.parts.get(part)?.reference;
  const [first] = all;
  if (!first) throw new Problem(`${reference} is a part that only the board has.`);
  const refuse = (has: string | undefined, needed: string | undefined): Problem =>
    new Problem(`${reference} is ${has}, and this gate is ${needed}.`);
  const footprint = (each: PlacedGate): string => attributeOf(design, each, FOOTPRINT) || "nothing";
  if (!isSameType(first, gate)) throw refuse(`a ${first.type?.name}`, `a ${gate.type?.name}`);
  const [has, needed] = [valueOfGate(design, first), valueOfGate(design, gate)];
  if (has !== needed) throw refuse(has, needed);
  if (footprint(first) !== footprint(gate)) {
    throw refuse(`in ${footprint(first)}`, `in ${footprint(gate)}`);
  }
  if (buildOf(design, first) !== buildOf(design, gate)) {
    throw new Problem(`${reference} has other supplies than this gate.`);
  }
  return all.filter((mate) => occurrenceKey(mate) !== occurrenceKey(gate));
}

function chooseSlot(
  gate: PlacedGate,
  letters: string,
  mates: readonly PlacedGate[],
  isOwnPart: boolean,
): Place["slot"] {
  const slots = slotsFor(gate);
  if (letters === "") {
    const spare = slots.find((slot) => !mates.some((mate) => mate.slot === slot));
    return isOwnPart ? gate.slot : (spare ?? gate.slot);
  }
  const named = slots.find((slot) => slotName(slot) === letters);
  if (named !== undefined) return named;
  const possible = slots.map(slotName).sort().join(", ");
  throw new Problem(`This gate fits slot ${possible} of a ${gate.type?.name}, not ${letters}.`);
}

function checkSharedPins(design: Design, seat: Seat, moving: readonly Seat[]): void {
  const staying = (gatesByPart(design).get(seat.use.part) ?? []).filter(
    (mate) => !moving.some(({ gate }) => occurrenceKey(gate) === occurrenceKey(mate)),
  );
  for (const mate of staying) {
    const pin = mate.use && sharedPinClash(design, seat, { gate: mate, use: mate.use });
    if (pin === undefined) continue;
    const names = `${gateName(seat.gate)} and ${gateName(mate)}`;
    throw new Problem(`${names} would share pin ${pin}, which they have on different nets.`);
  }
}
