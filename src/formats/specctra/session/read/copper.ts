import { placedPads } from "../../../../board/placed-part.ts";
import { placePour } from "../../../../board/pours/order.ts";
import { routingSizes } from "../../../../board/rules.ts";
import type { Graphic, Track, Via } from "../../../../design/artwork.ts";
import { type Change, insert, remove } from "../../../../design/change.ts";
import type { Design, Id } from "../../../../design/design.ts";
import { viaStackOf } from "../../../../design/stacks.ts";
import { type Box, boxAround, growBox } from "../../../../geometry/box.ts";
import { groupBy } from "../../../../geometry/group.ts";
import type { Point } from "../../../../geometry/point.ts";
import { shapesBox } from "../../../../geometry/shape.ts";
import { sketchShapes } from "../../../../geometry/sketch.ts";
import { SpatialIndex } from "../../../../geometry/spatial-index.ts";
import type { Length } from "../../../../geometry/units.ts";
import { isWired } from "../../origin.ts";
import { wiringType } from "../../write/wiring.ts";
import type { Routes } from "./routes.ts";
import { TrackCover } from "./track-cover.ts";

/**
 * A session holds all the routing, so it replaces what a router was free to move. Whatever it only
 * repeats keeps its record, and so an arc stays an arc.
 */
export function copperChanges(design: Design, routes: Routes, tolerance: Length): Change[] {
  const [trackCover, isViaRepeated] = [
    new TrackCover(routes.tracks, tolerance),
    repeatsAmong(routes.vias, tolerance),
  ];
  const isHeld = (record: Track | Via): boolean => wiringType(design, record) !== "route";
  const tracks = sift(design.tracks, (track) => isHeld(track) || trackCover.covers(track));
  const vias = sift(design.vias, (via) => isHeld(via) || isViaRepeated(via));
  const [keptCover, isViaKept] = [
    new TrackCover(tracks.kept, tolerance),
    repeatsAmong(vias.kept, tolerance),
  ];
  const snap = snapper(tolerance, [
    ...placedPads(design).flatMap(({ center, transform }) => [center, transform.at]),
    ...tracks.kept.flatMap(({ start, end }) => [start, end]),
    ...vias.kept.map(({ at }) => at),
  ]);
  const newTracks = routes.tracks
    .flatMap((track) => keptCover.uncovered(track))
    .map((track) => ({ ...track, start: snap(track.start), end: snap(track.end) }));
  const newVias = routes.vias
    .filter((via) => !isViaKept(via))
    .map((via) => ({ ...via, at: snap(via.at) }));
  return [
    ...tracks.lifted.map((id) => remove(design, { table: "tracks", id })),
    ...vias.lifted.map((id) => remove(design, { table: "vias", id })),
    ...insert(design, "tracks", withUsualWidths(design, newTracks, tolerance)),
    ...insert(design, "vias", newVias),
    ...areaChanges(design, routes.graphics, tolerance),
  ];
}

function sift<Item>(table: ReadonlyMap<Id, Item>, stays: (item: Item) => boolean) {
  const groups = groupBy(table, ([, item]) => stays(item));
  return {
    kept: (groups.get(true) ?? []).map(([, item]) => item),
    lifted: (groups.get(false) ?? []).map(([id]) => id),
  };
}

function repeatsAmong(vias: readonly Via[], tolerance: Length): (via: Via) => boolean {
  const index = new SpatialIndex(vias, ({ at }) => growBox(boxAround([at]), tolerance));
  const kindOf = (via: Via): string => {
    const { from, to, diameter } = viaStackOf(via);
    return JSON.stringify([via.net, from, to, diameter]);
  };
  return (via) => index.search(boxAround([via.at])).some((other) => kindOf(other) === kindOf(via));
}

/** Undoes the session's rounding, so that new tracks end exactly where the old copper is. */
function snapper(tolerance: Length, anchors: readonly Point[]): (point: Point) => Point {
  const index = new SpatialIndex(anchors, (at) => growBox(boxAround([at]), tolerance / 2));
  return (point) => index.searchInOrder(boxAround([point]))[0] ?? point;
}

/** Likewise for a width that was rounded from that of its net. */
function withUsualWidths(design: Design, tracks: readonly Track[], tolerance: Length): Track[] {
  return [...groupBy(tracks, ({ net }) => net)].flatMap(([net, own]) => {
    const width = routingSizes(design, net).trackWidth;
    return own.map((track) =>
      Math.abs(track.width - width) <= tolerance / 2 ? { ...track, width } : track,
    );
  });
}

interface Patch {
  readonly net?: string;
  readonly layer: string;
  readonly box: Box;
}

/** A router hands back the pours and solid areas that it was given. Their extent tells which they are. */
function areaChanges(design: Design, graphics: readonly Graphic[], tolerance: Length): Change[] {
  const patchOf = (graphic: Graphic): Patch => ({
    ...graphic,
    box: shapesBox(sketchShapes({ ...graphic, width: 0 })),
  });
  const isAmong = (patch: Patch, others: readonly Patch[]): boolean =>
    others.some(
      ({ net, layer, box }) =>
        net === patch.net &&
        layer === patch.layer &&
        (["minX", "minY", "maxX", "maxY"] as const).every(
          (side) => Math.abs(box[side] - patch.box[side]) <= tolerance,
        ),
    );
  const pours = [...design.pours].flatMap(([id, pour]) => {
    const { layers, box } = placePour(design, id, pour);
    return layers.map((layer) => ({ net: pour.net, layer, box }));
  });
  const known = [...pours, ...[...design.graphics.values()].filter(({ net }) => net).map(patchOf)];
  const given = graphics.map(patchOf);
  const { lifted } = sift(
    design.graphics,
    (each) => !isWired(each) || each.locked || !each.net || isAmong(patchOf(each), given),
  );
  return [
    ...lifted.map((id) => remove(design, { table: "graphics", id })),
    ...insert(
      design,
      "graphics",
      graphics.filter((graphic) => !isAmong(patchOf(graphic), known)),
    ),
  ];
}
