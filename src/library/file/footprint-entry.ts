import { BARRABLE, type Graphic, type KeepOut, type Text } from "../../design/artwork.ts";
import type { Footprint } from "../../design/parts.ts";
import { mm } from "../../geometry/units.ts";
import * as c from "./codec.ts";
import type { Entry } from "./contents.ts";
import {
  layer as anyLayer,
  contour,
  dash,
  drawings,
  layers,
  lettering,
  type Own,
} from "./drawing-codecs.ts";
import { padOverrides, pads } from "./pad-codecs.ts";

export const MAX_PADS = 10_000;

// These are part of the format, so they stay even if the generators come to draw otherwise.
const layer = c.usually("F.Silkscreen", anyLayer);
const width = c.usually(mm(0.15), c.size);

const graphics = drawings<Own<Graphic>>(
  {
    layer,
    width,
    filled: c.flag,
    dash,
    net: c.optional(c.text),
    maskOpening: c.optional(c.offset),
    locked: c.flag,
  },
  ["filled"],
);

const text = c.table<Omit<Own<Text>, "squeezed">>({
  ...lettering,
  layer,
  hidden: c.flag,
  upright: c.flag,
  locked: c.flag,
});

const keepOut = c.table<Own<KeepOut>>({
  name: c.optional(c.text),
  layers,
  bars: c.list(c.oneOf(BARRABLE)),
  outside: c.flag,
  maxHeight: c.optional(c.size),
  contours: c.list(contour),
  locked: c.flag,
});

type WrittenFootprint = Omit<Own<Footprint>, "name" | "description"> & { readonly about?: string };

const written = c.table<WrittenFootprint>({
  about: c.optional(c.text),
  mount: c.optional(c.oneOf(["surface", "through"])),
  ...padOverrides,
  netTies: c.optional(c.list(c.words)),
  pads: c.usually([], pads),
  graphics: c.usually([], graphics),
  texts: c.optional(c.list(text)),
  keepOuts: c.optional(c.list(keepOut)),
});

/** Throws a Problem that names the file and line, if the footprint is broken. */
export function readFootprint({ name, source }: Entry): Footprint {
  const { about, ...rest } = source.checked(written.schema);
  if (rest.pads.length > MAX_PADS) {
    throw source.problem("a footprint has 10,000 pads at most", ["pads"]);
  }
  return c.defined({ name, description: about, ...rest });
}

export function footprintSettings(footprint: Footprint): c.TomlTable {
  return written.write({ ...footprint, about: footprint.description }) as c.TomlTable;
}
