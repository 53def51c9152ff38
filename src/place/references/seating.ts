import type { FreePlaces, Obstacle } from "../../board/drafting/free-place.ts";
import { isOnBoard, type Outline } from "../../board/outline.ts";
import type { Text } from "../../design/artwork.ts";
import { type Box, boxArea, boxCorners, boxesOverlap, growBox } from "../../geometry/box.ts";
import { DisjointSets } from "../../geometry/disjoint-sets.ts";
import { gap } from "../../geometry/distance.ts";
import { groupBy } from "../../geometry/group.ts";
import { type Polygon, polygon } from "../../geometry/shape.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { type Length, mm } from "../../geometry/units.ts";
import type { Caption } from "./caption.ts";
import { CENTRED_SEATS, LEAST_SLIDE, type Seat, seatsBeside, seatsOver } from "./seats.ts";
import { concealed } from "./squeezing.ts";
import { APART, BESIDE, ON_BODY, STEPS, type Step } from "./steps.ts";

/** Like parts with no more than this between them are seen as a row. */
const NEIGHBOURLY: Length = mm(4);

/** Keeps a seat from failing by a rounding, and allows for the letters of other fonts. */
const SPARE: Length = mm(0.05);

/** Between texts in one line, lest they read as one word. As a share of a letter's width. */
const WORD_SPACE = 0.45;

/** The seats that a whole row may share. A worse one must suit more of the row to be chosen. */
const ROW_STEPS = [
  { step: APART, ranks: CENTRED_SEATS, worth: 1 },
  { step: BESIDE, ranks: CENTRED_SEATS, worth: 0.6 },
  { step: ON_BODY, ranks: 1, worth: 0.45 },
];

export interface Seated {
  readonly text: Text;
  readonly isCrowded: boolean;
}

/** Gives places to texts on one layer. All of them try each step before any tries the next. */
export class Seating {
  private readonly seated = new Map<Caption, Seated>();

  constructor(
    private readonly places: FreePlaces,
    private readonly outline: Outline,
  ) {}

  /** A text that has no place at all is hidden, since it must not be printed on a pad. */
  seatAll(captions: readonly Caption[]): Map<Caption, Seated> {
    const smallestFirst = captions.toSorted((a, b) => boxArea(a.body) - boxArea(b.body));
    for (const row of rowsOf(smallestFirst)) this.seatAlike(row);
    for (const step of STEPS) {
      for (const caption of smallestFirst) if (!this.seated.has(caption)) this.seat(caption, step);
    }
    const homeless = ({ text }: Caption): Seated => ({ text: concealed(text), isCrowded: true });
    return new Map(captions.map((each) => [each, this.seated.get(each) ?? homeless(each)]));
  }

  /** Takes the one seat that suits most of a row, for as long as one suits two of the rest. */
  private seatAlike(row: readonly Caption[]): void {
    if (row.length < 2) return;
    const trials = ROW_STEPS.flatMap(({ step, ranks, worth }) =>
      Array.from({ length: ranks }, (_, rank) => {
        const fitting = this.seatEach(row, step, rank);
        for (const caption of fitting) this.unseat(caption);
        return { step, rank, count: fitting.length, worth: fitting.length * worth };
      }),
    );
    const best = trials.reduce((one, other) => (other.worth > one.worth ? other : one));
    if (best.count < 2) return;
    this.seatEach(row, best.step, best.rank);
    this.seatAlike(row.filter((caption) => !this.seated.has(caption)));
  }

  private seatEach(row: readonly Caption[], step: Step, rank: number): Caption[] {
    return row.filter((caption) => {
      const seat = nth(this.seatsFor(caption, step), rank);
      const isFit = seat && this.judge(caption, step, caption.boxAt(seat))(seat);
      if (isFit) this.take(caption, caption, seat, step);
      return isFit;
    });
  }

  private seat(caption: Caption, step: Step): void {
    const sized = (step.shrink > 0 ? caption.shrunk(step.shrink) : undefined) ?? caption;
    const reach = step.away + Math.max(sized.size.x, sized.size.y) + LEAST_SLIDE;
    const allows = this.judge(sized, step, growBox(caption.body, reach));
    for (const seat of this.seatsFor(sized, step)) {
      if (!allows(seat)) continue;
      this.take(caption, sized, seat, step);
      return;
    }
  }

  private seatsFor({ body, size }: Caption, { seats, away }: Step): Iterable<Seat> {
    if (seats === "over") return seatsOver(body, away);
    return seatsBeside(body, size, this.places.gap + SPARE + away);
  }

  /** Says whether a step allows a seat, for seats within `area`. */
  private judge(caption: Caption, step: Step, area: Box): (seat: Seat) => boolean {
    const { gap: least } = this.places;
    const { id } = caption.part;
    const lead = step.lead === undefined ? least : least + SPARE + step.away + step.lead;
    const space = WORD_SPACE * caption.text.size.x;
    const near = this.places
      .within(growBox(area, lead + space), id, caption.index)
      .filter(({ kind, part }) => {
        const role = kind === "body" && part === id ? "own" : kind;
        return kind !== "room" && !step.bears.includes(role);
      });
    return (seat) => {
      const box = caption.boxAt(seat);
      const [close, rivalled] = [growBox(box, least), growBox(box, lead)];
      const inLine = growBox(caption.boxAt(seat, space), least);
      const bars = ({ kind, part, shape, box: other }: Obstacle): boolean => {
        if (kind === "text") return boxesOverlap(inLine, other);
        if (kind === "body" && part !== id) return boxesOverlap(rivalled, other);
        if (!boxesOverlap(close, other)) return false;
        return kind === "pad" || kind === "body" || gap(frameOf(box), shape, least) < least;
      };
      return !near.some(bars) && isOnBoard(this.outline, seat.middle);
    };
  }

  /** Seats a caption at the size of `sized`. */
  private take(caption: Caption, sized: Caption, seat: Seat, step: Step): void {
    this.places.occupy(caption.part.id, caption.index, frameOf(sized.boxAt(seat)));
    this.seated.set(caption, { text: sized.textAt(seat), isCrowded: step.isCrowded === true });
  }

  private unseat(caption: Caption): void {
    this.seated.delete(caption);
    this.places.vacate(caption.part.id, caption.index);
  }
}

function frameOf(box: Box): Polygon {
  return polygon(boxCorners(box));
}

/** The same text of neighbours that have one footprint and lie the same way. */
function rowsOf(captions: readonly Caption[]): Caption[][] {
  const kindOf = ({ part: { part, transform }, text }: Caption): string =>
    [part.footprint, transform.angle % 180, text.text].join("\n");
  return [...groupBy(captions, kindOf).values()].flatMap((alike) => {
    const index = new SpatialIndex([...alike.entries()], ([, { body }]) => body);
    const sets = new DisjointSets(alike.length);
    for (const [one, { body }] of alike.entries()) {
      for (const [other] of index.search(growBox(body, NEIGHBOURLY))) sets.join(one, other);
    }
    return sets.groups(alike);
  });
}

function nth<Item>(items: Iterable<Item>, rank: number): Item | undefined {
  let count = 0;
  for (const item of items) if (count++ === rank) return item;
  return undefined;
}
