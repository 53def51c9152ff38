import type { Hole } from "../board/copper.ts";
import type { PlacedPad } from "../board/placed-part.ts";
import type { NetName, Text } from "../design/artwork.ts";
import type { Ref } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { Box } from "../geometry/box.ts";
import { type Shape, shapesBox } from "../geometry/shape.ts";

/** Drawings have two layers beside the board's own, for what is drilled. */
export const PLATED_HOLES: Layer = "Holes.Plated";
export const BARE_HOLES: Layer = "Holes.Bare";

/** One thing on one layer. The screen and every plotter draw these and nothing else. */
export interface Figure {
  readonly layer: Layer;
  readonly role: "pad" | "via" | "track" | "pour" | "graphic" | "text";
  readonly owner: Ref;
  readonly net: NetName;
  readonly shapes: readonly Shape[];
  readonly box: Box;
  readonly pad?: PlacedPad;
  /** What is drilled, on the two layers of holes. */
  readonly hole?: Hole;
  /** The words that the shapes spell, for a device that sets text itself. */
  readonly text?: Text;
}

/** All that a figure says beside its geometry. */
export type Label = Omit<Figure, "shapes" | "box">;

export function figure(label: Label, shapes: readonly Shape[]): Figure {
  const { layer, role, owner, net, pad, hole, text } = label;
  // Spelt out, since figures of one layout are several times quicker to make and to walk.
  return { layer, role, owner, net, pad, hole, text, shapes, box: shapesBox(shapes) };
}
