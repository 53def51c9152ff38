import { anchorPoints } from "../board/airlines.ts";
import type { Copper } from "../board/copper.ts";
import type { ViaStack } from "../design/stacks.ts";
import { boxCorners } from "../geometry/box.ts";
import { touching } from "../geometry/distance.ts";
import {
  add,
  between,
  distance,
  type Point,
  rotate,
  round,
  scale,
  subtract,
} from "../geometry/point.ts";
import { dot } from "../geometry/shape.ts";
import type { Angle, Length } from "../geometry/units.ts";
import { gapsBesideBall } from "./dog-bones.ts";
import type { Field } from "./field.ts";
import { layersIn, spanOf } from "./girth.ts";
import { type Cell, HEADINGS } from "./grid/grid.ts";
import type { Obstacles } from "./grid/obstacles.ts";
import type { ViaTerrain } from "./grid/query.ts";
import { merged, type Piece, piecesAlong, type Waypoint } from "./link.ts";
import { neckWidths, widthAllowance } from "./necks.ts";
import type { NetFacts } from "./net-plan.ts";
import { perField } from "./per-field.ts";

/** A way from fixed copper, which is seldom on the grid, to a free cell. The checker passed it. */
export interface Entry {
  readonly cell: Cell;
  /** From the copper to the cell. */
  readonly stub: readonly Waypoint[];
  /** The stub's tracks, if it reaches past the cells next to its start. */
  readonly outside: readonly Piece[];
  readonly necked: boolean;
}

/** How far past a pad's edge a stub may run, in lanes. */
const STUB_LANES = 4;
const STAGGER_LANES = 1.2;
/** The flood that tests for a way out calls this many cells open country. */
const FLOOD_LIMIT = 4000;

/** The entries of a pad, track or via. One that is walled in has none. */
export const entriesOf = perField((item: Copper, field: Field, net: NetFacts): readonly Entry[] =>
  net.stack.flatMap((name, layer) =>
    enterable(item).has(name) && net.gauge.layers.includes(name)
      ? new Doorway(field, net, item, layer).entries()
      : [],
  ),
);

/** Rings that were left off stay off, unless the item has no other way in. */
function enterable({ shapes, droppedRings }: Copper): Copper["shapes"] {
  return shapes.size === 0 && droppedRings ? droppedRings : shapes;
}

/** Finds the entries of one piece of copper on one layer. */
class Doorway {
  private readonly obstacles: Obstacles;
  private readonly fullWidth: Length;

  constructor(
    private readonly field: Field,
    private readonly net: NetFacts,
    private readonly item: Copper,
    private readonly layer: number,
  ) {
    this.obstacles = field.tracksOf(net.gauge).obstacles;
    this.fullWidth = net.gauge.trackWidth;
  }

  entries(): Entry[] {
    return [...this.onOwnLayer(), ...this.dogBones()];
  }

  private onOwnLayer(): Entry[] {
    const { pad } = this.item;
    if (!pad) return this.anchors().flatMap((anchor) => this.nearby(anchor));
    const { center } = pad;
    const angles = HEADINGS.map((eighth) => pad.transform.angle + 45 * eighth);
    const necks = neckWidths(this.field.design, this.net.gauge);
    const allowance = widthAllowance(this.field.job, this.item, center);
    if (allowance < this.fullWidth && necks.length > 0) {
      const widest = Math.max(allowance, necks.at(-1) ?? allowance);
      return this.necked(center, angles, [widest, ...necks.filter((width) => width < widest)]);
    }
    const hindered = angles.filter((angle) => !this.gridLeadsOut(center, angle));
    const rays = hindered.flatMap((angle) => this.ray(center, angle, this.fullWidth));
    const full = this.leadingOut([...this.nearby(center), ...rays]);
    if (full.length > 0 && !this.field.rescuing) return full;
    const indirect = full.length > 0 ? [] : this.leadingOut(this.within());
    return [...full, ...indirect, ...this.necked(center, hindered, necks)];
  }

  /** Between the balls of a grid array a via has no play, so it goes where they want it. */
  private dogBones(): Entry[] {
    const { field, net, item, layer } = this;
    const widths = [this.fullWidth, ...neckWidths(field.design, net.gauge)];
    return gapsBesideBall(field.design, item).flatMap((at) => {
      const stubs = widths.map((width) => this.stub([item.pad?.center ?? at, at], width));
      const neck = stubs.find((stub) => this.approved(stub));
      if (!neck) return [];
      return net.gauge.vias.flatMap((via) => {
        const layers = layersIn(spanOf(field.design, via));
        const others = layers.includes(layer) ? layers.filter((other) => other !== layer) : [];
        return others.flatMap((other) => this.throughVia(neck, via, other) ?? []);
      });
    });
  }

  /** A stub, continued by a via and a step to the nearest cell of another layer. */
  private throughVia(neck: readonly Waypoint[], via: ViaStack, layer: number): Entry | undefined {
    const { field, net } = this;
    const { at, width } = neck.at(-1) as Waypoint;
    const cell = field.grid.cellNear(at, layer);
    const drilled = [...neck, { at, layer, width, via }];
    const outside = this.isFree(cell) ? this.approved(drilled) : undefined;
    const stub = merged([...drilled, { at: field.grid.pointOf(cell), layer, width }]);
    return outside && { cell, stub, outside, necked: width < net.gauge.trackWidth };
  }

  /** A straight track may be met anywhere along it. */
  private anchors(): readonly Point[] {
    const [shape] = this.shapes();
    if (this.item.kind !== "track" || shape?.kind !== "line") return anchorPoints(this.item);
    const parts = Math.max(
      1,
      Math.round(distance(shape.start, shape.end) / this.net.gauge.lane / 2),
    );
    return Array.from({ length: parts + 1 }, (_, part) =>
      round(between(shape.start, shape.end, part / parts)),
    );
  }

  private nearby(start: Point): Entry[] {
    return this.freeCellsRound(start).flatMap((cell) => {
      const stub = this.stub([start, this.field.grid.pointOf(cell)], this.fullWidth);
      return this.approved(stub) ? { cell, stub, outside: [], necked: false } : [];
    });
  }

  /** For a pad whose middle cannot be reached, such as one that lies over the board's edge. */
  private within(): Entry[] {
    const { grid } = this.field;
    return grid.sitesIn(grid.window(boxCorners(this.item.box), 0)).flatMap((site) => {
      const cell = this.layer * grid.sites + site;
      const at = grid.pointOf(cell);
      if (!this.isFree(cell) || !this.covers(at)) return [];
      return { cell, stub: this.stub([at], this.fullWidth), outside: [], necked: false };
    });
  }

  /** Whether there is so much room that it does not matter which line of the grid a track takes. */
  private gridLeadsOut(center: Point, angle: Angle): boolean {
    const reach = this.edgeDistance(center, angle) + this.net.gauge.lane;
    for (let along = 0; along <= reach; along += this.field.grid.pitch) {
      const cells = this.cellsRound(ahead(center, angle, along));
      if (!cells.every((cell) => this.isFree(cell))) return false;
    }
    return true;
  }

  /** In each direction, the stubs of the first width that has any. */
  private necked(center: Point, angles: readonly Angle[], widths: readonly Length[]): Entry[] {
    return angles.flatMap((angle) => {
      for (const width of widths) {
        const found = this.leadingOut(this.ray(center, angle, width));
        if (found.length > 0) return found;
      }
      return [];
    });
  }

  /**
   * Stubs that run straight out of the pad and then turn by 45 degrees on to a cell. They have
   * several lengths, so that those of neighbouring pads can be staggered.
   */
  private ray(center: Point, angle: Angle, width: Length): Entry[] {
    const { lane } = this.net.gauge;
    const edge = this.edgeDistance(center, angle);
    const found: Entry[] = [];
    for (let along = edge; along <= edge + STUB_LANES * lane; along += this.field.grid.pitch) {
      const tip = round(ahead(center, angle, along));
      const cells = this.freeCellsRound(tip);
      if (cells.length === 0) continue;
      if (!this.approved(this.stub([center, tip], width))) break;
      const entries = cells.flatMap((cell) => this.dogleg(center, angle, cell, width) ?? []);
      found.push(...entries);
      if (entries.length > 0) along += STAGGER_LANES * lane;
    }
    return found;
  }

  private dogleg(center: Point, angle: Angle, cell: Cell, width: Length): Entry | undefined {
    const at = this.field.grid.pointOf(cell);
    const offset = rotate(subtract(at, center), -angle);
    const corner = round(ahead(center, angle, Math.max(0, offset.x - Math.abs(offset.y))));
    const stub = this.stub([center, corner, at], width);
    const outside = this.approved(stub);
    return outside && { cell, stub, outside, necked: width < this.fullWidth };
  }

  private edgeDistance(center: Point, angle: Angle): Length {
    let along = 0;
    while (this.covers(ahead(center, angle, along))) along += this.field.grid.pitch;
    return along;
  }

  /** Drops entries into pockets that hold no via and nothing else of the net. */
  private leadingOut(entries: readonly Entry[]): Entry[] {
    const verdicts = new Map<Cell, boolean>();
    return entries.filter(({ cell }) => verdicts.get(cell) ?? this.flood(cell, verdicts));
  }

  private flood(start: Cell, verdicts: Map<Cell, boolean>): boolean {
    const { grid } = this.field;
    const seen = new Set([start]);
    const waiting = [start];
    let open = false;
    for (let cell = waiting.pop(); cell !== undefined && !open; cell = waiting.pop()) {
      open = verdicts.get(cell) === true || seen.size > FLOOD_LIMIT || this.leadsOn(cell);
      for (const heading of HEADINGS) {
        const next = cell + (grid.steps[heading] ?? 0);
        if (this.obstacles.barredSteps(cell) & (1 << heading)) continue;
        if (!seen.has(next) && this.isFree(next)) waiting.push(next);
        if (this.isFree(next)) seen.add(next);
      }
    }
    for (const cell of seen) verdicts.set(cell, open);
    return open;
  }

  /** Whether a via fits at a cell, or it lies on other copper of the net, or well away. */
  private leadsOn(cell: Cell): boolean {
    const { grid } = this.field;
    const admitsVia = ({ layers, terrain }: ViaTerrain): boolean =>
      (layers & (1 << this.layer)) !== 0 &&
      terrain.obstacles.admits(cell % grid.sites, this.net.number);
    if (this.field.viasOf(this.net.gauge).some(admitsVia)) return true;
    const at = grid.pointOf(cell);
    const { minX, minY, maxX, maxY } = this.item.box;
    const away = Math.max(minX - at.x, at.x - maxX, minY - at.y, at.y - maxY);
    if (away > 2 * STUB_LANES * this.net.gauge.lane) return true;
    const isOwn = this.obstacles.ownerOf(cell) === this.net.number;
    return isOwn && !touching([dot(at, 2 * this.net.gauge.lane)], this.shapes());
  }

  private cellsRound(point: Point): Cell[] {
    const { grid } = this.field;
    return grid.sitesIn(grid.window([point], 0)).map((site) => this.layer * grid.sites + site);
  }

  private freeCellsRound(point: Point): Cell[] {
    return this.cellsRound(point).filter((cell) => this.isFree(cell));
  }

  private isFree(cell: Cell): boolean {
    return this.obstacles.admits(cell, this.net.number);
  }

  private shapes() {
    return enterable(this.item).get(this.net.stack[this.layer] ?? "") ?? [];
  }

  private covers(point: Point): boolean {
    return touching([dot(point)], this.shapes());
  }

  private stub(points: readonly Point[], width: Length): Waypoint[] {
    return merged(points.map((at) => ({ at, layer: this.layer, width })));
  }

  private approved(stub: readonly Waypoint[]): Piece[] | undefined {
    const pieces = piecesAlong(this.field.design, this.net.name, stub);
    return this.field.wiring.fitsBoard(pieces) ? pieces : undefined;
  }
}

function ahead(start: Point, angle: Angle, length: Length): Point {
  return add(start, scale(rotate({ x: 1, y: 0 }, angle), length));
}
