import { airlinesBetween, anchorPoints, totalAirlineLength } from "../../board/airlines.ts";
import { joinTouching, type Subnet, subnetsOf } from "../../board/connectivity.ts";
import type { Copper } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { placedNetAirlines, waits } from "./placed-airlines.ts";

type Test = (item: Copper) => boolean;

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
      this.moving.has(item) ? anchorPoints(item).map(move) : anchorPoints(item);
    const airlines = this.torn.flatMap((pieces) => airlinesBetween(pieces, anchors));
    return this.steadyLength + totalAirlineLength(airlines);
  }

  private add(pieces: Subnet[]): void {
    const isAllCarried = pieces.every((piece) => piece.every((item) => this.moving.has(item)));
    if (isAllCarried)
      this.steadyLength += totalAirlineLength(airlinesBetween(pieces, anchorPoints));
    else this.torn.push(pieces);
  }
}

/** What a subnet falls into when the block leaves. A part that waits counts only if it moves. */
function piecesOf(subnet: Subnet, moves: Test, isDragged: boolean): Subnet[] {
  const carried = subnet.filter(moves);
  if (carried.length === 0) return waits(subnet) ? [] : [subnet];
  const holds = isDragged || subnet.some(({ kind }) => kind === "fill");
  if (holds || carried.length === subnet.length) return [subnet];
  return [...joinTouching(carried), ...joinTouching(subnet.filter((item) => !moves(item)))];
}
