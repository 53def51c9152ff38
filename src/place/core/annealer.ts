import type { Random } from "../../route/random.ts";
import type { Layout } from "./layout.ts";
import { Mover } from "./mover.ts";
import type { Piece } from "./piece.ts";
import type { Traffic } from "./traffic.ts";
import { Trials } from "./trials.ts";

/** Prices change, and the trees of large nets are drawn anew, so often in one cooling. */
const STAGES = 120;
const STAGES_PER_SURVEY = 4;
/** The work of thinking up a move, as `Trials.work` counts it. */
const MOVE_WORK = 12;
/** Moves of one piece in a row, for the root of each of its pads. */
const BURST = 2;
/** Guilt shrinks by this factor in a stage without an overlap. */
const PARDON = 0.95;
/** At first a piece's temperature goes by its heft to this power. In the end all have the same. */
const SPREAD = 0.6;
/** Pieces take their turns along so many bands of the board, which keeps their data in the cache. */
const BANDS = 12;

/** The first and last value of a figure that changes by equal factors. */
type Course = readonly [number, number];

export interface Cooling {
  /** In micrometres of wire. */
  readonly temperature: Course;
  readonly strictness: Course;
  readonly fussiness: Course;
  /** Guilt grows by this factor in a stage with an overlap. */
  readonly blame: Course;
  /** Small pieces start cooler than large ones, so that they keep their room among them. */
  readonly isGraded: boolean;
  readonly work: number;
}

/** Moves the pieces that are down at random, and takes ever fewer moves that make things worse. */
export class Annealer {
  private readonly pieces: Piece[];
  private readonly trials: Trials;
  private readonly mover: Mover;
  private next = 0;

  constructor(
    private readonly layout: Layout,
    private readonly traffic: Traffic,
    random: Random,
  ) {
    this.pieces = layout.movable.filter(({ isDown }) => isDown);
    this.trials = new Trials(layout);
    this.mover = new Mover(layout, this.trials, random, this.pieces);
  }

  /** `pace` is told the work of each stage, and answers whether to go on. */
  cool(plan: Cooling, pace: (work: number) => boolean): void {
    const { layout, pieces } = this;
    if (pieces.length === 0) return;
    for (const piece of pieces) piece.stride = Math.round(Math.sqrt(piece.area));
    for (let stage = 0; stage < STAGES; stage++) {
      const along = stage / (STAGES - 1);
      layout.taste.strictness = between(plan.strictness, along);
      layout.taste.fussiness = between(plan.fussiness, along);
      layout.wiring.refresh();
      if (stage % STAGES_PER_SURVEY === 1) this.traffic.adapt();
      this.blame(between(plan.blame, along));
      const spread = plan.isGraded ? SPREAD * (1 - along) : 0;
      this.sweep(between(plan.temperature, along), spread, plan.work / STAGES);
      if (!pace(plan.work / STAGES)) break;
    }
    for (const piece of pieces) piece.guilt = 1;
  }

  private blame(factor: number): void {
    for (const piece of factor > 1 ? this.pieces : []) {
      piece.guilt = Math.max(1, piece.guilt * (this.layout.isAtFault(piece) ? factor : PARDON));
    }
  }

  private sweep(temperature: number, spread: number, work: number): void {
    const { pieces, trials, mover } = this;
    const heft = typicalHeft(pieces);
    const band = this.layout.bounds.height / BANDS;
    const bandOf = ({ spot }: Piece): number => Math.floor(spot.middleY / band);
    pieces.sort((a, b) => bandOf(a) - bandOf(b) || a.spot.middleX - b.spot.middleX);
    trials.forget();
    for (const end = trials.work + work; trials.work < end; ) {
      this.next = (this.next + 1) % pieces.length;
      const piece = pieces[this.next] as Piece;
      const own = temperature * (heftOf(piece) / heft) ** spread;
      for (let left = BURST * Math.sqrt(piece.pads || 1); left > 0; left--) {
        mover.stir(piece, own);
        trials.work += MOVE_WORK;
      }
    }
  }
}

function between([first, last]: Course, along: number): number {
  return first * (last / first) ** along;
}

/** About what it costs to move a piece by its own size. */
function heftOf({ pads, area }: Piece): number {
  return Math.max(1, pads) * Math.sqrt(area);
}

export function typicalHeft(pieces: readonly Piece[]): number {
  return Math.sqrt(pieces.reduce((sum, piece) => sum + heftOf(piece) ** 2, 0) / pieces.length);
}
