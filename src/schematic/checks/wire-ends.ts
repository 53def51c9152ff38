import type { Design } from "../../design/design.ts";
import type { Wire } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import { type Entry, entriesOf } from "../contents.ts";
import { liesOn, type Node, pointKey } from "../nets/wiring.ts";
import { atWire, type Fault, warning } from "./fault.ts";
import { type Page, pagesOf } from "./survey.ts";

export interface WireEnd {
  readonly wire: Entry<Wire>;
  readonly at: Point;
}

/** Wires that stop short. Those that stop on a bus are left to the check of buses. */
export function checkWireEnds(design: Design): Fault[] {
  return pagesOf(design).flatMap((page) =>
    freeEnds(page)
      .filter(({ at }) => !page.wiring.busAt(at))
      .flatMap((end) => hanging(page, end)),
  );
}

/** The ends at which there is no other wire's end, and no pin, label, tap or mark. */
export function freeEnds({ contents, pins }: Page): WireEnd[] {
  const stops = [
    ...pins.flatMap(({ placed }) => placed?.at ?? []),
    ...entriesOf(contents, "label").map(({ item }) => item.at),
    ...entriesOf(contents, "no-connect").map(({ item }) => item.at),
    ...entriesOf(contents, "tap").flatMap(({ item }) => [item.start, item.end]),
    ...entriesOf(contents, "block").flatMap(({ item }) => item.pins.map(({ at }) => at)),
  ];
  const taken = new Set(stops.map(pointKey));
  const ends = entriesOf(contents, "wire")
    .filter(({ item }) => !item.bus)
    .flatMap((wire) => [wire.item.start, wire.item.end].map((at) => ({ wire, at })));
  const byPoint = groupBy(ends, ({ at }) => pointKey(at));
  return [...byPoint].flatMap(([key, here]) => (here.length > 1 || taken.has(key) ? [] : here));
}

function hanging({ instance, wiring, pinsOn }: Page, { wire, at }: WireEnd): Fault[] {
  const node = wiring.nodeOf(wire.id);
  const touched = wiring.wiresAt(at).filter(({ id }) => id !== wire.id);
  if (touched.some(({ id }) => wiring.nodeOf(id) === node)) return [];
  if (touched.length === 0 && node && runsUnderLabel(wire.item, node, pinsOn(node).length > 0))
    return [];
  const cause = touched.length > 0 ? " on a wire, without a junction" : "";
  return [warning("hanging-wire", `hanging wire end${cause}`, [atWire(instance, wire, at)])];
}

/** A stub is often drawn on under the whole of its label, which may stand right at the pin. */
function runsUnderLabel(wire: Wire, { labels }: Node, hasPin: boolean): boolean {
  const isEnd = (at: Point): boolean => samePoint(at, wire.start) || samePoint(at, wire.end);
  return labels.some(({ item: { at } }) => liesOn(at, wire) && (hasPin || !isEnd(at)));
}
