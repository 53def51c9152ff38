import type { Design, Id } from "../../../../design/design.ts";
import { FOOTPRINT } from "../../../../design/part-types.ts";
import {
  type Block,
  type BlockPin,
  type Item,
  type Label,
  type Path,
  type ShownAttribute,
  TEXT_SIZE,
} from "../../../../design/sheets.ts";
import { boxAround } from "../../../../geometry/box.ts";
import { add, ORIGIN, type Point } from "../../../../geometry/point.ts";
import { blockAttributes, writtenAttributes } from "../../../../schematic/attributes.ts";
import { contentsOf, type Entry } from "../../../../schematic/contents.ts";
import { expansionWithNets } from "../../../../schematic/derived/with-nets.ts";
import { sheetExtent } from "../../../../schematic/extents.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import type { Naming } from "../../../../schematic/nets/naming.ts";
import type { Node, Wiring } from "../../../../schematic/nets/wiring.ts";
import { gatesOn, type PlacedGate } from "../../../../schematic/placed-gate.ts";
import { raised, runningText } from "../../../../schematic/running-text.ts";
import { blockTexts, gateTexts } from "../../../../schematic/shown.ts";
import { foreignOf, lean } from "../../residue.ts";
import { hasSeveralPages, itemUuid } from "../links.ts";
import { Margin } from "./margin.ts";
import { awkwardBuses, nameOf } from "./plain-buses.ts";
import { powerNet } from "./plain-types.ts";

/** The plain design while it is being made. */
export interface Collector {
  readonly source: Design;
  readonly naming: Naming;
  add(item: Item): Id;
  typeFor(gate: PlacedGate): Id;
  /** With all that is inside it. A block that holds no instance gets an empty sheet. */
  addBlock(block: Block, path: Path, inner: Instance | undefined, orphans: Orphans): void;
}

/** Ports whose block has lost its pin for them. */
export type Orphans = ReadonlySet<string>;

/** Where the copy of an instance goes in the plain design. */
export interface Destination {
  readonly sheet: Id;
  readonly path: Path;
  readonly orphans: Orphans;
}

/** Copies one use of a sheet into the plain design. What KiCad 6 cannot join is only drawn. */
export class PlainSheet {
  private readonly wiring: Wiring;
  private readonly awkward: ReadonlySet<Node>;
  private readonly margin: Margin;

  constructor(
    private readonly plain: Collector,
    private readonly instance: Instance,
    private readonly to: Destination,
  ) {
    this.wiring = plain.naming.wiring(instance);
    this.awkward = awkwardBuses(plain.naming, instance);
    this.margin = new Margin(instance.sheet.size, sheetExtent(plain.source, instance).maxY);
  }

  /** Gives the size that the paper needs. */
  copy(): Point {
    const { plain, instance } = this;
    for (const gate of gatesOn(plain.source, instance)) this.copyGate(gate);
    for (const { id, item } of contentsOf(plain.source, instance.sheetId)) {
      if (item.kind === "block") this.copyBlock({ id, item });
      else if (item.kind !== "gate") for (const each of this.plainItems(id, item)) this.add(each);
    }
    return this.margin.size;
  }

  private add(item: Item): Id {
    return this.plain.add({ ...item, sheet: this.to.sheet });
  }

  private filled(text: string): string {
    return expansionWithNets(this.plain.source).text({ instance: this.instance }, text);
  }

  private isAwkwardBus(node: Node | undefined): boolean {
    return node?.bus === true && this.awkward.has(node);
  }

  private plainItems(id: Id, item: Item): Item[] {
    switch (item.kind) {
      case "wire":
      case "tap": {
        const { start, end, sheet } = item;
        const buses =
          item.kind === "wire" ? [{ id }] : [start, end].flatMap((at) => this.wiring.wiresAt(at));
        if (!buses.some((each) => this.isAwkwardBus(this.wiring.nodeOf(each.id)))) return [item];
        const width = item.kind === "wire" ? TEXT_SIZE / 4 : 0;
        return [{ kind: "drawing", sheet, form: { kind: "line", start, end }, width }];
      }
      case "junction":
        return this.isAwkwardBus(this.wiring.nodeOf(id)) ? [] : [item];
      case "label":
        return this.plainLabel({ id, item });
      case "note":
        return [{ ...item, text: this.filled(item.text) }];
      case "table":
        return [{ ...item, rows: item.rows.map((row) => row.map((cell) => this.filled(cell))) }];
      default:
        return [item];
    }
  }

  private plainLabel({ id, item }: Entry<Label>): Item[] {
    const { naming, source } = this.plain;
    const { sheet } = item;
    const node = this.wiring.nodeOf(id);
    const anyForm = node?.bus === true && !item.literal;
    const { text, bus, plain } = nameOf(naming, naming.labelText(this.instance, item), anyForm);
    if (plain === undefined || (node && this.awkward.has(node) && (node.bus || bus))) {
      return [{ kind: "note", sheet, ...raised(runningText(text, item, item.size ?? TEXT_SIZE)) }];
    }
    const onPage = !this.instance.parent && hasSeveralPages(source.sheets);
    const isOrphan = item.scope === "port" && (onPage || this.to.orphans.has(text));
    return [{ ...item, text: plain, scope: isOrphan ? "local" : item.scope }];
  }

  private copyGate(placed: PlacedGate): void {
    const { plain, instance } = this;
    const { source } = plain;
    const { gate, use, slot, copy, type } = placed;
    const shift = copy ? this.margin.place(placed.box) : ORIGIN;
    const expansion = expansionWithNets(source);
    const attributes = Object.keys(writtenAttributes(placed)).map((name) => [
      name,
      expansion.attribute({ instance, gate: placed }, name) ?? "",
    ]);
    const fitted = source.footprints.get(placed.part?.footprint ?? "")?.name;
    const stated = Object.fromEntries(attributes);
    this.add({
      ...gate,
      type: plain.typeFor(placed),
      slot,
      at: add(gate.at, shift),
      twin: gate.twin && type?.slots[slot]?.twin !== undefined,
      attributes: { ...stated, [FOOTPRINT]: stated[FOOTPRINT] || (fitted ?? "") },
      shown: shifted(gateTexts(source, placed), shift),
      copies: undefined,
      uses: use ? { [this.to.path]: { part: use.part, slot } } : {},
      foreign: foreignOf({ id: itemUuid(source, gate.sheet, placed.id, copy) }),
    });
    for (const pin of type?.role === "local-power" ? placed.pins : []) {
      const [text, at] = [powerNet(source, placed), add(pin.at, shift)];
      this.add({ kind: "label", sheet: gate.sheet, scope: "local", text, at, angle: 0 });
    }
  }

  private copyBlock(block: Entry<Block>): void {
    const { plain, instance } = this;
    const { source } = plain;
    const { id, item } = block;
    const held = plain.naming.held(instance, { block });
    for (const inner of held.length > 0 ? held : [undefined]) {
      const box = boxAround([item.at, add(item.at, item.size)]);
      const shift = inner?.copy ? this.margin.place(box) : ORIGIN;
      const { pins, orphans } = this.plainPins(block, inner);
      const scope = { instance, block, inner };
      const written = (inner ? blockAttributes(source, inner) : item.attributes) ?? {};
      const attributes = Object.keys(written).map((name) => [
        name,
        expansionWithNets(source).attribute(scope, name) ?? "",
      ]);
      const copied: Block = {
        kind: "block",
        sheet: this.to.sheet,
        name: inner?.name ?? item.name,
        at: add(item.at, shift),
        size: item.size,
        pins: pins.map((pin) => ({ ...pin, at: add(pin.at, shift) })),
        attributes: Object.fromEntries(attributes),
        shown: shifted(blockTexts(source, instance, block), shift),
        foreign: foreignOf({ id: itemUuid(source, item.sheet, id, inner?.copy) }),
      };
      plain.addBlock(copied, this.to.path, inner, orphans);
    }
  }

  /** A pin for a bus stays only where its bus does. */
  private plainPins(block: Entry<Block>, inner: Instance | undefined) {
    const { naming } = this.plain;
    const pins: BlockPin[] = [];
    const orphans = new Set<string>();
    for (const pin of block.item.pins) {
      const node = this.wiring.nodeNamed(pin.at, pin.name);
      const text = naming.pinName(this.instance, { block, pin }, inner);
      const { bus, plain } = nameOf(naming, text, node.bus && !pin.literal);
      if (plain === undefined || (bus && (inner?.copy || this.awkward.has(node))))
        orphans.add(text);
      else pins.push({ ...pin, name: plain });
    }
    return { pins, orphans };
  }
}

function shifted(shown: readonly ShownAttribute[], shift: Point): ShownAttribute[] {
  return shown.map((each) => lean({ ...each, at: add(each.at, shift), text: undefined }));
}
