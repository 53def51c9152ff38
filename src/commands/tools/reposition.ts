import { memberRefs, putAnnotation } from "../../board/drafting/annotations.ts";
import { markerSpan } from "../../board/drafting/marks.ts";
import { partText, putPartText } from "../../board/drafting/part-texts.ts";
import type { AlignmentTarget, Annotation } from "../../design/annotations.ts";
import type { Area, Pour, Text, Via } from "../../design/artwork.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { flipLayer, isCopper, type Layer } from "../../design/layers.ts";
import type { Placement } from "../../design/parts.ts";
import { add, type Point, rotate, round, samePoint, subtract } from "../../geometry/point.ts";
import { mapContour, mapForm } from "../../geometry/sketch.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import type { Thing } from "../thing.ts";
import { textIndexOf } from "../things.ts";

/** Flip left to right about `from` if asked, turn about it, then carry it to `to`. */
export interface Motion {
  readonly from: Point;
  readonly to: Point;
  readonly angle: Angle;
  readonly flipped: boolean;
}

export function movePoint(point: Point, motion: Motion): Point {
  const { x, y } = subtract(point, motion.from);
  return round(add(motion.to, rotate({ x: motion.flipped ? -x : x, y }, motion.angle)));
}

/** The changes that take one record, or one text of a part, through a motion. */
export function reposition(design: Design, thing: Thing, motion: Motion): Change[] {
  const { table, id } = thing;
  const count = design.setup.copperLayers;
  const move = (point: Point): Point => movePoint(point, motion);
  const side = (layer: Layer): Layer => moveLayer(layer, motion, count);
  const moveArea = <Kind extends Area>(area: Kind): Kind => ({
    ...area,
    layers: area.layers.map(side),
    contours: area.contours.map((contour) => mapContour(contour, move)),
  });

  const index = textIndexOf(thing);
  if (index !== undefined) {
    const text = partText(design, id, index);
    return text ? putPartText(design, id, index, movePartText(text, motion, count)) : [];
  }
  const annotation = table === "annotations" && design.annotations.get(id);
  if (annotation) {
    const moved = moveAnnotation(annotation, motion, count);
    // Members that another program drew keep their look for as long as they are only shifted.
    const shifted = motion.flipped || motion.angle !== 0 ? [] : memberRefs(design, id);
    if (shifted.length === 0) return putAnnotation(design, id, moved);
    const members = shifted.flatMap((ref) => reposition(design, ref, motion));
    return [put(design, table, id, moved), ...members];
  }
  const part = table === "parts" ? design.parts.get(id) : undefined;
  if (part?.placement) {
    return [
      put(design, "parts", id, { ...part, placement: movePlacement(part.placement, motion) }),
    ];
  }
  const track = table === "tracks" && design.tracks.get(id);
  if (track) {
    const points = {
      start: move(track.start),
      mid: track.mid && move(track.mid),
      end: move(track.end),
    };
    return [put(design, table, id, { ...track, ...points, layer: side(track.layer) })];
  }
  const via = table === "vias" && design.vias.get(id);
  if (via) {
    const faced = motion.flipped ? flipVia(via, side) : via;
    return [put(design, table, id, { ...faced, at: move(via.at) })];
  }
  const graphic = table === "graphics" && design.graphics.get(id);
  if (graphic) {
    return [
      put(design, table, id, {
        ...graphic,
        form: mapForm(graphic.form, move),
        layer: side(graphic.layer),
      }),
    ];
  }
  const text = table === "texts" && design.texts.get(id);
  if (text) return [put(design, table, id, moveText(text, motion, count))];
  const keepOut = table === "keepOuts" && design.keepOuts.get(id);
  if (keepOut) return [put(design, table, id, moveArea(keepOut))];
  const pour = table === "pours" && design.pours.get(id);
  if (!pour) return [];
  return [put(design, "pours", id, { ...turnHatch(moveArea(pour), motion), stale: true })];
}

function flipVia(via: Via, side: (layer: Layer) => Layer): Via {
  const { layerDiameters, tenting } = via;
  const diameters = Object.entries(layerDiameters ?? {}).map(([on, size]) => [side(on), size]);
  return {
    ...via,
    from: side(via.to),
    to: side(via.from),
    ...(layerDiameters && { layerDiameters: Object.fromEntries(diameters) }),
    ...(tenting && { tenting: { front: tenting.back, back: tenting.front } }),
  };
}

function turnHatch(pour: Pour, motion: Motion): Pour {
  const { hatch } = pour;
  return hatch ? { ...pour, hatch: { ...hatch, angle: moveAngle(hatch.angle, motion) } } : pour;
}

/** A footprint on the back has its Y negated, which is a left-right flip and half a turn. */
export function movePlacement(placement: Placement, motion: Motion): Placement {
  const angle = normalAngle(
    motion.angle + (motion.flipped ? 180 - placement.angle : placement.angle),
  );
  const otherSide = placement.side === "front" ? "back" : "front";
  const side = motion.flipped ? otherSide : placement.side;
  const moved = { at: movePoint(placement.at, motion), angle, side };
  // Turning a part on its shelf does not place it.
  return placement.waiting && samePoint(motion.from, motion.to)
    ? { ...moved, waiting: true }
    : moved;
}

function moveLayer(layer: Layer, { flipped }: Motion, copperCount: number): Layer {
  return flipped ? flipLayer(layer, copperCount) : layer;
}

function moveAngle(angle: Angle, motion: Motion): Angle {
  return normalAngle(motion.angle + (motion.flipped ? -angle : angle));
}

export function moveText(text: Text, motion: Motion, copperCount: number): Text {
  return {
    ...text,
    at: movePoint(text.at, motion),
    angle: moveAngle(text.angle, motion),
    layer: moveLayer(text.layer, motion, copperCount),
    ...(motion.flipped && flippedLettering(text)),
  };
}

/** On a layer that has no side, a text stays readable and covers the same place. */
function flippedLettering({ layer, mirrored, horizontal }: Text): Partial<Text> {
  if (isCopper(layer) || /^[FB]\./.test(layer)) return { mirrored: !mirrored || undefined };
  return horizontal ? { horizontal: horizontal === "left" ? "right" : "left" } : {};
}

/** One that is kept upright stays so. */
export function movePartText(text: Text, motion: Motion, copperCount: number): Text {
  const moved = moveText(text, motion, copperCount);
  const isUpsideDown = moved.upright && moved.angle > 90 && moved.angle <= 270;
  return isUpsideDown ? { ...moved, angle: normalAngle(moved.angle + 180) } : moved;
}

const MIRRORED_STYLES: Partial<Record<string, AlignmentTarget["style"]>> = {
  "13": "24",
  "24": "13",
  "13-ring": "24-ring",
  "24-ring": "13-ring",
};

export function moveAnnotation<Kind extends Annotation>(
  annotation: Kind,
  motion: Motion,
  copperCount: number,
): Kind {
  const move = (point: Point): Point => movePoint(point, motion);
  if (annotation.kind === "marker") {
    // The numbers stay on their layers and in their order, and take the room of the flipped row.
    const last = add(annotation.at, markerSpan(annotation, copperCount));
    const at = move(motion.flipped ? last : annotation.at);
    return { ...annotation, at, angle: moveAngle(annotation.angle, motion) };
  }
  const layer = moveLayer(annotation.layer, motion, copperCount);
  if (annotation.kind === "target") {
    const style = (motion.flipped && MIRRORED_STYLES[annotation.style]) || annotation.style;
    const angle = moveAngle(annotation.angle, motion);
    return { ...annotation, layer, style, at: move(annotation.at), angle };
  }
  const { start, end, bar, axis, figureAt } = annotation;
  return {
    ...annotation,
    layer,
    start: move(start),
    end: move(end),
    bar: move(bar),
    ...(axis !== undefined && { axis: moveAngle(axis, motion) % 180 }),
    ...(figureAt && { figureAt: move(figureAt) }),
  };
}
