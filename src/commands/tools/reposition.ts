import type { Area, Text } from "../../design/artwork.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { flipLayer, type Layer } from "../../design/layers.ts";
import type { Placement } from "../../design/parts.ts";
import { add, type Point, rotate, round, samePoint, subtract } from "../../geometry/point.ts";
import { mapContour, mapForm } from "../../geometry/sketch.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";

/** Flip left to right about `from` if asked, turn about it, then carry it to `to`. */
export interface Motion {
  readonly from: Point;
  readonly to: Point;
  readonly angle: Angle;
  readonly flipped: boolean;
}

/** The change that takes one record through a motion. */
export function reposition(design: Design, { table, id }: Ref, motion: Motion): Change[] {
  const move = (point: Point): Point => {
    const { x, y } = subtract(point, motion.from);
    return round(add(motion.to, rotate({ x: motion.flipped ? -x : x, y }, motion.angle)));
  };
  const side = (layer: Layer): Layer =>
    motion.flipped ? flipLayer(layer, design.setup.copperLayers) : layer;
  const moveArea = <Kind extends Area>(area: Kind): Kind => ({
    ...area,
    layers: area.layers.map(side),
    contours: area.contours.map((contour) => mapContour(contour, move)),
  });

  const part = table === "parts" ? design.parts.get(id) : undefined;
  if (part?.placement) {
    return [
      put(design, "parts", id, { ...part, placement: movePlacement(part.placement, motion, move) }),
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
    const span = motion.flipped ? { from: side(via.to), to: side(via.from) } : {};
    return [put(design, table, id, { ...via, ...span, at: move(via.at) })];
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
  if (text) {
    return [
      put(design, table, id, {
        ...turnText(text, motion),
        at: move(text.at),
        layer: side(text.layer),
      }),
    ];
  }
  const keepOut = table === "keepOuts" && design.keepOuts.get(id);
  if (keepOut) return [put(design, table, id, moveArea(keepOut))];
  const pour = table === "pours" && design.pours.get(id);
  return pour ? [put(design, "pours", id, { ...moveArea(pour), stale: true })] : [];
}

/** A footprint on the back has its Y negated, which is a left-right flip and half a turn. */
function movePlacement(
  placement: Placement,
  motion: Motion,
  move: (point: Point) => Point,
): Placement {
  const angle = normalAngle(
    motion.angle + (motion.flipped ? 180 - placement.angle : placement.angle),
  );
  const otherSide = placement.side === "front" ? "back" : "front";
  const side = motion.flipped ? otherSide : placement.side;
  const moved = { at: move(placement.at), angle, side };
  // Turning a part on its shelf does not place it.
  return placement.waiting && samePoint(motion.from, motion.to)
    ? { ...moved, waiting: true }
    : moved;
}

function turnText(text: Text, { angle, flipped }: Motion): Text {
  if (!flipped) return { ...text, angle: normalAngle(angle + text.angle) };
  return { ...text, angle: normalAngle(angle - text.angle), mirrored: !text.mirrored || undefined };
}
