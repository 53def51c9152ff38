import { type Change, insert, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import { VALUE } from "../design/part-types.ts";
import type { Item, Label } from "../design/sheets.ts";
import { distance, type Point } from "../geometry/point.ts";
import { normalAngle } from "../geometry/units.ts";
import { attributeOf, expandText } from "../schematic/attributes.ts";
import { meansOpen } from "../schematic/checks/survey.ts";
import { contentsOf } from "../schematic/contents.ts";
import type { SheetNet, Stretch } from "../schematic/nets/netlist-types.ts";
import { wiringOf } from "../schematic/nets/wiring.ts";
import type { Edit } from "./edit.ts";
import { GateEdits } from "./gate-edits.ts";

/** A label newly called `N/C` becomes a no-connect mark, or it would join all others so called. */
export function markOpenPins(edit: Edit): void {
  const saysOpen = (item: Item | undefined): item is Label =>
    item?.kind === "label" && meansOpen(item.text);
  const marks = edit.revisions("items").flatMap(({ id, before, after }): [Id, Item][] => {
    if (!saysOpen(after) || saysOpen(before)) return [];
    return [[id, { kind: "no-connect", sheet: after.sheet, at: holdFor(edit.design, after) }]];
  });
  edit.putAll("items", marks);
}

/** A label holds anywhere on a wire, but a mark only at an end. */
function holdFor(design: Design, { sheet, at }: Label): Point {
  const wires = wiringOf(contentsOf(design, sheet)).wiresAt(at);
  const ends = wires.flatMap(({ item }) => [item.start, item.end]);
  return ends.sort((a, b) => distance(a, at) - distance(b, at))[0] ?? at;
}

/** A net's name as its label has it, without the path of the sheet. */
export function labelTextOf({ name, stretches }: SheetNet, typed = name): string {
  const prefixes = stretches.map(({ instance }) => instance.netPrefix);
  const fitting = prefixes.filter((prefix) => typed.startsWith(prefix));
  return typed.slice(Math.max(0, ...fitting.map((prefix) => prefix.length)));
}

/** Rewrites the labels, ports, block pins, power symbols and supplies that give a net its name. */
export function rewriteNames(design: Design, net: SheetNet, text: string): Change[] {
  const old = labelTextOf(net);
  const items = new Map<Id, Item>();
  const portSheets = new Set<Id | undefined>();
  for (const { instance, node } of net.stretches) {
    for (const { id, item } of node.labels) {
      if (expandText(design, { instance }, item.text) !== old) continue;
      items.set(id, { ...item, text });
      if (item.scope === "port") portSheets.add(item.sheet);
    }
  }
  for (const [id, item] of portSheets.size > 0 ? design.items : []) {
    if (item.kind !== "block" || !portSheets.has(item.inner)) continue;
    const pins = item.pins.map((pin) => (pin.name === old ? { ...pin, name: text } : pin));
    items.set(id, { ...item, pins });
  }
  const gateEdits = new GateEdits(design);
  for (const { gate, name, placed } of net.pins) {
    const isPower = gate.type?.role === "power" || gate.type?.role === "local-power";
    if (isPower && (attributeOf(design, gate, VALUE) || name) === old) {
      gateEdits.setAttribute(gate, VALUE, text);
    } else if (!placed && (attributeOf(design, gate, name) || name) === old) {
      gateEdits.setAttribute(gate, name, text === name ? "" : text);
    }
  }
  const rewritten = Array.from(items, ([id, item]) => put(design, "items", id, item));
  return [...rewritten, ...gateEdits.changes];
}

/** A new label on the net's topmost sheet: on its longest wire there, or else on a pin. */
export function addLabel(design: Design, net: SheetNet, text: string, scope: Label["scope"]) {
  const [stretch] = net.stretches.toSorted(
    (a, b) => a.instance.depth - b.instance.depth || b.node.wires.length - a.node.wires.length,
  );
  if (!stretch) return [];
  const sheet = stretch.instance.sheetId;
  return insert(design, "items", [{ kind: "label", sheet, scope, text, ...spotOn(net, stretch) }]);
}

function spotOn({ pins }: SheetNet, { node }: Stretch): Pick<Label, "at" | "angle"> {
  const [wire] = node.wires
    .flatMap(({ item }) => (item.kind === "wire" ? item : []))
    .sort((a, b) => distance(b.start, b.end) - distance(a.start, a.end));
  if (!wire) {
    const pin = pins.find((each) => each.node === node)?.placed;
    return { at: node.at, angle: pin ? normalAngle(pin.angle + 180) : 0 };
  }
  const { start, end } = wire;
  if (start.x === end.x) return { at: start.y > end.y ? start : end, angle: 90 };
  return { at: start.x < end.x ? start : end, angle: 0 };
}
