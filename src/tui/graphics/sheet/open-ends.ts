import type { Design } from "../../../design/design.ts";
import type { Wire } from "../../../design/sheets.ts";
import type { ItemFigures } from "../../../drawing/sheet/figure.ts";
import { groupBy } from "../../../geometry/group.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Angle } from "../../../geometry/units.ts";
import { type Contents, contentsOf, type Entry, entriesOf } from "../../../schematic/contents.ts";
import type { Instance } from "../../../schematic/hierarchy.ts";
import { parseBus } from "../../../schematic/nets/bus-names.ts";
import { liesOn, pointKey } from "../../../schematic/nets/wiring.ts";
import { placeGate } from "../../../schematic/placed-gate.ts";

/** A pin or the end of a wire that meets nothing. */
export interface OpenEnd {
  readonly at: Point;
  /** Away from the body, for a pin of a gate. */
  readonly outward?: Angle;
}

interface Contact extends OpenEnd {
  readonly key: string;
  /** It is a fault for it to be alone. */
  readonly needsCompany: boolean;
  readonly wire?: Wire;
}

const known = new WeakMap<ItemFigures, readonly Contact[]>();

/** Whatever meets a point in view is in view itself, so the rest of the sheet is not needed. */
export function openEnds(
  design: Design,
  instance: Instance,
  items: readonly ItemFigures[],
): OpenEnd[] {
  const alone = new Map<string, Contact | undefined>();
  for (const figures of items) {
    const { id } = figures;
    const item = design.items.get(id ?? "");
    if (id === undefined || !item) continue;
    const contacts = known.get(figures) ?? contactsOf(design, instance, { id, item });
    known.set(figures, contacts);
    for (const each of contacts) alone.set(each.key, alone.has(each.key) ? undefined : each);
  }
  const open = [...alone.values()].filter((each): each is Contact => each?.needsCompany === true);
  const contents = contentsOf(design, instance.sheetId);
  return open.filter(({ wire }) => !wire || !isLabelled(wire, contents));
}

/** A stub is often drawn on under the whole of its label, and its end is no fault. */
function isLabelled(wire: Wire, contents: Contents): boolean {
  const { byColumn, byRow } = labelsOf(contents);
  const inLine = wire.start.x === wire.end.x ? byColumn.get(wire.end.x) : byRow.get(wire.end.y);
  return inLine?.some((at) => liesOn(at, wire)) === true;
}

const labelsOf = memo((contents: Contents) => {
  const places = entriesOf(contents, "label").map(({ item }) => item.at);
  return { byColumn: groupBy(places, ({ x }) => x), byRow: groupBy(places, ({ y }) => y) };
});

function contactsOf(design: Design, instance: Instance, { id, item }: Entry): Contact[] {
  switch (item.kind) {
    case "wire":
      return item.bus
        ? []
        : [item.start, item.end].map((at) => ({ ...contact(at, true), wire: item }));
    case "tap":
      return [contact(item.start, false), contact(item.end, false)];
    case "junction":
    case "no-connect":
    case "label":
      return [contact(item.at, false)];
    case "block":
      return item.pins.map(({ at, name }) => contact(at, !parseBus(name, false, new Map())));
    case "gate": {
      const { pins, type } = placeGate(design, instance, { id, item });
      const shown = pins.filter(({ pin }) => !pin.hidden || type?.role);
      const contacts = shown.map(({ at, angle, pin }) => ({
        ...contact(at, pin.type !== "no_connect"),
        outward: angle + 180,
      }));
      // Stacked pins are no company for each other.
      return [...new Map(contacts.map((each) => [each.key, each])).values()];
    }
    default:
      return [];
  }
}

function contact(at: Point, needsCompany: boolean): Contact {
  return { at, key: pointKey(at), needsCompany };
}
