import type { Design, Id } from "../../../../design/design.ts";
import type { Item, Label } from "../../../../design/sheets.ts";
import { memo } from "../../../../geometry/memo.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import { contentsOf } from "../../../../schematic/contents.ts";
import { hierarchyOf } from "../../../../schematic/hierarchy.ts";
import { namesBus } from "../../../../schematic/nets/bus-names.ts";
import { netlistOf } from "../../../../schematic/nets/netlist.ts";
import type { SheetNet, Stretch } from "../../../../schematic/nets/netlist-types.ts";
import { type Node, wiringOf } from "../../../../schematic/nets/wiring.ts";
import type { Ray } from "../../../../schematic/running-text.ts";
import { sideOf } from "./items.ts";
import { endsOf } from "./joints.ts";
import { globalNames, NamesInUse } from "./names-in-use.ts";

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

/**
 * Joins each net that has fallen apart in the plain design, with a global label on every piece.
 * KiCad 6 does not always follow a bus for a net that also leaves its sheet in another way, so no
 * such net relies on one.
 */
export function mendNets(design: Design, plain: Design): { mended: Design; count: number } {
  const wired = withoutBuses(plain);
  const broken = netlistOf(design).nets.filter((net) => needsLabels(net, plain, wired));
  if (broken.length === 0) return { mended: plain, count: 0 };
  const names = new NamesInUse(plain);
  const items = new Map(plain.items);
  let lastId = items.size;
  for (const net of broken) {
    const pieces = piecesOf(net, wired);
    const wanted = labelFor(net);
    const sheetsFor = (name: string): Id[] =>
      labelsFor(pieces, name, plain).map(({ label }) => label.sheet);
    const text = names.claim(wanted, piecesOf(net, plain), sheetsFor);
    for (const { id, label } of labelsFor(pieces, text, plain)) {
      items.set(id ?? String(++lastId), label);
    }
  }
  return { mended: { ...plain, items }, count: broken.length };
}

function needsLabels(net: SheetNet, plain: Design, wired: Design): boolean {
  const [piece, ...others] = piecesOf(net, plain);
  if (!piece || others.length > 0) return piece !== undefined;
  const hasOtherWay = globalNames(piece).length > 0 || forkedMembers(plain).has(piece);
  return hasOtherWay && piecesOf(net, wired).length > 1;
}

/** Members that leave a sheet with their bus, and also by a port of their own. */
const forkedMembers = memo((plain: Design): ReadonlySet<SheetNet> => {
  const forked = hierarchyOf(plain).instances.flatMap((instance) => {
    const { possibleBuses } = wiringOf(contentsOf(plain, instance.sheetId));
    const hasOwnPort = ({ stretches }: SheetNet): boolean =>
      stretches.some((each) => each.instance === instance && hasLabel(each.node, "port"));
    return possibleBuses
      .filter((node) => node.bus && (hasLabel(node, "global") || hasLabel(node, "port")))
      .flatMap((node) => netlistOf(plain).netsOf(instance, node))
      .filter(hasOwnPort);
  });
  return new Set(forked);
});

function hasLabel({ labels }: Node, scope: Label["scope"]): boolean {
  return labels.some(({ item }) => item.scope === scope);
}

function withoutBuses(plain: Design): Design {
  const items = new Map<Id, Item>();
  for (const [id, item] of plain.items) {
    if (item.kind === "tap" || (item.kind === "wire" && item.bus)) continue;
    if (item.kind === "label" && namesBus(item.text, false)) continue;
    const pins = item.kind === "block" && item.pins.filter(({ name }) => !namesBus(name, false));
    items.set(id, pins ? { ...item, pins } : item);
  }
  return { ...plain, items };
}

function labelFor({ name }: SheetNet): string {
  const text = name.replace(/^\//, "").replaceAll("{slash}", "/");
  return namesBus(text, false) ? text.replace(/[[\]{}]/g, "_") : text;
}

/** A global label, with the id of the local one that it takes the place of. */
interface Patch {
  readonly id: Id | undefined;
  readonly label: Label;
}

function labelsFor(pieces: readonly SheetNet[], text: string, plain: Design): Patch[] {
  const lacking = pieces.filter((piece) => !globalNames(piece).includes(text));
  return lacking.flatMap((piece) => labelOn(piece, text, plain) ?? []);
}

/** On the highest sheet that the net is on, so that the sheets below can still share a file. */
function labelOn(net: SheetNet, text: string, plain: Design): Patch | undefined {
  for (const stretch of net.stretches.toSorted((a, b) => a.instance.depth - b.instance.depth)) {
    const same = stretch.node.labels.find(
      ({ item }) => item.text === text && item.scope === "local",
    );
    const place = same?.item ?? placeOn(plain, net, stretch);
    if (!place) continue;
    const { at, angle } = place;
    const label = { sheet: stretch.instance.sheetId, text, at, angle: normalAngle(angle) };
    return { id: same?.id, label: { kind: "label", scope: "global", ...label } };
  }
  return undefined;
}

/** A point of the stretch that nothing else passes through, and the way that is clear from it. */
function placeOn(plain: Design, net: SheetNet, { instance, node }: Stretch): Ray | undefined {
  const wiring = wiringOf(contentsOf(plain, instance.sheetId));
  const pins = net.pins.flatMap((pin) => (pin.node === node && pin.placed) || []);
  const places: Ray[] = [
    ...node.labels.map(({ item }) => ({ at: item.at, angle: item.angle + 180 })),
    ...node.blockPins.map(({ block, pin }) => ({ at: pin.at, angle: sideOf(block.item, pin.at) })),
    ...pins.map(({ at, angle }) => ({ at, angle: angle + 180 })),
    ...endsOf(node).map((at) => ({ at, angle: 0 })),
  ];
  const own = new Set(node.wires.map(({ id }) => id));
  return places.find(({ at }) => wiring.wiresAt(at).every(({ id }) => own.has(id)));
}
