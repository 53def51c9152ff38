import type { Design } from "../../../../design/design.ts";
import type { Item } from "../../../../design/sheets.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { type Point, samePoint } from "../../../../geometry/point.ts";
import { contentsOf } from "../../../../schematic/contents.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import { type Node, pointKey, type Wiring, wiringOf } from "../../../../schematic/nets/wiring.ts";
import { gatesOn } from "../../../../schematic/placed-gate.ts";

/** Where its labels and block pins are. */
export function namedPoints({ labels, blockPins }: Node): Point[] {
  return [...labels.map(({ item }) => item.at), ...blockPins.map(({ pin }) => pin.at)];
}

export function endsOf({ wires }: Node): Point[] {
  return wires.flatMap(({ item }) => (item.kind === "wire" ? [item.start, item.end] : []));
}

export function pinPoints(design: Design, instance: Instance): ReadonlySet<string> {
  const gates = gatesOn(design, instance);
  return new Set(gates.flatMap(({ pins }) => pins.map(({ at }) => pointKey(at))));
}

/**
 * A sheet's items, such that KiCad 6 joins along wires what is joined here. It puts a label on only
 * the first thing that it finds under it, and forgets the ends of wires that overlap.
 */
export function firmlyJoined(plain: Design, instance: Instance): Item[] {
  const sheet = instance.sheetId;
  const contents = contentsOf(plain, sheet);
  const wiring = wiringOf(contents);
  const pins = pinPoints(plain, instance);
  const moved = new Map(wiring.nodes.flatMap((node) => unstackedLabels(wiring, node)));
  const junctions = wiring.nodes.flatMap((node) => junctionPoints(wiring, node, pins));
  return [
    ...contents.map(({ item }) => moved.get(item) ?? item),
    ...junctions.map((at): Item => ({ kind: "junction", sheet, at })),
  ];
}

/** Labels that lie on one another along a wire may find only each other, so the extra ones move. */
function unstackedLabels(wiring: Wiring, node: Node): [Item, Item][] {
  const stacks = groupBy(node.labels, ({ item }) => pointKey(item.at));
  const extras = [...stacks.values()].flatMap((stack) => stack.slice(1));
  return extras.flatMap(({ item }): [Item, Item][] => {
    if (!isAlongWire(wiring, item.at)) return [];
    const at = endsOf(node).find((end) => !isAlongWire(wiring, end) && isClear(wiring, node, end));
    return at ? [[item, { ...item, at }]] : [];
  });
}

function junctionPoints(wiring: Wiring, node: Node, pins: ReadonlySet<string>): Point[] {
  const meetsMore = (at: Point): boolean =>
    wiring.wiresAt(at).length > 1 ||
    pins.has(pointKey(at)) ||
    node.blockPins.some(({ pin }) => samePoint(pin.at, at));
  return [...node.labels.map(({ item }) => item.at), ...endsOf(node)].filter(
    (at) => isAlongWire(wiring, at) && isClear(wiring, node, at) && meetsMore(at),
  );
}

function isAlongWire(wiring: Wiring, at: Point): boolean {
  const wires = wiring.wiresAt(at);
  return wires.some(({ item }) => !samePoint(item.start, at) && !samePoint(item.end, at));
}

/** Whether no other node's wire is at that point. */
function isClear(wiring: Wiring, node: Node, at: Point): boolean {
  return wiring.wiresAt(at).every(({ id }) => wiring.nodeOf(id) === node);
}
