import { dotProduct } from "../../../board/track-edits/lines.ts";
import { distance, type Point, scale } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import { ahead, direction } from "../compass.ts";
import { type Glide, type Room, roomFor } from "../space/elbow-room.ts";
import { liesOn, narrowestOf } from "../web/web.ts";
import type { Offer, Redrawing } from "./redrawing.ts";

/** The space beyond the clearance that is worth a little length, as a share of the clearance. */
const COMFORT = 0.6;
/** A track is centred between two pads if it has no more play than this, in lanes. */
const CENTERING_LANES = 2.5;
/** A leg is pulled by at most this many lanes at a time. */
const LONGEST_PULL = 12;

/** A glide, with what it does to the run. */
interface Slide extends Glide {
  readonly leg: number;
  /** The length that the run gains while the leg moves by 1. */
  readonly growth: number;
  /** How far it can go before it or a neighbour becomes a crumb. */
  readonly limit: Length;
}

/** Draws in each leg that bulges, as far as is comfortable. */
export function pullTight(drawing: Redrawing): void {
  const { bench, fitter } = drawing;
  const { lane, trifle } = bench.taste;
  for (let leg = 1; leg < drawing.corners.length - 2; leg++) {
    const slides = slidesOf(drawing, leg);
    const slide = slides.find(({ growth }) => growth < -0.1);
    if (slide && slide.limit > 2 * trifle) {
      const comfort = comfortOf(drawing);
      const room = roomOf(drawing, slide, Math.min(slide.limit, LONGEST_PULL * lane) + comfort);
      if (room.upTo) bench.noteBlocker(room.upTo);
      const pull = room.length - comfort;
      if (
        pull > 2 * trifle &&
        drawing.takeBest([1, 0.5].map((share) => moved(slide, share * pull)))
      ) {
        continue;
      }
    }
    if (fitter.neckCost() > 0) drawing.takeBest(slides.flatMap((each) => offNecks(drawing, each)));
  }
}

/** Eases legs off their neighbours, or centres them. Returns whether any is still cramped. */
export function spread(drawing: Redrawing): boolean {
  const { lane, trifle } = drawing.bench.taste;
  let isCramped = false;
  for (let leg = 1; leg < drawing.corners.length - 2; leg++) {
    const [one, other] = slidesOf(drawing, leg);
    if (!one || !other) continue;
    const comfort = comfortOf(drawing) * (Math.abs(one.growth) < 0.1 ? 2 : 1);
    const most = Math.max(CENTERING_LANES * lane, 2 * comfort);
    const [before, behind] = [roomOf(drawing, one, most), roomOf(drawing, other, most)];
    const play = before.length + behind.length;
    const isBetweenPads = isPad(before) && isPad(behind) && play <= CENTERING_LANES * lane;
    const wanted = isBetweenPads ? play / 2 : Math.min(comfort, play / 2);
    const [slide, tight] = behind.length < before.length ? [one, behind] : [other, before];
    isCramped ||= !isBetweenPads && play < 2 * comfort;
    const shift = Math.min(wanted - tight.length, slide.limit);
    if (shift < trifle / 4) continue;
    [1, 0.5].some((share) =>
      drawing.takeBest([moved(slide, share * shift)], share * shift * slide.growth + trifle),
    );
  }
  return isCramped;
}

function isPad({ upTo }: Room): boolean {
  return upTo?.source.fixed?.pad !== undefined;
}

function comfortOf({ bench }: Redrawing): Length {
  return COMFORT * bench.gauge.clearance;
}

function roomOf({ bench, run, fitter }: Redrawing, slide: Slide, most: Length): Room {
  return roomFor(bench, slide, run.layer, fitter.full, most);
}

/** A necked leg may have room for its full width a little to one side. */
function offNecks({ run, fitter }: Redrawing, slide: Slide): Offer[] {
  const necks = run.stretches.filter(
    ({ from, width }) => width < fitter.full && liesOn(from, slide.from, slide.to),
  );
  const lack = (fitter.full - narrowestOf(necks)) / 2;
  const shifts = necks.length > 0 ? [lack, lack / 2, lack / 4] : [];
  return shifts.filter((shift) => shift <= slide.limit).map((shift) => moved(slide, shift));
}

function moved({ leg, from, to, fromStep, toStep }: Slide, shift: Length): Offer {
  const points = [ahead(from, fromStep, shift), ahead(to, toStep, shift)];
  return { first: leg, last: leg + 1, points };
}

/** To either side, unless a neighbour is too nearly in line with the leg. */
function slidesOf({ corners, bench }: Redrawing, leg: number): Slide[] {
  const [before, from, to, after] = corners.slice(leg - 1, leg + 3) as [Point, Point, Point, Point];
  const [arriving, along, leaving] = [
    direction(before, from),
    direction(from, to),
    direction(to, after),
  ];
  const lengths = [distance(before, from), distance(from, to), distance(to, after)];
  return [1, -1].flatMap((sign): Slide[] => {
    const side = { x: -sign * along.y, y: sign * along.x };
    const [rise, fall] = [dotProduct(arriving, side), dotProduct(leaving, side)];
    if (Math.min(Math.abs(rise), Math.abs(fall)) < 0.3) return [];
    const [fromStep, toStep] = [scale(arriving, 1 / rise), scale(leaving, 1 / fall)];
    const rates = [1 / rise, dotProduct(toStep, along) - dotProduct(fromStep, along), -1 / fall];
    let [growth, limit] = [0, Infinity];
    rates.forEach((rate, index) => {
      const spare = Math.max(0, (lengths[index] ?? 0) - 1.5 * bench.taste.shortestLeg);
      growth += rate;
      if (rate < -0.01) limit = Math.min(limit, spare / -rate);
    });
    return [{ leg, from, to, side, fromStep, toStep, growth, limit }];
  });
}
