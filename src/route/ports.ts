import { anchorPoints } from "../board/airlines.ts";
import type { Copper } from "../board/copper.ts";
import { boxAround, boxCenter, growBox } from "../geometry/box.ts";
import { memoWith } from "../geometry/memo.ts";
import { between, distance } from "../geometry/point.ts";
import { type Entry, entriesOf } from "./entries.ts";
import type { Field } from "./field.ts";
import { acuteHeadings, type Cell, type Grid, ROUNDING } from "./grid/grid.ts";
import type { Aim, Landing, Port, Prices } from "./grid/query.ts";
import type { Terrain } from "./grid/terrain.ts";
import { type LinkId, legsOf, liesBetween, type Place, type Waypoint } from "./link.ts";
import type { NetFacts } from "./net-plan.ts";
import { perField } from "./per-field.ts";

/** A port, with the copper that it belongs to and the stub that leads from there to its cell. */
export interface Terminal extends Port {
  readonly on: Copper | LinkId;
  readonly stub: readonly Waypoint[];
}

/** Each step of a stub costs this many, so that a full-width way is taken if there is one. */
const STUB_STEPS = 1.5;
const NECK_STEPS = 8;

/** Breaks ties, so that a via which stitches two pours is not put in a far corner. */
const OFF_CENTER_STEPS = 0.02;

/** Where a path can meet a pad, a piece of pour, or a track or via that was there before. */
export const landingOn = perField(
  (item: Copper, field: Field, net: NetFacts): Landing<Terminal> =>
    item.kind === "fill" ? pourLanding(field, net, item) : entryLanding(field, net, item),
);

/** What it costs to start or end among other nets' copper. */
export function crowdingAt(field: Field, net: NetFacts, cell: Cell, prices: Prices): number {
  return field.tracksOf(net.gauge).isCrowded(cell, net.number) ? prices.overlap : 0;
}

export function aimAt(grid: Grid, cell: Cell, layers = 1 << grid.layerOf(cell)): Aim {
  const site = cell % grid.sites;
  return { x: site % grid.columns, y: (site / grid.columns) | 0, layers };
}

function pourLanding(field: Field, net: NetFacts, piece: Copper): Landing<Terminal> {
  const { grid } = field;
  const { obstacles } = field.tracksOf(net.gauge);
  const cells = field.planes.startsIn(piece).filter((cell) => obstacles.admits(cell, net.number));
  const aims = cells.map((cell) => aimAt(grid, cell));
  const middle = boxCenter(piece.box);
  const isLarge = field.planes.isSampled(piece);
  return {
    cells,
    aims,
    box: boxAround(aims),
    portAt(cell, prices) {
      const offCenter = isLarge ? 0 : distance(grid.pointOf(cell), middle) / grid.pitch;
      const cost = OFF_CENTER_STEPS * offCenter + crowdingAt(field, net, cell, prices);
      return { cell, cost, acute: 0, on: piece, stub: [] };
    },
  };
}

function entryLanding(field: Field, net: NetFacts, item: Copper): Landing<Terminal> {
  const { grid } = field;
  const byCell = new Map<Cell, Entry[]>();
  let layers = 0;
  for (const entry of entriesOf(item, field, net)) {
    byCell.set(entry.cell, [...(byCell.get(entry.cell) ?? []), entry]);
    layers |= 1 << grid.layerOf(entry.cell);
  }
  const cells = [...byCell.keys()];
  const places = item.pad ? anchorPoints(item).map((at) => grid.cellNear(at, 0)) : cells;
  const aims = cells.length > 0 ? places.map((cell) => aimAt(grid, cell, layers)) : [];
  return {
    cells,
    aims,
    box: boxAround(aims),
    portAt(cell, prices) {
      const entries = byCell.get(cell) ?? [];
      const costs = entries.map((entry) =>
        stubCost(field, field.tracksOf(net.gauge), entry, prices),
      );
      const least = Math.min(...costs);
      const entry = entries[costs.indexOf(least)] as Entry;
      return new EntryTerminal(field, item, entry, least + crowdingAt(field, net, cell, prices));
    },
  };
}

class EntryTerminal implements Terminal {
  readonly cell: Cell;
  readonly stub: readonly Waypoint[];

  constructor(
    private readonly field: Field,
    readonly on: Copper,
    private readonly entry: Entry,
    readonly cost: number,
  ) {
    this.cell = entry.cell;
    this.stub = entry.stub;
  }

  /** It takes exact geometry, and a search asks it of few. */
  get acute(): number {
    return acuteAt(this.field, this.on, this.entry);
  }
}

function stubCost(field: Field, terrain: Terrain, entry: Entry, prices: Prices): number {
  const { steps, vias, cells } = courseOf(entry, field.grid);
  let fought = 0;
  for (const cell of cells) fought += terrain.grudgeAt(cell);
  const bends = entry.outside.length * prices.bend;
  const alone =
    steps * (entry.necked ? NECK_STEPS : STUB_STEPS) + bends + vias * prices.via + fought;
  const clashes = field.wiring.wouldClash(entry.outside);
  return clashes ? alone + prices.overlap * (steps + vias * prices.viaSteps + fought) : alone;
}

/** A stub's length in steps, and a cell for each. */
const courseOf = memoWith(({ stub }: Entry, grid: Grid) => {
  const course = { steps: 0, vias: 0, cells: [] as Cell[] };
  for (const [from, to] of legsOf(stub)) {
    const length = distance(from.at, to.at) / grid.pitch;
    course.steps += length;
    if (from.layer !== to.layer) course.vias++;
    for (let step = 0; step < length; step++) {
      course.cells.push(grid.cellNear(between(from.at, to.at, step / length), to.layer));
    }
  }
  return course;
});

/** A track should not double back along its stub, or leave close beside another. */
function acuteAt(field: Field, item: Copper, { stub, outside }: Entry): number {
  const [start] = stub;
  const [before, end] = [stub.at(-2), stub.at(-1)];
  if (!start || !end || start.layer !== end.layer) return 0;
  const beside = bearingsAt(field, item, start).reduce(withAcute, 0);
  if (outside.length === 0 || !before) return beside;
  const outward = Math.round(field.grid.bearing(start.at, end.at)) % 8;
  if (beside & (1 << outward)) return 0xff;
  return acuteHeadings(field.grid.bearing(end.at, before.at));
}

function withAcute(headings: number, bearing: number): number {
  return headings | acuteHeadings(bearing);
}

/** The bearings on which tracks leave a place: the item if it is one, and new ones of its net. */
function bearingsAt(field: Field, item: Copper, place: Place): number[] {
  const laid = field.wiring.near(growBox(boxAround([place.at]), ROUNDING));
  const tracks = laid.flatMap(({ piece, link }) =>
    link.net === item.net && "track" in piece && piece.layer === place.layer ? piece.track : [],
  );
  const old = item.kind === "track" ? field.design.tracks.get(item.owner.id) : undefined;
  const { layer } = place;
  return [...tracks, ...(old ? [old] : [])]
    .filter(({ start, end }) => liesBetween(place, { at: start, layer }, { at: end, layer }))
    .flatMap(({ start, end }) => [start, end])
    .filter((tip) => distance(tip, place.at) > ROUNDING)
    .map((tip) => field.grid.bearing(place.at, tip));
}
