import type { Layout } from "./layout.ts";
import type { Piece } from "./piece.ts";
import { NEIGHBOURLY } from "./taste.ts";
import type { Wire } from "./wire.ts";

/** No piece gains by lying in line with more neighbours than about this. */
const MOST_IN_LINE = 3;

/** Works out what moves would cost, and makes those that may be made. */
export class Trials {
  /** Counts the pins and neighbours that were looked at, as a measure of time. */
  work = 0;
  private moves = 0;
  private readonly measured: Wire[] = [];

  constructor(private readonly layout: Layout) {}

  /** After the prices or halos have changed. */
  forget(): void {
    for (const piece of this.layout.movable) piece.isReckoned = false;
  }

  /** Moves the pieces to their trial spots, unless that costs more than is allowed. */
  attempt(moving: readonly Piece[], allowed: number): boolean {
    const budget =
      allowed + this.standingNow(moving) - this.layout.taste.fussiness * recount(moving, false);
    const gain = greatestGain(moving);
    const left = budget - this.standingAfter(moving, budget + gain);
    if (left + gain >= 0 && this.wiresAllow(moving, left)) {
      for (const piece of moving) this.settle(piece);
      return true;
    }
    recount(moving, true);
    return false;
  }

  private standingNow(moving: readonly Piece[]): number {
    const { layout } = this;
    let cost = 0;
    for (let index = 0; index < moving.length; index++) {
      const piece = moving[index] as Piece;
      if (!piece.isReckoned) {
        piece.standing = layout.standing(piece.spot);
        piece.isReckoned = true;
        this.work += 12;
      }
      cost += piece.standing;
      for (let before = 0; before < index; before++) {
        cost -= layout.taste.ofPair(piece.spot, (moving[before] as Piece).spot);
      }
    }
    return cost;
  }

  /** It gives up with Infinity once the cost is clearly beyond the limit. */
  private standingAfter(moving: readonly Piece[], limit: number): number {
    const { layout } = this;
    let hope = limit;
    let cost = 0;
    for (const piece of moving) {
      piece.isMoving = true;
      hope += MOST_IN_LINE * piece.tidiness;
    }
    for (let index = 0; index < moving.length && cost <= hope; index++) {
      const { trial } = moving[index] as Piece;
      cost += layout.standing(trial, hope - cost);
      for (let before = 0; before < index; before++) {
        cost += layout.taste.ofPair(trial, (moving[before] as Piece).trial);
      }
      this.work += 12 + index;
    }
    for (const piece of moving) piece.isMoving = false;
    return cost > hope ? Infinity : cost;
  }

  /** If they do, the wires and pins are left as the move makes them. */
  private wiresAllow(moving: readonly Piece[], allowed: number): boolean {
    const { measured } = this;
    const { pins } = this.layout.wiring;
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
    const { crowd } = this.layout;
    const { spot, trial } = piece;
    const staysListed = crowd.areInSameSquares(spot, trial);
    this.unsettleRound(piece);
    if (!staysListed) crowd.remove(piece);
    piece.spot = trial;
    piece.trial = spot;
    if (!staysListed) crowd.add(piece);
    this.unsettleRound(piece);
    this.work += 16;
  }

  private unsettleRound(piece: Piece): void {
    const { crowd } = this.layout;
    piece.isReckoned = false;
    for (let index = crowd.search(piece.spot, piece.halo + NEIGHBOURLY) - 1; index >= 0; index--) {
      (crowd.found[index] as Piece).isReckoned = false;
    }
  }
}

/** Counts the pieces in their families by their trial spots, or by their old ones again. */
function recount(moving: readonly Piece[], undoes: boolean): number {
  let change = 0;
  for (const { spot, trial, families } of moving) {
    for (const family of families) {
      change += family.count(undoes ? trial : spot, -1) + family.count(undoes ? spot : trial, 1);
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
