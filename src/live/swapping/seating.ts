import type { Copper } from "../../board/copper.ts";
import type { Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { boxAround } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { unlessEmpty } from "../edit.ts";
import { GateEdits } from "../gate-edits.ts";
import { pinsOfSlot } from "../slots.ts";
import { swappedUse } from "../swaps.ts";
import { netChanges } from "./pads.ts";
import { type Offer, type Search, untangle } from "./search.ts";
import { type Freedom, type Seat, seatsOf } from "./seats.ts";
import { both, type Tangle } from "./tangle.ts";
import { centerOf } from "./web.ts";

/** Beside its own package, a gate tries this many seats round the place where its nets pull it. */
const NEAR_SEATS = 32;

export interface Swaps {
  /** Without what follows from them. */
  readonly changes: readonly Change[];
  readonly names: readonly string[];
}

/** Swaps pins and gates for as long as that gains. */
export function swapPinsAndGates(search: Search, freedom: Freedom): Swaps {
  const { design, tangle } = search;
  const seats = seatsOf(design, freedom);
  const seating = new Seating(seats, tangle, freedom.kinds);
  const subjects = seats.map((seat) => ({
    pads: padsOf(seat),
    offers: () => seating.offers(seat),
  }));
  const names = untangle(subjects, search);
  const changes = [...gateChanges(design, seating.changed), ...netChanges(design, tangle.moved)];
  return { changes, names };
}

class Seating {
  readonly changed = new Set<Seat>();
  private readonly byMark: ReadonlyMap<string | undefined, SpatialIndex<Seat>>;

  constructor(
    seats: readonly Seat[],
    private readonly tangle: Tangle,
    private readonly kinds: Freedom["kinds"],
  ) {
    const boxOf = (seat: Seat) => boxAround(padsOf(seat).map(centerOf));
    const movable = seats.filter((seat) => seat.mark && padsOf(seat).length > 0);
    const groups = groupBy(movable, ({ mark }) => mark);
    this.byMark = new Map(
      Array.from(groups, ([mark, all]) => [mark, new SpatialIndex(all, boxOf)]),
    );
  }

  offers(seat: Seat): Offer[] {
    if (!seat.tenant) return [];
    const gates = this.partnersOf(seat).map((other) => this.gateOffer(seat, other));
    return [...gates, ...this.pinOffers(seat)];
  }

  private partnersOf(seat: Seat): Seat[] {
    const index = this.byMark.get(seat.mark);
    if (!index) return [];
    const near = index.nearest(this.tangle.pullOn(padsOf(seat)), NEAR_SEATS);
    const isLast = seat.mates.every((mate) => mate === seat || !mate.tenant);
    return [...new Set([...seat.mates, ...near])].filter(
      (other) =>
        other !== seat &&
        other.mark === seat.mark &&
        this.kinds.includes(other.slot.part === seat.slot.part ? "within" : "between") &&
        (!isLast || other.tenant || other.mates === seat.mates),
    );
  }

  private gateOffer(one: Seat, other: Seat): Offer {
    const passes = one.pins.flatMap(({ pads }, index) => both(pads, other.pins[index]?.pads ?? []));
    const take = (): string => {
      [one.tenant, other.tenant] = [other.tenant, one.tenant];
      this.changed.add(one).add(other);
      return `Swapped gates ${one.slot.name} and ${other.slot.name}`;
    };
    return { moves: this.tangle.movesFor(passes), take };
  }

  private pinOffers(seat: Seat): Offer[] {
    const pins = [...seat.pins.entries()].filter(([, pin]) => pin.swapClass !== undefined);
    return pins.flatMap(([first, one]) =>
      pins
        .filter(([second, other]) => second > first && other.swapClass === one.swapClass)
        .map(([second, other]) => ({
          moves: this.tangle.movesFor(both(one.pads, other.pads)),
          take: () => this.swapPins(seat, first, second),
        })),
    );
  }

  private swapPins(seat: Seat, first: number, second: number): string {
    const order = seat.tenant?.order ?? [];
    [order[first], order[second]] = [order[second] as number, order[first] as number];
    this.changed.add(seat);
    const [one, other] = [first, second].map((index) => seat.pins[index]?.pads[0]?.pad);
    return `Swapped pins ${one?.pad.number} and ${other?.pad.number} of ${one?.part.reference}`;
  }
}

function padsOf({ pins }: Seat): Copper[] {
  return pins.flatMap(({ pads }) => pads);
}

function gateChanges(design: Design, seats: Iterable<Seat>): Change[] {
  const edits = new GateEdits(design);
  for (const { slot, tenant } of seats) {
    if (!tenant) continue;
    const numbers = pinsOfSlot(slot.type, slot.slot).map(({ number }) => number);
    const swaps = tenant.order
      .map((own, index) => [numbers[own], numbers[index]])
      .filter(([own, now]) => own !== now);
    const use = swappedUse(tenant.gate, slot);
    edits.setUse(tenant.gate, { ...use, swaps: unlessEmpty(Object.fromEntries(swaps)) });
  }
  return edits.changes;
}
