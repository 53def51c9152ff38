import * as v from "valibot";
import type { Preferences } from "../preferences.ts";
import { flag, record, size } from "./fields.ts";

const { optional, picklist } = v;

export const preferences = record<Preferences>({
  unit: picklist(["mm", "in"]),
  grid: v.pipe(size, v.minValue(1)),
  sheetUnit: optional(picklist(["mm", "in"])),
  sheetGrid: optional(v.pipe(size, v.minValue(1))),
  onSheet: flag,
});
