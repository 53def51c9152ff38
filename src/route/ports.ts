import type { Copper } from "../board/copper.ts";
import { type Box, boxAround, boxCenter, boxesOverlap, growBox } from "../geometry/box.ts";
import { memoWith } from "../geometry/memo.ts";
import { between, distance } from "../geometry/point.ts";
import { type Entry, entriesOf } from "./entries.ts";
import type { Field } from "./field.ts";
import { acuteHeadings, type Cell, type Grid, ROUNDING } from "./grid/grid.ts";
import type { Port, Prices } from "./grid/search.ts";
import { type Link, type LinkId, legsOf, liesBetween, type Place, type Waypoint } from "./link.ts";
import type { Group, NetFacts } from "./net-plan.ts";

/** A port, with the copper that it belongs to and the stub that leads from there to its cell. */
export interface Terminal extends Port {
  readonly on: Copper | LinkId;
  readonly stub: readonly Waypoint[];
}

/** Each step of a necked stub costs this many, so that a full-width way is taken if there is one. */
const NECK_STEPS = 8;

/** Breaks ties, so that a via which stitches two pours is not put in a far corner. */
const OFF_CENTER_STEPS = 0.02;

/** Where a search may start from a group or end on it, inside a box. Pours are left out. */
export function terminalsOf(
  field: Field,
  net: NetFacts,
  group: Group,
  box: Box,
  prices: Prices,
): Terminal[] {
  const { atCells } = field.trafficFor(net.name, net.gauge);
  const obstacles = field.obstaclesFor(net.gauge);
  const toll = (cell: Cell): number => (atCells[cell] ? prices.overlap : 0);
  const entries = group.items
    .filter((item) => item.kind !== "fill" && boxesOverlap(item.box, box))
    .flatMap((item) =>
      entriesOf(item, field, net).map(
        (entry) => new EntryTerminal(field, item, entry, prices, toll(entry.cell)),
      ),
    );
  const junctions = group.links
    .filter(({ pieces }) => pieces.some(({ copper }) => boxesOverlap(copper.box, box)))
    .flatMap((link) => junctionsOf(link, field.grid))
    .filter(({ cell }) => obstacles.admitsTrack(cell, net.number))
    .map((junction) => (atCells[junction.cell] ? { ...junction, cost: prices.overlap } : junction));
  return [...entries, ...junctions];
}

/** Its price takes exact geometry, and a search reaches few of its targets, so it is put off. */
class EntryTerminal implements Terminal {
  readonly cell: Cell;
  readonly stub: readonly Waypoint[];
  private knownCost: number | undefined;
  private knownAcute: number | undefined;

  constructor(
    private readonly field: Field,
    readonly on: Copper,
    private readonly entry: Entry,
    private readonly prices: Prices,
    private readonly toll: number,
  ) {
    this.cell = entry.cell;
    this.stub = entry.stub;
  }

  get cost(): number {
    this.knownCost ??= this.toll + stubCost(this.field, this.entry, this.prices);
    return this.knownCost;
  }

  get acute(): number {
    this.knownAcute ??= acuteAt(this.field, this.on, this.entry);
    return this.knownAcute;
  }
}

/** Where a track could start from a piece of pour. */
export function pourTerminalsOf(field: Field, net: NetFacts, piece: Copper): Terminal[] {
  const { atCells } = field.trafficFor(net.name, net.gauge);
  const obstacles = field.obstaclesFor(net.gauge);
  const middle = boxCenter(piece.box);
  const offCenter = (cell: Cell): number =>
    (OFF_CENTER_STEPS * distance(field.grid.pointOf(cell), middle)) / field.grid.pitch;
  return field.planes
    .startsIn(piece)
    .filter((cell) => obstacles.admitsTrack(cell, net.number) && !atCells[cell])
    .map((cell) => ({ ...pourTerminal(cell, piece), cost: offCenter(cell) }));
}

export function pourTerminal(cell: Cell, piece: Copper): Terminal {
  return { cell, cost: 0, acute: 0, on: piece, stub: [] };
}

function stubCost(field: Field, { stub, outside, necked }: Entry, prices: Prices): number {
  const { grid, history } = field;
  let steps = 0;
  let fought = 0;
  for (const [from, to] of legsOf(stub)) {
    const length = distance(from.at, to.at) / grid.pitch;
    steps += length;
    for (let step = 0; step < length; step++) {
      fought +=
        history.atCells[grid.cellNear(between(from.at, to.at, step / length), to.layer)] ?? 0;
    }
  }
  const bends = outside.length * prices.bend;
  const alone = steps * (necked ? NECK_STEPS : 1.5) + bends + fought;
  const clashes = field.wiring.wouldClash(outside);
  return clashes ? alone + prices.overlap * (steps + fought) : alone;
}

/** A track should not double back along its stub, or leave close beside another. */
function acuteAt(field: Field, item: Copper, { stub, outside }: Entry): number {
  const [start] = stub;
  const [before, end] = [stub.at(-2), stub.at(-1)];
  if (!start || !end) return 0;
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
export function bearingsAt(
  field: Field,
  item: Pick<Copper, "net"> & Partial<Copper>,
  place: Place,
  except?: LinkId,
): number[] {
  const laid = field.wiring.near(growBox(boxAround([place.at]), ROUNDING));
  const tracks = laid.flatMap(({ piece, link }) =>
    link.net === item.net && link.id !== except && "track" in piece && piece.layer === place.layer
      ? piece.track
      : [],
  );
  const old = item.kind === "track" ? field.design.tracks.get(item.owner?.id ?? "") : undefined;
  const { layer } = place;
  return [...tracks, ...(old ? [old] : [])]
    .filter(({ start, end }) => liesBetween(place, { at: start, layer }, { at: end, layer }))
    .flatMap(({ start, end }) => [start, end])
    .filter((tip) => distance(tip, place.at) > ROUNDING)
    .map((tip) => field.grid.bearing(place.at, tip));
}

/** The cells along a link where another may branch off. */
const junctionsOf = memoWith((link: Link, grid: Grid): readonly Terminal[] => {
  const acuteByCell = new Map<Cell, number>();
  const mark = (cell: Cell, acute: number): void => {
    acuteByCell.set(cell, (acuteByCell.get(cell) ?? 0) | acute);
  };
  for (const [from, to] of legsOf(link.waypoints)) {
    if (from.layer !== to.layer) {
      for (let layer = 0; layer < grid.plan.layers; layer++) mark(grid.cellNear(to.at, layer), 0);
      continue;
    }
    const onward = acuteHeadings(grid.bearing(from.at, to.at));
    const back = acuteHeadings(grid.bearing(to.at, from.at));
    for (const cell of cellsAlong(grid, from, to)) {
      const at = grid.pointOf(cell);
      mark(cell, distance(at, to.at) > ROUNDING ? onward : 0);
      mark(cell, distance(at, from.at) > ROUNDING ? back : 0);
    }
  }
  const padEnds = link.ends.filter(({ on }) => typeof on !== "number" && on.pad);
  // A branch next to the middle of a pad would leave a crumb of track. The pad's entries serve.
  const isClear = ([cell]: [Cell, number]): boolean =>
    padEnds.every(({ at }) => distance(at, grid.pointOf(cell)) > 2 * grid.pitch);
  return [...acuteByCell]
    .filter(isClear)
    .map(([cell, acute]) => ({ cell, acute, cost: 0, on: link.id, stub: [] }));
});

/** The cells that lie exactly on a track. */
function cellsAlong(grid: Grid, from: Place, to: Place): Cell[] {
  const samples = Math.ceil(distance(from.at, to.at) / grid.pitch) + 1;
  const cells = new Set<Cell>();
  for (let sample = 0; sample <= samples; sample++) {
    cells.add(grid.cellNear(between(from.at, to.at, sample / samples), to.layer));
  }
  return [...cells].filter((cell) =>
    liesBetween({ at: grid.pointOf(cell), layer: to.layer }, from, to),
  );
}
