import { requireOutline } from "../../board/outline.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import { ARC_TOLERANCE, flattenArc } from "../../geometry/arc.ts";
import type { Point } from "../../geometry/point.ts";
import { ringsOf, type Shape } from "../../geometry/shape.ts";
import { type Barrier, fixedBarriers, LEEWAY, type Mould } from "../barriers.ts";
import { squaredToLine } from "../lines.ts";
import { legsOf } from "../link.ts";
import { type Cell, COLUMN_STEPS, type Grid, opposite, ROW_STEPS, type Site } from "./grid.ts";
import { capsuleSpans, ringSpans, type SpanVisitor } from "./spans.ts";
import { RESTRICTED, WALLED } from "./words.ts";

/** As an owner. Any other value is the number of the only net that may go there. */
const FREE = 0;
const BLOCKED = -1;

/** Below its owner, a word has a bit for each heading whose step would clip a corner. */
const OWNER_SHIFT = 8;
const EVERY_HEADING = 0xff;

/** Where the centre of a track or via can go, given all that cannot be moved. */
export class Obstacles {
  /** Cells for a track, and sites for a via. */
  readonly places: number;
  private readonly words: Int32Array;

  constructor(
    design: Design,
    private readonly grid: Grid,
    private readonly mould: Mould,
    private readonly netNumbers: ReadonlyMap<NetName, number>,
  ) {
    const { sites } = grid;
    const sheets = mould.kind === "via" ? 1 : grid.plan.layers;
    this.places = sheets * sites;
    this.words = new Int32Array(this.places).fill(BLOCKED << OWNER_SHIFT);
    ringSpans(grid, requireOutline(design).areas.flatMap(ringsOf), (first, last) => {
      for (let sheet = 0; sheet < sheets; sheet++) {
        // A via may still reach a plane on a layer where no track may take a step.
        const isClosed = mould.kind === "track" && !(mould.layers & (1 << sheet));
        const base = sheet * sites;
        this.words.fill(isClosed ? EVERY_HEADING : FREE, base + first, base + last + 1);
      }
    });
    for (const barrier of fixedBarriers(design, mould)) this.paint(barrier);
  }

  ownerOf(place: Cell | Site): number {
    return (this.words[place] ?? BLOCKED) >> OWNER_SHIFT;
  }

  admits(place: Cell | Site, netNumber: number): boolean {
    const owner = this.ownerOf(place);
    return owner === FREE || owner === netNumber;
  }

  barredSteps(cell: Cell): number {
    return (this.words[cell] ?? 0) & EVERY_HEADING;
  }

  /** Between two cells that are next to each other, or above each other. */
  admitsStep(from: Cell, to: Cell, netNumber: number): boolean {
    const heading = this.grid.steps.indexOf(to - from);
    const isBarred = heading >= 0 && this.barredSteps(from) & (1 << heading);
    return !isBarred && this.admits(from, netNumber) && this.admits(to, netNumber);
  }

  /** What a terrain need know without asking. */
  summaryOf(place: Cell | Site): number {
    if (this.words[place] === FREE) return 0;
    return this.ownerOf(place) === BLOCKED ? WALLED : RESTRICTED;
  }

  close(place: Cell | Site): void {
    this.words[place] = BLOCKED << OWNER_SHIFT;
  }

  private paint({ shape, layers, reach, admits }: Barrier): void {
    const { grid } = this;
    const bases = this.basesOf(layers);
    if (bases.length === 0) return;
    const owner = this.netNumbers.get(admits ?? "") ?? BLOCKED;
    const claim = this.claimer(bases, owner);
    const bulge = shape.kind === "arc" ? ARC_TOLERANCE : 0;
    const radius = (shape.width / 2 + reach + bulge - LEEWAY) / grid.pitch;
    const chains = chainsOf(shape).map((chain) => chain.map((corner) => grid.locate(corner)));
    if (shape.kind === "polygon") ringSpans(grid, ringsOf(shape), claim);
    for (const [start, end] of chains.flatMap(legsOf)) {
      capsuleSpans(grid, { start, end }, radius, claim);
    }
    if (this.mould.kind === "via") return;
    for (const corner of chains.flat()) this.barClippingSteps(corner, radius, bases, owner);
  }

  private basesOf(layers: Barrier["layers"]): number[] {
    const { grid, mould } = this;
    const stack = copperStack(grid.plan.layers);
    const numbers = layers.map((name) => stack.indexOf(name)).filter((layer) => layer >= 0);
    if (mould.kind === "track") return numbers.map((layer) => layer * grid.sites);
    return numbers.some((layer) => mould.layers & (1 << layer)) ? [0] : [];
  }

  private claimer(bases: readonly number[], owner: number): SpanVisitor {
    const { words } = this;
    return (first, last) => {
      for (const base of bases) {
        for (let index = base + first; index <= base + last; index++) {
          const word = words[index] ?? 0;
          const held = word >> OWNER_SHIFT;
          if (held !== owner) words[index] = word | ((held ? BLOCKED : owner) << OWNER_SHIFT);
        }
      }
    };
  }

  /** A step between two free cells can still cut into the round reach of a corner. */
  private barClippingSteps(corner: Point, radius: number, bases: number[], owner: number): void {
    const { grid, words } = this;
    const nearby = Math.hypot(radius, Math.SQRT1_2);
    capsuleSpans(grid, { start: corner, end: corner }, nearby, (first, last) => {
      for (let site = first; site <= last; site++) {
        for (let rest = this.clippingFrom(site, corner, radius); rest; rest &= rest - 1) {
          const heading = 31 - Math.clz32(rest & -rest);
          for (const base of bases) {
            const cell = base + site;
            const next = cell + (grid.steps[heading] ?? 0);
            if (this.ownerOf(cell) === owner || this.ownerOf(next) === owner) continue;
            words[cell] = (words[cell] ?? 0) | (1 << heading);
            words[next] = (words[next] ?? 0) | (1 << opposite(heading));
          }
        }
      }
    });
  }

  /** A bit for each heading in which a step from outside a disc passes through it. */
  private clippingFrom(site: Site, center: Point, radius: number): number {
    const x = site % this.grid.columns;
    const y = (site - x) / this.grid.columns;
    const squared = radius * radius;
    if ((x - center.x) ** 2 + (y - center.y) ** 2 <= squared) return 0;
    let headings = 0;
    for (let heading = 0; heading < 8; heading++) {
      const end = { x: x + (COLUMN_STEPS[heading] ?? 0), y: y + (ROW_STEPS[heading] ?? 0) };
      if ((end.x - center.x) ** 2 + (end.y - center.y) ** 2 <= squared) continue;
      const step = { start: { x, y }, end };
      if (squaredToLine(center.x, center.y, step) < squared) headings |= 1 << heading;
    }
    return headings;
  }
}

/** The lines that a shape's pen follows. */
function chainsOf(shape: Shape): (readonly Point[])[] {
  switch (shape.kind) {
    case "dot":
      return [[shape.at, shape.at]];
    case "line":
      return [[shape.start, shape.end]];
    case "arc":
      return [flattenArc(shape)];
    case "polygon":
      return ringsOf(shape).map((ring) => [...ring, ...ring.slice(0, 1)]);
  }
}
