/** The arms of a box-drawing character, as bits. */
export const LEFT = 1;
export const RIGHT = 2;
export const UP = 4;
export const DOWN = 8;
export const LEVEL = LEFT | RIGHT;
export const UPRIGHT = UP | DOWN;

export const LIGHT = 0;
export const HEAVY = 1;
export const DOUBLE = 2;
export type Weight = typeof LIGHT | typeof HEAVY | typeof DOUBLE;

/** By the weight of the level arms, then that of the upright ones, then the arms. */
const GLYPHS = [
  [" ───│┘└┴│┐┌┬│┤├┼", " ───┃┚┖┸┃┒┎┰┃┨┠╂", " ───║╜╙╨║╖╓╥║╢╟╫"],
  [" ━━━│┙┕┷│┑┍┯│┥┝┿", " ━━━┃┛┗┻┃┓┏┳┃┫┣╋", " ━━━║╜╙╨║╖╓╥║╢╟╫"],
  [" ═══│╛╘╧│╕╒╤│╡╞╪", " ═══┃╛╘╧┃╕╒╤┃╡╞╪", " ═══║╝╚╩║╗╔╦║╣╠╬"],
];

/** A crossing shows only its upright, so that a plus sign always means a corner or a joint. */
const ASCII_GLYPHS = [" ---|+++|+++|+++", " ===H###H###H###", " %%%%%%%%%%%%%%%"];

export function ruleGlyph(arms: number, level: number, upright: number): string | undefined {
  return GLYPHS[level]?.[upright]?.[arms];
}

export function asciiRuleGlyph(arms: number, level: number, upright: number): string | undefined {
  if (arms === (LEVEL | UPRIGHT)) return ASCII_GLYPHS[upright]?.[UPRIGHT];
  return ASCII_GLYPHS[Math.max(level, upright)]?.[arms];
}

/** A whole cell's character, and its stand-in in ASCII. */
export type Stamp = readonly [unicode: string, ascii: string];
