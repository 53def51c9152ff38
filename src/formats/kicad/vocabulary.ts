import type { Barred, Graphic, PourConnection } from "../../design/artwork.ts";
import type { Pad, PadCorner } from "../../design/parts.ts";
import type { Form } from "../../geometry/sketch.ts";
import { mm } from "../../geometry/units.ts";

/** KiCad's word for each of the model's. */
export type Words<Meaning extends string> = Readonly<Record<Meaning, string>>;

export function meaningOf<Meaning extends string>(
  words: Words<Meaning>,
  word: string | undefined,
): Meaning | undefined {
  return (Object.keys(words) as Meaning[]).find((meaning) => words[meaning] === word);
}

/** After `gr_` on the board and in pads, and after `fp_` in footprints. */
export const FORM_WORDS: Words<Form["kind"]> = {
  line: "line",
  arc: "arc",
  circle: "circle",
  rect: "rect",
  polygon: "poly",
  curve: "curve",
};

export const DASH_WORDS: Words<NonNullable<Graphic["dash"]>> = {
  dash: "dash",
  dot: "dot",
  "dash-dot": "dash_dot",
  "dash-dot-dot": "dash_dot_dot",
};

export const PAD_KIND_WORDS: Words<Pad["kind"]> = {
  through: "thru_hole",
  surface: "smd",
  contact: "connect",
  hole: "np_thru_hole",
};

export const CORNER_WORDS: Words<PadCorner> = {
  "top-left": "top_left",
  "top-right": "top_right",
  "bottom-left": "bottom_left",
  "bottom-right": "bottom_right",
};

export const PAD_CONNECTION_WORDS: Words<PourConnection> = {
  none: "0",
  thermal: "1",
  solid: "2",
  "thermal-holes": "3",
};

export const ZONE_CONNECTION_WORDS: Words<Exclude<PourConnection, "thermal">> = {
  none: "no",
  solid: "yes",
  "thermal-holes": "thru_hole_only",
};

export type BarredInKicad = Exclude<Barred, "autorouter">;

export const BARRED_WORDS: Words<BarredInKicad> = {
  tracks: "tracks",
  vias: "vias",
  pads: "pads",
  pours: "copperpour",
  parts: "footprints",
};

/** The variable that each entry of the title block stands for. Comments are `COMMENT1` and on. */
export const TITLE_WORDS: Words<string> = {
  TITLE: "title",
  ISSUE_DATE: "date",
  REVISION: "rev",
  COMPANY: "company",
};

export const TITLE_VARIABLES: readonly string[] = [
  ...Object.keys(TITLE_WORDS),
  ...Array.from({ length: 9 }, (_, index) => `COMMENT${index + 1}`),
];

/** The bit of a KiCad 5 track's or via's `status` that locks it. */
export const LOCKED_STATUS = 0x40000;

/** What KiCad makes of an unfilled drawing whose width is zero. */
export const HAIRLINE = mm(0.1);

/** The name by which a text shows a part's field. */
export function fieldVariable(field: string): string {
  return field === "Reference" || field === "Value" ? field.toUpperCase() : field;
}
