import type { Design } from "../../design/design.ts";
import { VALUE } from "../../design/part-types.ts";
import { groupBy } from "../../geometry/group.ts";
import { attributeOf } from "../attributes.ts";
import { supplyNet } from "../nets/connect.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { NetPin, SheetNet } from "../nets/netlist-types.ts";
import { gatesByPart } from "../placed-gate.ts";
import { atLabel, atPin, type Culprit, error, type Fault, listed, warning } from "./fault.ts";
import { areAtOdds } from "./supply-names.ts";
import {
  isHidden,
  isLabelledOpen,
  labelsOf,
  type NetLabel,
  type Page,
  pagesOf,
  partKey,
  partPins,
  powerSymbols,
} from "./survey.ts";

interface NamingPin {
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
  const hidden = hiddenSupplies(design, net);
  const names = [...new Set([...symbols, ...hidden].map(({ name }) => name))];
  if (names.length < 2) return [];
  const places = symbols.length > 0 ? atJoint(symbols) : hidden;
  const culprits = places.map(({ pin }) => ({ ...atPin(pin), identity: names.toSorted().join() }));
  if (names.some((one) => names.some((other) => areAtOdds(one, other)))) {
    return [error("power-short", `the supplies ${listed(names)} are shorted`, culprits)];
  }
  // To draw VCC on +5V is how the hidden VCC pins are fed.
  const chosen = names.filter((name) => !hidden.some((supply) => supply.name === name));
  if (chosen.length < 2) return [];
  return [warning("two-names", `the supplies ${listed(chosen)} are one net`, culprits)];
}

/** The pins that join the net by name alone, with that name. */
function hiddenSupplies(design: Design, net: SheetNet): NamingPin[] {
  const pins = partPins(net).filter((pin) => pin.type === "power_in" && isHidden(pin));
  return pins.map((pin) => {
    const gates = pin.placed ? [] : (gatesByPart(design).get(partKey(pin)) ?? []);
    return { pin, name: supplyNet(design, gates, pin.name) };
  });
}

/** The symbols on a wire that bears two names. All of them, if they meet by way of labels. */
function atJoint(symbols: readonly NamingPin[]): readonly NamingPin[] {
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
