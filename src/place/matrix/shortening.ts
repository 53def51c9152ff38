import { placedPads } from "../../board/placed-part.ts";
import { widestClearance } from "../../board/rules.ts";
import { withoutWaiting } from "../../board/waiting.ts";
import type { Design } from "../../design/design.ts";
import { boxAround, boxesOverlap, growBox } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { add, distance, ORIGIN, type Point } from "../../geometry/point.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { Random } from "../../route/random.ts";
import { originIn } from "./cells.ts";
import { boxAt, type Piece, sizeOf } from "./pieces.ts";
import type { Seats, Usher } from "./seating.ts";

const MOVES_PER_PIECE = 2_000;
const MOST_MOVES = 400_000;
/** The heat falls from a cell's pitch to this part of it. */
const LAST_HEAT = 0.005;
/** A net with more pads is measured by the box round them. */
const MOST_IN_A_TREE = 10;
/** Beyond the clearance, between the boxes of unlike pieces. */
const GAP = mm(0.5);

interface Sitter {
  readonly piece: Piece;
  readonly nets: Set<Net>;
  cell: number;
  origin: Point;
}

interface Net {
  /** A pad that has no sitter is fixed, and its place is the board's. */
  readonly pads: readonly { readonly at: Point; readonly sitter?: Sitter }[];
  length: Length;
}

/** The same pieces in the cells that make the airlines short, found by annealing. */
export function shortened(design: Design, empty: Usher, seats: Seats): Seats {
  const hall = new Hall(design, empty, seats);
  const { columns, rows, pitch } = empty.cells;
  const random = new Random(1);
  const moves = Math.min(MOST_MOVES, MOVES_PER_PIECE * seats.size);
  for (let move = 0; move < moves; move++) {
    const cooling = LAST_HEAT ** (move / moves);
    const sitter = random.pick(hall.sitters) as Sitter;
    const near = (index: number, count: number): number => {
      const reach = Math.max(2, Math.round(count * cooling));
      const [low, high] = [Math.max(0, index - reach), Math.min(count - 1, index + reach)];
      return low + Math.floor(random.next() * (high - low + 1));
    };
    const row = near(Math.floor(sitter.cell / columns), rows);
    const cell = row * columns + near(sitter.cell % columns, columns);
    hall.tryMove(sitter, cell, -(pitch.x + pitch.y) * cooling * Math.log(1 - random.next()));
  }
  return new Map(hall.sitters.map(({ piece, cell }) => [piece, cell]));
}

class Hall {
  readonly sitters: readonly Sitter[];
  private readonly byCell = new Map<number, Sitter | undefined>();
  private readonly gap: Length;

  constructor(
    design: Design,
    private readonly usher: Usher,
    seats: Seats,
  ) {
    this.gap = widestClearance(design) + GAP;
    this.sitters = Array.from(seats, ([piece, cell]) => {
      const sitter = { piece, cell, origin: ORIGIN, nets: new Set<Net>() };
      this.sit(sitter, cell);
      return sitter;
    });
    linkNets(design, this.sitters);
  }

  /** A sitter that has the cell takes the other's. It is kept if it costs less than `allowed`. */
  tryMove(sitter: Sitter, cell: number, allowed: Length): void {
    const [from, other] = [sitter.cell, this.byCell.get(cell)];
    if (other === sitter) return;
    const nets = [...new Set([...sitter.nets, ...(other?.nets ?? [])])];
    this.sit(sitter, cell);
    this.sit(other, from);
    const lengths = nets.map(lengthOf);
    const cost = nets.reduce((sum, { length }, index) => sum + (lengths[index] ?? 0) - length, 0);
    const isAlike = other?.piece.kind === sitter.piece.kind;
    if (cost < allowed && (isAlike || (this.hasRoom(sitter) && (!other || this.hasRoom(other))))) {
      for (const [index, net] of nets.entries()) net.length = lengths[index] ?? 0;
      return;
    }
    this.sit(sitter, from);
    this.sit(other, cell);
  }

  private sit(sitter: Sitter | undefined, cell: number): void {
    this.byCell.set(cell, sitter);
    if (!sitter) return;
    sitter.cell = cell;
    sitter.origin = originIn(this.usher.cells, cell, sitter.piece);
  }

  private hasRoom(sitter: Sitter): boolean {
    const box = growBox(boxAt(sitter.piece, sitter.origin), this.gap);
    const isNear = (other: Sitter): boolean =>
      other !== sitter && boxesOverlap(box, boxAt(other.piece, other.origin));
    return this.usher.fits(sitter.piece, sitter.cell) && !this.sitters.some(isNear);
  }
}

function linkNets(design: Design, sitters: readonly Sitter[]): void {
  const moving = new Set(sitters.map(({ piece }) => piece.id));
  const all: (Net["pads"][number] & { net: string })[] = [
    ...sitters.flatMap((sitter) => sitter.piece.pads.map((pad) => ({ ...pad, sitter }))),
    ...placedPads(withoutWaiting(design))
      .filter(({ partId }) => !moving.has(partId))
      .map(({ net, center }) => ({ net, at: center })),
  ];
  for (const [name, pads] of groupBy(all, ({ net }) => net)) {
    if (name === "" || pads.length < 2) continue;
    const net = { pads, length: lengthOf({ pads, length: 0 }) };
    for (const { sitter } of pads) sitter?.nets.add(net);
  }
}

function lengthOf({ pads }: Net): Length {
  const points = pads.map(({ at, sitter }) => (sitter ? add(sitter.origin, at) : at));
  if (points.length <= MOST_IN_A_TREE) return treeLength(points);
  const { x, y } = sizeOf(boxAround(points));
  return x + y;
}

/** Prim's shortest tree. */
function treeLength(points: readonly Point[]): Length {
  const outside = points.map((at) => ({ at, away: Infinity }));
  let total = 0;
  for (let joined = outside.pop(); joined && outside.length > 0; ) {
    for (const point of outside) point.away = Math.min(point.away, distance(point.at, joined.at));
    joined = outside.reduce((best, point) => (point.away < best.away ? point : best));
    outside.splice(outside.indexOf(joined), 1);
    total += joined.away;
  }
  return total;
}
