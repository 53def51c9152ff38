import { type Design, sameRef } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { boxHolds, growBox } from "../../geometry/box.ts";
import { gap, touching } from "../../geometry/distance.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import { anchorPoints } from "../airlines.ts";
import type { Copper } from "../copper.ts";
import { landLayers, landOn, refKey, touchOn } from "./draft.ts";

/**
 * Where a track ends on nothing, or the place of a via that joins fewer than two layers.
 * `neighbours` is the copper round it, and may hold other nets and the item itself.
 */
export function looseEnd(item: Copper, neighbours: readonly Copper[]): Point | undefined {
  if (item.kind === "track") return looseTrackEnds(item, neighbours)[0];
  const isLoose = item.kind === "via" && joinedLayers(item, neighbours).length < 2;
  return isLoose ? anchorPoints(item)[0] : undefined;
}

/** The layers on which a via meets other copper of its net. */
export function joinedLayers(via: Copper, neighbours: readonly Copper[]): Layer[] {
  const others = kinOf(via, neighbours);
  return landLayers(via).filter((layer) => others.some((other) => touchOn(via, other, layer)));
}

export function looseTrackEnds(track: Copper, neighbours: readonly Copper[]): Point[] {
  const [[layer, [shape] = []] = []] = track.shapes;
  if (layer === undefined || (shape?.kind !== "line" && shape?.kind !== "arc")) return [];
  const ends = [shape.start, shape.end];
  const held = new Set<Point>();
  for (const other of kinOf(track, neighbours)) {
    const met = ends.filter((end) => touching([dot(end, shape.width)], landOn(other, layer)));
    // A short segment lies wholly on its neighbour, which still holds only one end of it.
    const holdsOne = met.length === 2 && other.kind === "track";
    for (const end of holdsOne ? nearerEnd(met, other, layer) : met) held.add(end);
  }
  return ends.filter((end) => !held.has(end));
}

function nearerEnd(ends: readonly Point[], other: Copper, layer: Layer): Point[] {
  const fromLine = (end: Point): number =>
    Math.min(...landOn(other, layer).map((shape) => gap(dot(end), shape)));
  const fromEnds = (end: Point): number =>
    Math.min(...anchorPoints(other).map((anchor) => distance(anchor, end)));
  return ends
    .toSorted((a, b) => fromLine(a) - fromLine(b) || fromEnds(a) - fromEnds(b))
    .slice(0, 1);
}

function kinOf(item: Copper, neighbours: readonly Copper[]): Copper[] {
  const key = refKey(item.owner);
  return neighbours.filter((other) => other.net === item.net && refKey(other.owner) !== key);
}

/** Nearly every end is held by something that is quicker to measure than a pour. */
export function poursLast(a: Copper, b: Copper): number {
  return Number(a.kind === "fill") - Number(b.kind === "fill");
}

/** As in KiCad 6, copper that lies under both ends holds only the one nearer to its own origin. */
export function spareEnd(design: Design, track: Copper, kin: readonly Copper[]): Point | undefined {
  const [[layer, [shape] = []] = []] = track.shapes;
  if (!layer || !shape || !("start" in shape)) return undefined;
  const { start, end, width } = shape;
  const mayHoldBoth = ({ kind, box }: Copper): boolean =>
    kind === "fill" || [start, end].every((point) => boxHolds(growBox(box, width / 2), point));
  if (!kin.some(mayHoldBoth)) return undefined;
  const held = new Set<Point>();
  for (const other of kin.toSorted(poursLast)) {
    const pieces =
      other.kind === "fill" ? kin.filter((it) => sameRef(it.owner, other.owner)) : [other];
    const shapes = pieces.flatMap((piece) => piece.shapes.get(layer) ?? []);
    const met = [start, end].filter((point) => touching([dot(point, width)], shapes));
    const away = (point: Point): number =>
      Math.min(...originsOf(design, other).map((origin) => distance(origin, point)));
    const [first] = met.length === 2 ? [away(start) < away(end) ? start : end] : met;
    if (first) held.add(first);
    if (held.size === 2) return undefined;
  }
  return held.has(start) ? end : start;
}

function originsOf(design: Design, item: Copper): readonly Point[] {
  if (item.kind !== "fill") return anchorPoints(item);
  return design.pours.get(item.owner.id)?.contours[0]?.slice(0, 1) ?? [];
}
