import type { Design } from "../../design/design.ts";
import type { Currents, PinType } from "../../design/part-types.ts";
import type { Label } from "../../design/sheets.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { NetPin, SheetNet } from "../nets/netlist-types.ts";
import { atPin, type Fault, netTitle, pinName, pinNames, warning } from "./fault.ts";
import { distinct, isLabelledOpen, outerPorts, partPins, powerSymbols } from "./survey.ts";

const IDLE: readonly PinType[] = ["input", "free", "no_connect"];
const STATES: readonly (keyof Currents)[] = ["low", "high"];

/** Inputs that nothing drives, and drivers with too much to drive. */
export function checkDrive(design: Design): Fault[] {
  const ports = outerPorts(design);
  return netlistOf(design).nets.flatMap((net) => [
    ...undriven(net, ports.get(net) ?? []),
    ...overloaded(net),
  ]);
}

function undriven(net: SheetNet, ports: readonly Label[]): Fault[] {
  const inputs = distinct(partPins(net).filter(({ type }) => type === "input"));
  // An input that is all alone is an open pin, or a net of one pin.
  if (inputs.length < 2 || net.pins.some(({ type }) => !IDLE.includes(type))) return [];
  if (isLabelledOpen(net) || ports.some(({ direction }) => direction !== "output")) return [];
  const text = `nothing drives the inputs ${pinNames(inputs)} in ${netTitle(net)}`;
  return [warning("undriven-input", text, inputs.map(atPin))];
}

function overloaded(net: SheetNet): Fault[] {
  if (!net.pins.some(({ placed }) => placed?.pin.drive)) return [];
  if (powerSymbols(net).length > 0) return [];
  const pins = distinct(partPins(net)).filter(({ gate }) => !gate.part?.notFitted);
  return STATES.flatMap((state) => {
    const loadOf = ({ placed }: NetPin): number => Math.abs(placed?.pin.load?.[state] ?? 0);
    const driveOf = ({ placed }: NetPin): number => Math.abs(placed?.pin.drive?.[state] ?? 0);
    const total = pins.reduce((sum, pin) => sum + loadOf(pin), 0);
    // A pin is no load while it drives. With no drive in a state, it leaves that to a resistor.
    const weak = pins.filter((pin) => driveOf(pin) > 0 && total - loadOf(pin) > driveOf(pin));
    const [weakest] = weak.sort((a, b) => driveOf(a) - driveOf(b));
    if (!weakest) return [];
    const needs = `${netTitle(net)} takes ${milliamperes(total - loadOf(weakest))} when ${state}`;
    const text = `${needs}, but ${pinName(weakest)} drives ${milliamperes(driveOf(weakest))}`;
    const culprit = atPin(weakest);
    return warning("fan-out", text, [{ ...culprit, identity: `${culprit.identity}:${state}` }]);
  });
}

function milliamperes(microamperes: number): string {
  return `${Number((microamperes / 1000).toFixed(3))} mA`;
}
