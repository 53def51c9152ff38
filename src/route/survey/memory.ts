import { totalmem } from "node:os";
import { setFlagsFromString } from "node:v8";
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

/** What something takes beside maps: so much by itself, and so much more for each pad. */
interface Need {
  readonly base: number;
  readonly perPad: number;
}

/** The program with the design, before any thread starts. */
const PROGRAM: Need = { base: 70, perPad: 0.05 };
/** Its copy of the design, the pads' ways out, their links, and garbage. */
const THREAD: Need = { base: 60, perPad: 0.14 };

/** Left alone, a heap grows to four times what it holds before it is collected. */
const HEAP_GROWTH_PERCENT = 50;
/** Smaller boards take too little for that to matter. */
const PADS_TO_CURB_HEAP = 500;

/** The first grid has about this many lines to a lane, and that of the rescue twice as many. */
const LINES_PER_LANE = 2.5;
/** A thread is worth starting with this much for maps. Its grids are then chosen to fit. */
const ENOUGH_FOR_MAPS = 450;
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
  const withoutMaps = amountOf(PROGRAM, design) + amountOf(THREAD, design);
  if (withoutMaps > limit) refuse(`a board of ${padCount(design)} pads`, withoutMaps);
  const { coarsest, size } = mapsOf(design);
  if (withoutMaps + coarsest > limit) refuse(`a board of ${size}`, withoutMaps + coarsest);
}

/** How many threads can route a board side by side within the limit. It is at least one. */
export function threadsThatFit(design: Design, asked?: number): number {
  const first = mapsOf(design).coarsest * LINES_PER_LANE ** 2;
  const each = amountOf(THREAD, design) + Math.min(ENOUGH_FOR_MAPS, first + 4 * first);
  return Math.max(1, Math.floor((memoryLimit(asked) - amountOf(PROGRAM, design)) / each));
}

/** What the limit leaves for the maps of each thread. */
export function memoryForMaps(design: Design, threads: number, asked?: number): number {
  return (memoryLimit(asked) - amountOf(PROGRAM, design)) / threads - amountOf(THREAD, design);
}

/** Keeps garbage within what a thread is reckoned at. It holds for the whole process from then on. */
export function curbHeap(design: Design): void {
  if (padCount(design) < PADS_TO_CURB_HEAP) return;
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
}

function amountOf({ base, perPad }: Need, design: Design): number {
  return base + perPad * padCount(design);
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
