import { type Airline, airlinesOf } from "../board/airlines.ts";
import { fillPours } from "../board/pours/fill.ts";
import { UNWATCHED } from "../board/work.ts";
import { applyChanges, type Change, insert } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import type { Length } from "../geometry/units.ts";
import type { Job } from "./job.ts";
import { type Link, lengthOf, tracksOf, viasOf } from "./link.ts";
import type { WiringState } from "./wiring.ts";

/** A state of the wiring as a finished board, with its pours filled. */
export interface Outcome {
  readonly wiring: WiringState;
  readonly links: readonly Link[];
  readonly changes: readonly Change[];
  readonly design: Design;
  /** Of the job's nets. */
  readonly airlines: readonly Airline[];
  /** Open connections by the router's own count, which is the stricter about pours. */
  readonly missing: number;
  readonly vias: number;
  readonly length: Length;
}

/** Fills the pours round the wiring, which must be legal, and has the job plan by those fills. */
export async function settle(job: Job): Promise<Outcome> {
  const links = job.wiring.all();
  const vias = viasOf(links);
  const copper = [
    ...insert(job.design, "tracks", tracksOf(links)),
    ...insert(job.design, "vias", vias),
  ];
  const routed = applyChanges(job.design, copper);
  // A stop must not cut this short: old fills would lie across the new tracks.
  const fills = await fillPours(routed, "all", UNWATCHED);
  const design = applyChanges(routed, fills);
  job.adoptFills(design);
  return {
    wiring: job.wiring.state(),
    links,
    changes: [...copper, ...fills],
    design,
    airlines: airlinesOf(design).filter(({ net }) => job.netNumbers.has(net)),
    missing: job.missing(),
    vias: vias.length,
    length: lengthOf(links),
  };
}

/** Fewest open, then fewest vias, then shortest. */
export function isBetter(a: Outcome, b: Outcome): boolean {
  const order =
    a.airlines.length - b.airlines.length ||
    a.missing - b.missing ||
    a.vias - b.vias ||
    a.length - b.length;
  return order < 0;
}

/** The design with its pours filled whole, since a via may yet reach what is now an island. */
export async function withWholePours(design: Design): Promise<Design> {
  const keeping = [...design.pours].map(
    ([id, pour]) => [id, { ...pour, islands: "keep" }] as const,
  );
  const whole = { ...design, pours: new Map(keeping) };
  return applyChanges(whole, await fillPours(whole, "all", UNWATCHED));
}
