import type { Label } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import type { Instance } from "../hierarchy.ts";
import { type BusName, partners } from "./bus-names.ts";
import type { Naming, Port } from "./naming.ts";
import { type NetGraph, type Piece, RANK } from "./net-graph.ts";
import type { Mismatch } from "./netlist-types.ts";
import type { BlockContact, Node } from "./wiring.ts";

/** One name of a bus. */
interface Named {
  readonly text: string;
  readonly bus: BusName;
}

/** With the piece of each member. */
interface Bundle extends Named {
  readonly pieces: readonly Piece[];
}

/** What names a node as a bus, the strongest first. */
interface Names {
  readonly node: Node;
  readonly labels: readonly (Named & Pick<Label, "scope">)[];
  readonly pins: readonly (Named & BlockContact)[];
}

const SCOPE_ORDER = { global: 0, local: 1, port: 2 };

/**
 * Joins the members of buses. As in KiCad, each bus has one leading name, which all its other names
 * and block pins meet.
 */
export class BusConnector {
  constructor(
    private readonly naming: Naming,
    private readonly graph: NetGraph,
    private readonly mismatches: Mismatch[],
  ) {}

  join(instance: Instance, nodes: readonly Node[]): void {
    const all = nodes.map((node) => this.namesOf(instance, node));
    const buses = all.filter(({ labels, pins }) => labels.length + pins.length > 0);
    const rivals = groupBy(buses, ({ labels, pins }) => stemOf(labels[0] ?? pins[0]));
    for (const names of all) {
      const { node, labels, pins } = names;
      const [pin] = pins;
      if (labels.length > 0) {
        this.joinLabelled(instance, names);
      } else if (pin) {
        const isOnly = rivals.get(stemOf(pin))?.length === 1 && node.labels.length === 0;
        const lendsName = isOnly && !pin.block.item.range;
        this.joinUnlabelled(instance, names, pin, lendsName);
      } else if (node.bus) {
        this.joinAsOneNet(instance, node);
      }
    }
  }

  /** A wire that is named like a bus carries one, too. */
  private namesOf(instance: Instance, node: Node): Names {
    const { naming } = this;
    const labels: (Named & Pick<Label, "scope">)[] = [];
    const pins: (Named & BlockContact)[] = [];
    for (const { item } of node.labels) {
      const text = naming.labelText(instance, item);
      const bus = naming.bus(text, node.bus && !item.literal);
      if (bus) labels.push({ text, bus, scope: item.scope });
    }
    for (const contact of node.blockPins) {
      const text = naming.pinName(instance, contact);
      const bus = naming.bus(text, node.bus && !contact.pin.literal);
      if (bus) pins.push({ text, bus, ...contact });
    }
    labels.sort((a, b) => SCOPE_ORDER[a.scope] - SCOPE_ORDER[b.scope] || byText(a, b));
    const isInput = ({ pin }: BlockContact): number => Number(pin.direction !== "output");
    pins.sort((a, b) => isInput(a) - isInput(b) || byText(a, b));
    return { node, labels, pins };
  }

  private joinLabelled(instance: Instance, { node, labels, pins }: Names): void {
    const bundles = labels.map((label) => this.labelBundle(instance, label, label.scope));
    // A branch that is labelled with part of the range carries those same nets, not the first few.
    const whole = bundles.filter((part) => !bundles.some((other) => isPartOf(part, other)));
    const [leader, ...others] = whole;
    if (!leader) return;
    if (node.bus) this.graph.setMembers(instance, node, leader.pieces);
    for (const other of others) this.meet(instance, node, leader, other);
    for (const pin of pins) {
      const branch = bundles.find((each) => !whole.includes(each) && each.text === pin.text);
      this.joinPin(instance, node, branch ?? leader, pin);
    }
    this.joinPlainPins(instance, node, leader, pins);
  }

  /** The leading pin lends its name to the sheet's labels, unless another bus there has that name. */
  private joinUnlabelled(
    instance: Instance,
    { node, pins }: Names,
    { text, bus, block }: Named & BlockContact,
    lendsName: boolean,
  ): void {
    const { graph } = this;
    if (block.item.range && this.naming.isBare(instance, node, 1)) return;
    const pieces = bus.members.map(({ name }) =>
      lendsName ? graph.local(instance, name).giveWay() : graph.fresh(),
    );
    const leader = { text, bus, pieces };
    if (node.bus) graph.setMembers(instance, node, pieces);
    for (const pin of pins) this.joinPin(instance, node, leader, pin);
    this.joinPlainPins(instance, node, leader, pins);
  }

  /** A bus that nothing gives members still joins the ports and block pins that are on it. */
  private joinAsOneNet(instance: Instance, node: Node): void {
    const { graph, naming } = this;
    const ports = node.labels.filter(({ item }) => item.scope === "port");
    const inners = node.blockPins.flatMap((contact) => naming.portsOf(instance, contact));
    const [first, ...others] = [
      ...ports.map(({ item }) => graph.local(instance, naming.labelText(instance, item))),
      ...inners.flatMap((port) => (port ? graph.local(port.inner, port.name) : [])),
    ];
    for (const other of others) first?.join(other);
  }

  private labelBundle(instance: Instance, { text, bus }: Named, scope: Label["scope"]): Bundle {
    const rank = scope === "port" ? RANK.portMember : RANK.member;
    const pieces = bus.members.map(({ name }) => this.graph.named(instance, scope, name, rank));
    return { text, bus, pieces };
  }

  private innerBundle(inner: Instance, { text, bus }: Named): Bundle {
    return { text, bus, pieces: bus.members.map(({ name }) => this.graph.local(inner, name)) };
  }

  private joinPin(instance: Instance, node: Node, outer: Bundle, pin: Named & BlockContact): void {
    for (const port of this.naming.portsOf(instance, pin)) {
      const bus = port && this.naming.bus(port.name, true);
      if (port && bus) joinBundles(outer, this.innerBundle(port.inner, { text: port.name, bus }));
    }
    this.compare(instance, node, outer, pin);
  }

  /** A plain pin passes the bus on if its port is on one. Else each copy of its block gets a member. */
  private joinPlainPins(instance: Instance, node: Node, outer: Bundle, named: Names["pins"]): void {
    if (!node.bus) return;
    for (const contact of node.blockPins) {
      if (named.some(({ pin }) => pin === contact.pin)) continue;
      const ports = this.naming.portsOf(instance, contact);
      const buses = ports.flatMap((port) => (port && this.busBehind(port)) ?? []);
      for (const inner of buses) this.meet(instance, node, outer, inner);
      if (buses.length === 0 && ports.length > 0) this.dealOut({ instance, node }, contact, outer);
    }
  }

  private busBehind({ inner, label }: Port): Bundle | undefined {
    const node = this.naming.wiring(inner).nodeOf(label.id);
    const [leader] = node?.bus ? this.namesOf(inner, node).labels : [];
    return leader && this.innerBundle(inner, leader);
  }

  private dealOut(
    { instance, node }: Omit<Mismatch, "message">,
    contact: BlockContact,
    { pieces }: Bundle,
  ): void {
    const ports = this.naming.portsOf(instance, contact);
    if (ports.length !== pieces.length) {
      const pin = `pin ${contact.pin.name} of ${contact.block.item.name}`;
      const message = `a bus of ${pieces.length} meets ${pin}, which takes ${ports.length}`;
      this.mismatches.push({ instance, node, message });
      return;
    }
    ports.forEach((port, index) => {
      if (port) pieces[index]?.join(this.graph.local(port.inner, port.name));
    });
  }

  private meet(instance: Instance, node: Node, leader: Bundle, other: Bundle): void {
    joinBundles(leader, other);
    this.compare(instance, node, leader, other);
  }

  private compare(instance: Instance, node: Node, leader: Named, other: Named): void {
    if (fits(leader.bus, other.bus)) return;
    const [one, two] = [leader, other].map(({ text, bus }) => `${text} (${bus.members.length})`);
    this.mismatches.push({ instance, node, message: `bus ${one} does not match ${two}` });
  }
}

function byText(a: Named, b: Named): number {
  return Number(a.text > b.text) - Number(a.text < b.text);
}

/** Ranges that differ only in their numbers count as one name. */
function stemOf(named: Named | undefined): string | undefined {
  return named?.bus.isGroup ? named.text : named?.bus.members[0]?.name.replace(/\d+$/, "[]");
}

function isPartOf(part: Named, whole: Named): boolean {
  if (part.bus.members.length >= whole.bus.members.length) return false;
  const names = new Set(whole.bus.members.map(({ name }) => name));
  return part.bus.members.every(({ name }) => names.has(name));
}

function joinBundles(one: Bundle, other: Bundle): void {
  const pieces = new Map(other.bus.members.map((member, index) => [member, other.pieces[index]]));
  partners(one.bus, other.bus).forEach((partner, index) => {
    const piece = partner && pieces.get(partner);
    if (piece) one.pieces[index]?.join(piece);
  });
}

function fits(one: BusName, other: BusName): boolean {
  if (one === other) return true;
  return one.members.length === other.members.length && partners(one, other).every(Boolean);
}
