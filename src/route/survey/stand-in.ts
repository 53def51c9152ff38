import { areaShapes } from "../../board/area-shapes.ts";
import { copperOf } from "../../board/copper.ts";
import { outlineOf } from "../../board/outline.ts";
import { placedParts } from "../../board/placed-part.ts";
import type { Graphic } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { EDGE } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { growBox, joinBoxes } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { round } from "../../geometry/point.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { lengthText, type Warning } from "./wording.ts";

const MARGIN: Length = mm(5);

/**
 * The design itself if its outline is closed. Otherwise a copy, only to route in, whose outline is
 * a box round the parts and copper. What there is of the real one moves to the Margin layer, so that copper
 * still keeps clear of it.
 */
export const withStandInOutline = memo((design: Design): Design => {
  const { fault } = outlineOf(design);
  if (!fault) return design;
  const parts = placedParts(design);
  if (parts.length === 0) throw new Problem(fault.message);
  const copper = copperOf(design).filter(({ kind }) => kind !== "fill");
  // A box that cut a pour would leave it filled in part.
  const pours = [...design.pours.values()].flatMap(({ contours }) => areaShapes(contours));
  const boxes = [...parts, ...copper].map(({ box }) => box).concat(shapesBox(pours));
  const { minX, minY, maxX, maxY } = growBox(joinBoxes(boxes), MARGIN);
  const [start, end] = [round({ x: minX, y: minY }), round({ x: maxX, y: maxY })];
  const frame: Graphic = { layer: EDGE, width: 0, form: { kind: "rect", start, end } };
  const footprints = mapValues(design.footprints, (footprint) =>
    footprint.graphics.some(({ layer }) => layer === EDGE)
      ? { ...footprint, graphics: footprint.graphics.map(asMargin) }
      : footprint,
  );
  const graphics = mapValues(design.graphics, asMargin).set("stand-in", frame);
  return { ...design, footprints, graphics };
});

export function outlineWarnings(design: Design): Warning[] {
  const { fault, edges } = outlineOf(design);
  if (!fault) return [];
  const cause = fault.message.replace(/^the/, "The");
  const box = `a box ${lengthText(design, MARGIN)} round its parts and copper`;
  const text = `${cause}, so it is routed in ${box}${edges.length > 0 ? ", clear of the edges" : ""}`;
  return [{ text, at: fault.at }];
}

function asMargin(graphic: Graphic): Graphic {
  return graphic.layer === EDGE ? { ...graphic, layer: "Margin" } : graphic;
}

function mapValues<Key, Value>(map: ReadonlyMap<Key, Value>, change: (value: Value) => Value) {
  return new Map(Array.from(map, ([key, value]) => [key, change(value)]));
}
