import type { Design } from "../design/design.ts";
import type { Layer, Side } from "../design/layers.ts";
import type { Margins, PadForm } from "../design/parts.ts";
import type { Length } from "../geometry/units.ts";
import type { Copper } from "./copper.ts";
import { type PlacedPad, padFormOn } from "./placed-part.ts";

/** The layers of one side of the board. */
export interface Face {
  readonly side: Side;
  readonly copper: Layer;
  readonly mask: Layer;
  readonly paste: Layer;
  readonly silk: Layer;
  readonly courtyard: Layer;
}

function face(side: Side, letter: string): Face {
  return {
    side,
    copper: `${letter}.Cu`,
    mask: `${letter}.Mask`,
    paste: `${letter}.Paste`,
    silk: `${letter}.Silkscreen`,
    courtyard: `${letter}.Courtyard`,
  };
}

export const FACES: readonly Face[] = [face("front", "F"), face("back", "B")];

/** An opening shrinks no further than to nothing. */
export function padMaskMargin({ pad, footprint }: PlacedPad, form: PadForm, board: Margins) {
  const margin = pad.maskMargin ?? footprint.maskMargin ?? board.maskMargin ?? 0;
  return Math.max(margin, -Math.min(form.size.x, form.size.y) / 2);
}

/** How far the mask is open round a piece of copper. Undefined where the mask covers it. */
export function openingMargin(design: Design, item: Copper, on: Face): Length | undefined {
  const { kind, owner, pad, shapes } = item;
  const { setup } = design;
  if (!shapes.has(on.copper)) return undefined;
  if (pad) {
    const isOpen = pad.layers.includes(on.mask);
    return isOpen ? padMaskMargin(pad, padFormOn(pad, on.copper), setup) : undefined;
  }
  if (kind === "track") return design.tracks.get(owner.id)?.maskOpening;
  if (kind !== "via") return undefined;
  const isTented = design.vias.get(owner.id)?.tenting?.[on.side] ?? setup.tenting[on.side];
  return isTented ? undefined : (setup.maskMargin ?? 0);
}
