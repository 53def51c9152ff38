import { padMaskMargin } from "../board/mask.ts";
import { type PlacedPad, padFormOn, padShapes } from "../board/placed-part.ts";
import { isCopper, type Layer } from "../design/layers.ts";
import type { Margins, PadForm } from "../design/parts.ts";
import { canClip, offset, piecesOf, regionOf, union } from "../geometry/clip.ts";
import { add, ORIGIN, type Point, scale } from "../geometry/point.ts";
import { grow, type Shape } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";

/** Shapes, and a margin that is still to be added all round them. */
export interface Opening {
  readonly shapes: readonly Shape[];
  readonly margin: Length;
}

export function isMask(layer: Layer): boolean {
  return layer.endsWith(".Mask");
}

/** The copper layer under a mask, stencil or silk layer. */
export function copperUnder(layer: Layer): Layer {
  return layer.startsWith("B.") ? "B.Cu" : "F.Cu";
}

/** What a pad puts on a layer that is not copper, grown as KiCad 6 plots it. */
export function padOpening(pad: PlacedPad, layer: Layer, board: Margins): Opening {
  const form = padFormOn(pad, copperUnder(layer));
  const margin = marginOf(pad, form, layer, board);
  const size = add(form.size, scale(margin, 2));
  if (!form.primitives && (size.x <= 0 || size.y <= 0)) return { shapes: [], margin: 0 };
  if (isIrregular(form)) return { shapes: padShapes(form, pad.transform), margin: margin.x };
  return { shapes: padShapes(resized(form, size, margin.x), pad.transform), margin: 0 };
}

function marginOf(placed: PlacedPad, form: PadForm, layer: Layer, board: Margins): Point {
  // A pad without copper is itself the opening that its designer wants.
  if (!placed.layers.some(isCopper)) return ORIGIN;
  const setting = (name: keyof Margins): number =>
    placed.pad[name] ?? placed.footprint[name] ?? board[name] ?? 0;
  if (isMask(layer)) {
    const margin = padMaskMargin(placed, form, board);
    return { x: margin, y: margin };
  }
  if (!layer.endsWith(".Paste")) return ORIGIN;
  const along = (side: Length): Length =>
    setting("pasteMargin") + Math.round(side * setting("pasteRatio"));
  return { x: along(form.size.x), y: along(form.size.y) };
}

/** Such a pad cannot be resized. Its outline is moved by the margin in X, on every side. */
function isIrregular({ shape, primitives, chamfer }: PadForm): boolean {
  return shape === "trapezoid" || Boolean(primitives) || Boolean(chamfer?.corners.length);
}

/** A growing rectangle gets round corners, so that the margin is the same everywhere. */
function resized(form: PadForm, size: Point, margin: Length): PadForm {
  if (form.shape !== "rect") return { ...form, size };
  const radius = Math.min(form.size.x, form.size.y) * Math.min(0.5, form.cornerRatio ?? 0);
  return { ...form, size, cornerRatio: Math.max(0, radius + margin) / Math.min(size.x, size.y) };
}

/** An opening that shrinks by more than its pen is wide needs Clipper, and is whole without it. */
export function openingShapes({ shapes, margin }: Opening): readonly Shape[] {
  if (margin === 0) return shapes;
  const grown = shapes.map((shape) => grow(shape, margin));
  if (margin > 0) return grown;
  const [only] = grown;
  if (only && grown.length === 1 && only.width > 0) return grown;
  if (only && grown.length === 1 && only.kind !== "polygon") return [];
  if (!canClip()) return shapes;
  return piecesOf(offset(union(regionOf(shapes, { side: "inside" })), margin));
}
