import { compareNames, type Ref } from "../../design/design.ts";
import { VALUE } from "../../design/part-types.ts";
import type { SheetRule } from "../../design/rule-names.ts";
import type { Block, BlockPin, Label, Tap, Wire } from "../../design/sheets.ts";
import type { Point } from "../../geometry/point.ts";
import { writtenAttributes } from "../attributes.ts";
import type { Entry } from "../contents.ts";
import type { Instance } from "../hierarchy.ts";
import type { NetPin, SheetNet } from "../nets/netlist-types.ts";
import { gateName, type PlacedGate } from "../placed-gate.ts";

/** A thing on a sheet that a fault is about. */
export interface Culprit {
  readonly instance: Instance;
  readonly at: Point;
  /** Such as `pin U3.5`. */
  readonly name: string;
  readonly ref: Ref;
  /** The same in every use of its sheet, and whatever its part and net are called. */
  readonly identity: string;
}

/** What a check finds in one use of a sheet. It lies where its first culprit does. */
export interface Fault {
  readonly rule: SheetRule;
  readonly severity: "error" | "warning";
  readonly text: string;
  readonly culprits: readonly Culprit[];
}

const MOST_LISTED = 4;

export function error(rule: SheetRule, text: string, culprits: readonly Culprit[]): Fault {
  return { rule, severity: "error", text, culprits };
}

export function warning(rule: SheetRule, text: string, culprits: readonly Culprit[]): Fault {
  return { rule, severity: "warning", text, culprits };
}

/** `detail` tells apart the faults of one rule in one item. */
export function atItem(
  instance: Instance,
  id: string,
  { at, name, detail }: { at: Point; name: string; detail: string },
): Culprit {
  return { instance, at, name, ref: { table: "items", id }, identity: `${id}:${detail}` };
}

export function atGate(gate: PlacedGate, detail = gate.gate.type): Culprit {
  return atItem(gate.instance, gate.id, { at: gate.gate.at, name: gateTitle(gate), detail });
}

export function atPin(pin: NetPin): Culprit {
  const { gate, placed, name } = pin;
  // Packing may give the gate another slot, with other numbers, and it is still the same pin.
  const which = placed ? gate.pins.indexOf(placed) : name;
  const title = gate.type?.role ? pinName(pin) : `pin ${pinName(pin)}`;
  const detail = `${gate.gate.type}:${which}`;
  return atItem(gate.instance, gate.id, { at: placed?.at ?? gate.gate.at, name: title, detail });
}

export function atLabel(instance: Instance, { id, item }: Entry<Label>): Culprit {
  const name = `${item.scope === "port" ? "port" : "label"} ${item.text}`;
  return atItem(instance, id, { at: item.at, name, detail: item.text });
}

export function atWire(instance: Instance, { id, item }: Entry<Wire | Tap>, at: Point): Culprit {
  const name = item.kind === "wire" && item.bus ? "bus" : item.kind;
  return atItem(instance, id, { at, name, detail: `${at.x},${at.y}` });
}

export function atBlock(instance: Instance, { id, item }: Entry<Block>, pin?: BlockPin): Culprit {
  const name = pin ? `pin ${pin.name} of block ${item.name}` : `block ${item.name}`;
  return atItem(instance, id, { at: (pin ?? item).at, name, detail: (pin ?? item).name });
}

/** `U3B`, or for a symbol that has no reference, its value. */
export function gateTitle(gate: PlacedGate): string {
  if (!gate.type?.role) return gateName(gate);
  return `symbol ${writtenAttributes(gate)[VALUE] ?? gate.type.name}`;
}

/** `U3.5` */
export function pinName({ gate, number }: NetPin): string {
  if (gate.type?.role) return gateTitle(gate);
  return `${gate.part?.reference ?? gateName(gate)}.${number}`;
}

export function netTitle({ name }: SheetNet): string {
  return name === "" ? "a net" : `net ${name}`;
}

/** `A, B and C`, each once. A long list is cut short. */
export function listed(names: readonly string[]): string {
  const all = [...new Set(names)].sort(compareNames);
  const shown = all.length > MOST_LISTED ? all.slice(0, MOST_LISTED - 1) : all;
  const words = shown === all ? all : [...shown, `${all.length - shown.length} more`];
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}

export function pinNames(pins: readonly NetPin[]): string {
  return listed(pins.map(pinName));
}
