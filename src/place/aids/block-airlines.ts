import { airlinesBetween, anchorsOf, totalAirlineLength } from "../../board/airlines.ts";
import { joinTouching, type Subnet, subnetsOf } from "../../board/connectivity.ts";
import type { Copper } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { placedNetAirlines, waits } from "./placed-airlines.ts";

type Test = (item: Copper) => boolean;

/** Up to this many in a net, measuring every pair is quicker than triangulating. */
const FEW_ITEMS = 100;

/**
 * Estimates the length of all airlines while a block moves, without a design for each step. It
 * does not see the copper of the block land on other copper, or leave a pour.
 */
export class BlockAirlines {
  private readonly moving = new Set<Copper>();
  /** The pieces of each net whose airlines depend on where the block is. */
  private readonly torn: Subnet[][] = [];
  private steadyLength: Length = 0;

  /** `design` has the block at rest. One that is dragged keeps its connections. */
  constructor(design: Design, moves: Test, isDragged: boolean) {
    for (const subnets of subnetsOf(design).values()) {
      const carried = subnets.flat().filter(moves);
      for (const item of carried) this.moving.add(item);
      if (carried.length === 0) this.steadyLength += totalAirlineLength(placedNetAirlines(subnets));
      else this.add(subnets.flatMap((subnet) => piecesOf(subnet, moves, isDragged)));
    }
  }

  lengthAfter(move: (point: Point) => Point): Length {
    const anchors = (item: Copper): readonly Point[] =>
      this.moving.has(item) ? anchorsOf(item).map(move) : anchorsOf(item);
    const lengthOf = (pieces: readonly Subnet[]): Length =>
      pieces.reduce((sum, piece) => sum + piece.length, 0) > FEW_ITEMS
        ? totalAirlineLength(airlinesBetween(pieces, anchors))
        : spanningLength(pieces.map((piece) => pointsOf(piece, anchors)));
    return this.torn.reduce((sum, pieces) => sum + lengthOf(pieces), this.steadyLength);
  }

  private add(pieces: Subnet[]): void {
    const isAllCarried = pieces.every((piece) => piece.every((item) => this.moving.has(item)));
    if (isAllCarried) this.steadyLength += totalAirlineLength(airlinesBetween(pieces, anchorsOf));
    else this.torn.push(pieces);
  }
}

/** What a subnet falls into when the block leaves. Loose pour and parts left waiting are none. */
function piecesOf(subnet: Subnet, moves: Test, isDragged: boolean): Subnet[] {
  const carried = subnet.filter(moves);
  if (subnet.every(({ kind }) => kind === "fill")) return [];
  if (carried.length === 0) return waits(subnet) ? [] : [subnet];
  const holds = isDragged || subnet.some(({ kind }) => kind === "fill");
  if (holds || carried.length === subnet.length) return [subnet];
  return [...joinTouching(carried), ...joinTouching(subnet.filter((item) => !moves(item)))];
}

function pointsOf(piece: Subnet, anchors: (item: Copper) => readonly Point[]): Point[] {
  const points: Point[] = [];
  for (const item of piece) for (const point of anchors(item)) points.push(point);
  return points;
}

/** Of the shortest lines that join the groups, by Prim's method. */
function spanningLength([first = [], ...others]: readonly Point[][]): Length {
  const left = others.map((points) => ({ points, gap: gapBetween(first, points) }));
  let length = 0;
  while (left.length > 0) {
    const next = left.reduce((best, each) => (each.gap < best.gap ? each : best));
    left.splice(left.indexOf(next), 1);
    length += next.gap;
    for (const each of left) each.gap = Math.min(each.gap, gapBetween(next.points, each.points));
  }
  return length;
}

function gapBetween(some: readonly Point[], others: readonly Point[]): Length {
  let least = Infinity;
  for (const a of some) {
    for (const b of others) least = Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  }
  return Math.sqrt(least);
}
