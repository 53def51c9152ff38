import type { Point } from "../../geometry/point.ts";
import type { Layout } from "./layout.ts";
import type { Piece, Spot } from "./piece.ts";
import type { NetPins } from "./wiring.ts";

/** Past the first free site, the search goes on for so many times the piece's size. */
const FURTHER = 1.5;
/** A hasty search leaves out ever more of the grid from this ring on. */
const DENSE_RINGS = 8;
/** Nor does a thorough one try many more points than this. */
const MOST_SITES = 400_000;
/** Of a large net, only so many of the nearest pins are looked at. */
const MOST_MATES = 10;
const NUDGE_STEPS = 2;

/**
 * What the way between two pins costs: the mean of its two parts, and the lesser once more. So
 * pins in line, which a straight track joins, count half as far as they are. Each part is weighted,
 * and that along which the grid is finer counts more, by the ratio of the steps.
 */
export function pinPairCost(across: number, down: number, grid: Point, weights: Point): number {
  const x = Math.abs(across) * weights.x * Math.max(1, grid.y / grid.x);
  const y = Math.abs(down) * weights.y * Math.max(1, grid.x / grid.y);
  return (x + y) / 2 + Math.min(x, y);
}

interface Attraction {
  /** Its place among the piece's pins. */
  readonly pad: number;
  readonly mates: readonly number[];
  readonly weight: number;
}

/** Finds free sites for pieces that are not down. */
export class SiteFinder {
  private readonly netsOfPin: Pick<NetPins, "pins" | "weight">[][] = [];

  constructor(private readonly layout: Layout) {
    const { nets, ties } = layout.wiring;
    for (const net of [...nets, ...ties]) {
      for (const pin of net.pins) {
        this.netsOfPin[pin] ??= [];
        this.netsOfPin[pin].push(net);
      }
    }
  }

  /** Puts it on the best one near where it is pulled to. False if the board has none. */
  seat(piece: Piece): boolean {
    const pulls = this.attractionsOf(piece, ({ isDown }) => isDown);
    return this.seatRound(piece, this.targetOf(pulls), pulls);
  }

  /** The same near its spot. The `others` pull from theirs, even if they are not down. */
  reseat(piece: Piece, others: ReadonlySet<Piece>): boolean {
    const pulls = this.attractionsOf(piece, (other) => other.isDown || others.has(other));
    return this.seatRound(piece, { x: piece.spot.middleX, y: piece.spot.middleY }, pulls);
  }

  /** Puts it on a free site within a few steps of its spot, if there is one. */
  nudge(piece: Piece): boolean {
    const { spot, trial, grid } = piece;
    for (let ring = 1; ring <= NUDGE_STEPS; ring++) {
      for (const [across, down] of ringOf(ring, 1)) {
        trial.centre(
          spot.middleX + across * grid.stepX,
          spot.middleY + down * grid.stepY,
          spot.pose,
        );
        if (!this.layout.isFree(trial)) continue;
        this.layout.put(piece, trial.x, trial.y, trial.pose);
        return true;
      }
    }
    return false;
  }

  private seatRound(piece: Piece, start: Point, all: readonly Attraction[]): boolean {
    return this.layout.unlessHopeless(piece, () => {
      const pulls = all.map((pull) => ({ ...pull, mates: this.nearest(pull.mates, start) }));
      return this.search(piece, start, pulls, true) || this.search(piece, start, pulls, false);
    });
  }

  private search(piece: Piece, start: Point, pulls: readonly Attraction[], isHasty: boolean) {
    const { layout } = this;
    const { bounds } = layout;
    const { grid, trial, spot } = piece;
    const step = Math.min(grid.stepX, grid.stepY);
    const widest = Math.max(start.x - bounds.left, bounds.right - start.x) / grid.stepX;
    const highest = Math.max(start.y - bounds.top, bounds.bottom - start.y) / grid.stepY;
    const reach = piece.outwards.length > 0 ? Infinity : (FURTHER * Math.sqrt(piece.area)) / step;
    let last = Math.max(widest, highest) + 1;
    let least = Infinity;
    const closest = Math.ceil(Math.sqrt(bounds.area / grid.stepX / grid.stepY / MOST_SITES)) || 1;
    for (let ring = 0, skip = closest; ring <= last; ring += skip) {
      if (isHasty) skip = 1 + Math.floor(ring / DENSE_RINGS);
      for (const [across, down] of ringOf(ring, skip, widest, highest)) {
        const x = start.x + across * grid.stepX;
        const y = start.y + down * grid.stepY;
        if (x < bounds.left || x > bounds.right || y < bounds.top || y > bounds.bottom) continue;
        for (const pose of piece.poses) {
          if (!layout.isFree(trial.centre(x, y, pose))) continue;
          // With nothing to go by, the nearest site is the best.
          const cost = this.costOf(trial, pulls) + Math.hypot(across, down);
          if (cost >= least) continue;
          if (least === Infinity) last = Math.min(last, 1.5 * ring + reach + 2);
          least = cost;
          spot.set(trial.x, trial.y, pose);
        }
      }
    }
    if (least < Infinity) layout.put(piece, spot.x, spot.y, spot.pose);
    return least < Infinity;
  }

  private costOf(spot: Spot, pulls: readonly Attraction[]): number {
    const { xs, ys, weights } = this.layout.wiring.pins;
    const { piece, pose } = spot;
    const grid = { x: piece.grid.stepX, y: piece.grid.stepY };
    let cost = this.layout.standing(spot);
    for (const family of piece.families) {
      cost += family.count(spot, 1);
      family.count(spot, -1);
    }
    for (const { pad, mates, weight } of pulls) {
      const x = spot.x + (pose.pins[2 * pad] as number);
      const y = spot.y + (pose.pins[2 * pad + 1] as number);
      let least = Infinity;
      for (const mate of mates) {
        const across = (xs[mate] as number) - x;
        const down = (ys[mate] as number) - y;
        least = Math.min(least, pinPairCost(across, down, grid, weights));
      }
      cost += weight * least;
    }
    return cost;
  }

  private attractionsOf(piece: Piece, pulls: (other: Piece) => boolean): Attraction[] {
    const { firstPin, pads } = piece;
    const isMate = (pin: number): boolean => {
      const owner = this.layout.wiring.ownerOf(pin);
      return !owner || (owner !== piece && pulls(owner));
    };
    return Array.from({ length: pads + 1 }, (_, pad) =>
      (this.netsOfPin[firstPin + pad] ?? []).flatMap(({ pins, weight }) => {
        const mates = pins.filter(isMate);
        return mates.length > 0 ? { pad, mates, weight } : [];
      }),
    ).flat();
  }

  /** A net of many pins says little about where to go. */
  private targetOf(pulls: readonly Attraction[]): Point {
    const { bounds, wiring } = this.layout;
    const slightly = 1e-6;
    let [x, y, total] = [slightly * bounds.middleX, slightly * bounds.middleY, slightly];
    for (const { mates, weight } of pulls) {
      const share = weight / mates.length ** 2;
      for (const mate of mates) {
        x += share * (wiring.pins.xs[mate] as number);
        y += share * (wiring.pins.ys[mate] as number);
        total += share;
      }
    }
    return {
      x: Math.min(Math.max(x / total, bounds.left), bounds.right),
      y: Math.min(Math.max(y / total, bounds.top), bounds.bottom),
    };
  }

  private nearest(mates: readonly number[], { x, y }: Point): readonly number[] {
    if (mates.length <= MOST_MATES) return mates;
    const { xs, ys } = this.layout.wiring.pins;
    return mates
      .map((pin) => ({ pin, away: Math.hypot((xs[pin] as number) - x, (ys[pin] as number) - y) }))
      .sort((a, b) => a.away - b.away)
      .slice(0, MOST_MATES)
      .map(({ pin }) => pin);
  }
}

/** Every `skip`th point of the square that is so many steps from the middle, as far as it reaches. */
function* ringOf(ring: number, skip: number, widest = ring, highest = ring) {
  const [across, down] = [Math.min(ring, Math.ceil(widest)), Math.min(ring, Math.ceil(highest))];
  if (ring === 0) yield [0, 0] as const;
  for (let along = -across; down === ring && along < across; along += skip) {
    yield [along, -ring] as const;
    yield [-along, ring] as const;
  }
  for (let along = -down; across === ring && along < down; along += skip) {
    yield [ring, along] as const;
    yield [-ring, -along] as const;
  }
}
