import type { Design } from "../../design/design.ts";
import { VALUE } from "../../design/part-types.ts";
import { groupBy } from "../../geometry/group.ts";
import { attributeOf } from "../attributes.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { NetPin, SheetNet } from "../nets/netlist-types.ts";
import { atLabel, atPin, type Culprit, error, type Fault, listed, warning } from "./fault.ts";
import { areAtOdds } from "./supply-names.ts";
import {
  isLabelledOpen,
  labelsOf,
  type NetLabel,
  type Page,
  pagesOf,
  powerSymbols,
} from "./survey.ts";

interface PowerSymbol {
  readonly pin: NetPin;
  readonly name: string;
}

/** Names that name nothing, names that share a net, and nets that share a name. */
export function checkNames(design: Design): Fault[] {
  const { nets } = netlistOf(design);
  return [
    ...pagesOf(design).flatMap(loneLabels),
    ...nets.flatMap((net) => [...joinedSupplies(design, net), ...joinedLabels(design, net)]),
    ...splitNames(design, nets),
  ];
}

function loneLabels({ instance, wiring, pinsOn }: Page): Fault[] {
  return wiring.nodes.flatMap((node) => {
    const touched = node.wires.length + node.blockPins.length + pinsOn(node).length;
    if (touched > 0 || node.labels.length !== 1) return [];
    const culprits = node.labels.map((label) => atLabel(instance, label));
    return warning("lone-label", `${culprits[0]?.name} is on no wire or pin`, culprits);
  });
}

function joinedSupplies(design: Design, net: SheetNet): Fault[] {
  const symbols = powerSymbols(net).map((pin) => {
    return { pin, name: attributeOf(design, pin.gate, VALUE) || pin.name };
  });
  const names = [...new Set(symbols.map(({ name }) => name))];
  if (names.length < 2) return [];
  const culprits = atJoint(symbols).map(({ pin }) => ({ ...atPin(pin), identity: listed(names) }));
  if (names.some((one) => names.some((other) => areAtOdds(one, other)))) {
    return [error("power-short", `the supplies ${listed(names)} are shorted`, culprits)];
  }
  return [warning("two-names", `the supplies ${listed(names)} are one net`, culprits)];
}

/** The symbols on a wire that bears two names. All of them, if they meet by way of labels. */
function atJoint(symbols: readonly PowerSymbol[]): readonly PowerSymbol[] {
  const bySheet = groupBy(symbols, ({ pin }) => pin.gate.instance.path);
  const byWire = [...bySheet.values()].flatMap((here) => [
    ...groupBy(here, ({ pin }) => pin.node).values(),
  ]);
  return byWire.find((here) => here.some(({ name }) => name !== here[0]?.name)) ?? symbols;
}

/** A port or global label beside a local one is the usual way to rename, so only likes count. */
function joinedLabels(design: Design, net: SheetNet): Fault[] {
  return net.stretches.flatMap((stretch) => {
    if (stretch.node.labels.length < 2) return [];
    const labels = labelsOf(design, { ...net, stretches: [stretch] });
    return [...groupBy(labels, ({ label }) => label.item.scope).values()].flatMap((likes) => {
      const names = new Set(likes.map(({ text }) => text));
      if (names.size < 2) return [];
      return warning("two-names", `one wire is named ${listed([...names])}`, culpritsOf(likes));
    });
  });
}

/** A local name holds on its own page only, which is easily forgotten. */
function splitNames(design: Design, nets: readonly SheetNet[]): Fault[] {
  const onPages = nets
    .filter((net) => !isLabelledOpen(net))
    .flatMap((net) => labelsOf(design, net).map((label) => ({ ...label, net })))
    .filter(({ instance }) => !instance.parent);
  return [...groupBy(onPages, ({ text }) => text)].flatMap(([name, labels]) => {
    if (new Set(labels.map(({ net }) => net)).size < 2) return [];
    const pages = listed(labels.map(({ instance }) => instance.name));
    const text = `${name} is a different net on ${pages}; a global label would join them`;
    const culprits = culpritsOf(labels).map((each) => ({ ...each, identity: name }));
    return warning("split-name", text, culprits);
  });
}

function culpritsOf(labels: readonly NetLabel[]): Culprit[] {
  return labels.map(({ instance, label }) => atLabel(instance, label));
}
