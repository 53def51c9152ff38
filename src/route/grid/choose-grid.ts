import type { Copper } from "../../board/copper.ts";
import { clearanceBetween } from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxAround, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { distance, type Point, rotate, subtract } from "../../geometry/point.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { type Angle, type Length, mm, normalAngle } from "../../geometry/units.ts";
import type { Gauge } from "../gauge.ts";
import { Grid } from "./grid.ts";

const FINEST_PITCH: Length = mm(0.02);
const MOST_LINES_PER_LANE = 3.2;
/** What these count for, beside the share of the gaps between pads that get a line. */
const TRACK_PACKING = 1.5;
const VIA_PACKING = 0.5;
const FINENESS = 0.15;
/** A pad's way out matters less than a gap, since a stub can lead it to any line. */
const WAY_OUT_WEIGHT = 0.2;
const OFFSETS_TRIED = 40;

/** A stretch of one axis that ought to hold a grid line. */
interface Channel {
  readonly axis: "x" | "y";
  readonly middle: Length;
  /** How far from the middle the line may lie. */
  readonly slack: Length;
  readonly weight: number;
}

/** Two neighbouring pads in a row or column, in the grid's axes. */
interface PadPair extends Channel {
  readonly spacing: Length;
}

export interface GridNeeds {
  /** The corners of the board. */
  readonly outline: readonly Point[];
  readonly pads: readonly Copper[];
  /** The gauge that most pads use. */
  readonly gauge: Gauge;
  readonly mostCells: number;
  /** Replaces the choice of a pitch, if it needs no more cells than that. */
  readonly pitch?: Length;
}

/** A grid that runs along the rows of pads, with a line in as many gaps between them as can be. */
export function chooseGrid(design: Design, needs: GridNeeds): Grid {
  const angle = dominantAngle(needs.pads);
  const extent = boxAround(needs.outline.map((corner) => rotate(corner, -angle)));
  const layers = design.setup.copperLayers;
  const pairs = padPairs(design, needs, angle);
  const channels = [...pairs, ...padAxes(needs.pads, angle)];
  const finest = finestPitch(extent, layers, needs.mostCells);
  const pitches = needs.pitch
    ? [Math.max(finest, needs.pitch)]
    : pitchesToTry(pairs, needs.gauge.lane, finest);
  const fits = pitches.map((pitch) => {
    const x = bestOffset(channels, "x", pitch);
    const y = bestOffset(channels, "y", pitch);
    return { pitch, x, y, merit: (x.share + y.share) / 2 + pitchMerit(pitch, needs.gauge) };
  });
  const { pitch, x, y } = fits.reduce((best, fit) => (fit.merit > best.merit ? fit : best));
  // Two spare lines all round keep every step from a cell of the board inside the arrays.
  const left = x.offset + (Math.floor((extent.minX - x.offset) / pitch) - 2) * pitch;
  const top = y.offset + (Math.floor((extent.minY - y.offset) / pitch) - 2) * pitch;
  const columns = Math.ceil((extent.maxX - left) / pitch) + 3;
  const rows = Math.ceil((extent.maxY - top) / pitch) + 3;
  const origin = rotate({ x: left, y: top }, angle);
  return new Grid({ angle, pitch, origin, columns, rows, layers });
}

/** The commonest direction of pads, from 0 up to 90 degrees. */
function dominantAngle(pads: readonly Copper[]): Angle {
  const angles = pads.map(({ pad }) => normalAngle(4 * (pad?.transform.angle ?? 0)) / 4);
  return commonest(angles)[0] ?? 0;
}

/** The different values, the most frequent first. */
export function commonest<Value>(values: readonly Value[]): Value[] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

function padPairs(design: Design, { pads, gauge }: GridNeeds, angle: Angle): PadPair[] {
  const index = new SpatialIndex(pads, (pad) => pad.box);
  const widest = 2 * gauge.lane + gauge.clearance;
  const track = { kind: "track", net: gauge.net } as const;
  return pads.flatMap((a) =>
    index.search(growBox(a.box, widest)).flatMap((b): PadPair[] => {
      if (!a.pad || !b.pad) return [];
      const apart = rotate(subtract(b.pad.center, a.pad.center), -angle);
      const spacing = distance(a.pad.center, b.pad.center);
      const axis = apart.x > apart.y ? "x" : "y";
      const space = apart[axis] > 0.999 * spacing && approach(a.pad.shapes, b.pad.shapes, widest);
      if (!space) return [];
      const clearances = clearanceBetween(design, track, a) + clearanceBetween(design, track, b);
      const slack = (space.gap - clearances - gauge.trackWidth) / 2;
      if (slack >= 0)
        return [{ axis, middle: rotate(space.at, -angle)[axis], slack, spacing, weight: 1 }];
      // Nothing passes between these two, so it is the way out of each that needs a line.
      const play = Math.max(mm(0.001), (spacing - gauge.lane) / 8);
      return [
        {
          axis,
          middle: rotate(a.pad.center, -angle)[axis],
          slack: play,
          spacing,
          weight: WAY_OUT_WEIGHT,
        },
      ];
    }),
  );
}

/** A track looks best when it runs straight into the middle of a pad. */
function padAxes(pads: readonly Copper[], angle: Angle): Channel[] {
  const centers = pads.flatMap(({ pad }) => (pad ? [rotate(pad.center, -angle)] : []));
  const manner = { slack: mm(0.001), weight: 0.1 };
  return centers.flatMap(({ x, y }): Channel[] => [
    { axis: "x", middle: x, ...manner },
    { axis: "y", middle: y, ...manner },
  ]);
}

function finestPitch(extent: Box, layers: number, cells: number): Length {
  const area = (extent.maxX - extent.minX) * (extent.maxY - extent.minY);
  return Math.max(FINEST_PITCH, Math.sqrt((area * layers) / cells));
}

/** Whole fractions of the lane and of the usual spacings of pads. */
function pitchesToTry(pairs: readonly PadPair[], lane: Length, finest: Length): Length[] {
  const spacings = commonest(pairs.map(({ spacing }) => Math.round(spacing / 100) * 100));
  const least = Math.max(finest, lane / MOST_LINES_PER_LANE);
  const most = Math.max(1.5 * finest, lane / 1.9);
  const pitches = [Math.ceil(Math.max(finest, lane / 2))];
  for (const whole of [lane, ...spacings.slice(0, 3)]) {
    for (let parts = Math.ceil(whole / most); whole / parts >= least; parts++) {
      pitches.push(whole / parts);
    }
  }
  return pitches;
}

/** Tracks should pack tightly, with each other and with vias, and a coarser grid is quicker. */
function pitchMerit(pitch: Length, { lane, viaDiameter, trackWidth, clearance }: Gauge): number {
  const packing = (space: Length): number => space / pitch / Math.ceil(space / pitch - 1e-6);
  const besideVia = (viaDiameter + trackWidth) / 2 + clearance;
  return (
    TRACK_PACKING * packing(lane) + VIA_PACKING * packing(besideVia) - FINENESS * (lane / pitch)
  );
}

function bestOffset(
  channels: readonly Channel[],
  axis: Channel["axis"],
  pitch: Length,
): { offset: Length; share: number } {
  const along = channels.filter((channel) => channel.axis === axis);
  const total = along.reduce(
    (sum, channel) => sum + ("spacing" in channel ? 1 : channel.weight),
    0,
  );
  const stride = Math.ceil(along.length / OFFSETS_TRIED);
  let best = { offset: 0, share: 0 };
  for (const { middle: offset } of along.filter((_, index) => index % stride === 0)) {
    const share = weightServed(along, offset, pitch) / total;
    if (share > best.share) best = { offset, share };
  }
  return best;
}

function weightServed(channels: readonly Channel[], offset: Length, pitch: Length): number {
  let served = 0;
  for (const { middle, slack, weight } of channels) {
    const lines = (middle - offset) / pitch;
    if (Math.abs(lines - Math.round(lines)) * pitch <= slack) served += weight;
  }
  return served;
}
