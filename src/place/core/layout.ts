import { clash, trespass } from "./clashes.ts";
import { Crowd } from "./crowd.ts";
import type { Ground } from "./ground.ts";
import type { Piece, Spot } from "./piece.ts";
import type { Pose } from "./poses.ts";
import type { Microns, Rect } from "./rect.ts";
import { NEIGHBOURLY, PEERS, Taste } from "./taste.ts";
import type { Wiring } from "./wiring.ts";

/** Of the squares that list the pieces, against the usual size of a piece. */
const SQUARE_SIZE = 2;
const MOST_SQUARES = 80;

/** The places of the movable pieces that are down. */
export type Snapshot = ReadonlyMap<Piece, { x: Microns; y: Microns; pose: Pose }>;

/** Pieces on the board, and what their places cost. */
export class Layout {
  readonly movable: readonly Piece[];
  readonly bounds: Rect;
  readonly crowd: Crowd;
  readonly taste: Taste;
  /** Pieces that found no site, since anything was last lifted. Their like need not look. */
  private readonly hopeless = new Set<Piece>();

  constructor(
    readonly ground: Ground,
    readonly pieces: readonly Piece[],
    readonly wiring: Wiring,
  ) {
    this.movable = pieces.filter(({ isFixed }) => !isFixed);
    this.bounds = ground.bounds;
    const sumOf = (figure: (piece: Piece) => number): number =>
      this.movable.reduce((sum, piece) => sum + figure(piece), 0);
    const girth = sumOf(({ area }) => Math.sqrt(area)) + 1;
    const usualSize = girth / Math.max(1, this.movable.length);
    const leastPitch = Math.max(this.bounds.width, this.bounds.height) / MOST_SQUARES;
    this.crowd = new Crowd(this.bounds, Math.max(SQUARE_SIZE * usualSize, leastPitch));
    this.taste = new Taste(ground.shores, (sumOf(({ pads }) => pads) + 1) / girth);
  }

  put(piece: Piece, x: Microns, y: Microns, pose: Pose): void {
    this.lift(piece);
    this.wiring.pins.follow(piece.spot.set(x, y, pose));
    if (piece.isSolid) this.crowd.add(piece);
    for (const family of piece.families) family.count(piece.spot, 1);
    piece.isDown = true;
  }

  /** Its spot and pins stay where they were. */
  lift(piece: Piece): void {
    if (!piece.isDown) return;
    this.hopeless.clear();
    this.crowd.remove(piece);
    for (const family of piece.families) family.count(piece.spot, -1);
    piece.isDown = false;
  }

  /** Runs a search for a site, unless one for an equal piece has just failed. */
  unlessHopeless(piece: Piece, search: () => boolean): boolean {
    if ([...this.hopeless].some((other) => fitAlike(piece, other))) return false;
    const isFound = search();
    if (!isFound) this.hopeless.add(piece);
    return isFound;
  }

  /** For a piece that is not down. */
  isFree(spot: Spot): boolean {
    if (trespass(spot) > 0) return false;
    const { found } = this.crowd;
    for (let index = this.crowd.search(spot, 0) - 1; index >= 0; index--) {
      if (clash(spot, (found[index] as Piece).spot) > 0) return false;
    }
    return true;
  }

  /** Whether a piece lies on the ground's obstacles, or on a piece that is not much smaller. */
  isAtFault({ spot, area }: Piece): boolean {
    if (trespass(spot) > 0) return true;
    const count = this.crowd.search(spot, 0);
    return this.crowd.found
      .slice(0, count)
      .some((other) => other.area * PEERS > area && clash(spot, other.spot) > 0);
  }

  /** The cost of a spot apart from its wires. It need not go on adding beyond the limit. */
  standing(spot: Spot, limit = Infinity): number {
    const { crowd, taste } = this;
    let cost = 0;
    for (let index = crowd.search(spot, spot.piece.halo + NEIGHBOURLY) - 1; index >= 0; index--) {
      cost += taste.ofPair(spot, (crowd.found[index] as Piece).spot);
      if (cost > limit) return cost;
    }
    return cost + taste.ofSpot(spot);
  }

  setHalo(piece: Piece, halo: Microns): void {
    const isListed = piece.isDown && piece.isSolid;
    if (isListed) this.crowd.remove(piece);
    piece.halo = halo;
    if (isListed) this.crowd.add(piece);
  }

  /** Of everything. The wiring must be fresh. */
  cost(): number {
    let cost = this.wiring.wires.reduce((sum, wire) => sum + wire.cost, 0);
    for (const piece of this.movable.filter(({ isDown }) => isDown)) {
      cost += this.standing(piece.spot);
      piece.isMoving = true;
    }
    for (const piece of this.movable) piece.isMoving = false;
    const families = new Set(this.movable.flatMap((piece) => piece.families));
    return [...families].reduce((sum, family) => sum + this.taste.fussiness * family.cost, cost);
  }

  /** Of the pieces that are not down. */
  missingArea(): number {
    return this.movable.reduce((sum, { isDown, area }) => sum + (isDown ? 0 : area), 0);
  }

  snapshot(): Snapshot {
    const down = this.movable.filter(({ isDown }) => isDown);
    return new Map(down.map(({ spot: { piece, x, y, pose } }) => [piece, { x, y, pose }]));
  }

  restore(snapshot: Snapshot): void {
    for (const piece of this.movable) this.lift(piece);
    for (const [piece, { x, y, pose }] of snapshot) this.put(piece, x, y, pose);
    this.wiring.refresh();
  }
}

function fitAlike(one: Piece, other: Piece): boolean {
  const isSame = ({ quarter, bans }: Pose, index: number): boolean => {
    const theirs = other.poses[index];
    return theirs?.quarter === quarter && theirs.bans[0]?.cover === bans[0]?.cover;
  };
  const areKin = one.kin === other.kin && one.area === other.area && one.grid === other.grid;
  return areKin && one.poses.every(isSame);
}
