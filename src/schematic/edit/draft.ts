import { applyChanges, type Change, nextId, put, remove } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Gate, Item, ItemOf } from "../../design/sheets.ts";
import type { Point } from "../../geometry/point.ts";
import { contentsOf, type Entry } from "../contents.ts";
import type { Instance } from "../hierarchy.ts";
import { pointKey } from "../nets/wiring.ts";
import { type PlacedGate, placeGate } from "../placed-gate.ts";

type WithoutSheet<Kind> = Kind extends Item ? Omit<Kind, "sheet"> : never;

/** An item that is not on a sheet yet. */
export type Loose = WithoutSheet<Item>;

/** An edit of one sheet in the making. It notes where connections may have changed. */
export class Draft {
  readonly items: Map<Id, Item>;
  readonly touched = new Map<string, Point>();
  /** The design with the changes to other tables, but with the items as they were. */
  base: Design;
  private readonly others: Change[] = [];
  private readonly edited = new Set<Id>();
  private freeId: number;

  /** New ids are also clear of those in `original`, where this is the second draft of one edit. */
  constructor(
    design: Design,
    readonly instance: Instance,
    original = design,
  ) {
    this.base = design;
    this.items = new Map(contentsOf(design, instance.sheetId).map(({ id, item }) => [id, item]));
    this.freeId = Math.max(
      ...[...new Set([design, original])].map((each) => nextId(each, "items")),
    );
  }

  all<Kind extends Item["kind"]>(kind: Kind): Entry<ItemOf<Kind>>[] {
    const found: Entry<ItemOf<Kind>>[] = [];
    for (const [id, item] of this.items) {
      if (item.kind === kind) found.push({ id, item: item as ItemOf<Kind> });
    }
    return found;
  }

  gate(entry: Entry<Gate>): PlacedGate {
    return placeGate(this.base, this.instance, entry);
  }

  /** The points at which an item connects. */
  terminals({ id, item }: Entry): Point[] {
    switch (item.kind) {
      case "wire":
      case "tap":
        return [item.start, item.end];
      case "gate":
        return this.gate({ id, item }).pins.flatMap(({ pin, at }) =>
          pin.hidden && pin.type !== "power_in" ? [] : at,
        );
      case "block":
        return item.pins.map((pin) => pin.at);
      case "junction":
      case "label":
      case "no-connect":
        return [item.at];
      default:
        return [];
    }
  }

  newId(): Id {
    return String(this.freeId++);
  }

  add(item: Loose): Id {
    const id = this.newId();
    this.set(id, item);
    return id;
  }

  /** Adds a line of wires or buses through the points. */
  addWires(points: readonly Point[], bus = false): Id[] {
    return points.flatMap((end, index) => {
      const start = points[index - 1];
      return start ? this.add({ kind: "wire", start, end, bus: bus || undefined }) : [];
    });
  }

  set(id: Id, loose: Loose): void {
    const item = { ...loose, sheet: this.instance.sheetId };
    this.remove(id);
    this.items.set(id, item);
    this.touch({ id, item });
  }

  remove(id: Id): void {
    const item = this.items.get(id);
    if (item) this.touch({ id, item });
    this.items.delete(id);
    this.edited.add(id);
  }

  /** Changes something other than this sheet's items. */
  also(...changes: readonly Change[]): void {
    this.base = applyChanges(this.base, changes);
    this.others.push(...changes);
  }

  /** The items that were added or changed. */
  written(): Entry[] {
    return [...this.edited].flatMap((id) => {
      const item = this.items.get(id);
      return item ? { id, item } : [];
    });
  }

  changes(): Change[] {
    const { base } = this;
    const own = [...this.edited].flatMap((id) => {
      const item = this.items.get(id);
      if (item) return put(base, "items", id, item);
      const wasHere = base.items.get(id)?.sheet === this.instance.sheetId;
      return wasHere ? remove(base, { table: "items", id }) : [];
    });
    return [...this.others, ...own];
  }

  private touch(entry: Entry): void {
    for (const point of this.terminals(entry)) this.touched.set(pointKey(point), point);
  }
}
