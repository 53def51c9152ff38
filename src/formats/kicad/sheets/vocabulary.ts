import type { Pin } from "../../../design/part-types.ts";
import { PAPERS } from "../../../design/sheets.ts";
import type { Point } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import type { Words } from "../vocabulary.ts";

/** The file versions that KiCad's releases write. Sheets count apart from boards. */
export const SHEET_VERSIONS = { oldest: 20200310, 6: 20211123, 10: 20260306 } as const;

/** The first file version that has each feature. */
export const SHEETS_SINCE = {
  powerByValue: 20230221,
  literalTilde: 20250318,
  stackedPins: 20250901,
} as const;

/** KiCad holds the lengths of a sheet in steps of this many nanometres. */
export const SHEET_STEP = 100;

export const LABEL_WORDS: Words<"local" | "global" | "port"> = {
  local: "label",
  global: "global_label",
  port: "hierarchical_label",
};

/** The variable that each entry of the title block stands for. Comments are `COMMENT1` and on. */
export const SHEET_TITLE_WORDS: Words<string> = {
  TITLE: "title",
  DATE: "date",
  REVISION: "rev",
  COMPANY: "company",
};

export const KICAD_PAPERS: Readonly<Record<string, Point>> = {
  ...PAPERS,
  USLetter: { x: mm(279.4), y: mm(215.9) },
  USLegal: { x: mm(355.6), y: mm(215.9) },
  USLedger: { x: mm(431.8), y: mm(279.4) },
  GERBER: { x: mm(812.8), y: mm(812.8) },
};

export function pinMarks(shape: string): Pick<Pin, "inverted" | "clock"> {
  return { inverted: /inverted|low/.test(shape), clock: shape.includes("clock") };
}

export function pinShape({ inverted, clock }: Pin): string {
  if (inverted) return clock ? "inverted_clock" : "inverted";
  return clock ? "clock" : "line";
}
