import { clearanceBetween, holeClearanceBetween, holeToHoleBetween } from "../board/rules.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { copperStack } from "../design/layers.ts";
import type { ViaStack } from "../design/stacks.ts";
import type { Length } from "../geometry/units.ts";
import type { Piece } from "./link.ts";

/** How much room a track or via takes round its centre line. */
export interface Girth {
  readonly radius: Length;
  /** Minus infinity for a track. */
  readonly holeRadius: Length;
  readonly clearance: Length;
  /** A bit for each layer that it is on. */
  readonly layers: number;
}

/** What the ordinary rules ask between new copper, as plain sums. Special rules need the checker. */
export class Spacing {
  private readonly clearances = new Map<NetName, Length>();
  private readonly holeClearance: Length;
  private readonly holeToHole: Length;

  constructor(private readonly design: Design) {
    const via = { kind: "via", net: "" } as const;
    this.holeClearance = holeClearanceBetween(design, via, via);
    this.holeToHole = holeToHoleBetween(design, via, via);
  }

  girthOf(piece: Piece): Girth {
    if ("via" in piece) return this.ofVia(piece.via.net, piece.via);
    return this.ofTrack(piece.track.net, piece.track.width, 1 << piece.layer);
  }

  ofTrack(net: NetName, width: Length, layers: number): Girth {
    return { radius: width / 2, holeRadius: -Infinity, clearance: this.clearanceOf(net), layers };
  }

  ofVia(net: NetName, via: ViaStack): Girth {
    const widest = Math.max(via.diameter, ...Object.values(via.layerDiameters ?? {}));
    const layers = spanOf(this.design, via);
    return {
      radius: widest / 2,
      holeRadius: via.drill / 2,
      clearance: this.clearanceOf(net),
      layers,
    };
  }

  /** Between the centre lines of copper of two nets. */
  between(a: Girth, b: Girth): Length {
    return Math.max(
      a.radius + b.radius + Math.max(a.clearance, b.clearance),
      a.holeRadius + b.radius + this.holeClearance,
      b.holeRadius + a.radius + this.holeClearance,
      this.withinNet(a, b),
    );
  }

  /** Copper of one net may touch, so only its holes must keep apart. */
  withinNet(a: Girth, b: Girth): Length {
    return a.holeRadius + b.holeRadius + this.holeToHole;
  }

  private clearanceOf(net: NetName): Length {
    let clearance = this.clearances.get(net);
    if (clearance === undefined) {
      const track = { kind: "track", net } as const;
      clearance = clearanceBetween(this.design, track, track);
      this.clearances.set(net, clearance);
    }
    return clearance;
  }
}

/** A bit for each layer that a via passes through. */
export function spanOf({ setup }: Design, { from, to }: ViaStack): number {
  const stack = copperStack(setup.copperLayers);
  const ends = [stack.indexOf(from), stack.indexOf(to)];
  return (-1 << Math.min(...ends)) & (-1 >>> (31 - Math.max(...ends)));
}

/** The positions of the bits that are set. */
export function layersIn(bits: number): number[] {
  const layers: number[] = [];
  for (let rest = bits; rest !== 0; rest &= rest - 1) layers.push(31 - Math.clz32(rest & -rest));
  return layers;
}
