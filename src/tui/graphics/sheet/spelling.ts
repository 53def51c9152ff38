import type { TextFigure } from "../../../drawing/sheet/figure.ts";
import { printable } from "../../../files/problem.ts";
import type { Letter } from "../../../geometry/font/markup.ts";
import { memo } from "../../../geometry/memo.ts";
import { textWidth } from "../../windows/surface.ts";
import { linesOf } from "./text-lines.ts";

/** One line as a terminal shows it. */
export interface Spelt {
  readonly text: string;
  /** In cells. */
  readonly width: number;
}

/** Each line of a text, with its flag if it has one. */
export const spell = memo((figure: TextFigure): Spelt[] =>
  linesOf(figure).map((letters) => spelt(flagged(figure, charactersOf(letters)))),
);

/** For characters that are set one below the other. */
export function spellDownwards(figure: TextFigure): string[] {
  const [letters = []] = linesOf(figure);
  return [...flagged(figure, charactersOf(letters))];
}

function spelt(text: string): Spelt {
  return { text, width: textWidth(text) };
}

/** A slash stands before each run of letters that has an overbar. */
function charactersOf(letters: readonly Letter[]): string {
  let text = "";
  let isBarred = false;
  for (const { character, overbar } of letters) {
    if (overbar && !isBarred) text += "/";
    text += character === "\t" ? " " : character;
    isBarred = overbar;
  }
  return printable(text).normalize();
}

/** A global label is enclosed, as in `<CLK]`. A port has only its arrow, as in `<CLK`. */
function flagged({ role, points, seat }: TextFigure, name: string): string {
  if (!points || !seat) return name;
  const startsAtWire = seat.angle === 0 || seat.angle === 270;
  const [first, last] = startsAtWire ? [points.near, points.far] : [points.far, points.near];
  const [back, forth] = seat.angle % 180 !== 0 ? ["^", "v"] : ["<", ">"];
  if (role === "global") return `${first ? back : "["}${name}${last ? forth : "]"}`;
  const arrow = `${first ? back : ""}${last ? forth : ""}` || "=";
  return startsAtWire ? arrow + name : name + arrow;
}
