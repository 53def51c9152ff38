import { ORIGIN, type Point } from "../point.ts";
import type { Length } from "../units.ts";
import type { Lettering } from "./lettering.ts";
import { type Letter, lettersOf } from "./markup.ts";
import { metricsOf, SPACE_ADVANCE, UNITS_PER_SIZE } from "./metrics.ts";

// KiCad 6's figures, as fractions of the text's size.
const LINE_PITCH = 1.61;
const OVERBAR_HEIGHT = 1.33;
const SCRIPT_SCALE = 0.8;
const SCRIPT_DROP = { sub: 0.1, super: -0.3 };
const ITALIC_SLANT = 1 / 8;

/** Justified text stands off from its anchor by this much of the pen's width. */
const STAND_OFF = 0.65;

/** KiCad 6 checks text as if it were set with this pen, and plots it with the text's own. */
const BOLD_PEN = 1 / 5;
const USUAL_PEN = 1 / 8;
const WIDEST_PEN = 1 / 4;

const TAB_COLUMNS = 4;

// From version 7 KiCad starts lower, takes the first line to be taller and lifts a wide pen.
const LATER_DROP = 2 / UNITS_PER_SIZE;
const LATER_EXTRA_HEIGHT = 0.17;
const LATER_PEN_LIFT = 0.052;

/** A letter in the text's own frame: about `at`, before mirroring and turning. */
export interface SetLetter extends Letter {
  readonly start: Length;
  readonly advance: Length;
}

export interface SetLine {
  readonly letters: readonly SetLetter[];
  /** One font unit under the baseline: KiCad slants and scales about this height. */
  readonly foot: Length;
  /** From here to where KiCad 7 and later put the line. */
  readonly later: Point;
  /** How much further to the left and right KiCad's ink may reach, for checks, tabs and doubts. */
  readonly drift: { readonly left: Length; readonly right: Length };
}

export function penWidth({ thickness, size, bold }: Lettering): Length {
  const wanted = thickness > 1 ? thickness : size.x * (bold ? BOLD_PEN : USUAL_PEN);
  return Math.round(Math.min(wanted, WIDEST_PEN * Math.min(Math.abs(size.x), Math.abs(size.y))));
}

/** Places every letter as KiCad 6 plots it, unless only later versions have such text. */
export function setLines(lettering: Lettering): SetLine[] {
  const text = lettering.text.normalize("NFC").replace(/\r/g, "").replace(/\n$/, "");
  const lines = text.split("\n").flatMap((line) => wrap(lettersOf(line), lettering));
  const pitch = lettering.size.y * LINE_PITCH * (lettering.lineSpacing ?? 1);
  const height = lettering.size.y + pitch * (lines.length - 1);
  const share = { top: 0, middle: 0.5, bottom: 1 }[lettering.vertical ?? "middle"];
  const firstFoot = lettering.size.y - height * share;
  const drop = lettering.size.y * (LATER_DROP - LATER_EXTRA_HEIGHT * share);
  const laterDrop = drop - LATER_PEN_LIFT * penWidth(lettering);
  const set = lines.map((letters, index) =>
    setLine(letters, firstFoot + index * pitch, laterDrop, lettering),
  );
  return lettering.knockout || lettering.wrapWidth !== undefined ? set.map(asLater) : set;
}

function asLater({ letters, foot, later, drift }: SetLine): SetLine {
  const moved = letters.map((letter) => ({ ...letter, start: letter.start + later.x }));
  return { letters: moved, foot: foot + later.y, later: ORIGIN, drift };
}

/** Where a point of a glyph, in font units, lies in the text's frame. */
export function glyphPoint(
  point: Point,
  letter: SetLetter,
  line: SetLine,
  { size, italic }: Lettering,
): Point {
  const scale = scaleOf(letter) / UNITS_PER_SIZE;
  const drop = letter.script ? SCRIPT_DROP[letter.script] * size.y : 0;
  const down = (point.y - 1) * scale * size.y + drop;
  const lean = italic ? down * ITALIC_SLANT : 0;
  return { x: letter.start + point.x * scale * size.x - lean, y: line.foot + down };
}

/** The two ends of the bar over each run of letters that has one. */
export function overbars(line: SetLine, { size, italic }: Lettering): [Point, Point][] {
  const y = line.foot - OVERBAR_HEIGHT * size.y;
  const lean = italic ? OVERBAR_HEIGHT * size.y * ITALIC_SLANT : 0;
  const bars: [Point, Point][] = [];
  for (const [index, letter] of line.letters.entries()) {
    if (!letter.overbar) continue;
    const continued = line.letters[index - 1]?.overbar ? bars.pop() : undefined;
    const start = continued?.[0] ?? { x: letter.start + lean, y };
    bars.push([start, { x: letter.start + letter.advance, y }]);
  }
  return bars;
}

function isTab(letter: Letter): boolean {
  return letter.character === "\t";
}

function scaleOf(letter: Letter): number {
  return letter.script ? SCRIPT_SCALE : 1;
}

function setLine(
  letters: readonly Letter[],
  foot: Length,
  laterDrop: Length,
  lettering: Lettering,
): SetLine {
  const { size, horizontal, italic } = lettering;
  const row = setRow(letters, size.x);
  const share = { left: 0, middle: 0.5, right: 1 }[horizontal ?? "middle"];
  const startFor = (width: Length, pen: Length): Length =>
    STAND_OFF * pen * (1 - 2 * share) - width * share;
  const pen = penWidth(lettering);
  const lean = italic ? size.y * LINE_PITCH * ITALIC_SLANT : 0;
  const width = nominalWidth(letters, size.x) + lean;
  const start = startFor(width, pen);
  const checkedStarts = [size.x, size.y].map((side) => startFor(width, side * BOLD_PEN));
  const otherStarts = [...checkedStarts, startFor(widthOf(row), pen)];
  const shifts = [0, ...otherStarts.map((other) => other - start)];
  const doubt = doubtOf(letters, size.x);
  // In mirrored text KiCad 6 counts tab stops from the far end of the line.
  const overshoot = lettering.mirrored && letters.some(isTab) ? width : 0;
  return {
    letters: row.map((letter) => ({ ...letter, start: letter.start + start })),
    foot,
    later: { x: lean * share, y: laterDrop },
    drift: { left: doubt - Math.min(...shifts), right: doubt + overshoot + Math.max(...shifts) },
  };
}

/** Sets letters from zero. A tab stop lies a space past the third of every four columns. */
function setRow(letters: readonly Letter[], columnWidth: Length): SetLetter[] {
  let start = 0;
  let column = 0;
  return letters.map((letter) => {
    column = isTab(letter) ? nextMultiple(column, TAB_COLUMNS) : column + 1;
    const tabStop = (column - 1 + SPACE_ADVANCE / UNITS_PER_SIZE) * columnWidth;
    const advance = isTab(letter) ? tabStop - start : advanceOf(letter, columnWidth);
    const set = { ...letter, start, advance };
    start += advance;
    return set;
  });
}

/** The width that KiCad 6 justifies by. It differs from the true one by counting tabs in spaces. */
function nominalWidth(letters: readonly Letter[], columnWidth: Length): Length {
  let units = 0;
  for (const letter of letters) {
    const tabStop = nextMultiple(units, TAB_COLUMNS * SPACE_ADVANCE);
    units = isTab(letter) ? tabStop : units + advanceOf(letter, UNITS_PER_SIZE);
  }
  return (units * columnWidth) / UNITS_PER_SIZE;
}

function nextMultiple(value: number, step: number): number {
  return (Math.floor(value / step) + 1) * step;
}

function advanceOf(letter: Letter, columnWidth: Length): Length {
  return (metricsOf(letter.character).advance * scaleOf(letter) * columnWidth) / UNITS_PER_SIZE;
}

function widthOf(row: readonly SetLetter[]): Length {
  const last = row.at(-1);
  return last ? last.start + last.advance : 0;
}

/** After a character of doubtful width, a tab may also reach another stop. */
function doubtOf(letters: readonly Letter[], columnWidth: Length): Length {
  let units = 0;
  for (const letter of letters) {
    if (!isTab(letter)) units += metricsOf(letter.character).doubt ?? 0;
    else if (units > 0) units += TAB_COLUMNS * SPACE_ADVANCE;
  }
  return (units * columnWidth) / UNITS_PER_SIZE;
}

/** Breaks a line at spaces. A word that is too wide by itself stays whole. */
function wrap(letters: readonly Letter[], lettering: Lettering): (readonly Letter[])[] {
  if (lettering.wrapWidth === undefined) return [letters];
  const room = lettering.wrapWidth - penWidth(lettering);
  const lines: Letter[][] = [];
  let line: Letter[] = [];
  let width = 0;
  for (const word of wordsOf(letters)) {
    const wordWidth = widthOf(setRow(word, lettering.size.x));
    const breaks = line.length > 0 && width + wordWidth > room;
    if (breaks) lines.push(line);
    line = breaks ? word.filter((letter) => letter.character !== " ") : line.concat(word);
    width = breaks ? widthOf(setRow(line, lettering.size.x)) : width + wordWidth;
  }
  return [...lines, line];
}

/** Each word comes with the spaces before it. */
function wordsOf(letters: readonly Letter[]): Letter[][] {
  const words: Letter[][] = [];
  for (const letter of letters) {
    const word = words.at(-1);
    const afterWord = letter.character === " " && word?.at(-1)?.character !== " ";
    if (word && !afterWord) word.push(letter);
    else words.push([letter]);
  }
  return words;
}
