import type { Graphic } from "../../design/artwork.ts";
import { ALL_COPPER } from "../../design/layers.ts";
import type { Footprint, Pad } from "../../design/parts.ts";
import { type Box, boxAround, growBox, joinBoxes } from "../../geometry/box.ts";
import { add, rotate } from "../../geometry/point.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { type Form, sketchShapes } from "../../geometry/sketch.ts";
import { mm } from "../../geometry/units.ts";
import { circle, type Pair, point } from "../forms.ts";

export const SILK = "F.Silkscreen";
const SILK_WIDTH = mm(0.15);
const COURTYARD_WIDTH = mm(0.05);
const COURTYARD_MARGIN = mm(0.25);

/** What a generator draws. The courtyard follows from it. */
export interface Draft {
  readonly pads: readonly Pad[];
  readonly silk: readonly Form[];
}

/** Drafts by the names of their footprints. They are drawn only when asked for. */
export type Drafts = readonly (readonly [name: string, draw: () => Draft])[];

/** In millimetres. */
export interface Lead {
  readonly diameter: number;
  readonly drill: number;
}

export const THIN_LEAD: Lead = { diameter: 1.6, drill: 0.8 };

export function throughPad(number: string | number, at: Pair, lead = THIN_LEAD): Pad {
  return {
    number: String(number),
    kind: "through",
    at: point(at),
    angle: 0,
    layers: [ALL_COPPER, "F.Mask", "B.Mask"],
    form: { shape: "circle", size: point([lead.diameter, lead.diameter]) },
    drill: point([lead.drill, lead.drill]),
  };
}

/** Marks pin 1, or a cathode. */
export function squared(pad: Pad): Pad {
  return { ...pad, form: { ...pad.form, shape: "rect" } };
}

export function firstSquared(pads: readonly Pad[]): Pad[] {
  return pads.map((pad, index) => (index === 0 ? squared(pad) : pad));
}

export function hole(at: Pair, diameter: number): Pad {
  return { ...throughPad("", at, { diameter, drill: diameter }), kind: "hole" };
}

export function surfacePad(number: string | number, at: Pair, size: Pair): Pad {
  return {
    number: String(number),
    kind: "surface",
    at: point(at),
    angle: 0,
    layers: ["F.Cu", "F.Mask", "F.Paste"],
    form: { shape: "rect", size: point(size), cornerRatio: 0.2 },
  };
}

/** A ring so small that its pen fills it. */
export function dotMark(at: Pair): Form {
  return circle(at, 0.15);
}

export function finish(name: string, { pads, silk }: Draft): Footprint {
  const graphics = silk.map((form): Graphic => ({ form, layer: SILK, width: SILK_WIDTH }));
  const { minX, minY, maxX, maxY } = growBox(extentOf({ pads, graphics }), COURTYARD_MARGIN);
  const start = { x: Math.round(minX), y: Math.round(minY) };
  const end = { x: Math.round(maxX), y: Math.round(maxY) };
  const form: Form = { kind: "rect", start, end };
  return {
    name,
    mount: pads.some((pad) => pad.drill) ? "through" : "surface",
    pads,
    graphics: [...graphics, { form, layer: "F.Courtyard", width: COURTYARD_WIDTH }],
  };
}

/** Round the pads and the middle of each drawn line. */
export function extentOf({ pads, graphics }: Pick<Footprint, "pads" | "graphics">): Box {
  const lines = graphics.flatMap(({ form }) => sketchShapes({ form, width: 0 }));
  return joinBoxes([shapesBox(lines), ...pads.map(padBox)]);
}

function padBox({ at, angle, form }: Pad): Box {
  const corners = [-0.5, 0.5].flatMap((across) =>
    [-0.5, 0.5].map((down) => ({ x: across * form.size.x, y: down * form.size.y })),
  );
  const offset = form.offset ?? { x: 0, y: 0 };
  return boxAround(corners.map((corner) => add(at, rotate(add(corner, offset), angle))));
}
