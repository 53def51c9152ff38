import { clash, trespass } from "./clashes.ts";
import { Crowd } from "./crowd.ts";
import type { Ground } from "./ground.ts";
import type { Piece, Spot } from "./piece.ts";
import type { Pose } from "./poses.ts";
import type { Microns, Rect } from "./rect.ts";
import { NEIGHBOURLY, Taste } from "./taste.ts";
import type { Wire } from "./wires.ts";
import type { Wiring } from "./wiring.ts";

/** The places of the movable pieces that are down. */
export type Snapshot = ReadonlyMap<Piece, { x: Microns; y: Microns; pose: Pose }>;

/** Pieces on the board, with the cost of moving some of them. */
export class Layout {
  readonly movable: readonly Piece[];
  readonly bounds: Rect;
  readonly crowd: Crowd;
  readonly taste: Taste;
  /** No piece has a larger halo. */
  widestHalo: Microns = 0;
  /** Counts the pins and neighbours that moves have looked at, as a measure of time. */
  work = 0;
  private moves = 0;
  private readonly measured: Wire[] = [];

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
    const pitch = Math.max((1.5 * girth) / this.movable.length, Math.sqrt(this.bounds.area) / 60);
    this.crowd = new Crowd(this.bounds, Math.ceil(pitch) || 1);
    this.taste = new Taste(ground.shores, (sumOf(({ pads }) => pads) + 1) / girth);
  }

  put(piece: Piece, x: Microns, y: Microns, pose: Pose): void {
    this.lift(piece);
    this.wiring.pins.follow(piece.spot.set(x, y, pose));
    if (piece.isSolid) this.crowd.add(piece);
    for (const family of piece.families) family.count(pose, 1);
    piece.isDown = true;
  }

  /** Its spot and pins stay where they were. */
  lift(piece: Piece): void {
    if (!piece.isDown) return;
    this.crowd.remove(piece);
    for (const family of piece.families) family.count(piece.spot.pose, -1);
    piece.isDown = false;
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

  /** Of a spot, among the pieces that are down and not moving. */
  standing(spot: Spot): number {
    const { crowd, taste } = this;
    const count = crowd.search(spot, spot.piece.halo + this.widestHalo + NEIGHBOURLY);
    let cost = taste.ofSpot(spot);
    for (let index = 0; index < count; index++) {
      cost += taste.ofPair(spot, (crowd.found[index] as Piece).spot);
    }
    this.work += count + 12;
    return cost;
  }

  /** Moves the pieces to their trial spots, unless that costs more than is allowed. */
  attempt(moving: readonly Piece[], allowed: number): boolean {
    for (const piece of moving) piece.isMoving = true;
    const left = allowed - this.standingChange(moving) - turnFamilies(moving, 1);
    for (const piece of moving) piece.isMoving = false;
    if (this.wiresAllow(moving, left)) {
      for (const piece of moving) this.settle(piece);
      return true;
    }
    turnFamilies(moving, -1);
    return false;
  }

  /** Of everything. The wiring must be fresh. */
  cost(): number {
    let cost = this.wiring.wires.reduce((sum, wire) => sum + wire.cost, 0);
    for (const piece of this.movable.filter(({ isDown }) => isDown)) {
      cost += this.standing(piece.spot) - this.taste.ofPair(piece.spot, piece.spot);
      piece.isMoving = true;
    }
    for (const piece of this.movable) piece.isMoving = false;
    const families = new Set(this.movable.flatMap((piece) => piece.families));
    return [...families].reduce((sum, family) => sum + family.cost(), cost);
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

  private standingChange(moving: readonly Piece[]): number {
    const { taste } = this;
    let change = 0;
    for (let index = 0; index < moving.length; index++) {
      const { spot, trial } = moving[index] as Piece;
      change += this.standing(trial) - this.standing(spot);
      for (let before = 0; before < index; before++) {
        const other = moving[before] as Piece;
        change += taste.ofPair(trial, other.trial) - taste.ofPair(spot, other.spot);
      }
    }
    return change;
  }

  /** If they do, the wires and pins are left as the move makes them. */
  private wiresAllow(moving: readonly Piece[], allowed: number): boolean {
    if (allowed < 0 && greatestGain(moving) < -allowed) return false;
    const { measured } = this;
    const { pins } = this.wiring;
    const move = ++this.moves;
    let count = 0;
    let change = 0;
    for (const piece of moving) pins.follow(piece.trial);
    for (const piece of moving) {
      for (const wire of piece.wires) {
        if (wire.seen === move) continue;
        wire.seen = move;
        wire.trialCost = pins.costOf(wire);
        change += wire.trialCost - wire.cost;
        measured[count++] = wire;
        this.work += (wire.pins.length * wire.pins.length) >> 2;
      }
    }
    if (change > allowed) {
      for (const piece of moving) pins.follow(piece.spot);
      return false;
    }
    for (let index = 0; index < count; index++) {
      const wire = measured[index] as Wire;
      wire.cost = wire.trialCost;
    }
    return true;
  }

  private settle(piece: Piece): void {
    const { spot, trial } = piece;
    const staysListed = this.crowd.areInSameSquares(spot, trial);
    if (!staysListed) this.crowd.remove(piece);
    piece.spot = trial;
    piece.trial = spot;
    if (!staysListed) this.crowd.add(piece);
  }
}

/** Counts the pieces by their trial poses, or with -1 by their old ones again. */
function turnFamilies(moving: readonly Piece[], way: 1 | -1): number {
  let change = 0;
  for (const { spot, trial, families } of moving) {
    if (spot.pose === trial.pose) continue;
    for (const family of families) {
      change += family.count(trial.pose, way) + family.count(spot.pose, way === 1 ? -1 : 1);
    }
  }
  return change;
}

/** About the most that the wires can shorten: by as far as the pieces go. */
function greatestGain(moving: readonly Piece[]): number {
  let gain = 0;
  for (const { spot, trial, wires } of moving) {
    const turning = spot.pose === trial.pose ? 0 : spot.pose.body.width + spot.pose.body.height;
    const way = Math.abs(spot.middleX - trial.middleX) + Math.abs(spot.middleY - trial.middleY);
    for (const { weight, cost } of wires) gain += Math.min(cost, weight * (way + turning));
  }
  return gain;
}
