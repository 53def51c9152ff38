import * as v from "valibot";
import type * as artwork from "../artwork.ts";
import { BARRABLE } from "../artwork.ts";
import { corner, flag, imported, number, record, size, text } from "./fields.ts";

const { optional, array, picklist } = v;
const area = {
  ...imported,
  locked: flag,
  name: optional(text),
  layers: array(text),
  contours: array(array(corner)),
};

export const connection = picklist(["thermal", "solid", "none", "thermal-holes"]);

export const keepOut = record<artwork.KeepOut>({
  ...area,
  bars: array(picklist(BARRABLE)),
  outside: flag,
  maxHeight: optional(size),
});

export const pour = record<artwork.Pour>({
  ...area,
  net: text,
  priority: number,
  clearance: size,
  minWidth: size,
  connection,
  thermalGap: size,
  spokeWidth: size,
  thermalVias: flag,
  islands: v.union([picklist(["remove", "keep"]), number]),
  hatch: optional(record<artwork.Hatch>({ width: size, gap: size, angle: number, lines: flag })),
  smoothing: optional(v.strictObject({ kind: picklist(["chamfer", "fillet"]), radius: size })),
  wholeBoard: flag,
  plane: flag,
  stale: flag,
});
