import type { Random } from "../../route/random.ts";
import type { Layout } from "./layout.ts";
import { Move } from "./move.ts";
import type { Piece, Spot } from "./piece.ts";
import type { Pose } from "./poses.ts";
import { spaceWanted } from "./taste.ts";
import type { Trials } from "./trials.ts";

/** How often each kind of move is tried. Shifts have the rest. */
const TURNS = 0.1;
const PULLS = 0.1;
const EXCHANGES = 0.15;
const LINE_UPS = 0.15;
const RANKINGS = 0.1;
const FAMILY_TURNS = 0.004;
/** Only for a piece with that much guilt. */
const FLIGHTS = 0.15;
const GUILTY = 3;
const SHOVES = 0.05;
const RANK_TRIES = 8;
const MOST_SHOVED = 8;
const MOST_TURNED = 16;
/** A stride grows and shrinks so that about one shift in three is taken. */
const LONGER = 1.12;
const SHORTER = 0.945;

/** Thinks up moves at random and offers them to the layout. */
export class Mover {
  private readonly move: Move;
  private readonly kinsfolk: Piece[][] = [];
  private readonly chips: readonly Piece[];

  constructor(
    private readonly layout: Layout,
    private readonly trials: Trials,
    private readonly random: Random,
    pieces: readonly Piece[],
  ) {
    this.move = new Move(random);
    this.chips = layout.pieces.filter(({ isChip, isDown }) => isChip && isDown);
    for (const piece of pieces) {
      this.kinsfolk[piece.kin] ??= [];
      this.kinsfolk[piece.kin]?.push(piece);
    }
  }

  /** A move that costs more is taken with the chance that the temperature gives it. */
  stir(piece: Piece, temperature: number): void {
    const { random, move, layout, trials } = this;
    move.clear();
    const isShift = this.propose(piece);
    if (move.pieces.length === 0) return;
    const allowed = -temperature * Math.log(1 - random.next());
    const isTaken = move.isWithin(layout.bounds) && trials.attempt(move.pieces, allowed);
    if (!isShift) return;
    const stride = Math.max(piece.stride * (isTaken ? LONGER : SHORTER), 2 * piece.grid.stepX);
    piece.stride = Math.min(stride, layout.bounds.width + layout.bounds.height) | 0;
  }

  /** Says whether it is a shift. */
  private propose(piece: Piece): boolean {
    let roll = this.random.next();
    const falls = (share: number): boolean => {
      roll -= share;
      return roll < 0;
    };
    if (falls(TURNS)) this.turn(piece);
    else if (falls(PULLS)) this.pull(piece);
    else if (falls(EXCHANGES)) this.exchange(piece);
    else if (falls(LINE_UPS)) this.lineUp(piece);
    else if (piece.isChip && falls(RANKINGS)) this.fallIn(piece);
    else if (falls(FAMILY_TURNS)) this.turnFamily(piece);
    else if (falls(piece.guilt > GUILTY ? FLIGHTS : 0)) this.flee(piece);
    else if (falls(SHOVES)) this.shove(piece);
    else this.shift(piece);
    return roll >= 0;
  }

  private shift(piece: Piece): void {
    const { spot, stride } = piece;
    const axes = this.random.next();
    const across = axes < 0.7 ? this.upTo(stride) : 0;
    const down = axes > 0.3 ? this.upTo(stride) : 0;
    this.move.send(piece, spot.middleX + across, spot.middleY + down, spot.pose);
  }

  /** To anywhere within a few times its size. */
  private flee(piece: Piece): void {
    const { middleX, middleY } = piece.spot;
    const reach = 4 * Math.sqrt(piece.area) * this.random.next();
    const pose = this.random.next() < 0.5 ? piece.spot.pose : this.anyPose(piece);
    this.move.send(piece, middleX + this.upTo(reach), middleY + this.upTo(reach), pose);
  }

  private turn(piece: Piece): void {
    const { spot } = piece;
    const slack =
      this.random.next() < 0.5 ? 0 : Math.abs(spot.pose.body.width - spot.pose.body.height);
    const x = spot.middleX + this.upTo(slack / 2);
    this.move.send(piece, x, spot.middleY + this.upTo(slack / 2), this.anyPose(piece));
  }

  /** To a pin that it is wired to, or to where all its wires pull it. */
  private pull(piece: Piece): void {
    const wire = this.random.pick(piece.wires);
    const pin = wire && this.random.pick(wire.pins);
    if (pin === undefined || this.layout.wiring.ownerOf(pin) === piece) this.balance(piece);
    else this.approach(piece, pin);
  }

  /** It stays just clear of the pin's part. */
  private approach(piece: Piece, pin: number): void {
    const { wiring } = this.layout;
    const other = wiring.ownerOf(pin);
    const pose = this.anyPose(piece);
    let x = (wiring.pins.xs[pin] as number) + this.upTo(pose.body.width);
    let y = (wiring.pins.ys[pin] as number) + this.upTo(pose.body.height);
    if (other?.spot.pose.isBack === pose.isBack) {
      const space = this.spaceBetween(piece, other);
      const side = Math.floor(4 * this.random.next());
      if (side === 0) x = other.spot.left - space - pose.body.width / 2;
      else if (side === 1) x = other.spot.right + space + pose.body.width / 2;
      else if (side === 2) y = other.spot.top - space - pose.body.height / 2;
      else y = other.spot.bottom + space + pose.body.height / 2;
    }
    this.move.send(piece, x, y, pose);
  }

  /** To the place where the forces of its wires, taken as springs, cancel. */
  private balance(piece: Piece): void {
    const { wiring } = this.layout;
    let [x, y, total] = [0, 0, 0];
    for (const { pins, weight } of piece.wires) {
      for (const pin of pins) {
        if (wiring.ownerOf(pin) === piece) continue;
        const share = weight / pins.length;
        x += share * (wiring.pins.xs[pin] as number);
        y += share * (wiring.pins.ys[pin] as number);
        total += share;
      }
    }
    if (total === 0) return;
    const size = Math.sqrt(piece.area);
    this.move.send(
      piece,
      x / total + this.upTo(size),
      y / total + this.upTo(size),
      this.anyPose(piece),
    );
  }

  private exchange(piece: Piece): void {
    const other = this.partnerOf(piece);
    if (!other || other === piece || other.isFixed) return;
    const [here, there] = [piece.spot, other.spot];
    const takesPoses = this.random.next() < 0.7;
    const poseFor = (one: Piece, { pose }: Spot): Pose =>
      takesPoses ? this.poseLike(one, pose) : one.spot.pose;
    const isCarrying = piece.host !== other && other.host !== piece;
    this.move.send(piece, there.middleX, there.middleY, poseFor(piece, there), isCarrying);
    this.move.send(other, here.middleX, here.middleY, poseFor(other, here), isCarrying);
  }

  /** Puts it beside a neighbour and in line with that, or only in line. */
  private lineUp(piece: Piece): void {
    const { random } = this;
    const other = this.partnerOf(piece);
    if (!other || other === piece) return;
    const { spot } = other;
    const pose = random.next() < 0.7 ? this.poseLike(piece, spot.pose) : piece.spot.pose;
    const { width, height } = pose.body;
    const edge = random.next() < 0.5 ? -0.5 : 0.5;
    const x = spot.middleX + edge * (spot.pose.body.width - width);
    const y = spot.middleY + edge * (spot.pose.body.height - height);
    const way = Math.floor(6 * random.next());
    const space = this.spaceBetween(piece, other);
    if (way === 0) this.move.send(piece, spot.left - space - width / 2, y, pose);
    else if (way === 1) this.move.send(piece, spot.right + space + width / 2, y, pose);
    else if (way === 2) this.move.send(piece, x, spot.top - space - height / 2, pose);
    else if (way === 3) this.move.send(piece, x, spot.bottom + space + height / 2, pose);
    else if (way === 4) this.move.send(piece, x, piece.spot.middleY, pose);
    else this.move.send(piece, piece.spot.middleX, y, pose);
  }

  /** Into the row or column of another chip, the nearest of a few. */
  private fallIn(piece: Piece): void {
    const { x, y, middleX, middleY, pose } = piece.spot;
    const isRow = this.random.next() < 0.5;
    let step = Infinity;
    for (let tries = 0; tries < RANK_TRIES; tries++) {
      const { spot } = this.random.pick(this.chips) as Piece;
      const away = isRow ? spot.y - y : spot.x - x;
      if (away !== 0 && Math.abs(away) < Math.abs(step)) step = away;
    }
    if (step === Infinity) return;
    this.move.send(piece, middleX + (isRow ? 0 : step), middleY + (isRow ? step : 0), pose);
  }

  private turnFamily(piece: Piece): void {
    const kinsfolk = this.kinsfolk[piece.kin] ?? [];
    if (kinsfolk.length > MOST_TURNED) return;
    const { quarter } = this.anyPose(piece);
    for (const each of kinsfolk) {
      const { middleX, middleY, pose } = each.spot;
      this.move.send(each, middleX, middleY, each.poseAt(quarter, pose.isBack) ?? pose);
    }
  }

  /** One step of its grid, with those that it would run into. */
  private shove(piece: Piece): void {
    const moving = this.move.pieces;
    const { crowd } = this.layout;
    const way = Math.floor(4 * this.random.next());
    const across = way < 2 ? (2 * way - 1) * piece.grid.stepX : 0;
    const down = way < 2 ? 0 : (2 * way - 5) * piece.grid.stepY;
    const step = (each: Piece): void =>
      this.move.send(each, each.spot.middleX + across, each.spot.middleY + down, each.spot.pose);
    step(piece);
    for (let next = 0; next < moving.length && moving.length < MOST_SHOVED; next++) {
      const { trial, halo } = moving[next] as Piece;
      const count = crowd.search(trial, halo);
      for (let index = 0; index < count; index++) {
        const other = crowd.found[index] as Piece;
        if (!other.isFixed && isAhead(trial, other.spot, across, down)) step(other);
      }
    }
  }

  /** Of its kin, or whatever lies near. */
  private partnerOf(piece: Piece): Piece | undefined {
    const { random } = this;
    const { crowd } = this.layout;
    const kinsfolk = this.kinsfolk[piece.kin] ?? [];
    if (kinsfolk.length > 1 && random.next() < 4 / (kinsfolk.length + 8))
      return random.pick(kinsfolk);
    const count = crowd.search(piece.spot, Math.min(piece.stride, 2 * Math.sqrt(piece.area)));
    const [one, other] = [this.amongFound(count), this.amongFound(count)];
    if (!one || !other) return undefined;
    return unlikeness(piece, one) < unlikeness(piece, other) ? one : other;
  }

  private amongFound(count: number): Piece | undefined {
    return count > 0 ? this.layout.crowd.found[Math.floor(count * this.random.next())] : undefined;
  }

  private spaceBetween(piece: Piece, other: Piece): number {
    return (
      (0.5 + this.random.next() / 2) * spaceWanted(piece, other) +
      this.random.next() * piece.grid.stepX
    );
  }

  /** One that lies the same way, and for like parts mostly the very same. */
  private poseLike(piece: Piece, model: Pose): Pose {
    const own = piece.spot.pose;
    const isBack = piece.poseAt(own.quarter, model.isBack) ? model.isBack : own.isBack;
    const isAcross = own.body.width > own.body.height !== model.body.width > model.body.height;
    const isReversed = this.random.next() < (piece.isChip && !isAcross ? 0.15 : 0.5);
    return (
      piece.poseAt((own.quarter + Number(isAcross) + 2 * Number(isReversed)) % 4, isBack) ?? own
    );
  }

  private anyPose(piece: Piece): Pose {
    return this.random.pick(piece.poses) as Pose;
  }

  private upTo(size: number): number {
    return (2 * this.random.next() - 1) * size;
  }
}

function unlikeness(piece: Piece, other: Piece): number {
  if (other === piece) return Infinity;
  return Math.max(piece.area / other.area, other.area / piece.area);
}

function isAhead(spot: Spot, other: Spot, across: number, down: number): boolean {
  const reach = spaceWanted(spot.piece, other.piece) + 1;
  const spaceX = Math.max(spot.left - other.right, other.left - spot.right);
  const spaceY = Math.max(spot.top - other.bottom, other.top - spot.bottom);
  if (spot.pose.isBack !== other.pose.isBack) return false;
  if (across === 0)
    return spaceX < 0 && spaceY < reach && down * (other.middleY - spot.middleY) > 0;
  return spaceY < 0 && spaceX < reach && across * (other.middleX - spot.middleX) > 0;
}
