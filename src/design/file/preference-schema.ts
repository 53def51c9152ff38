import * as v from "valibot";
import type { Preferences, StoredView } from "../preferences.ts";
import { dictionary, flag, point, record, size, text } from "./fields.ts";

const { optional, array, picklist } = v;

const storedView = record<StoredView>({
  center: point,
  size: point,
  layer: text,
  shown: array(text),
  switched: array(text),
});

export const preferences = record<Preferences>({
  unit: picklist(["mm", "in"]),
  grid: v.pipe(size, v.minValue(1)),
  sheetUnit: optional(picklist(["mm", "in"])),
  sheetGrid: optional(v.pipe(size, v.minValue(1))),
  onSheet: flag,
  manualFill: flag,
  grids: optional(array(v.pipe(size, v.minValue(1)))),
  origin: optional(point),
  bookmarks: optional(dictionary(point)),
  views: optional(dictionary(storedView)),
  switched: optional(array(text)),
});
