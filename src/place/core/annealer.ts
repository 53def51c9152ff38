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
const BLAME = 1.15;
const PARDON = 0.9;
/** Capacitors and crystals never get hotter, so they keep their room beside their chips. */
const SATELLITE_HEAT = 20_000;
/** The work of thinking up a move, as `Trials.work` counts it. */
const MOVE_WORK = 12;

/** Each figure goes from its first value to its second, by equal factors. */
export interface Cooling {
  /** In micrometres of wire. */
  readonly temperatures: readonly [number, number];
  readonly strictness: readonly [number, number];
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
    for (const piece of pieces) {
      piece.guilt = Math.max(1, piece.guilt * (layout.isAtFault(piece) ? BLAME : PARDON));
    }
    trials.forget();
    const end = trials.work + plan.work / STAGES;
    while (trials.work < end) {
      const piece = random.pick(pieces) as Piece;
      mover.move(piece, piece.host ? Math.min(temperature, SATELLITE_HEAT) : temperature);
      trials.work += MOVE_WORK;
    }
    if (!pace(plan.work / STAGES)) break;
  }
  layout.wiring.refresh();
}

function between([first, last]: readonly [number, number], along: number): number {
  return first * (last / first) ** along;
}
