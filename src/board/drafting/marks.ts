import type { AlignmentTarget, LayerMarker } from "../../design/annotations.ts";
import type { Graphic, Text } from "../../design/artwork.ts";
import { copperStack, expandLayers, type Layer } from "../../design/layers.ts";
import { flattenArc } from "../../geometry/arc.ts";
import { add, between, type Point, rotate, round } from "../../geometry/point.ts";
import type { Form } from "../../geometry/sketch.ts";
import type { Angle, Length } from "../../geometry/units.ts";
import { isBack } from "./sides.ts";
import { cross, drawStrokes, type Members } from "./strokes.ts";

/** From one number of a marker to the next, in heights of a digit, for each digit of the last. */
const MARKER_PITCH = 1.5;

export function targetMembers(target: AlignmentTarget, copperCount: number): Members {
  const layers = expandLayers([target.layer], copperCount);
  return { graphics: layers.flatMap((layer) => targetOn(target, layer)), texts: [] };
}

function targetOn({ style, at, angle, size, width }: AlignmentTarget, layer: Layer): Graphic[] {
  const polar = (radius: Length, bearing: Angle): Point =>
    round(add(at, rotate({ x: radius, y: 0 }, angle + bearing)));
  const stroked = (form: Form): Graphic => ({ form, width, layer });
  const ring = (radius: Length): Graphic =>
    stroked({ kind: "circle", center: at, end: polar(radius, 0) });
  const quarter = (radius: Length, from: Angle) => ({
    start: polar(radius, from),
    mid: polar(radius, from + 45),
    end: polar(radius, from + 90),
  });
  const arm = rotate({ x: size / 2, y: style === "diagonal" ? size / 2 : 0 }, angle);
  const arms = drawStrokes(cross(at, arm), layer, width);
  if (style === "diagonal") return [ring(size / 2), ...arms];
  if (style === "single") return [ring(size / 3), ...arms];
  if (style === "double") return [ring(size / 3), ring(size / 6), ...arms];

  const filled = style.startsWith("13") ? [0, 180] : [90, 270];
  const sectors = filled.map((from): Graphic => {
    const corners = [at, ...flattenArc(quarter(size / 3, from))];
    return { ...stroked({ kind: "polygon", corners }), filled: true };
  });
  const arcs = (style.endsWith("ring") ? [size / 3, size / 6] : []).flatMap((radius) =>
    filled.map((from) => stroked({ kind: "arc", ...quarter(radius, from + 90) })),
  );
  return [...sectors, ...arcs, ...arms];
}

/** From a marker's first number to its last. */
export function markerSpan({ angle, size, width }: LayerMarker, copperCount: number): Point {
  const pitch = MARKER_PITCH * size * String(copperCount).length + width;
  return rotate({ x: pitch * (copperCount - 1), y: 0 }, angle);
}

/** The numbers stand side by side, so that all show when the board is held against the light. */
export function markerMembers(marker: LayerMarker, copperCount: number): Members {
  const { at, angle, size, width } = marker;
  const last = add(at, markerSpan(marker, copperCount));
  const texts = copperStack(copperCount).map(
    (layer, index): Text => ({
      text: String(index + 1),
      at: round(between(at, last, index / (copperCount - 1))),
      angle,
      size: { x: size, y: size },
      thickness: width,
      layer,
      ...(isBack(layer) && { mirrored: true }),
    }),
  );
  return { graphics: [], texts };
}
