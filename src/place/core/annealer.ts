import type { Random } from "../../route/random.ts";
import type { Layout } from "./layout.ts";
import { Mover } from "./moves.ts";
import type { Piece } from "./piece.ts";
import type { Traffic } from "./traffic.ts";

/** The trees of large nets are drawn anew, and the traffic looked at, so often in one cooling. */
const STAGES = 120;
const STAGES_PER_SURVEY = 4;
/** The work of thinking up a move, as `Layout.work` counts it. */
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
  const mover = new Mover(layout, random, pieces);
  for (const piece of pieces) piece.stride = Math.round(Math.sqrt(piece.area));
  for (let stage = 0; stage < STAGES; stage++) {
    const along = stage / (STAGES - 1);
    const temperature = between(plan.temperatures, along);
    layout.taste.strictness = between(plan.strictness, along);
    layout.wiring.refresh();
    if (stage % STAGES_PER_SURVEY === 1) traffic.adapt();
    const end = layout.work + plan.work / STAGES;
    while (layout.work < end) {
      mover.move(random.pick(pieces) as Piece, temperature);
      layout.work += MOVE_WORK;
    }
    if (!pace(plan.work / STAGES)) break;
  }
  layout.wiring.refresh();
}

function between([first, last]: readonly [number, number], along: number): number {
  return first * (last / first) ** along;
}
