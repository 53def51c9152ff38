import { subnetsOf } from "../board/connectivity.ts";
import { type Copper, copperIndex, trackCopper } from "../board/copper.ts";
import { requireOutline } from "../board/outline.ts";
import { CopperDraft } from "../board/track-edits/draft.ts";
import type { Spot } from "../board/track-edits/joints.ts";
import { type Monitor, UNWATCHED } from "../board/work.ts";
import type { KeepOut, Track, Via } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { ALL_COPPER } from "../design/layers.ts";
import { isThrough } from "../design/stacks/via-name.ts";
import type { ViaStack } from "../design/stacks.ts";
import { type Box, boxAround, boxCorners, growBox } from "../geometry/box.ts";
import { type Length, mm } from "../geometry/units.ts";
import { connectNet } from "./connect.ts";
import { Field } from "./field.ts";
import { polish } from "./finish/polish.ts";
import { chooseGrid } from "./grid/choose-grid.ts";
import { Job } from "./job.ts";
import { tracksOf, viasOf } from "./link.ts";
import { USUAL_MANNER } from "./manner.ts";
import { NetPlan } from "./net-plan.ts";
import type { Tactics } from "./prices.ts";

export interface ConnectionOrder {
  readonly from: Spot;
  /** Any copper that is joined to this will do. */
  readonly to: Spot;
  readonly width: Length;
  /** If it goes through the board, it replaces the net's usual via. */
  readonly via?: ViaStack;
  /** How far the way may stray from the box round its ends. Without it, the whole board is open. */
  readonly margin?: Length;
}

export interface Connection {
  readonly tracks: readonly Track[];
  readonly vias: readonly Via[];
}

const TACTICS: Tactics = {
  ...USUAL_MANNER,
  viaCost: 12,
  crossCost: 0,
  diagonalCost: 0,
  haste: 2,
  overlap: Infinity,
  roamLanes: 1e5,
};

const MOST_CELLS = 6e6;

/** Wider than two lines of any grid, and than the reach of any ordinary clearance. */
const FENCE: Length = mm(5);

/** Routes one connection and disturbs nothing. Pours are left as they are, to be refilled. */
export async function routeConnection(
  whole: Design,
  order: ConnectionOrder,
  monitor: Monitor = UNWATCHED,
): Promise<Connection | undefined> {
  const { from, to, margin } = order;
  const board = boxAround(requireOutline(whole).areas.flatMap(({ outline }) => outline));
  const window = margin === undefined ? board : growBox(boxAround([from.at, to.at]), margin);
  const design = fenced(withSizes(whole, order), window);
  const job = new Job(design, { nets: [from.net], seed: 0, manner: USUAL_MANNER }, monitor);
  const { facts } = job.planOf(from.net);
  const goal = goalOf(design, to);
  const fills = goal.filter(({ kind }) => kind === "fill");
  const fixed = [startOf(design, order), ...goal.filter(({ kind }) => kind !== "fill")];
  const grid = chooseGrid(design, {
    outline: boxCorners(window),
    pads: copperIndex(design)
      .search(window)
      .filter(({ pad }) => pad),
    gauge: facts.gauge,
    mostCells: MOST_CELLS,
  });
  for (const isRescue of [false, true]) {
    if (monitor.stopped()) break;
    monitor.progress(Number(isRescue) / 4, isRescue ? "on a finer grid" : "searching");
    const field = new Field(job, isRescue ? grid.halved() : grid, isRescue);
    const plan = new NetPlan({ ...facts, fixed }, fills);
    field.planes.replace(fills);
    field.squeeze(plan.facts);
    connectNet(field, plan, TACTICS);
    if (job.wiring.all().length === 0) continue;
    polish(job, { angle: grid.plan.angle });
    return { tracks: tracksOf(job.wiring.all()), vias: viasOf(job.wiring.all()) };
  }
  return undefined;
}

function startOf(design: Design, { from, width }: ConnectionOrder): Copper {
  const { net, layer, at } = from;
  const land = new CopperDraft(design)
    .covering(net, at, layer)
    .find(({ kind }) => kind !== "track");
  return land ?? trackCopper({ net, layer, width, start: at, end: at }, "tip");
}

function goalOf(design: Design, { net, layer, at }: Spot): readonly Copper[] {
  const [item] = new CopperDraft(design).covering(net, at, layer);
  return (subnetsOf(design).get(net) ?? []).find((subnet) => item && subnet.includes(item)) ?? [];
}

function withSizes(design: Design, { from: { net }, width, via }: ConnectionOrder): Design {
  const viaSizes = via && isThrough(via) ? { viaDiameter: via.diameter, viaDrill: via.drill } : {};
  const own = { ...design.nets.get(net), trackWidth: width, ...viaSizes };
  return { ...design, nets: new Map(design.nets).set(net, own) };
}

/** With a keep-out round a window, so that a grid need cover no more. */
function fenced(design: Design, window: Box): Design {
  const outer = growBox(window, FENCE);
  const contours = [boxCorners(outer), boxCorners(window)];
  const fence: KeepOut = { layers: [ALL_COPPER], contours, bars: ["tracks", "vias"] };
  return { ...design, keepOuts: new Map(design.keepOuts).set("fence", fence) };
}
