import type { Design } from "../../design/design.ts";
import type { Block, Item } from "../../design/sheets.ts";
import { type Box, boxAround, boxCenter, boxHolds, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { distance, nearestOnLine, type Point, round } from "../../geometry/point.ts";
import { dot, shapeBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { contentsOf, type Entry, itemOf } from "../../schematic/contents.ts";
import { itemBox } from "../../schematic/extents.ts";
import { hierarchyOf, type Instance } from "../../schematic/hierarchy.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import type { SheetNet } from "../../schematic/nets/netlist-types.ts";
import { type Node, wiringOf } from "../../schematic/nets/wiring.ts";
import { type PlacedGate, placeGate } from "../../schematic/placed-gate.ts";
import { blockTexts, gateTexts, type ShownText } from "../../schematic/shown.ts";
import type { Target, Thing } from "../thing.ts";
import type { View } from "../view.ts";

interface Hit {
  readonly thing: Thing;
  /** Lower comes first. */
  readonly rank: number;
}

/** What lies exactly under the pointer comes before all that is merely near. */
const RANK = {
  mark: 0,
  pin: 1,
  wire: 2,
  words: 3,
  body: 4,
  attribute: 5,
  drawing: 6,
  block: 7,
  near: 10,
};

/** No attribute stands further than this from its gate. It spares measuring every text. */
const ATTRIBUTE_REACH = 40_000_000;

/** Everything on a sheet that is under the pointer, the likeliest first. */
export function itemsAt(design: Design, instance: Instance, view: View): Thing[] {
  const finder = new Finder(design, instance, view.pointer, view.reach);
  const hits = contentsOf(design, instance.sheetId).flatMap((entry) => finder.hits(entry));
  return hits.sort((a, b) => a.rank - b.rank).map((hit) => hit.thing);
}

class Finder {
  constructor(
    private readonly design: Design,
    private readonly instance: Instance,
    private readonly pointer: Point,
    private readonly reach: number,
  ) {}

  hits(entry: Entry): Hit[] {
    const { design, instance, pointer } = this;
    const { id, item } = entry;
    const box = itemBox(design, instance, entry);
    const hasTexts = item.kind === "gate" || item.kind === "block";
    if (!boxHolds(growBox(box, hasTexts ? ATTRIBUTE_REACH : this.reach), pointer)) return [];
    const thing: Thing = { table: "items", id, path: instance.path };
    switch (item.kind) {
      case "gate":
        return this.gateHits(thing, placeGate(design, instance, { id, item }));
      case "block":
        return this.blockHits(thing, { id, item }, box);
      case "wire":
      case "tap":
        return this.hit(thing, RANK.wire, this.gapToLine(item.start, item.end));
      case "drawing": {
        const gap = approach([dot(pointer)], sketchShapes(item), this.reach)?.gap;
        return this.hit(thing, RANK.drawing, gap ?? Infinity);
      }
      default: {
        const isOnAnchor = distance(item.at, pointer) === 0;
        return this.hit(thing, isOnAnchor ? RANK.mark : RANK.words, this.gapToBox(box));
      }
    }
  }

  private gateHits(thing: Thing, gate: PlacedGate): Hit[] {
    const pins = gate.pins.flatMap(({ pin, at, root }, index) =>
      pin.hidden ? [] : this.hit({ ...thing, pin: index }, RANK.pin, this.gapToLine(at, root)),
    );
    const texts = this.textHits(thing, gateTexts(this.design, gate));
    return [...pins, ...this.hit(thing, RANK.body, this.gapToBox(gate.box)), ...texts];
  }

  private blockHits(thing: Thing, block: Entry<Block>, box: Box): Hit[] {
    const pins = block.item.pins.flatMap(({ at }, pin) =>
      this.hit({ ...thing, pin }, RANK.pin, distance(at, this.pointer)),
    );
    const texts = this.textHits(thing, blockTexts(this.design, this.instance, block));
    return [...pins, ...this.hit(thing, RANK.block, this.gapToBox(box)), ...texts];
  }

  private textHits(thing: Thing, texts: readonly ShownText[]): Hit[] {
    return texts
      .filter((text) => !text.hidden && text.text !== "")
      .flatMap((text) =>
        this.hit(
          { ...thing, attribute: text.name },
          RANK.attribute,
          this.gapToBox(shapeBox(textBox(text))),
        ),
      );
  }

  private hit(thing: Thing, rank: number, gap: number): Hit[] {
    if (gap > this.reach) return [];
    return [{ thing, rank: gap <= 0 ? rank : RANK.near + rank + gap / (this.reach + 1) }];
  }

  private gapToLine(start: Point, end: Point): number {
    return Math.round(distance(this.pointer, nearestOnLine(this.pointer, start, end)));
  }

  private gapToBox({ minX, minY, maxX, maxY }: Box): number {
    const { x, y } = this.pointer;
    return Math.max(0, minX - x, x - maxX, minY - y, y - maxY);
  }
}

export function instanceOf(design: Design, { path }: Thing): Instance | undefined {
  return hierarchyOf(design).byPath.get(path ?? "");
}

export function itemUnder(design: Design, thing: Thing | undefined): Item | undefined {
  return thing?.table === "items" ? design.items.get(thing.id) : undefined;
}

export function gateOf(design: Design, thing: Thing | undefined): PlacedGate | undefined {
  if (thing?.table !== "items") return undefined;
  const [instance, item] = [instanceOf(design, thing), itemOf(design, thing.id, "gate")];
  return instance && item && placeGate(design, instance, { id: thing.id, item });
}

/** The node of a pin, wire, label, mark or power symbol. */
export function nodeOf(design: Design, thing: Thing): Node | undefined {
  const item = itemUnder(design, thing);
  if (!item) return undefined;
  const wiring = wiringOf(contentsOf(design, item.sheet));
  if (item.kind === "block") {
    const pin = item.pins[thing.pin ?? -1];
    return pin && wiring.nodeNamed(pin.at, pin.name);
  }
  const gate = gateOf(design, thing);
  if (!gate) return wiring.nodeOf(thing.id);
  const pin = gate.pins[thing.pin ?? (gate.type?.role ? 0 : -1)];
  return pin && wiring.nodeAt(pin.at);
}

/** One net, or the members of a bus. */
export function netsOn(design: Design, thing: Thing): readonly SheetNet[] {
  const [instance, node] = [instanceOf(design, thing), nodeOf(design, thing)];
  return instance && node ? netlistOf(design).netsOf(instance, node) : [];
}

/** A point of the grid in the gate's body, or the tip of one of its pins. */
export function gateTarget(gate: PlacedGate, pin?: number): Target {
  const { path } = gate.instance;
  const thing: Thing = { table: "items", id: gate.id, path, pin };
  const tip = gate.pins[pin ?? -1]?.at;
  const origin = boxHolds(gate.box, gate.gate.at) ? gate.gate.at : round(boxCenter(gate.body));
  return { at: tip ?? origin, thing, path };
}

/** A place on any item, on the grid where the item is. */
export function itemTarget(design: Design, instance: Instance, { id, item }: Entry): Target {
  if (item.kind === "gate") return gateTarget(placeGate(design, instance, { id, item }));
  const { path } = instance;
  const thing: Thing = { table: "items", id, path };
  if (item.kind === "wire" || item.kind === "tap") {
    return { at: round(boxCenter(boxAround([item.start, item.end]))), thing, path };
  }
  if (item.kind !== "drawing") return { at: item.at, thing, path };
  const { minX, minY } = itemBox(design, instance, { id, item });
  return { at: round({ x: minX, y: minY }), thing, path };
}
