import { copperOf } from "../../board/copper.ts";
import { requireOutline } from "../../board/outline.ts";
import { boxCorners, boxesOverlap } from "../../geometry/box.ts";
import type { Gauge } from "../gauge.ts";
import type { Job } from "../job.ts";
import { chooseGrid, commonest } from "./choose-grid.ts";
import type { Grid } from "./grid.ts";

/** What the maps of a job's first grid, and those of a finer one, take at most. */
const FIRST_BYTES = 200e6;
const FINER_BYTES = 500e6;
/** Targets and pours; and the terrains of tracks, necks and vias. */
const BYTES_PER_CELL = 10;
const BYTES_PER_CELL_AND_GAUGE = 20;

/** A grid is halved a second time only on a small board, since its searches take 16 times as long. */
const MOST_LINES_PER_LANE_FOR_ANY = 3;
const MOST_LINES_PER_LANE_FOR_SMALL = 6;
const SMALL_CELLS = 1e6;

export function bytesPerCell(gauges: number): number {
  return BYTES_PER_CELL + BYTES_PER_CELL_AND_GAUGE * gauges;
}

export function firstGrid(job: Job): Grid {
  const { design, window } = job;
  const pads = copperOf(design).filter(
    ({ pad, box }) => pad && (!window || boxesOverlap(box, window)),
  );
  return chooseGrid(design, {
    outline: window ? boxCorners(window) : requireOutline(design).areas.flatMap((it) => it.outline),
    pads,
    gauge: mainGauge(job),
    mostCells: Math.min(FIRST_BYTES, job.mapBytes) / bytesPerCell(job.gauges.length),
    pitch: job.manner.pitch,
  });
}

/** The grid of half the pitch, if that is worth trying and fits into memory beside this one. */
export function finerGrid(job: Job, grid: Grid): Grid | undefined {
  const bytes = grid.cells * bytesPerCell(job.gauges.length);
  if (4 * bytes > FINER_BYTES || 5 * bytes > job.mapBytes) return undefined;
  const isSmall = grid.cells <= SMALL_CELLS;
  const most = isSmall ? MOST_LINES_PER_LANE_FOR_SMALL : MOST_LINES_PER_LANE_FOR_ANY;
  const lane = Math.min(...job.gauges.map((gauge) => gauge.lane));
  return lane / grid.pitch <= most ? grid.halved() : undefined;
}

/** The gauge that most pads use. */
function mainGauge(job: Job): Gauge {
  const [gauge] = commonest(job.nets().flatMap(({ facts }) => facts.fixed.map(() => facts.gauge)));
  if (!gauge) throw new Error("A job needs a net to route.");
  return gauge;
}
