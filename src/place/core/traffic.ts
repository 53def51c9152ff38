import { layerRole, routingSizes, trackLayersOf } from "../../board/rules.ts";
import { faceOf } from "./ground.ts";
import type { Layout } from "./layout.ts";
import type { Piece } from "./piece.ts";
import { type Microns, microns, Rect } from "./rect.ts";

/** A halo in lanes, on two layers: so many, and more by the root of the pads. */
const HALO_LANES = 0.1;
const HALO_LANES_BY_PADS = 0.5;
/** Beside that, for the reference. */
const LETTERING: Microns = 400;
/** Halos shrink until the parts with them take no more of the free board than this. */
const FULLEST = 0.85;

const SQUARES_ACROSS = 20;
const LEAST_SQUARE: Microns = 5000;
/** The share of a square's copper that airlines and pads may ask for, and still be routed. */
const FULL_LOAD = 0.5;
/** How fast halos grow where the load is too high, and how far at most. */
const SWELLING = 0.5;
const MOST_SWOLLEN = 3;
const SUBSIDING = 0.9;
/** In wire, for each length of track that has no room. */
const OVERLOAD_PRICE = 2;

/** Estimates how crowded the tracks will be, and gives the pieces room by that. */
export class Traffic {
  private readonly lane: Microns;
  private readonly layers: number;
  private readonly pitch: Microns;
  private readonly columns: number;
  /** The area that is asked for in each square, on all layers together. */
  private readonly demand: Float64Array;
  private readonly swellings = new Map<Piece, number>();

  constructor(
    private readonly layout: Layout,
    /** The share that they get of the halos that they would like. */
    private readonly generosity = 1,
  ) {
    const { bounds, ground } = layout;
    const { design } = ground;
    const { trackWidth, clearance } = routingSizes(design, "");
    const layers = trackLayersOf(design, "").filter((it) => layerRole(design, it) === "signal");
    this.lane = microns(trackWidth + clearance);
    this.layers = Math.max(1, layers.length);
    this.pitch = Math.max(LEAST_SQUARE, Math.ceil(Math.sqrt(bounds.area) / SQUARES_ACROSS));
    this.columns = Math.floor(bounds.width / this.pitch) + 1;
    this.demand = new Float64Array(this.columns * (Math.floor(bounds.height / this.pitch) + 1));
    this.reset();
  }

  /** In square micrometres. */
  freeArea(isBack: boolean): number {
    const { bounds, ground } = this.layout;
    const cover = ground.againstBodies(faceOf(isBack), 0, false);
    return Math.max(0, bounds.area - cover.areaUnder(bounds, 0, 0));
  }

  reset(): void {
    this.swellings.clear();
    this.grantHalos();
  }

  /** Pieces in overloaded squares get wider halos, and others go back to their usual ones. */
  adapt(): void {
    this.survey();
    for (const piece of this.layout.pieces.filter(({ isDown }) => isDown)) {
      const excess = this.loadRound(piece) / FULL_LOAD - 1;
      const before = this.swellings.get(piece) ?? 1;
      const after = excess > 0 ? before * (1 + SWELLING * Math.min(excess, 1)) : before * SUBSIDING;
      this.swellings.set(piece, Math.min(Math.max(after, 1), MOST_SWOLLEN));
    }
    this.grantHalos();
  }

  /** Of the tracks that would find no room, in micrometres of wire. */
  cost(): number {
    this.survey();
    const room = FULL_LOAD * this.layers * this.pitch ** 2;
    const excess = this.demand.reduce((sum, area) => sum + Math.max(0, area - room), 0);
    return (OVERLOAD_PRICE * excess) / this.lane;
  }

  private grantHalos(): void {
    const { layout } = this;
    const scale = this.generosity * Math.min(this.affordable(false), this.affordable(true));
    for (const piece of layout.pieces)
      layout.setHalo(piece, Math.round(scale * this.wantedBy(piece)));
  }

  private wantedBy(piece: Piece): number {
    const lanes = HALO_LANES + HALO_LANES_BY_PADS * Math.sqrt(piece.pads);
    const forTracks = this.lane * lanes * Math.sqrt(2 / this.layers);
    return LETTERING + forTracks * (this.swellings.get(piece) ?? 1);
  }

  /** The share of the wanted halos for which a side has room: the root of a quadratic. */
  private affordable(isBack: boolean): number {
    const pieces = this.layout.movable.filter(({ spot }) => spot.pose.isBack === isBack);
    if (pieces.length === 0) return 1;
    let [corners, sides, spare] = [0, 0, FULLEST * this.freeArea(isBack)];
    for (const piece of pieces) {
      const { width, height, area } = piece.spot.pose.body;
      const halo = this.wantedBy(piece);
      corners += 4 * halo * halo;
      sides += 2 * halo * (width + height);
      spare -= area;
    }
    if (spare <= 0) return 0;
    return Math.min(1, (Math.sqrt(sides * sides + 4 * corners * spare) - sides) / (2 * corners));
  }

  /** Each airline's track is spread evenly over its box, and each part's pads over its body. */
  private survey(): void {
    const { wiring, pieces } = this.layout;
    const { xs, ys } = wiring.pins;
    this.demand.fill(0);
    for (const net of wiring.nets.filter(({ lane }) => lane > 0)) {
      wiring.span(net, (from, to) => {
        const [x, y] = [xs[from] as number, ys[from] as number];
        const [otherX, otherY] = [xs[to] as number, ys[to] as number];
        const [left, top] = [Math.min(x, otherX) - this.lane, Math.min(y, otherY) - this.lane];
        const [right, bottom] = [Math.max(x, otherX) + this.lane, Math.max(y, otherY) + this.lane];
        const area = net.lane * wiring.pins.distance(from, to);
        this.spread(new Rect(left, top, right, bottom), area);
      });
    }
    for (const { spot, isDown } of pieces) {
      if (!isDown) continue;
      const { surface, through } = spot.pose.padArea;
      const body = new Rect(spot.left, spot.top, spot.right, spot.bottom);
      this.spread(body, surface + through * this.layers);
    }
  }

  private spread(rect: Rect, area: number): void {
    this.eachSquare(rect, (square, share) => {
      this.demand[square] = (this.demand[square] as number) + area * share;
    });
  }

  private loadRound({ spot, halo }: Piece): number {
    const rect = new Rect(spot.left - halo, spot.top - halo, spot.right + halo, spot.bottom + halo);
    let area = 0;
    this.eachSquare(rect, (square, share) => {
      area += (this.demand[square] as number) * share;
    });
    return area / (this.layers * this.pitch ** 2);
  }

  /** With the share of the rectangle that lies in it. */
  private eachSquare(rect: Rect, visit: (square: number, share: number) => void): void {
    const { pitch, columns } = this;
    const { bounds } = this.layout;
    const left = Math.max(rect.left, bounds.left) - bounds.left;
    const right = Math.min(rect.right, bounds.right) - bounds.left;
    const top = Math.max(rect.top, bounds.top) - bounds.top;
    const bottom = Math.min(rect.bottom, bounds.bottom) - bounds.top;
    for (let row = Math.floor(top / pitch); row * pitch < bottom; row++) {
      const height = Math.min(bottom, (row + 1) * pitch) - Math.max(top, row * pitch);
      for (let column = Math.floor(left / pitch); column * pitch < right; column++) {
        const width = Math.min(right, (column + 1) * pitch) - Math.max(left, column * pitch);
        if (width > 0 && height > 0) visit(row * columns + column, (width * height) / rect.area);
      }
    }
  }
}
