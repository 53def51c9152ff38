import { placedPads } from "../../board/placed-part.ts";
import { withoutWaiting } from "../../board/waiting.ts";
import type { Monitor } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { ORIGIN, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { Random } from "../../route/random.ts";
import { clash } from "../core/clashes.ts";
import type { Spot } from "../core/piece.ts";
import { type Cells, originIn } from "./cells.ts";
import type { Piece } from "./pieces.ts";
import type { Seats, Usher } from "./seating.ts";

const MOVES_PER_PIECE = 2_000;
const MOST_MOVES = 400_000;
const MOVES_PER_REPORT = 2_000;
/** The heat falls from a cell's pitch to this part of it. */
const LAST_HEAT = 0.005;
/** A net with more pads, such as a supply, is near wherever a part goes. */
const MOST_PADS = 24;

export interface Filling {
  readonly cells: Cells;
  readonly seats: Seats;
}

interface Sitter {
  readonly piece: Piece;
  readonly nets: Net[];
  cell: number;
  origin: Point;
  spot: Spot | undefined;
}

interface Net {
  /** A pad that has no sitter is fixed, and its place is the board's. */
  readonly pads: readonly { readonly at: Point; readonly sitter: Sitter | undefined }[];
  length: Length;
  /** Its length after the move in question. */
  trial: Length;
}

/** The same pieces in the cells that make the airlines short, found by annealing. */
export function shortened(design: Design, usher: Usher, first: Filling, monitor: Monitor): Filling {
  const hall = new Hall(design, usher, first);
  const { cells, seats } = first;
  const { columns, rows, pitch } = cells;
  const random = new Random(1);
  const near = (index: number, count: number, cooling: number): number => {
    const reach = Math.max(2, Math.round(count * cooling));
    const [low, high] = [Math.max(0, index - reach), Math.min(count - 1, index + reach)];
    return low + Math.floor(random.next() * (high - low + 1));
  };
  const moves = Math.min(MOST_MOVES, MOVES_PER_PIECE * seats.size);
  for (let move = 0; move < moves; move++) {
    if (move % MOVES_PER_REPORT === 0) {
      if (monitor.stopped()) break;
      monitor.progress(move / moves, "shortening the airlines");
    }
    const cooling = LAST_HEAT ** (move / moves);
    const sitter = random.pick(hall.sitters) as Sitter;
    const row = near(Math.floor(sitter.cell / columns), rows, cooling);
    const cell = row * columns + near(sitter.cell % columns, columns, cooling);
    hall.tryMove(sitter, cell, -(pitch.x + pitch.y) * cooling * Math.log(1 - random.next()));
  }
  return { cells, seats: new Map(hall.sitters.map(({ piece, cell }) => [piece, cell])) };
}

class Hall {
  readonly sitters: readonly Sitter[];
  private readonly cells: Cells;
  private readonly byCell: (Sitter | undefined)[] = [];

  constructor(
    design: Design,
    private readonly usher: Usher,
    { cells, seats }: Filling,
  ) {
    this.cells = cells;
    this.sitters = Array.from(seats, ([piece, cell]) => {
      const origin = originIn(cells, cell, piece);
      return { piece, cell, origin, nets: [], spot: usher.spotAt(piece, origin) };
    });
    for (const sitter of this.sitters) this.byCell[sitter.cell] = sitter;
    linkNets(design, this.sitters);
  }

  /** A sitter that has the cell takes the other's. It is kept if it costs less than `allowed`. */
  tryMove(sitter: Sitter, cell: number, allowed: Length): void {
    const [from, other] = [sitter.cell, this.byCell[cell]];
    if (other === sitter) return;
    const movers = other ? [sitter, other] : [sitter];
    const before = movers.map(({ cell, origin, spot }) => ({ cell, origin, spot }));
    for (const mover of movers) {
      mover.cell = mover === sitter ? cell : from;
      mover.origin = originIn(this.cells, mover.cell, mover.piece);
    }
    const nets = sitter.nets.concat(other?.nets.filter((net) => !sitter.nets.includes(net)) ?? []);
    let cost = 0;
    for (const net of nets) {
      net.trial = lengthOf(net.pads);
      cost += net.trial - net.length;
    }
    if (cost < allowed && this.haveRoom(movers)) {
      for (const net of nets) net.length = net.trial;
      this.byCell[cell] = sitter;
      this.byCell[from] = other;
    } else {
      for (const [index, mover] of movers.entries()) Object.assign(mover, before[index]);
    }
  }

  private haveRoom(movers: readonly Sitter[]): boolean {
    for (const mover of movers) mover.spot = this.usher.spotAt(mover.piece, mover.origin);
    return movers.every(({ spot }) => spot && this.isClear(spot));
  }

  private isClear(own: Spot): boolean {
    return this.sitters.every(({ spot }) => !spot || spot === own || clash(own, spot) === 0);
  }
}

function linkNets(design: Design, sitters: readonly Sitter[]): void {
  const moving = new Set(sitters.map(({ piece }) => piece.id));
  const all: (Net["pads"][number] & { net: string })[] = [
    ...sitters.flatMap((sitter) => sitter.piece.pads.map(({ net, at }) => ({ net, at, sitter }))),
    ...placedPads(withoutWaiting(design))
      .filter(({ partId }) => !moving.has(partId))
      .map(({ net, center }) => ({ net, at: center, sitter: undefined })),
  ];
  for (const [name, pads] of groupBy(all, ({ net }) => net)) {
    if (name === "" || pads.length < 2 || pads.length > MOST_PADS) continue;
    const net = { pads, length: lengthOf(pads), trial: 0 };
    for (const sitter of new Set(pads.map((pad) => pad.sitter))) sitter?.nets.push(net);
  }
}

/** An estimate by the diagonal of the box round the pads, which is exact for two. */
function lengthOf(pads: Net["pads"]): Length {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (const { at, sitter } of pads) {
    const { x, y } = sitter?.origin ?? ORIGIN;
    minX = Math.min(minX, x + at.x);
    minY = Math.min(minY, y + at.y);
    maxX = Math.max(maxX, x + at.x);
    maxY = Math.max(maxY, y + at.y);
  }
  // The shortest tree over scattered points grows with the root of their number.
  return Math.sqrt(((maxX - minX) ** 2 + (maxY - minY) ** 2) * Math.max(1, pads.length / 4));
}
