import type { Copper } from "../board/copper.ts";
import type { PlacedPad } from "../board/placed-part.ts";
import type { Graphic, Text } from "../design/artwork.ts";
import type { Ref } from "../design/design.ts";
import { EDGE, isCopper, type Layer } from "../design/layers.ts";
import type { Margins } from "../design/parts.ts";
import type { Box } from "../geometry/box.ts";
import { canClip } from "../geometry/clip.ts";
import { textBox, textShapes } from "../geometry/font/text-shapes.ts";
import { memo } from "../geometry/memo.ts";
import { type Shape, shapeBox, shapesBox } from "../geometry/shape.ts";
import { sketchShapes } from "../geometry/sketch.ts";
import { dashed } from "./dashes.ts";
import { BARE_HOLES, type Figure, figure, type Label, PLATED_HOLES } from "./figure.ts";
import { type Opening, openingShapes, padOpening } from "./openings.ts";

/** The mask layer over an outer copper layer. */
export const MASK_OVER: Readonly<Record<Layer, Layer>> = { "F.Cu": "F.Mask", "B.Cu": "B.Mask" };

/**
 * Figures by the shapes or hole that they show. Those outlive an edit even where the copper that
 * holds them does not, as when its unused rings are worked out again.
 */
const figuresShowing = memo((_: object) => new Map<Layer, Figure>());

/** A piece of copper on each of its layers, and its hole. Text is drawn as strokes instead. */
export const copperFigures = memo((item: Copper): readonly Figure[] => {
  if (item.kind === "text") return [];
  const figures = [...item.shapes].map(([layer, shapes]) =>
    showing(shapes, labelOf(item, layer), shapes),
  );
  const { hole } = item;
  if (!hole) return figures;
  const label = { ...labelOf(item, hole.plated ? PLATED_HOLES : BARE_HOLES), hole };
  return [...figures, showing(hole, label, [hole.shape])];
});

function showing(subject: object, label: Label, shapes: readonly Shape[]): Figure {
  const known = figuresShowing(subject);
  const old = known.get(label.layer);
  // A pad's shapes outlive a change of its net or part.
  const made = old && old.pad === label.pad && old.net === label.net ? old : figure(label, shapes);
  known.set(label.layer, made);
  return made;
}

function labelOf({ kind, owner, net, pad }: Copper, layer: Layer): Label {
  return { layer, role: kind === "fill" ? "pour" : kind, owner, net, pad };
}

export function padFigures(pad: PlacedPad, layer: Layer, owner: Ref, board: Margins): Figure[] {
  if (isCopper(layer) || !pad.layers.includes(layer)) return [];
  const label: Label = { layer, role: "pad", owner, net: pad.net, pad };
  return openingFigures(label, padOpening(pad, layer, board));
}

export function openingFigures(label: Label, opening: Opening): Figure[] {
  if (opening.shapes.length === 0) return [];
  if (opening.margin >= 0) return [figure(label, openingShapes(opening))];
  return [lazyFigure(label, shapesBox(opening.shapes), true, () => openingShapes(opening))];
}

/** What a graphic puts on a layer, beside its copper. An outline is never dashed: it is milled. */
export function graphicFigures(graphic: Graphic, layer: Layer, owner: Ref): Figure[] {
  const label: Label = { layer, role: "graphic", owner, net: graphic.net ?? "" };
  if (graphic.maskOpening !== undefined && layer === MASK_OVER[graphic.layer]) {
    return openingFigures(label, { shapes: sketchShapes(graphic), margin: graphic.maskOpening });
  }
  if (graphic.layer !== layer || isCopper(layer)) return [];
  const shapes = sketchShapes(graphic);
  return [figure(label, graphic.dash && layer !== EDGE ? dashed(shapes, graphic.dash) : shapes)];
}

export function textFigures(text: Text, owner: Ref): Figure[] {
  if (text.hidden || text.text.trim() === "") return [];
  const label: Label = { layer: text.layer, role: "text", owner, net: "", text };
  const box = shapeBox(textBox(text));
  const fit = isCopper(text.layer) ? "tight" : "full";
  return [lazyFigure(label, box, Boolean(text.knockout), () => textShapes(text, fit))];
}

/** Makes its shapes when they are first asked for. Stand-ins made without Clipper are not kept. */
function lazyFigure(label: Label, box: Box, clips: boolean, make: () => readonly Shape[]): Figure {
  let kept: readonly Shape[] | undefined;
  return {
    ...label,
    box,
    get shapes() {
      if (!kept && clips && !canClip()) return make();
      kept ??= make();
      return kept;
    },
  };
}
