import type { Wire } from "../../design/sheets.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import type { Entry } from "../contents.ts";
import { liesOn, pointKey } from "../nets/wiring.ts";
import type { Draft } from "./draft.ts";
import { type Contact, endsAt, farEnd, isPin, Survey } from "./survey.ts";

/**
 * Makes what an edit touched connect as it looks. A wire is cut where an end or a pin lies on it,
 * three ways get a junction, and pieces in one line become one. Wires that only cross stay apart.
 */
export function tidy(draft: Draft): Draft {
  const survey = new Survey(draft);
  for (const { id, item } of draft.written()) {
    if (item.kind === "wire" && samePoint(item.start, item.end)) draft.remove(id);
  }
  const points = [...new Map([...draft.touched, ...pointsOnNewWires(draft, survey)]).values()];
  for (const bus of [false, true]) {
    for (const point of points) cutAt(draft, survey, point, bus);
    for (const point of points) dropDoubles(draft, survey.wiresAt(point, bus));
  }
  for (const point of points) settle(draft, survey, point);
  return draft;
}

/** Parts the two wires that cross at a junction. Says whether they were such. */
export function uncross(draft: Draft, point: Point): boolean {
  const survey = new Survey(draft);
  const wires = survey.wiresAt(point);
  const ending = wires.filter(({ item }) => endsAt(item, point));
  const pairs = ending.flatMap((first, index) =>
    ending
      .slice(index + 1)
      .flatMap((second) => (inLine(first, second, point) ? { first, second } : [])),
  );
  if (wires.length < 2) return true;
  if (2 * pairs.length !== ending.length || survey.contactsAt(point).some(isPin)) return false;
  for (const { first, second } of pairs) merge(draft, first, second, point);
  return true;
}

/** Takes away the wires that lead to those points and to nothing there, back to where they branch. */
export function prune(draft: Draft, points: Iterable<Point>): void {
  const survey = new Survey(draft);
  const pending = [...points];
  for (const point of pending) {
    const [wire, other] = survey.wiresAt(point, false);
    if (!wire || other || !endsAt(wire.item, point)) continue;
    const holds = ({ item, at }: Contact): boolean =>
      item.kind !== "junction" &&
      liesOn(at, wire.item) &&
      (item.kind === "label" || samePoint(at, point));
    if (survey.contacts.some(holds)) continue;
    draft.remove(wire.id);
    pending.push(farEnd(wire.item, point));
  }
}

function pointsOnNewWires(draft: Draft, survey: Survey): Map<string, Point> {
  const fresh = draft.written().flatMap(({ item }) => (item.kind === "wire" ? item : []));
  const ends = draft.all("wire").flatMap(({ item }) => [item.start, item.end]);
  const candidates = fresh.length > 0 ? [...ends, ...survey.contacts.map(({ at }) => at)] : [];
  const met = candidates.filter((point) => fresh.some((wire) => liesOn(point, wire)));
  return new Map(met.map((point) => [pointKey(point), point]));
}

function cutAt(draft: Draft, survey: Survey, point: Point, bus: boolean): void {
  const wires = survey.wiresAt(point, bus);
  const joins = ({ item }: Entry): boolean =>
    item.kind === "junction" || item.kind === "block" || (item.kind === "gate" && !bus);
  if (!wires.some(({ item }) => endsAt(item, point)) && !survey.contactsAt(point).some(joins))
    return;
  for (const { id, item } of wires.filter((wire) => !endsAt(wire.item, point))) {
    draft.set(id, { ...item, end: point });
    draft.add({ kind: "wire", start: point, end: item.end, bus: item.bus });
  }
}

function dropDoubles(draft: Draft, wires: readonly Entry<Wire>[]): void {
  wires.forEach(({ id, item }, index) => {
    const isSame = (other: Entry<Wire>): boolean =>
      endsAt(other.item, item.start) && endsAt(other.item, item.end);
    if (wires.slice(0, index).some(isSame)) draft.remove(id);
  });
}

function settle(draft: Draft, survey: Survey, point: Point): void {
  const contacts = survey.contactsAt(point);
  // Pins that lie on one another in a symbol are one pin to the eye.
  const pins = new Set(contacts.filter(isPin).map(({ id }) => id)).size;
  const needs = [false, true].map((bus) => {
    const ending = survey.wiresAt(point, bus).filter(({ item }) => endsAt(item, point));
    const [first, second] = ending;
    if (first && second && ending.length === 2 && pins === 0 && inLine(first, second, point)) {
      merge(draft, first, second, point);
    }
    return ending.length > 0 && ending.length + pins > 2;
  });
  const junctions = contacts.filter(({ item }) => item.kind === "junction");
  const wanted = needs.includes(true) ? 1 : 0;
  if (junctions.length < wanted) draft.add({ kind: "junction", at: point });
  // One that the user has just put down stays, even where it joins nothing.
  const spare = junctions
    .slice(wanted)
    .filter(({ id }) => junctions.length > 1 || draft.base.items.has(id));
  for (const { id } of spare) draft.remove(id);
}

function inLine(first: Entry<Wire>, second: Entry<Wire>, point: Point): boolean {
  const whole = {
    ...first.item,
    start: farEnd(first.item, point),
    end: farEnd(second.item, point),
  };
  return first.item.bus === second.item.bus && liesOn(point, whole);
}

function merge(draft: Draft, first: Entry<Wire>, second: Entry<Wire>, point: Point): void {
  draft.set(first.id, {
    ...first.item,
    start: farEnd(first.item, point),
    end: farEnd(second.item, point),
  });
  draft.remove(second.id);
}
