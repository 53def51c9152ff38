import { type Label, PITCH, type Wire } from "../../design/sheets.ts";
import { add, distance, type Point, rotate, round, samePoint } from "../../geometry/point.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import { contentsOf } from "../contents.ts";
import { parseBus } from "../nets/bus-names.ts";
import { aliasesOf } from "../nets/connect.ts";
import { liesOn, wiringOf } from "../nets/wiring.ts";
import type { Draft } from "./draft.ts";
import { Survey } from "./survey.ts";

/** A tap is not drawn to a bus that is further off than this many pitches. */
const FURTHEST_BUS = 40;

/** A pin's tip, and the way out from it. */
export interface Outlet {
  readonly at: Point;
  readonly angle: Angle;
}

export interface BusAhead {
  /** Where the pin's line meets it. */
  readonly at: Point;
  readonly members: readonly string[];
  readonly wires: readonly Wire[];
}

export function ahead({ at, angle }: Outlet, length: number): Point {
  return round(add(at, rotate({ x: length, y: 0 }, angle)));
}

/** The pin of a gate or block whose tip is at a point. */
export function outletAt(draft: Draft, at: Point): Outlet | undefined {
  for (const entry of draft.all("gate")) {
    const gate = draft.gate(entry);
    const pin = gate.type?.role ? undefined : gate.pins.find((each) => samePoint(each.at, at));
    if (pin) return { at, angle: normalAngle(pin.angle + 180) };
  }
  const block = draft
    .all("block")
    .find(({ item }) => item.pins.some((pin) => samePoint(pin.at, at)))?.item;
  if (!block) return undefined;
  if (at.x === block.at.x) return { at, angle: 180 };
  if (at.x === block.at.x + block.size.x) return { at, angle: 0 };
  return { at, angle: at.y === block.at.y ? 90 : 270 };
}

/** Whether a straight wire would touch nothing but where it starts. It may cross other wires. */
export function isClear(draft: Draft, start: Point, end: Point): boolean {
  const survey = new Survey(draft);
  const wire: Wire = { kind: "wire", sheet: "", start, end };
  const ends = draft.all("wire").flatMap(({ item }) => [item.start, item.end]);
  const points = [...ends, ...survey.contacts.map(({ at }) => at)];
  const touches = points.some((point) => !samePoint(point, start) && liesOn(point, wire));
  return !touches && survey.wiresAt(end).length === 0;
}

/** The buses that cross the line from a pin, the nearest first. */
export function busesAhead(draft: Draft, outlet: Outlet): BusAhead[] {
  const { base, instance } = draft;
  const wiring = wiringOf(contentsOf(base, instance.sheetId));
  const found: BusAhead[] = [];
  for (let steps = 4; steps <= 2 * FURTHEST_BUS; steps++) {
    const at = ahead(outlet, (steps * PITCH) / 2);
    const node = wiring.nodeOf(wiring.wiresAt(at).find(({ item }) => item.bus)?.id ?? "");
    if (!node) continue;
    const names = [
      ...node.labels.map(({ item }) => item.text),
      ...node.blockPins.map(({ pin }) => pin.name),
    ];
    const members = names.flatMap((name) => parseBus(name, true, aliasesOf(base))?.members ?? []);
    const wires = node.wires.flatMap(({ item }) => (item.kind === "wire" ? item : []));
    found.push({ at, members: members.map(({ name }) => name), wires });
  }
  return found;
}

/** Labels a pin: on a wire and tap if a bus with that member lies ahead, or else on a stub. */
export function labelPin(
  draft: Draft,
  outlet: Outlet,
  text: string,
  scope: Label["scope"] = "local",
): void {
  const bus = busesAhead(draft, outlet).find(({ members }) => members.includes(text));
  if (bus && scope === "local" && tapTo(draft, outlet, bus, text)) return;
  const at = stubFrom(draft, outlet, parseBus(text, false, new Map()) !== undefined);
  draft.add({ kind: "label", scope, text, at, angle: outlet.angle });
}

/** Draws a short wire from a pin where there is room for one. Gives its end. */
export function stubFrom(draft: Draft, outlet: Outlet, bus = false): Point {
  const end = ahead(outlet, PITCH);
  if (!isClear(draft, outlet.at, end)) return outlet.at;
  draft.addWires([outlet.at, end], bus);
  return end;
}

function tapTo(draft: Draft, outlet: Outlet, bus: BusAhead, text: string): boolean {
  const start = ahead(outlet, distance(outlet.at, bus.at) - PITCH);
  const across = outlet.angle % 180 === 0 ? [270, 90] : [0, 180];
  const slants = across.map((angle) => ahead({ at: bus.at, angle }, PITCH));
  const end = slants.find((point) => bus.wires.some((wire) => liesOn(point, wire))) ?? bus.at;
  if (!isClear(draft, outlet.at, start)) return false;
  draft.addWires([outlet.at, start]);
  draft.add({ kind: "tap", start, end });
  draft.add({ kind: "label", scope: "local", text, at: outlet.at, angle: outlet.angle });
  return true;
}
