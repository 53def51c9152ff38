import type { Design, Id } from "../../../../design/design.ts";
import type { Item, Label } from "../../../../design/sheets.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import { contentsOf } from "../../../../schematic/contents.ts";
import { hierarchyOf } from "../../../../schematic/hierarchy.ts";
import { namesBus } from "../../../../schematic/nets/bus-names.ts";
import { Naming } from "../../../../schematic/nets/naming.ts";
import { netlistOf } from "../../../../schematic/nets/netlist.ts";
import type { SheetNet, Stretch } from "../../../../schematic/nets/netlist-types.ts";
import { wiringOf } from "../../../../schematic/nets/wiring.ts";
import type { Ray } from "../../../../schematic/running-text.ts";
import { sideOf } from "./items.ts";

/** The nets of the plain design that hold the pads of one of the real design's. */
function piecesOf(net: SheetNet, plain: Design): SheetNet[] {
  const netlist = netlistOf(plain);
  return [...new Set(net.pads.flatMap(({ part, number }) => netlist.netOfPad(part, number) ?? []))];
}

/** The nets whose pads the plain design groups in another way. */
export function differingNets(design: Design, plain: Design): SheetNet[] {
  return netlistOf(design).nets.filter((net) => {
    const pieces = piecesOf(net, plain);
    return (
      net.pads.length > 0 && (pieces.length !== 1 || pieces[0]?.pads.length !== net.pads.length)
    );
  });
}

/** Joins each net that has fallen apart in the plain design, with a global label on every piece. */
export function mendNets(design: Design, plain: Design): { mended: Design; count: number } {
  const broken = differingNets(design, plain).filter((net) => piecesOf(net, plain).length > 1);
  if (broken.length === 0) return { mended: plain, count: 0 };
  const names = new NamesInUse(plain);
  const items = new Map(plain.items);
  for (const net of broken) {
    const pieces = piecesOf(net, plain);
    const text = names.claim(labelFor(net), pieces);
    for (const piece of pieces) if (!isGlobal(piece, text)) addLabel(plain, items, piece, text);
  }
  return { mended: { ...plain, items }, count: broken.length };
}

function labelFor({ name }: SheetNet): string {
  const text = name.replace(/^\//, "").replaceAll("{slash}", "/");
  return namesBus(text, false) ? text.replace(/[[\]{}]/g, "_") : text;
}

function isGlobal(net: SheetNet, name: string): boolean {
  const says = ({ item }: { item: Label }): boolean =>
    item.scope === "global" && item.text === name;
  return (
    net.stretches.some(({ node }) => node.labels.some(says)) || supplyNames(net).includes(name)
  );
}

function supplyNames({ pins }: SheetNet): string[] {
  return pins
    .filter(
      ({ gate, type, placed }) =>
        type === "power_in" && (placed?.pin.hidden || gate.type?.role === "power"),
    )
    .map(({ name }) => name);
}

/** On the highest sheet that the net is on, so that the sheets below can still share a file. */
function addLabel(plain: Design, items: Map<Id, Item>, net: SheetNet, text: string): void {
  for (const stretch of net.stretches.toSorted((a, b) => a.instance.depth - b.instance.depth)) {
    const same = stretch.node.labels.find(
      ({ item }) => item.text === text && item.scope === "local",
    );
    const place = same?.item ?? placeOn(plain, net, stretch);
    if (!place) continue;
    const { at, angle } = place;
    const label = { sheet: stretch.instance.sheetId, text, at, angle: normalAngle(angle) };
    items.set(same?.id ?? String(items.size + 1), { kind: "label", scope: "global", ...label });
    return;
  }
}

/** A point of the stretch that nothing else passes through, and the way that is clear from it. */
function placeOn(plain: Design, net: SheetNet, { instance, node }: Stretch): Ray | undefined {
  const wiring = wiringOf(contentsOf(plain, instance.sheetId));
  const pins = net.pins.flatMap((pin) => (pin.node === node && pin.placed) || []);
  const places: Ray[] = [
    ...node.labels.map(({ item }) => ({ at: item.at, angle: item.angle + 180 })),
    ...node.blockPins.map(({ block, pin }) => ({ at: pin.at, angle: sideOf(block.item, pin.at) })),
    ...pins.map(({ at, angle }) => ({ at, angle: angle + 180 })),
    ...node.wires.flatMap(({ item }) => [item.start, item.end]).map((at) => ({ at, angle: 0 })),
  ];
  return places.find(({ at }) => wiring.wiresAt(at).every(({ id }) => wiring.nodeOf(id) === node));
}

/** A global label takes in whatever has its name, so it needs one that only its own net has. */
class NamesInUse {
  /** Undefined stands for a member of a bus, or for a label that was added. */
  private readonly owners = new Map<string, Set<SheetNet | undefined>>();

  constructor(plain: Design) {
    for (const net of netlistOf(plain).nets) {
      const labels = net.stretches.flatMap(({ node }) => node.labels.map(({ item }) => item.text));
      for (const name of [...labels, ...supplyNames(net)]) this.note(name, net);
    }
    const naming = new Naming(plain);
    const buses = hierarchyOf(plain).instances.flatMap((each) => naming.wiring(each).possibleBuses);
    for (const { labels, blockPins } of buses) {
      const texts = [
        ...labels.map(({ item }) => item.text),
        ...blockPins.map(({ pin }) => pin.name),
      ];
      const members = texts.flatMap((text) => naming.bus(text, false)?.members ?? []);
      for (const { name } of members) this.note(name, undefined);
    }
  }

  claim(wanted: string, pieces: readonly SheetNet[]): string {
    const isFree = (name: string): boolean =>
      [...(this.owners.get(name) ?? [])].every((owner) => owner && pieces.includes(owner));
    let name = wanted;
    for (let count = 2; !isFree(name); count++) name = `${wanted}_${count}`;
    this.note(name, undefined);
    return name;
  }

  private note(name: string, owner: SheetNet | undefined): void {
    this.owners.set(name, (this.owners.get(name) ?? new Set<SheetNet | undefined>()).add(owner));
  }
}
