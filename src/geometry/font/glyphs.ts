import { type Box, boxAround, boxCenter, boxCorners } from "../box.ts";
import type { Point } from "../point.ts";
import { ACCENT_PATHS, pathOf } from "./glyph-paths.ts";
import { metricsOf } from "./metrics.ts";

/** Chains of points in font units, from the character's start on the baseline. */
export type Glyph = readonly (readonly Point[])[];

/** A glyph that is narrower than its room is not stretched by more than this. */
const MAX_STRETCH = 1.3;

/** Between a letter and the accent over it. */
const ACCENT_GAP = 3;
const ACCENTS_BELOW = "\u0326\u0327\u0328";

const STAND_IN_CORNERS = boxCorners({ minX: 5, maxX: 19, minY: -21, maxY: 0 });
const STAND_IN: Glyph = [[...STAND_IN_CORNERS, ...STAND_IN_CORNERS.slice(0, 1)]];

const known = new Map<string, Glyph>();

/** A character's strokes, which lie within the ink that KiCad gives it. A box, if it has none. */
export function glyphOf(character: string): Glyph {
  let glyph = known.get(character);
  if (!glyph) {
    const { ink } = metricsOf(character);
    glyph = ink ? (drawnGlyph(character, ink) ?? fit(STAND_IN, ink, 1)) : [];
    known.set(character, glyph);
  }
  return glyph;
}

export function hasGlyph(character: string): boolean {
  const { ink } = metricsOf(character);
  return !ink || drawnGlyph(character, ink) !== undefined;
}

function drawnGlyph(character: string, ink: Box): Glyph | undefined {
  if (metricsOf(character).doubt) return undefined;
  const path = pathOf(character);
  return path === undefined ? accented(character, ink) : fit(readPath(path), ink, MAX_STRETCH);
}

function accented(character: string, ink: Box): Glyph | undefined {
  const [letter = "", accent = "", ...more] = character.normalize("NFD");
  const below = ACCENTS_BELOW.includes(accent);
  const base = below ? letter : letter.replace(/[iі]/, "ı");
  const basePath = pathOf(base);
  const accentPath = ACCENT_PATHS[accent];
  const baseInk = metricsOf(base).ink;
  if (!basePath || !accentPath || !baseInk || more.length > 0) return undefined;
  const body = {
    ...ink,
    minY: Math.max(ink.minY, baseInk.minY),
    maxY: Math.min(ink.maxY, baseInk.maxY),
  };
  const fitted = fit(readPath(basePath), body, 1);
  return [...fitted, ...fit(readPath(accentPath), accentRoom(ink, body, below), 1)];
}

/** KiCad puts some accents beside the letter, as in ď and Ά, and that of ģ above it. */
function accentRoom(ink: Box, body: Box, below: boolean): Box {
  if (below && ink.maxY > body.maxY) return { ...ink, minY: body.maxY };
  if (body.minY - ink.minY > ACCENT_GAP) return { ...ink, maxY: body.minY - ACCENT_GAP };
  return { ...ink, minX: ink.maxX - ACCENT_GAP, maxY: ink.minY + ACCENT_GAP };
}

function readPath(path: string): Glyph {
  const strokes = path.split("M").slice(1);
  return strokes.map((stroke) =>
    [...stroke.matchAll(/(-?\d+),(-?\d+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) })),
  );
}

/** Scales a glyph to fill a box as far as `maxStretch` allows, and centres it there. */
function fit(glyph: Glyph, room: Box, maxStretch: number): Glyph {
  const own = boxAround(glyph.flat());
  const factor = (wanted: number, given: number): number =>
    given === 0 ? 1 : Math.min(maxStretch, wanted / given);
  const across = factor(room.maxX - room.minX, own.maxX - own.minX);
  const down = factor(room.maxY - room.minY, own.maxY - own.minY);
  const from = boxCenter(own);
  const to = boxCenter(room);
  return glyph.map((stroke) =>
    stroke.map(({ x, y }) => ({ x: to.x + (x - from.x) * across, y: to.y + (y - from.y) * down })),
  );
}
