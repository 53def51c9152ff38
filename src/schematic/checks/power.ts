import type { Design } from "../../design/design.ts";
import type { PinType } from "../../design/part-types.ts";
import { groupBy } from "../../geometry/group.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { NetPin, SheetNet } from "../nets/netlist-types.ts";
import { atPin, type Fault, netTitle, pinNames, warning } from "./fault.ts";
import { isGround } from "./supply-names.ts";
import {
  distinct,
  isHidden,
  isMeantOpen,
  outerPorts,
  partKey,
  partPins,
  powerSymbols,
} from "./survey.ts";

const SOURCES: readonly PinType[] = ["power_out", "output", "open_emitter"];
const PLAIN: readonly PinType[] = ["passive", "bidirectional", "unspecified"];

/** By the letters of their references: connectors, batteries and transformers. */
const INLET = /^(J|P|CN|CON|CONN|X|BUS|USB|B|BT|BAT|T|TR)$/;
/** Coils, beads, fuses, jumpers, net ties, switches, relays, transistors and bridges. */
const CONDUCTOR = /^(L|FB|FL|F|JP|SJ|NT|S|SW|K|Q|BR)$/;
/** These carry a supply on, but more often pull a signal towards it or light up from it. */
const DROPPER = /^[RD]$/;

/** Power inputs that nothing feeds. */
export function checkPower(design: Design): Fault[] {
  const fed = fedNets(design);
  return netlistOf(design).nets.flatMap((net) => {
    const pins = distinct(partPins(net));
    const inputs = pins.filter(({ type }) => type === "power_in");
    if (inputs.length === 0 || fed.has(net) || isMeantOpen(net)) return [];
    if (pins.length === 1 && powerSymbols(net).length === 0 && !pins.some(isHidden)) return [];
    const text = `nothing feeds ${netTitle(net)}, which powers ${pinNames(inputs)}`;
    const culprits = inputs.map((pin) => ({ ...atPin(pin), identity: net.name }));
    return warning("unfed-power", text, net.named ? culprits : inputs.map(atPin));
  });
}

function fedNets(design: Design): Set<SheetNet> {
  const { nets } = netlistOf(design);
  const fed = new Set([
    ...nets.filter((net) => net.pins.some(feeds)),
    ...outerPorts(design).keys(),
  ]);
  const ends = nets.flatMap((net) => partPins(net).map((pin) => ({ net, pin })));
  const byPart = groupBy(ends, ({ pin }) => partKey(pin));
  // A set is walked to its end even while it grows.
  for (const net of fed) {
    for (const pin of partPins(net).filter((each) => passesOn(net, each))) {
      const others = byPart.get(partKey(pin)) ?? [];
      for (const other of others) if (receives(net, other.net, pin)) fed.add(other.net);
    }
  }
  return fed;
}

function feeds(pin: NetPin): boolean {
  if (SOURCES.includes(pin.type)) return true;
  return !pin.gate.type?.role && INLET.test(lettersOf(pin)) && pin.type !== "no_connect";
}

function passesOn(net: SheetNet, pin: NetPin): boolean {
  if (!PLAIN.includes(pin.type)) return false;
  if (CONDUCTOR.test(lettersOf(pin))) return true;
  const isRail = powerSymbols(net).length > 0 || pin.gate.part?.reference.startsWith("D");
  return DROPPER.test(lettersOf(pin)) && Boolean(isRail);
}

/** A ground feeds only grounds, and a supply only supplies, whatever lies between them. */
function receives(from: SheetNet, to: SheetNet, through: NetPin): boolean {
  if (!from.named || !to.named) return !isGround(from.name) || CONDUCTOR.test(lettersOf(through));
  return isGround(from.name) === isGround(to.name);
}

function lettersOf({ gate }: NetPin): string {
  const reference = gate.part?.reference ?? gate.type?.prefix ?? "";
  return /^[A-Z]*/i.exec(reference)?.[0].toUpperCase() ?? "";
}
