import type { Design } from "../../design/design.ts";
import type { Tap, Wire } from "../../design/sheets.ts";
import type { Point } from "../../geometry/point.ts";
import { expandText } from "../attributes.ts";
import { type Entry, entriesOf } from "../contents.ts";
import { parseBus } from "../nets/bus-names.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { Mismatch, Stretch } from "../nets/netlist-types.ts";
import type { Node } from "../nets/wiring.ts";
import { atBlock, atLabel, atWire, type Culprit, type Fault, listed, warning } from "./fault.ts";
import { type Page, pagesOf } from "./survey.ts";
import { freeEnds } from "./wire-ends.ts";

/** A tap, or a wire's bare end, on a bus. */
interface Branch {
  readonly stroke: Entry<Wire | Tap>;
  readonly at: Point;
  readonly bus: Node;
  readonly wire: Node;
}

/** Buses that do not fit, have no name, or do not carry what is tapped from them. */
export function checkBuses(design: Design): Fault[] {
  return [
    ...netlistOf(design).mismatches.map(mismatch),
    ...pagesOf(design).flatMap((page) => {
      const branches = branchesOf(page);
      return [
        ...unnamedBuses(design, page, branches),
        ...branches.flatMap((branch) => badBranch(design, page, branch)),
        ...busNamesOnWires(design, page),
      ];
    }),
  ];
}

function mismatch(found: Mismatch): Fault {
  const culprits = culpritsOn(found).map((each) => ({
    ...each,
    identity: `${each.identity} ${found.message}`,
  }));
  return warning("bus-mismatch", found.message, culprits);
}

function culpritsOn({ instance, node }: Stretch): Culprit[] {
  const named = [
    ...node.labels.map((label) => atLabel(instance, label)),
    ...node.blockPins.map(({ block, pin }) => atBlock(instance, block, pin)),
  ];
  if (named.length > 0) return named;
  return node.wires.slice(0, 1).map((wire) => atWire(instance, wire, wire.item.start));
}

function branchesOf(page: Page): Branch[] {
  const { contents, wiring } = page;
  const ends = [
    ...entriesOf(contents, "tap").map((stroke) => {
      const { start, end } = stroke.item;
      return { stroke, at: wiring.busAt(start) ? start : end };
    }),
    ...freeEnds(page).map(({ wire, at }) => ({ stroke: wire, at })),
  ];
  return ends.flatMap(({ stroke, at }) => {
    const under = wiring.wiresAt(at).find(({ item }) => item.bus);
    const [bus, wire] = [under && wiring.nodeOf(under.id), wiring.nodeOf(stroke.id)];
    const joinsBuses = wiring.busAt(stroke.item.start) && wiring.busAt(stroke.item.end);
    return bus && wire && !(joinsBuses && stroke.item.kind === "tap")
      ? { stroke, at, bus, wire }
      : [];
  });
}

/** A bus that only has taps is a picture: their labels make the nets, with or without it. */
function unnamedBuses(design: Design, page: Page, branches: readonly Branch[]): Fault[] {
  const { instance, wiring, pinsOn } = page;
  const tapped = new Set(branches.map(({ bus }) => bus));
  return wiring.nodes.flatMap((node) => {
    if (!node.bus || node.wires.length === 0) return [];
    if (netlistOf(design).netsOf(instance, node).length > 0) return [];
    const leavesSheet = node.labels.some(({ item }) => item.scope !== "local");
    const carries = leavesSheet || node.blockPins.length + pinsOn(node).length > 0;
    if (tapped.has(node) && !carries) return [];
    const names = listed(node.labels.map(({ item }) => item.text));
    const text = names ? `bus ${names} has no members, as D[0..7] has` : "a bus has no name";
    return warning("unnamed-bus", text, culpritsOn({ instance, node }));
  });
}

function badBranch(design: Design, { instance }: Page, branch: Branch): Fault[] {
  const { stroke, at, bus, wire } = branch;
  const netlist = netlistOf(design);
  const members = netlist.netsOf(instance, bus);
  const [net] = netlist.netsOf(instance, wire);
  if (net && members.includes(net)) return [];
  const culprits = [atWire(instance, stroke, at)];
  if (!net?.named) {
    const what = stroke.item.kind === "tap" ? "a tap" : "a wire ends on a bus and";
    return [warning("bus-tap", `${what} has no label to say which member it is`, culprits)];
  }
  if (members.length === 0) return [];
  const name = wire.labels[0]?.item.text ?? net.name;
  const busName = bus.labels[0]?.item.text ?? bus.blockPins[0]?.pin.name;
  return [warning("bus-tap", `${name} is no member of bus ${busName}`, culprits)];
}

function busNamesOnWires(design: Design, { instance, wiring }: Page): Fault[] {
  const isBus = (text: string): boolean =>
    parseBus(expandText(design, { instance }, text), false, new Map()) !== undefined;
  const culprits = wiring.nodes
    .filter((node) => !node.bus)
    .flatMap(({ labels, blockPins }) => [
      ...labels.filter(({ item }) => isBus(item.text)).map((label) => atLabel(instance, label)),
      ...blockPins
        .filter(({ pin }) => isBus(pin.name))
        .map(({ block, pin }) => atBlock(instance, block, pin)),
    ]);
  return culprits.map((culprit) =>
    warning("bus-on-wire", `${culprit.name} names a bus, but is on a wire`, [culprit]),
  );
}
