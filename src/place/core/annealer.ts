import type { Random } from "../../route/random.ts";
import type { Layout } from "./layout.ts";
import { Mover } from "./moves.ts";
import type { Piece } from "./piece.ts";
import type { Traffic } from "./traffic.ts";
import { Trials } from "./trials.ts";

/** The trees of large nets are drawn anew, and the traffic looked at, so often in one cooling. */
const STAGES = 120;
const STAGES_PER_SURVEY = 4;
/** From stage to stage, guilt grows while a piece overlaps and shrinks while it does not. */
const BLAME = 1.05;
const PARDON = 0.96;
const SPREAD = 0.6;
const FADE = 1;
const FAVOUR = 0.5;
/** The work of thinking up a move, as `Trials.work` counts it. */
const MOVE_WORK = 12;

/** Each figure goes from its first value to its second, by equal factors. */
export interface Cooling {
  /** In micrometres of wire. */
  readonly temperatures: readonly [number, number];
  readonly strictness: readonly [number, number];
  readonly fussiness: readonly [number, number];
  readonly work: number;
}

/** Told how much work was just done. It answers whether to go on. */
export type Pace = (work: number) => boolean;

/** Moves the pieces that are down at random, and takes ever fewer moves that make things worse. */
export function anneal(
  layout: Layout,
  traffic: Traffic,
  random: Random,
  plan: Cooling,
  pace: Pace,
) {
  const pieces = layout.movable.filter(({ isDown }) => isDown);
  if (pieces.length === 0) return;
  const heft = typicalHeft(pieces);
  const urn = pieces.flatMap((piece) => Array.from({ length: Math.round(2 * piece.pads ** FAVOUR) || 1 }, () => piece));
  const trials = new Trials(layout);
  const mover = new Mover(layout, trials, random, pieces);
  for (const piece of pieces) {
    piece.stride = Math.round(Math.sqrt(piece.area));
    piece.guilt = 1;
  }
  for (let stage = 0; stage < STAGES; stage++) {
    const along = stage / (STAGES - 1);
    const temperature = between(plan.temperatures, along);
    layout.taste.strictness = between(plan.strictness, along);
    layout.wiring.refresh();
    if (stage % STAGES_PER_SURVEY === 1) traffic.adapt();
    layout.taste.fussiness = between(plan.fussiness, along);
    for (const piece of pieces) {
      piece.warmth = plan.strictness[0] > 1e3 ? 1 : (heftOf(piece) / heft) ** (SPREAD * (1 - FADE * along));
      piece.guilt = Math.max(1, piece.guilt * (layout.isAtFault(piece) ? BLAME : PARDON));
    }
    trials.forget();
    const end = trials.work + plan.work / STAGES;
    while (trials.work < end) {
      const piece = random.pick(urn) as Piece;
      mover.move(piece, temperature * piece.warmth);
      trials.work += MOVE_WORK;
    }
    if (!pace(plan.work / STAGES)) break;
  }
  layout.wiring.refresh();
}

function between([first, last]: readonly [number, number], along: number): number {
  return first * (last / first) ** along;
}

/** About what it costs to move a piece by its own size. */
function heftOf({ pads, area }: Piece): number {
  return Math.max(1, pads) * Math.sqrt(area);
}

export function typicalHeft(pieces: readonly Piece[]): number {
  return Math.sqrt(pieces.reduce((sum, piece) => sum + heftOf(piece) ** 2, 0) / pieces.length);
}
