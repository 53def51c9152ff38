import type { NetName, Track, Via } from "../../../design/artwork.ts";
import { type Design, sortedByName } from "../../../design/design.ts";
import { type Layer, layerSpan } from "../../../design/layers.ts";
import { groupBy } from "../../../geometry/group.ts";
import { type Point, round, samePoint } from "../../../geometry/point.ts";
import type { Shape } from "../../../geometry/shape.ts";
import { flattenContour, sketchShapes } from "../../../geometry/sketch.ts";
import type { Length } from "../../../geometry/units.ts";
import { type List, list, listOf } from "../../sexpr/tree.ts";
import { isFixed, isWired } from "../origin.ts";
import { chainOf } from "../read/sketches.ts";
import { chainOf as cornersOf } from "../write/shapes.ts";
import { wiringType } from "../write/wiring.ts";
import type { Spelling } from "./write-spelling.ts";

interface Path {
  readonly net: NetName;
  readonly layer: Layer;
  readonly width: Length;
  readonly points: Point[];
}

/** A host clears its wiring before it takes a session, but for what it marked as fixed. */
export function routesOf(design: Design, tracks: readonly Track[], spelling: Spelling): List[] {
  const isCleared = (record: Track | Via): boolean =>
    spelling.origin ? !isFixed(record) : wiringType(design, record) !== "fix";
  const vias = [...design.vias.values()].filter(isCleared);
  const routes = [
    ...pathsOf(tracks.filter(isCleared)).map(({ net, layer, width, points }) => ({
      net,
      node: list("wire", figure("path", layer, width, points, spelling)),
    })),
    ...areasOf(design, spelling),
    ...vias.map((via) => ({
      net: via.net,
      node: list("via", spelling.via(via), ...spelling.point(via.at)),
    })),
  ];
  const nets = sortedByName([...groupBy(routes, ({ net }) => net)], ([net]) => net).map(
    ([net, own]) => listOf("net", [spelling.net(net), ...own.map(({ node }) => node)]),
  );
  const kinds = new Map(vias.map((via) => [spelling.via(via), via]));
  const padstacks = [...kinds.values()].map((via) => padstackOf(design, via, spelling));
  return [listOf("library_out", padstacks), listOf("network_out", nets)];
}

/** Tracks that follow on from each other make one path. */
function pathsOf(tracks: readonly Track[]): Path[] {
  const paths: Path[] = [];
  for (const { net, layer, width, start, mid, end } of tracks) {
    const points = cornersOf({ start, mid, end }).map(round);
    const last = paths.at(-1);
    const isAlike = last?.net === net && last.layer === layer && last.width === width;
    if (isAlike && samePoint(last.points.at(-1) ?? end, start))
      last.points.push(...points.slice(1));
    else paths.push({ net, layer, width, points });
  }
  return paths;
}

/** The polygons and circles that the design file had among its wires. */
function areasOf({ graphics, pours }: Design, spelling: Spelling): { net: NetName; node: List }[] {
  const solid = [...graphics.values()].filter(isWired).flatMap((graphic) =>
    sketchShapes(graphic).map((shape) => ({
      net: graphic.net ?? "",
      node: list("wire", figureOf(shape, graphic.layer, spelling)),
    })),
  );
  const poured = [...pours.values()].filter(isWired).flatMap(({ net, layers, contours }) =>
    layers.map((layer) => {
      const [border, ...windows] = contours.map((contour) =>
        figure("polygon", layer, 0, flattenContour(contour), spelling),
      );
      return { net, node: list("wire", border, ...windows.map((each) => list("window", each))) };
    }),
  );
  return [...solid, ...poured];
}

function figureOf(shape: Shape, layer: Layer, spelling: Spelling): List {
  const kind = { dot: "circle", polygon: "polygon", line: "path", arc: "path" }[shape.kind];
  return figure(kind, layer, shape.width, chainOf([shape]), spelling);
}

function figure(
  kind: string,
  layer: Layer,
  width: Length,
  points: readonly Point[],
  spelling: Spelling,
): List {
  const numbers = points.flatMap((point) => spelling.point(point));
  return listOf(kind, [spelling.layer(layer), spelling.length(width), ...numbers]);
}

function padstackOf({ setup }: Design, via: Via, spelling: Spelling): List {
  const shapes = layerSpan(via.from, via.to, setup.copperLayers).map((layer) => {
    const diameter = via.layerDiameters?.[layer] ?? via.diameter;
    return list("shape", figure("circle", layer, diameter, [{ x: 0, y: 0 }], spelling));
  });
  return list("padstack", spelling.via(via), ...shapes, list("attach", "off"));
}
