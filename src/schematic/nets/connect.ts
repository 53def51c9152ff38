import type { Design } from "../../design/design.ts";
import { VALUE } from "../../design/part-types.ts";
import type { Label } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import { samePoint } from "../../geometry/point.ts";
import { attributeOf, expandText } from "../attributes.ts";
import { contentsOf, entriesOf } from "../contents.ts";
import { hierarchyOf, type Instance } from "../hierarchy.ts";
import {
  gatesByPart,
  gatesOn,
  type PlacedGate,
  type PlacedPin,
  placedGates,
} from "../placed-gate.ts";
import { type Aliases, type BusName, parseBus, partners } from "./bus-names.ts";
import { NetGraph, netNameOn, type Piece, RANK } from "./net-graph.ts";
import type { Mismatch, NetPin } from "./netlist-types.ts";
import { type BlockContact, type Node, type Wiring, wiringOf } from "./wiring.ts";

/** One name of a bus, and the piece of each member. */
interface Bundle {
  readonly text: string;
  readonly bus: BusName;
  readonly pieceOf: (member: string) => Piece;
}

export function aliasesOf({ sheets }: Design): Aliases {
  return new Map([...sheets.values()].flatMap((sheet) => Object.entries(sheet.busAliases ?? {})));
}

/** Joins all that the sheets join: by wire, by name, through blocks and along buses. */
export class Connector {
  readonly graph = new NetGraph();
  readonly mismatches: Mismatch[] = [];
  private readonly aliases: Aliases;
  /** The instances that a block holds, by its parent's path and its id. */
  private readonly inside: ReadonlyMap<string, readonly Instance[]>;

  constructor(private readonly design: Design) {
    const { instances } = hierarchyOf(design);
    this.aliases = aliasesOf(design);
    this.inside = groupBy(instances, ({ parent, block }) => `${parent?.path} ${block?.id}`);
    for (const instance of instances) {
      for (const node of this.wiring(instance).nodes) {
        if (node.bus) this.joinBus(instance, node);
        else this.joinWire(instance, node);
      }
    }
    for (const gate of placedGates(design)) {
      const wiring = this.wiring(gate.instance);
      for (const pin of gate.pins) this.joinPin(gate, pin, wiring);
    }
    for (const [first] of gatesByPart(design).values()) if (first) this.joinSupplies(first);
  }

  private wiring({ sheetId }: Instance): Wiring {
    return wiringOf(contentsOf(this.design, sheetId));
  }

  private joinWire(instance: Instance, node: Node): void {
    const piece = this.graph.node(instance, node);
    for (const { item } of node.labels) {
      const name = expandText(this.design, { instance }, item.text);
      const rank = item.scope === "port" ? RANK.port : RANK.label;
      piece.join(this.named(instance, item.scope, name, rank));
    }
    for (const contact of node.blockPins) {
      for (const inner of this.held(instance, contact)) {
        if (this.hasPort(inner, contact)) piece.join(this.graph.local(inner, contact.pin.name));
      }
    }
  }

  private named(instance: Instance, scope: Label["scope"], name: string, rank: number): Piece {
    const { graph } = this;
    if (scope === "global") return graph.global(instance, name, RANK.globalLabel);
    const piece = graph
      .local(instance, name)
      .name(instance.netPrefix + netNameOn(instance, name), rank + instance.depth);
    if (scope === "port" && !instance.parent) piece.join(graph.betweenPages(name));
    return piece;
  }

  private held(instance: Instance, { block }: BlockContact): readonly Instance[] {
    return this.inside.get(`${instance.path} ${block.id}`) ?? [];
  }

  private hasPort(inner: Instance, { pin }: BlockContact): boolean {
    return entriesOf(contentsOf(this.design, inner.sheetId), "label").some(
      ({ item }) => item.scope === "port" && item.text === pin.name,
    );
  }

  private joinBus(instance: Instance, node: Node): void {
    const [first, ...others] = [
      ...this.labelBundles(instance, node),
      ...this.pinBundles(instance, node),
    ];
    if (!first) return;
    const pieces = first.bus.members.map(({ name }) => first.pieceOf(name));
    this.graph.setMembers(instance, node, pieces);
    const joined = [first];
    for (const other of others) {
      // Each meets all before it: two wide names may share members that a narrow first one lacks.
      for (const earlier of joined) joinBundles(earlier, other);
      joined.push(other);
      if (fits(first.bus, other.bus)) continue;
      const [one, two] = [first, other].map(({ text, bus }) => `${text} (${bus.members.length})`);
      this.mismatches.push({ instance, node, message: `bus ${one} does not match ${two}` });
    }
    for (const contact of node.blockPins) this.dealOut(instance, node, contact, pieces);
  }

  private labelBundles(instance: Instance, node: Node): Bundle[] {
    return node.labels.flatMap(({ item }) => {
      const text = expandText(this.design, { instance }, item.text);
      const bus = parseBus(text, true, this.aliases);
      const pieceOf = (name: string): Piece => this.named(instance, item.scope, name, RANK.member);
      return bus ? { text, bus, pieceOf } : [];
    });
  }

  private pinBundles(instance: Instance, node: Node): Bundle[] {
    return node.blockPins.flatMap((contact) => {
      const text = contact.pin.name;
      const bus = parseBus(text, true, this.aliases);
      const inners = this.held(instance, contact).filter((inner) => this.hasPort(inner, contact));
      if (!bus) return [];
      return inners.map((inner) => ({
        text,
        bus,
        pieceOf: (name: string) => this.graph.local(inner, name),
      }));
    });
  }

  /** A bus on a plain pin of an iterated block gives each copy one member. */
  private dealOut(
    instance: Instance,
    node: Node,
    contact: BlockContact,
    members: readonly Piece[],
  ): void {
    const { block, pin } = contact;
    const copies = this.held(instance, contact);
    if (copies.length === 0 || parseBus(pin.name, true, this.aliases)) return;
    if (copies.length !== members.length) {
      const message = `a bus of ${members.length} meets pin ${pin.name} of ${block.item.name}, which takes ${copies.length}`;
      this.mismatches.push({ instance, node, message });
      return;
    }
    copies.forEach((inner, index) => {
      if (this.hasPort(inner, contact)) members[index]?.join(this.graph.local(inner, pin.name));
    });
  }

  private joinPin(gate: PlacedGate, placed: PlacedPin, wiring: Wiring): void {
    const { graph, design } = this;
    const { instance, type } = gate;
    const { pin, number, at } = placed;
    const onBus = gate.copy !== undefined && wiring.busAt(at);
    const node = wiring.nodeAt(at, onBus);
    const piece = this.pieceForPin(gate, placed, node);
    addPin(piece, { gate, number, name: pin.name, type: pin.type, placed, node });
    if (type?.role === "power" || type?.role === "local-power") {
      const name = attributeOf(design, gate, VALUE) || pin.name;
      if (type.role === "power") piece.join(graph.global(instance, name, RANK.power));
      else piece.join(this.named(instance, "local", name, RANK.label));
    } else if (pin.hidden && pin.type === "power_in") {
      piece.join(graph.global(instance, pin.name, RANK.supply));
    }
  }

  private pieceForPin(
    { instance, copy = 0, gate }: PlacedGate,
    { pin }: PlacedPin,
    node: Node,
  ): Piece {
    const { graph } = this;
    if (pin.type === "no_connect") return graph.fresh();
    if (!node.bus) {
      // The copies of an iterated gate lie on one another, which does not join them.
      const isApart = copy > 0 && this.isBare(instance, node);
      return isApart ? graph.fresh() : graph.node(instance, node);
    }
    const members = graph.piecesOf(instance, node);
    if (members.length === gate.copies) return members[copy] ?? graph.fresh();
    const message = `a bus of ${members.length} meets pin ${pin.name || pin.number} of ${gate.copies} gates`;
    if (copy === 0) this.mismatches.push({ instance, node, message });
    return graph.fresh();
  }

  /** Whether nothing is there but pins of iterated gates. */
  private isBare(instance: Instance, node: Node): boolean {
    if (node.wires.length + node.labels.length + node.blockPins.length > 0) return false;
    const others = gatesOn(this.design, instance).filter((gate) => gate.copy === undefined);
    return !others.some(({ pins }) => pins.some((pin) => samePoint(pin.at, node.at)));
  }

  private joinSupplies(gate: PlacedGate): void {
    const siblings = gatesByPart(this.design).get(gate.use?.part ?? "") ?? [];
    for (const { number, name } of gate.type?.supplies ?? []) {
      const given = siblings.map((each) => attributeOf(this.design, each, name)).find(Boolean);
      const piece = this.graph.global(gate.instance, given ?? name, RANK.supply);
      addPin(piece, { gate, number, name, type: "power_in" });
    }
  }
}

function addPin(piece: Piece, pin: NetPin): void {
  piece.pins ??= [];
  piece.pins.push(pin);
}

function joinBundles(one: Bundle, other: Bundle): void {
  const met = partners(one.bus, other.bus);
  one.bus.members.forEach(({ name }, index) => {
    const partner = met[index];
    const piece = one.pieceOf(name);
    if (partner) piece.join(other.pieceOf(partner.name));
  });
}

function fits(one: BusName, other: BusName): boolean {
  return one.members.length === other.members.length && partners(one, other).every(Boolean);
}
