import { airlinesOf } from "../../../board/airlines.ts";
import { copperOf } from "../../../board/copper.ts";
import { outlineOf } from "../../../board/outline.ts";
import { placedParts } from "../../../board/placed-part.ts";
import { statisticsOf, totalLength } from "../../../board/statistics.ts";
import { isWaiting } from "../../../board/waiting.ts";
import type { Design } from "../../../design/design.ts";
import { copperStack } from "../../../design/layers.ts";
import { isEmptyBox } from "../../../geometry/box.ts";
import { groupBy } from "../../../geometry/group.ts";
import { shapesBox } from "../../../geometry/shape.ts";
import { formatLength } from "../../../geometry/units.ts";
import { count } from "../../describe.ts";
import type { View } from "../../view.ts";

/** The board's lines of the page of statistics. */
export function boardStatistics(design: Design, view: View): string[] {
  const all = statisticsOf(design);
  const incomplete = new Set(airlinesOf(design).map(({ net }) => net)).size;
  return [
    `${count(all.parts, "part")} with ${count(all.pads, "pad")}, on ${count(all.nets, "net")}`,
    ...sideLines(design),
    `${count(all.copperLayers, "copper layer")}, ${count(design.pours.size, "pour")}${sizeOf(design, view)}`,
    `${count(all.tracks, "segment")}, ${view.roughly(all.trackLength)}; ${count(all.vias, "via")}`,
    ...layerLines(design, view),
    ...holeLines(design, view),
    `${count(all.open, "open connection")}, ${view.roughly(all.airlineLength)}, in ${count(incomplete, "net")}`,
  ];
}

function sideLines(design: Design): string[] {
  const places = groupBy(placedParts(design), ({ part }) =>
    isWaiting(part) ? "waiting" : `on the ${part.placement?.side}`,
  );
  const counts = [...places].map(([place, parts]) => `${parts.length} ${place}`);
  return counts.length > 0 ? [`  ${counts.join(", ")}`] : [];
}

function sizeOf(design: Design, view: View): string {
  const box = shapesBox(outlineOf(design).areas);
  if (isEmptyBox(box)) return "";
  return `; ${formatLength(box.maxX - box.minX, view.unit)} by ${view.length(box.maxY - box.minY)}`;
}

function layerLines(design: Design, view: View): string[] {
  const byLayer = groupBy([...design.tracks.values()], ({ layer }) => layer);
  return copperStack(design.setup.copperLayers).flatMap((layer) => {
    const tracks = byLayer.get(layer);
    if (!tracks) return [];
    const least = tracks.reduce((width, track) => Math.min(width, track.width), Infinity);
    return `  ${layer}: ${view.roughly(totalLength(tracks))}, the narrowest ${view.length(least)}`;
  });
}

function holeLines(design: Design, view: View): string[] {
  const holes = copperOf(design).flatMap(({ hole }) => hole ?? []);
  const sizes = [...new Set(holes.map(({ shape }) => shape.width))];
  if (sizes.length === 0) return [];
  const bare = holes.filter(({ plated }) => !plated).length;
  const from = view.length(Math.min(...sizes));
  return [
    `${count(holes.length, "hole")} of ${count(sizes.length, "size")} from ${from}, ${bare} not plated`,
  ];
}
