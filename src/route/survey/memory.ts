import { totalmem } from "node:os";
import { padsByNet } from "../../board/nets.ts";
import { outlineOf } from "../../board/outline.ts";
import { withoutWaiting } from "../../board/waiting.ts";
import type { Design } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { boxAround } from "../../geometry/box.ts";
import { mm, toMm } from "../../geometry/units.ts";
import { gaugesFor } from "../gauge.ts";
import { commonest } from "../grid/choose-grid.ts";
import { bytesPerCell } from "../grid/job-grids.ts";
import { withStandInOutline } from "./stand-in.ts";

/** All amounts here are in megabytes of a million bytes. */
const MEGABYTE = 1e6;
const USUAL_LIMIT = 2000;

/** The program with the design, before any thread starts. */
const PROGRAM = 60;
const PER_THREAD = 40;
/** A pad's shapes, its ways out and its links. */
const PER_PAD = 0.08;

/** The first grid has about this many lines to a lane, and that of the rescue twice as many. */
const LINES_PER_LANE = 2.5;
/** The grids are made coarser where their maps together would pass this. */
const MOST_FOR_MAPS = 700;
const NARROWEST_LANE = mm(0.02);

/** What was asked for, or else 2 GB; but no more than the machine or its container has. */
export function memoryLimit(asked: number = USUAL_LIMIT): number {
  const present = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(asked, Math.floor(present / MEGABYTE));
}

/** Refuses a board that one thread could not route within the limit, even on the coarsest grid. */
export function requireMemory(design: Design, asked?: number): void {
  const limit = memoryLimit(asked);
  const refuse = (what: string, needed: number): never => {
    const needs = `needs about ${Math.ceil(needed)} MB to route`;
    throw new Problem(`${what} ${needs}, and the memory limit is ${limit} MB`);
  };
  const pads = padCount(design);
  const withoutMaps = PROGRAM + PER_THREAD + pads * PER_PAD;
  if (withoutMaps > limit) refuse(`a board of ${pads} pads`, withoutMaps);
  const { coarsest, size } = mapsOf(design);
  if (withoutMaps + coarsest > limit) refuse(`a board of ${size}`, withoutMaps + coarsest);
}

/** How many threads can route a board side by side within the limit. It is at least one. */
export function threadsThatFit(design: Design, asked?: number): number {
  const first = mapsOf(design).coarsest * LINES_PER_LANE ** 2;
  const maps = Math.min(MOST_FOR_MAPS, first + 4 * first);
  const each = PER_THREAD + padCount(design) * PER_PAD + maps;
  return Math.max(1, Math.floor((memoryLimit(asked) - PROGRAM) / each));
}

/** What the limit leaves for the maps of each thread. */
export function memoryForMaps(design: Design, threads: number, asked?: number): number {
  return (memoryLimit(asked) - PROGRAM) / threads - PER_THREAD - padCount(design) * PER_PAD;
}

/** Counted without placing them, which would itself take long on a huge board. */
function padCount({ parts, footprints }: Design): number {
  let count = 0;
  for (const { footprint = "", placement } of parts.values()) {
    if (placement) count += footprints.get(footprint)?.pads.length ?? 0;
  }
  return count;
}

/** The maps of a grid that has one line to the commonest lane, and what makes them so large. */
function mapsOf(whole: Design): { coarsest: number; size: string } {
  const design = withStandInOutline(withoutWaiting(whole));
  const pads = padsByNet(design);
  const nets = [...pads].filter(([, { length }]) => length > 1).map(([net]) => net);
  const byNet = [...gaugesFor(design, nets)];
  const gauges = commonest(byNet.flatMap(([net, gauge]) => (pads.get(net) ?? []).map(() => gauge)));
  const lane = Math.max(NARROWEST_LANE, gauges[0]?.lane ?? Infinity);
  const box = boxAround(outlineOf(design).areas.flatMap(({ outline }) => outline));
  const [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
  const layers = design.setup.copperLayers;
  const cells = (width / lane) * (height / lane) * layers;
  const sides = [width, height].map((side) => Math.round(toMm(side))).join(" x ");
  return {
    coarsest: (cells * bytesPerCell(gauges.length)) / MEGABYTE,
    size: `${sides} mm, with ${layers} layers and tracks ${toMm(lane)} mm apart,`,
  };
}
