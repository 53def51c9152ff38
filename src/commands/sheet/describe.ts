import type { Design, Id } from "../../design/design.ts";
import { FOOTPRINT, VALUE } from "../../design/part-types.ts";
import type { Item } from "../../design/sheets.ts";
import { plainText } from "../../geometry/font/markup.ts";
import { isFixed } from "../../live/swapping/fixes.ts";
import { attributeOf, writtenAttributes } from "../../schematic/attributes.ts";
import { instanceTitle } from "../../schematic/hierarchy.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import type { NetPin, SheetNet } from "../../schematic/nets/netlist-types.ts";
import { suppliesOf } from "../../schematic/pad-numbers.ts";
import { gateName, type PlacedGate, partOf } from "../../schematic/placed-gate.ts";
import { zoneOf } from "../../schematic/zones.ts";
import type { Thing } from "../thing.ts";
import { gateOf, itemUnder, netsOn } from "./things.ts";

const LABELS = { local: "label", global: "global label", port: "port" };

export function itemName(design: Design, thing: Thing): string {
  const [item, gate] = [itemUnder(design, thing), gateOf(design, thing)];
  if (gate) return gateName(gate) || (attributeOf(design, gate, VALUE) ?? "symbol");
  return item ? plainName(item) : "item";
}

function plainName(item: Item): string {
  switch (item.kind) {
    case "wire":
      return item.bus ? "bus" : "wire";
    case "label":
      return `${LABELS[item.scope]} ${plainText(item.text)}`;
    case "block":
    case "table":
      return `${item.kind} ${item.name}`;
    case "note":
      return "text";
    case "drawing":
      return item.form.kind;
    default:
      return item.kind;
  }
}

/** The words of one line about an item. */
export function itemFacts(design: Design, thing: Thing): string[] {
  const [item, gate] = [itemUnder(design, thing), gateOf(design, thing)];
  const name = itemName(design, thing);
  const nets = netsSummary(netsOn(design, thing));
  if (thing.attribute !== undefined) return [`${thing.attribute} of ${name}`];
  const pin = gate?.part && gate.pins[thing.pin ?? -1];
  if (gate?.part && pin) {
    const own = pin.pin.name === pin.number ? "" : plainText(pin.pin.name);
    return [
      `${gate.part.reference}.${pin.pads.join(",")}`,
      own,
      pin.pin.type,
      gate.part.value,
      nets,
      fixedWord(design, gate, pin.number),
    ];
  }
  if (gate) return [name, ...gateFacts(design, gate), nets];
  if (item?.kind !== "block") return [name, nets];
  const blockPin = item.pins[thing.pin ?? -1];
  if (blockPin) return [`${item.name}.${blockPin.name}`, blockPin.direction, nets];
  const inner = design.sheets.get(item.inner ?? "");
  return [name, inner ? `sheet ${inner.name}` : "its sheet is missing"];
}

function gateFacts(design: Design, gate: PlacedGate): string[] {
  if (!gate.type) return [`unknown part ${gate.gate.type}`];
  if (!gate.part) return [];
  const footprint = attributeOf(design, gate, FOOTPRINT)?.replace(/^.*:/, "") || "no footprint";
  return [gate.part.value, footprint, gate.use?.forced ? "forced" : "", fixedWord(design, gate)];
}

function fixedWord(design: Design, gate: PlacedGate, pad?: string): string {
  const part = partOf(design, gate);
  return part && isFixed(part, { slot: gate.slot, pad }) ? "fixed" : "";
}

function netsSummary(nets: readonly SheetNet[]): string {
  const [first] = nets;
  if (!first) return "";
  if (nets.length > 1)
    return `${nets.length} nets: ${nets.map(({ name }) => name || "?").join(" ")}`;
  if (first.name === "" || (!first.named && first.pads.length < 2)) return "no net";
  return `net ${first.name}, ${first.pads.length} ${first.pads.length === 1 ? "pin" : "pins"}`;
}

/** All that is known of an item: a gate's attributes and pins, and the pins of its nets. */
export function itemPage(design: Design, thing: Thing): string[] {
  const [item, gate] = [itemUnder(design, thing), gateOf(design, thing)];
  const nets = netsOn(design, thing).flatMap((net) => [
    "",
    `# ${net.name || "No net"}`,
    ...net.pins.flatMap(pinLine),
  ]);
  if (item?.kind === "block" && thing.pin === undefined) {
    return Object.entries(item.attributes ?? {}).map(([name, value]) => `${name}: ${value}`);
  }
  if (!gate?.use || thing.pin !== undefined) return nets;
  const attributes = Object.keys(writtenAttributes(gate)).map(
    (name) => `${name}: ${attributeOf(design, gate, name)}`,
  );
  return [
    gate.type?.description ?? "",
    ...attributes,
    "",
    ...pinTable(design, gate, gate.use.part),
  ];
}

function pinLine({ gate, pads, name, type, placed }: NetPin): string[] {
  if (!gate.part) return [];
  const place = `${instanceTitle(gate.instance)} ${zoneOf(gate.instance.sheet, placed?.at ?? gate.gate.at)}`;
  return [`${gate.part.reference}.${pads.join(",")}\t${[plainText(name), type, place].join("  ")}`];
}

function pinTable(design: Design, gate: PlacedGate, part: Id): string[] {
  const all = [...gate.pins.map((each) => ({ ...each, name: each.pin.name })), ...suppliesOf(gate)];
  const { netOfPad } = netlistOf(design);
  return all.map(
    ({ number, pads, name }) =>
      `${pads.join(",")} ${plainText(name)}\t${netOfPad(part, number)?.name || "open"}`,
  );
}
