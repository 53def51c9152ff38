import { type Copper, trackCopper, viaCopper } from "../board/copper.ts";
import { limitsOf, netRulesOf, routingSizes } from "../board/rules.ts";
import type { NetName, Track, Via } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { copperStack } from "../design/layers.ts";
import { throughVia, type ViaStack } from "../design/stacks.ts";
import { between, distance, nearestOnLine, type Point, samePoint } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";
import { ROUNDING } from "./grid/grid.ts";

export interface Place {
  readonly at: Point;
  /** Counted from the front, from 0. */
  readonly layer: number;
}

/** Two in a row are joined by a track if they are on one layer, and otherwise by a via. */
export interface Waypoint extends Place {
  /** Of the track that arrives here. */
  readonly width: Length;
  /** The via that arrives here, if it is not the net's usual one. */
  readonly via?: ViaStack;
}

export type LinkId = number;

/** Where a link ends: on copper that was there before, or on another link. */
export interface Footing extends Place {
  readonly on: Copper | LinkId;
}

export type Piece =
  | { readonly copper: Copper; readonly layer: number; readonly track: Track }
  | { readonly copper: Copper; readonly layer: "vias"; readonly via: Via };

/** The new copper of one connection. It is laid and lifted as a whole, and knows of no grid. */
export interface Link {
  readonly id: LinkId;
  readonly net: NetName;
  readonly ends: readonly [Footing, Footing];
  readonly waypoints: readonly Waypoint[];
  readonly pieces: readonly Piece[];
}

/** The checker tells copper apart by its owner. No record of a design has this id. */
const PLANNED = "planned";
let planned = 0;

/** Few pieces ever come before the checker, so their copper is made on demand. */
class TrackPiece {
  private made: Copper | undefined;

  constructor(
    readonly track: Track,
    readonly layer: number,
  ) {}

  get copper(): Copper {
    this.made ??= trackCopper(this.track, `${PLANNED}-${planned++}`);
    return this.made;
  }
}

class ViaPiece {
  readonly layer = "vias";
  private made: Copper | undefined;

  constructor(
    readonly via: Via,
    private readonly copperLayers: number,
  ) {}

  get copper(): Copper {
    this.made ??= viaCopper(this.via, `${PLANNED}-${planned++}`, this.copperLayers);
    return this.made;
  }
}

/** One for each leg. */
export function piecesAlong(design: Design, net: NetName, waypoints: readonly Waypoint[]): Piece[] {
  const stack = copperStack(design.setup.copperLayers);
  return legsOf(waypoints).map(([from, to]): Piece => {
    if (from.layer !== to.layer) {
      return new ViaPiece({ ...(to.via ?? usualVia(design, net)), net, at: to.at }, stack.length);
    }
    const layer = stack[to.layer] ?? "B.Cu";
    const track = { net, layer, start: from.at, end: to.at, width: to.width };
    return new TrackPiece(fitted(design, track), to.layer);
  });
}

function usualVia(design: Design, net: NetName): ViaStack {
  const { viaDiameter, viaDrill } = routingSizes(design, net);
  return throughVia(viaDiameter, viaDrill);
}

/** The maps reckon with one width for all layers. This gives a track the one for its place. */
function fitted(design: Design, track: Track): Track {
  const { net, layer, start, end } = track;
  if (!design.rules.special && netRulesOf(design, net).minWidth === undefined) return track;
  const usual = routingSizes(design, net, layer, between(start, end)).trackWidth;
  const wanted = { ...track, width: Math.min(track.width, usual) };
  const { minWidth, maxWidth } = limitsOf(design, trackCopper(wanted, ""), layer);
  return { ...track, width: Math.max(minWidth, Math.min(wanted.width, maxWidth)) };
}

/** Each item with the next. */
export function legsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.slice(1).map((to, index) => [items[index] ?? to, to]);
}

/** Drops waypoints that repeat, or that a straight track of one width passes anyway. */
export function merged<Stop extends Waypoint>(
  waypoints: readonly Stop[],
  mustStay: (waypoint: Stop) => boolean = () => false,
): Stop[] {
  const kept: Stop[] = [];
  for (const next of waypoints) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last && samePlace(last, next)) continue;
    if (before && last && !mustStay(last) && last.width === next.width) {
      if (liesBetween(last, before, next)) kept.pop();
    }
    kept.push(next);
  }
  return kept;
}

export function samePlace(a: Place, b: Place): boolean {
  return a.layer === b.layer && samePoint(a.at, b.at);
}

export function liesBetween(place: Place, from: Place, to: Place): boolean {
  if (place.layer !== from.layer || place.layer !== to.layer) return false;
  return distance(place.at, nearestOnLine(place.at, from.at, to.at)) <= ROUNDING;
}

/** The same way, walked from its other end. */
export function reversed(waypoints: readonly Waypoint[]): Waypoint[] {
  return waypoints
    .map(({ at, layer, width }, index): Waypoint => {
      const next = waypoints[index + 1];
      const turned = { at, layer, width: next?.width ?? width };
      return next?.via ? { ...turned, via: next.via } : turned;
    })
    .reverse();
}

/** The same link, from its other end. */
export function turned(link: Link): Link {
  const [start, end] = link.ends;
  const waypoints = reversed(link.waypoints);
  return { ...link, ends: [end, start], waypoints, pieces: link.pieces.toReversed() };
}

export function tracksOf(links: readonly Link[]): Track[] {
  return links.flatMap(({ pieces }) =>
    pieces.flatMap((piece) => ("track" in piece ? piece.track : [])),
  );
}

export function viasOf(links: readonly Link[]): Via[] {
  return links.flatMap(({ pieces }) =>
    pieces.flatMap((piece) => ("via" in piece ? piece.via : [])),
  );
}

export function lengthOf(links: readonly Link[]): Length {
  return tracksOf(links).reduce((sum, { start, end }) => sum + distance(start, end), 0);
}
