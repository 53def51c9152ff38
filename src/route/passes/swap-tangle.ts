import { type Copper, copperOf } from "../../board/copper.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxAround, boxCenter, boxesOverlap } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { distance, type Point, turn } from "../../geometry/point.ts";
import { type Length, mm } from "../../geometry/units.ts";
import type { Moves } from "./swap-offers.ts";

/** Two airlines that cross are as bad as this much more length. */
const CROSSING: Length = mm(2);
/** A net of more pads is a supply, which is near wherever its pads are. */
const MOST_PADS = 40;

type Airline = readonly [Point, Point];

/** Some nets as a swap would leave them. */
export interface Trial {
  readonly nets: ReadonlyMap<NetName, Web>;
  /** How much shorter their airlines would be. */
  readonly saved: Length;
}

interface Web {
  readonly pads: readonly Copper[];
  readonly airlines: readonly Airline[];
  readonly box: Box;
}

/** The airlines between a board's pads, in a form on which a swap is quickly tried. */
export class Tangle {
  private readonly nets = new Map<NetName, Web>();

  constructor(design: Design) {
    const poured = new Set([...design.pours.values()].map(({ net }) => net));
    const wired = copperOf(design).filter(({ pad, net }) => pad && net !== "" && !poured.has(net));
    for (const [net, pads] of groupBy(wired, (pad) => pad.net)) {
      if (pads.length <= MOST_PADS) this.nets.set(net, webOf(pads));
    }
  }

  try(moves: Moves): Trial {
    const nets = new Map<NetName, Web>();
    let saved = 0;
    for (const net of new Set(moves.values())) {
      const old = this.nets.get(net);
      if (!old) continue;
      const arriving = [...moves.keys()].filter((pad) => moves.get(pad) === net);
      const web = webOf([...old.pads.filter((pad) => !moves.has(pad)), ...arriving]);
      nets.set(net, web);
      saved += lengthOf(old) - lengthOf(web);
    }
    return { nets, saved };
  }

  /** The length that it saves, with the crossings counted as length. */
  gainOf({ nets, saved }: Trial): Length {
    const now = new Map(Array.from(nets, ([net, web]) => [net, this.nets.get(net) ?? web]));
    return saved + CROSSING * (this.crossingsWith(now) - this.crossingsWith(nets));
  }

  accept({ nets }: Trial): void {
    for (const [net, web] of nets) this.nets.set(net, web);
  }

  length(): Length {
    return [...this.nets.values()].reduce((sum, web) => sum + lengthOf(web), 0);
  }

  crossings(): number {
    return this.crossingsWith(this.nets);
  }

  /** Those that some nets, in place of the ones of their names, have with any net. */
  private crossingsWith(nets: Trial["nets"]): number {
    const counted: Web[] = [];
    for (const [net, web] of this.nets) if (!nets.has(net)) counted.push(web);
    let count = 0;
    for (const web of nets.values()) {
      for (const other of counted) count += crossingsBetween(web, other);
      counted.push(web);
    }
    return count;
  }
}

/** The shortest tree, by Prim's method. */
function webOf(pads: readonly Copper[]): Web {
  const [first, ...others] = pads.map(({ box }) => boxCenter(box));
  const airlines: Airline[] = [];
  let waiting = first ? others.map((at): Airline => [first, at]) : [];
  while (waiting.length > 0) {
    const shortest = waiting.reduce((best, each) => (span(each) < span(best) ? each : best));
    const [, joined] = shortest;
    airlines.push(shortest);
    waiting = waiting
      .filter((each) => each !== shortest)
      .map((each) => (distance(joined, each[1]) < span(each) ? [joined, each[1]] : each));
  }
  return { pads, airlines, box: boxAround(airlines.flat()) };
}

function span([from, to]: Airline): Length {
  return distance(from, to);
}

function lengthOf({ airlines }: Web): Length {
  return airlines.reduce((sum, airline) => sum + span(airline), 0);
}

function crossingsBetween(one: Web, other: Web): number {
  if (!boxesOverlap(one.box, other.box)) return 0;
  let count = 0;
  for (const a of one.airlines) {
    for (const b of other.airlines) if (parts(a, b) && parts(b, a)) count++;
  }
  return count;
}

/** Whether the second's ends lie on either side of the first. */
function parts(line: Airline, other: Airline): boolean {
  return turn(line[0], line[1], other[0]) * turn(line[0], line[1], other[1]) < 0;
}
