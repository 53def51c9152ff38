import * as v from "valibot";
import {
  type AutorouterSettings,
  GREATEST_SEED,
  MOST_MEMORY,
  MOST_THREADS,
  type Preferences,
  type StoredView,
} from "../preferences.ts";
import { dictionary, flag, point, record, size, text } from "./fields.ts";

const { optional, array, picklist } = v;

const storedView = record<StoredView>({
  center: point,
  size: point,
  layer: text,
  shown: array(text),
  switched: array(text),
});

const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const autorouter = record<AutorouterSettings>({
  strategy: optional(text),
  seed: optional(whole(0, GREATEST_SEED)),
  threads: optional(whole(1, MOST_THREADS)),
  timeLimit: optional(v.pipe(v.number(), v.gtValue(0))),
  memory: optional(whole(1, MOST_MEMORY)),
  keepTracks: flag,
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
  autorouter: optional(autorouter),
});
