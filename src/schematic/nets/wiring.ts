import type { Id } from "../../design/design.ts";
import type { Block, BlockPin, Label, Tap, Wire } from "../../design/sheets.ts";
import { boxAround, growBox } from "../../geometry/box.ts";
import { DisjointSets } from "../../geometry/disjoint-sets.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import { distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import { PointMap } from "../../geometry/point-map.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { type Contents, type Entry, entriesOf } from "../contents.ts";
import { namesBus } from "./bus-names.ts";
import { overlaps } from "./overlaps.ts";

/** How far a point may lie beside a slanted wire, in nanometres, and still be on it. */
const SLACK = 200;

export interface BlockContact {
  readonly block: Entry<Block>;
  readonly pin: BlockPin;
}

/** What is joined by being drawn together, whatever its names. Pins meet it by `nodeAt`. */
export interface Node {
  readonly bus: boolean;
  /** Somewhere on it. */
  readonly at: Point;
  readonly wires: Entry<Wire | Tap>[];
  readonly labels: Entry<Label>[];
  readonly blockPins: BlockContact[];
  readonly noConnects: Id[];
}

export const wiringOf = memo((contents: Contents) => new Wiring(contents));

export function pointKey({ x, y }: Point): string {
  return `${x},${y}`;
}

export function liesOn(point: Point, { start, end }: Pick<Wire, "start" | "end">): boolean {
  return distance(point, nearestOnLine(point, start, end)) <= SLACK;
}

/** The nodes of one sheet. Wires and buses never join each other. */
export class Wiring {
  /** Those that have a wire, label, block pin or no-connect mark. */
  readonly nodes: readonly Node[];
  /** The buses, and the wires whose names could be those of buses. */
  readonly possibleBuses: readonly Node[];
  private readonly index: SpatialIndex<Entry<Wire>>;
  private readonly atPoint = { wire: new PointMap<Node>(), bus: new PointMap<Node>() };
  private readonly byItem = new Map<Id, Node>();

  constructor(contents: Contents) {
    const wires = entriesOf(contents, "wire");
    this.index = new SpatialIndex(wires, ({ item }) => boxAround([item.start, item.end]));
    const taps = entriesOf(contents, "tap");
    const labels = entriesOf(contents, "label");
    const junctions = entriesOf(contents, "junction");
    const joints = [...junctions, ...labels].map(({ item }) => item.at);
    const tapEnds = taps.flatMap(({ item }) => [item.start, item.end]);
    const offBus = tapEnds.filter((end) => !this.busAt(end));
    const plain = wires.filter(({ item }) => !item.bus);
    const buses = wires.filter(({ item }) => item.bus);
    this.joinUp([...plain, ...this.bridges(taps, offBus)], [...joints, ...offBus], false);
    this.joinUp(buses, [...joints, ...tapEnds], true);
    for (const { id, item } of junctions) {
      this.byItem.set(id, this.nodeAt(item.at, this.isOnlyBusAt(item.at)));
    }
    for (const { id, item } of taps) {
      this.byItem.set(id, this.nodeAt(this.busAt(item.start) ? item.end : item.start));
    }
    for (const label of labels) {
      const node = this.nodeNamed(label.item.at, label.item.text);
      node.labels.push(label);
      this.byItem.set(label.id, node);
    }
    for (const block of entriesOf(contents, "block")) {
      for (const pin of block.item.pins) {
        this.nodeNamed(pin.at, pin.name).blockPins.push({ block, pin });
      }
    }
    for (const { id, item } of entriesOf(contents, "no-connect")) {
      this.nodeAt(item.at).noConnects.push(id);
      this.byItem.set(id, this.nodeAt(item.at));
    }
    const { wire, bus } = this.atPoint;
    this.nodes = [...new Set([...wire.entries, ...bus.entries].map(({ value }) => value))];
    this.possibleBuses = this.nodes.filter(mayBeBus);
  }

  /** The node that a pin at this point is on. Where nothing is drawn, it is the point's own. */
  nodeAt(at: Point, bus = false): Node {
    const nodes = bus ? this.atPoint.bus : this.atPoint.wire;
    return nodes.get(at) ?? nodes.add(at, emptyNode(at, bus));
  }

  /** The node of a wire, tap, junction, label or no-connect mark. */
  nodeOf(item: Id): Node | undefined {
    return this.byItem.get(item);
  }

  /** The node of a label or block pin, which is a bus if it touches one or is named like one. */
  nodeNamed(at: Point, name: string): Node {
    const namedAsBus = namesBus(name, false);
    const here = this.wiresAt(at);
    const onWire = here.some(({ item }) => !item.bus);
    const onBus = here.some(({ item }) => item.bus);
    return this.nodeAt(at, namedAsBus ? onBus || !onWire : onBus && !onWire);
  }

  /** The wires and buses that end at a point or pass through it. */
  wiresAt(point: Point): Entry<Wire>[] {
    const near = this.index.search(growBox(boxAround([point]), SLACK));
    return near.filter(({ item }) => liesOn(point, item));
  }

  busAt(point: Point): boolean {
    return this.wiresAt(point).some(({ item }) => item.bus);
  }

  private isOnlyBusAt(point: Point): boolean {
    const here = this.wiresAt(point);
    return here.length > 0 && here.every(({ item }) => item.bus);
  }

  /** A tap that touches no bus is just a slanted wire, but taps do not join one another. */
  private bridges(taps: readonly Entry<Tap>[], offBus: readonly Point[]): Entry<Tap>[] {
    const ends = groupBy(offBus, pointKey);
    const conducts = (end: Point): boolean => {
      const count = ends.get(pointKey(end))?.length ?? 0;
      return count === 1 || (count > 1 && this.wiresAt(end).length > 0);
    };
    return taps.filter(({ item }) => conducts(item.start) && conducts(item.end));
  }

  private joinUp(wires: readonly Entry<Wire | Tap>[], joints: readonly Point[], bus: boolean) {
    const sets = new DisjointSets(wires.length);
    const positions = new Map(wires.map(({ id }, position) => [id, position]));
    const firstAt = new PointMap<number>();
    const meet = (point: Point, position: number): void => {
      const first = firstAt.get(point);
      if (first === undefined) firstAt.add(point, position);
      else sets.join(first, position);
    };
    wires.forEach(({ item }, position) => {
      meet(item.start, position);
      meet(item.end, position);
    });
    for (const [one, other] of overlaps(wires.map(({ item }) => item))) sets.join(one, other);
    for (const joint of wires.length > 0 ? joints : []) {
      for (const { id } of this.wiresAt(joint)) {
        const position = positions.get(id);
        if (position !== undefined) meet(joint, position);
      }
    }
    const byRoot = new Map<number, Node>();
    wires.forEach((wire, position) => {
      const node = byRoot.get(sets.root(position)) ?? emptyNode(wire.item.start, bus);
      byRoot.set(sets.root(position), node);
      node.wires.push(wire);
      this.byItem.set(wire.id, node);
    });
    for (const { at, value: position } of firstAt.entries) {
      const node = byRoot.get(sets.root(position));
      if (node) this.atPoint[bus ? "bus" : "wire"].add(at, node);
    }
  }
}

function mayBeBus({ bus, labels, blockPins }: Node): boolean {
  const bracketed = (name: string): boolean => /[[{]/.test(name);
  return (
    bus ||
    labels.some(({ item }) => bracketed(item.text)) ||
    blockPins.some(({ pin }) => bracketed(pin.name))
  );
}

function emptyNode(at: Point, bus: boolean): Node {
  return { bus, at, wires: [], labels: [], blockPins: [], noConnects: [] };
}
