import type { Design } from "../../design/design.ts";
import type { PinType } from "../../design/part-types.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { NetPin, SheetNet } from "../nets/netlist-types.ts";
import { atPin, type Fault, netTitle, pinName, pinNames, warning } from "./fault.ts";
import { isGround } from "./supply-names.ts";
import { distinct, partKey, partPins, powerSymbols } from "./survey.ts";

/** These hold their net at all times. */
const FIRM: readonly PinType[] = ["output", "power_out"];
/** These let go of it, and so may share it with each other. */
const YIELDING: readonly PinType[] = ["tri_state", "open_collector", "open_emitter"];

const WORDS: Readonly<Partial<Record<PinType, string>>> = {
  output: "output",
  power_out: "power output",
  tri_state: "tri-state output",
  open_collector: "open collector",
  open_emitter: "open emitter",
};

/** Pins that would drive one net against each other. */
export function checkPinTypes(design: Design): Fault[] {
  return netlistOf(design).nets.flatMap((net) => {
    const pins = distinct(partPins(net)).filter(({ gate }) => !gate.part?.notFitted);
    const firm = pins.filter(({ type }) => FIRM.includes(type));
    if (firm.length === 0) return [];
    const yielding = pins.filter(({ type }) => YIELDING.includes(type));
    return clashOf(net, firm, yielding) ?? outputOnSupply(net, firm) ?? [];
  });
}

function clashOf(net: SheetNet, firm: NetPin[], yielding: NetPin[]): Fault | undefined {
  const drivers = [...firm, ...yielding];
  // One part's pins are often tied for more current, and a regulator's always are.
  const isOnePart = new Set(drivers.map(partKey)).size === 1;
  if (drivers.length < 2 || (isOnePart && !areSeparateGates(drivers))) return undefined;
  const outputs = firm.filter(({ type }) => type === "output");
  const isSure = outputs.length > 0 && new Set(firm.map(partKey)).size > 1;
  const text = `${byType(drivers)} are joined in ${netTitle(net)}`;
  const severity = isSure ? "error" : "warning";
  return { rule: "pin-conflict", severity, text, culprits: drivers.map(atPin) };
}

/** Outputs of one symbol that have different names, such as Q0 and Q1, count as separate too. */
function areSeparateGates(pins: readonly NetPin[]): boolean {
  const signals = pins.filter(({ type }) => type !== "power_out");
  return new Set(signals.map(({ gate, name }) => `${gate.key}:${gate.id} ${name}`)).size > 1;
}

function byType(pins: readonly NetPin[]): string {
  const phrases = Object.entries(WORDS).flatMap(([type, word]) => {
    const these = pins.filter((pin) => pin.type === type);
    return these.length === 0 ? [] : `${word}${these.length > 1 ? "s" : ""} ${pinNames(these)}`;
  });
  return phrases.join(" and ");
}

/** Only a doubt: many a regulator's symbol calls its pin a plain output. */
function outputOnSupply(net: SheetNet, firm: readonly NetPin[]): Fault | undefined {
  const output = firm.find(({ type }) => type === "output");
  if (!output || powerSymbols(net).length === 0) return undefined;
  if (!isGround(net.name) && /^V|OUT/i.test(output.name)) return undefined;
  const text = `output ${pinName(output)} is joined to the supply ${net.name}`;
  return warning("pin-conflict", text, [atPin(output)]);
}
