import unicode from "blessed/lib/unicode.js";
import type Screen from "blessed/lib/widgets/screen.js";
import { printable } from "../../files/problem.ts";
import type { Key } from "../../script/keys.ts";
import type { Abilities } from "../terminal/probe.ts";
import { blessedScreen } from "./blessed-screen.ts";
import { type Palette, paletteOf } from "./palette.ts";
import { attributeOf, type Style } from "./style.ts";

export type { Style };

export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Stands in the second cell of a wide character. */
const WIDE_TAIL = "\x03";

const PLAIN_LINES: Readonly<Record<string, string>> = {
  "─": "-",
  "│": "|",
  "█": "#",
  "░": ".",
  "…": ">",
};

export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

function characterWidth(character: string): number {
  const isLine = character >= "─" && character <= "╿";
  return character < "\u0300" || isLine ? 1 : unicode.charWidth(character);
}

export function inside({ left, top, width, height }: Rect): Rect {
  return { left: left + 1, top: top + 1, width: width - 2, height: height - 2 };
}

export function holds(rect: Rect, column: number, row: number): boolean {
  return (
    column >= rect.left &&
    column < rect.left + rect.width &&
    row >= rect.top &&
    row < rect.top + rect.height
  );
}

/** The text cells of the screen. Each frame is drawn whole, and blessed sends what has changed. */
export class Surface {
  readonly screen: Screen;
  private output = "";
  private buttons: { readonly rect: Rect; readonly keys: readonly Key[] }[] = [];

  constructor(
    readonly columns: number,
    readonly rows: number,
    private readonly abilities: Abilities,
    readonly palette: Palette = paletteOf("dark"),
  ) {
    this.screen = blessedScreen(columns, rows, (text) => {
      this.output += text;
    });
    this.output = "\x1b[m\x1b[H\x1b[2J";
  }

  get hasUnicode(): boolean {
    return this.abilities.unicode;
  }

  setCell(column: number, row: number, character: string, style: Style): void {
    const line = this.screen.lines[row];
    const cell = line?.[column];
    if (!cell) return;
    const before = line[column - 1];
    const after = line[column + 1];
    if (cell[1] === WIDE_TAIL && before && character !== WIDE_TAIL) before[1] = " ";
    if (after?.[1] === WIDE_TAIL) after[1] = " ";
    cell[0] = attributeOf(style, this.abilities.colors, character === " ", this.palette);
    cell[1] = character;
  }

  characterAt(column: number, row: number): string {
    return this.screen.lines[row]?.[column]?.[1] ?? " ";
  }

  /** Whether a cell is blank and has no style. */
  isUntouched(column: number, row: number): boolean {
    const cell = this.screen.lines[row]?.[column];
    return cell?.[0] === this.screen.dattr && cell[1] === " ";
  }

  /** Writes text, which is only ever text, within `room` cells. Gives the column after it. */
  write(left: number, row: number, text: string, style: Style, room = this.columns - left): number {
    let column = left;
    for (const character of printable(text).normalize()) {
      const width = characterWidth(character);
      if (column + width > left + room) break;
      if (width > 0) this.setCell(column, row, character, style);
      if (width > 1) this.setCell(column + 1, row, WIDE_TAIL, style);
      column += width;
    }
    return column;
  }

  clear({ left, top, width, height }: Rect, style: Style): void {
    for (let row = top; row < top + height; row++) {
      for (let column = left; column < left + width; column++)
        this.setCell(column, row, " ", style);
    }
  }

  /** A window with a border and a title. Its inside is left to be filled. */
  frame(rect: Rect, title: string, style: Style): void {
    const { left, top, width, height } = rect;
    const across = "─".repeat(Math.max(0, width - 2));
    this.write(left, top, `┌${across}┐`, style);
    this.write(left, top + height - 1, `└${across}┘`, style);
    for (let row = top + 1; row < top + height - 1; row++) {
      this.setCell(left, row, "│", style);
      this.setCell(left + width - 1, row, "│", style);
    }
    if (title !== "")
      this.write(
        rect.left + 2,
        rect.top,
        ` ${title} `,
        { ...style, weight: "bold" },
        rect.width - 4,
      );
  }

  /** Makes a click on an area press some keys. A later one covers an earlier. */
  button(rect: Rect, keys: readonly Key[]): void {
    this.buttons.push({ rect, keys });
  }

  keysAt(column: number, row: number): readonly Key[] | undefined {
    return this.buttons.findLast(({ rect }) => holds(rect, column, row))?.keys;
  }

  beginFrame(): void {
    this.buttons = [];
  }

  /** What must be sent to bring the terminal up to date. */
  endFrame(): string {
    for (const line of this.screen.lines) {
      line.dirty = true;
      if (!this.abilities.unicode) for (const cell of line) cell[1] = plain(cell[1]);
    }
    this.screen.draw(0, this.rows - 1);
    this.screen.program.flush();
    const { output } = this;
    this.output = "";
    return output;
  }

  text(): string {
    const lines = this.screen.lines.map((line) => line.map(([, character]) => character).join(""));
    return lines.map((line) => line.replaceAll(WIDE_TAIL, "").trimEnd()).join("\n");
  }

  destroy(): void {
    this.screen.program.destroy();
  }
}

function plain(character: string): string {
  if (character === WIDE_TAIL) return "?";
  if (character <= "~") return character;
  return PLAIN_LINES[character] ?? (/[┌-╋]/.test(character) ? "+" : "?");
}
