import * as v from "valibot";
import {
  type AutorouterSettings,
  EFFORTS,
  FLIPPING,
  GREATEST_IO_WEIGHT,
  GREATEST_SEED,
  GREATEST_WAY_WEIGHT,
  isPlacingGrid,
  MOST_MEMORY,
  MOST_THREADS,
  type PlacerSettings,
  type Preferences,
  type StoredView,
  TURNING,
  WIDEST_PLACING_STEP,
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

const seed = optional(whole(0, GREATEST_SEED));
const timeLimit = optional(v.pipe(v.number(), v.gtValue(0)));

const autorouter = record<AutorouterSettings>({
  strategy: optional(text),
  seed,
  threads: optional(whole(1, MOST_THREADS)),
  timeLimit,
  memory: optional(whole(1, MOST_MEMORY)),
  keepTracks: flag,
});

const placingGrid = v.pipe(point, v.check(isPlacingGrid, "expected pitches from 0.01 to 100 mm"));

const placer = record<PlacerSettings>({
  seed,
  flipping: optional(picklist(FLIPPING)),
  turning: optional(picklist(TURNING)),
  effort: optional(picklist(EFFORTS)),
  chipGrid: optional(placingGrid),
  smallGrid: optional(placingGrid),
  spacing: optional(whole(0, WIDEST_PLACING_STEP)),
  ioWeight: optional(whole(0, GREATEST_IO_WEIGHT)),
  levelWeight: optional(whole(1, GREATEST_WAY_WEIGHT)),
  uprightWeight: optional(whole(1, GREATEST_WAY_WEIGHT)),
  swaps: flag,
  timeLimit,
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
  placer: optional(placer),
  forcePads: optional(whole(1, 1_000_000)),
});
