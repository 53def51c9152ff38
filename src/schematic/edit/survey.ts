import type { Wire } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import type { Entry } from "../contents.ts";
import { liesOn, pointKey } from "../nets/wiring.ts";
import type { Draft } from "./draft.ts";

export interface Contact extends Entry {
  readonly at: Point;
}

/** What is at each point of a draft. It follows changes to wires, but not to anything else. */
export class Survey {
  /** The terminals of all but wires. */
  readonly contacts: readonly Contact[];
  private readonly byPoint: ReadonlyMap<string, readonly Contact[]>;

  constructor(private readonly draft: Draft) {
    this.contacts = [...draft.items].flatMap(([id, item]) =>
      item.kind === "wire" ? [] : draft.terminals({ id, item }).map((at) => ({ id, item, at })),
    );
    this.byPoint = groupBy(this.contacts, ({ at }) => pointKey(at));
  }

  contactsAt(point: Point): readonly Contact[] {
    return this.byPoint.get(pointKey(point)) ?? [];
  }

  /** The wires, or the buses, that end at a point or pass through it. */
  wiresAt(point: Point, bus?: boolean): Entry<Wire>[] {
    const found: Entry<Wire>[] = [];
    for (const [id, item] of this.draft.items) {
      if (item.kind !== "wire" || (bus !== undefined && Boolean(item.bus) !== bus)) continue;
      if (isAbreast(point, item) && liesOn(point, item)) found.push({ id, item });
    }
    return found;
  }
}

/** A quick test that rules out most wires. */
function isAbreast({ x, y }: Point, { start, end }: Wire): boolean {
  return (x - start.x) * (x - end.x) <= 0 && (y - start.y) * (y - end.y) <= 0;
}

export function endsAt(wire: Pick<Wire, "start" | "end">, point: Point): boolean {
  return samePoint(wire.start, point) || samePoint(wire.end, point);
}

export function farEnd(wire: Wire, from: Point): Point {
  return samePoint(wire.start, from) ? wire.end : wire.start;
}

export function isPin({ item }: Entry): boolean {
  return item.kind === "gate" || item.kind === "block";
}

/** Labels, marks and power symbols go with the pin that they are on. Other pins and taps do not. */
export function holdsFast({ base }: Draft, contact: Contact): boolean {
  const { item } = contact;
  if (item.kind === "gate") return base.partTypes.get(item.type)?.role === undefined;
  return isPin(contact) || item.kind === "tap";
}
