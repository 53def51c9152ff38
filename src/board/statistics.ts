import type { Track } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { arcLength } from "../geometry/arc.ts";
import { distance } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";
import { airlineLength, airlinesOf } from "./airlines.ts";
import { padsByNet } from "./nets.ts";
import { placedPads } from "./placed-part.ts";

export interface Statistics {
  readonly parts: number;
  /** Those that have a pad. */
  readonly nets: number;
  readonly pads: number;
  readonly tracks: number;
  readonly vias: number;
  readonly open: number;
  readonly airlineLength: Length;
  readonly trackLength: Length;
  readonly copperLayers: number;
}

export function statisticsOf(design: Design): Statistics {
  const airlines = airlinesOf(design);
  return {
    parts: design.parts.size,
    nets: padsByNet(design).size,
    pads: placedPads(design).length,
    tracks: design.tracks.size,
    vias: design.vias.size,
    open: airlines.length,
    airlineLength: airlines.reduce((sum, airline) => sum + airlineLength(airline), 0),
    trackLength: totalLength([...design.tracks.values()]),
    copperLayers: design.setup.copperLayers,
  };
}

export function totalLength(tracks: readonly Track[]): Length {
  const lengthOf = ({ start, mid, end }: Track): Length =>
    mid ? arcLength({ start, mid, end }) : distance(start, end);
  return tracks.reduce((sum, track) => sum + lengthOf(track), 0);
}
