import { areaUnder, clash, trespass } from "./clashes.ts";
import type { Piece, Spot } from "./piece.ts";
import type { Microns } from "./rect.ts";
import type { Shores } from "./shores.ts";

/** Parts are neighbours up to this much beyond their halos. */
export const NEIGHBOURLY: Microns = 1300;
/** Parts whose areas differ by less than this factor are each other's peers. */
export const PEERS = 3;
/** Lines that differ by no more look like one. */
const UNSEEN: Microns = 130;
/** Of what like parts gain by lying in line, others gain this share. */
const UNLIKE_SHARE = 0.35;
/** Each pad of a connector pulls it to the edge as hard as so many wires. */
const EDGE_PULL = 1.2;
const EDGE_PADS = 4;
/** For an area of squeezed halo, of pad on a legend, and of body on what it shuns. */
const HALO_PRICE = 1.2;
const BLOT_PRICE = 20;
const SHUN_PRICE = 0.15;

/** What a place costs apart from its wires, in micrometres of wire. */
export class Taste {
  /** For each unit of area where parts overlap, as a multiple of `unit`. */
  strictness = 1;
  /** How much of their full worth order and facing have. */
  fussiness = 1;

  constructor(
    private readonly shores: Shores,
    /** The price of an area at which it about balances the pull of the wires. */
    private readonly unit: number,
  ) {}

  ofSpot(spot: Spot): number {
    const { piece, pose, x, y } = spot;
    const shunned = piece.shunned[Number(pose.isBack)]?.areaUnder(pose.body, x, y) ?? 0;
    const fine = this.strictness * piece.guilt * trespass(spot);
    const blot = Math.min(this.strictness, BLOT_PRICE) * areaUnder(pose.blots, spot);
    const cost = this.unit * (fine + blot + SHUN_PRICE * shunned);
    if (piece.outwards.length === 0) return cost;
    let least = Infinity;
    for (const way of piece.outwards) {
      const quarter = ((pose.isBack ? 4 - way : way) + pose.quarter) % 4;
      least = Math.min(least, this.shores.distance(pose.footing, x, y, quarter));
    }
    return cost + least * EDGE_PULL * (piece.pads + EDGE_PADS);
  }

  ofPair(a: Spot, b: Spot): number {
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    const space = -Math.min(across, down);
    const wanted = spaceWanted(a.piece, b.piece);
    if (space >= wanted + NEIGHBOURLY) return 0;
    const fine = space < 0 ? this.unit * this.strictness * guiltOf(a, b) * clash(a, b) : 0;
    if (a.pose.isBack !== b.pose.isBack) return fine;
    const reward = space < 0 ? 0 : this.fussiness * orderliness(a, b);
    if (space >= wanted || wanted === 0) return fine - reward;
    // Like a spring, a halo gives way at first and is stiffest where the parts touch.
    const squeeze = space <= 0 ? 1 : 1 - space / wanted;
    return fine - reward + this.unit * HALO_PRICE * squeeze * (across + wanted) * (down + wanted);
  }
}

/** A large part is not blamed for a small one that lies on it. */
function guiltOf({ piece: a }: Spot, { piece: b }: Spot): number {
  return Math.max(b.area * PEERS > a.area ? a.guilt : 0, a.area * PEERS > b.area ? b.guilt : 0);
}

/** A capacitor may lie against its chip, and in the halo of any other. */
export function spaceWanted(a: Piece, b: Piece): Microns {
  if (!a.host && !b.host) return a.halo + b.halo;
  return a.host === b || b.host === a ? 0 : Math.min(a.halo, b.halo);
}

function orderliness(a: Spot, b: Spot): number {
  const worth = Math.min(a.piece.tidiness, b.piece.tidiness);
  const inRow = Number(isLevel(a.top, b.top)) + Number(isLevel(a.bottom, b.bottom));
  const inColumn = Number(isLevel(a.left, b.left)) + Number(isLevel(a.right, b.right));
  const edges = Math.max(inRow, inColumn);
  if (edges === 2 && a.piece.kin === b.piece.kin) return worth;
  return edges > 0 && a.piece.isChip === b.piece.isChip ? UNLIKE_SHARE * worth : 0;
}

function isLevel(one: Microns, other: Microns): boolean {
  return Math.abs(one - other) <= UNSEEN;
}
