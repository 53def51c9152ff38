import type { Point } from "../../geometry/point.ts";
import type { Piece } from "./piece.ts";
import { type Branching, Pins } from "./pins.ts";
import { Wire } from "./wire.ts";

/** A larger net is not spanned anew for each move, but keeps its tree for a while. */
const MOST_SPANNED = 12;

export interface NetPins {
  readonly pins: readonly number[];
  readonly weight: number;
  /** The width that its tracks take from others. 0 where a pour will serve. */
  readonly lane: number;
}

/** Pieces that are drawn to their common middle, which is a pin of its own. */
export interface Flock {
  readonly members: readonly Piece[];
  readonly pin: number;
}

/** All that pulls at the pieces. */
export class Wiring {
  readonly pins: Pins;
  readonly nets: NetPins[] = [];
  /** Pulls that are no nets, between two pins each. */
  readonly ties: Wire[] = [];
  readonly flocks: Flock[] = [];
  wires: Wire[] = [];
  private readonly owners: Piece[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    sparePins: number,
    weights: Point,
  ) {
    for (const piece of pieces) {
      for (let pin = piece.firstPin; pin <= piece.middlePin; pin++) this.owners[pin] = piece;
    }
    this.pins = new Pins(this.owners.length + sparePins, weights);
  }

  get firstSparePin(): number {
    return this.owners.length;
  }

  setPin(pin: number, x: number, y: number): void {
    this.pins.xs[pin] = x;
    this.pins.ys[pin] = y;
  }

  ownerOf(pin: number): Piece | undefined {
    return this.owners[pin];
  }

  isDown(pin: number): boolean {
    return this.owners[pin]?.isDown ?? true;
  }

  /** Draws the wires anew, between the pieces that are down. */
  refresh(): void {
    for (const flock of this.flocks) this.centre(flock);
    this.wires = this.ties.filter(({ pins }) => pins.every((pin) => this.isDown(pin)));
    for (const net of this.nets) {
      const pins = net.pins.filter((pin) => this.isDown(pin));
      if (pins.length > MOST_SPANNED) {
        this.pins.span(pins, (from, to) => this.wires.push(new Wire([from, to], net.weight)));
      } else if (pins.length > 1) this.wires.push(new Wire(pins, net.weight));
    }
    for (const piece of this.pieces) piece.wires = [];
    for (const wire of this.wires) {
      wire.cost = this.pins.costOf(wire);
      for (const pin of wire.pins) {
        const wires = this.owners[pin]?.wires;
        if (wires && wires.at(-1) !== wire) wires.push(wire);
      }
    }
  }

  /** The length of a net's airlines, between the pieces that are down. */
  span(net: NetPins, branch?: Branching): number {
    return this.pins.span(
      net.pins.filter((pin) => this.isDown(pin)),
      branch,
    );
  }

  length(): number {
    return this.nets.reduce((sum, net) => sum + this.span(net), 0);
  }

  centre({ members, pin }: Flock): void {
    const spots = members.filter(({ isDown }) => isDown).map(({ spot }) => spot);
    if (spots.length === 0) return;
    const x = spots.reduce((sum, spot) => sum + spot.middleX, 0) / spots.length;
    this.setPin(pin, x, spots.reduce((sum, spot) => sum + spot.middleY, 0) / spots.length);
  }
}
