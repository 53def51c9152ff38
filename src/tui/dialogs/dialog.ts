import type { Glimpse } from "../../commands/host.ts";
import type { Preview } from "../../commands/tool.ts";
import type { Point } from "../../geometry/point.ts";
import type { Key } from "../../script/keys.ts";
import type { Layout } from "../windows/layout.ts";
import type { Hint } from "../windows/menu-window.ts";
import { DIALOG } from "../windows/style.ts";
import { inside, type Rect, type Surface } from "../windows/surface.ts";

export interface Canvas {
  readonly surface: Surface;
  readonly layout: Layout;
  /** The text cell in which a point of the board is shown. */
  cellOf(point: Point): Point;
}

/** Something shown over the windows, with the keys that work meanwhile. */
export interface Overlay {
  readonly title: string;
  readonly hints: readonly Hint[];
  /** It puts words of its own on the board, which must not be mixed up with the captions. */
  readonly hidesCaptions?: boolean;
  /** What to show in place of the picture, around a list in `glimpseLayout`'s place for it. */
  glimpse?(): Glimpse | undefined;
  /** What to draw on the board in place of the design. */
  readonly preview?: Preview | undefined;
  paint(canvas: Canvas): void;
  /** Hears of each frame that it is in, with the frame's length. */
  drawn?(bytes: number): void;
}

/** An overlay that takes the keys until it has its result. Esc always leaves it without one. */
export interface Dialog<Result> extends Overlay {
  /** Gives the result, or undefined to go on. */
  press(key: Key): Result | undefined;
  /** On Esc, closes what it has opened within itself, and says if there was any. */
  back?(): boolean;
  /** Why it refused what was last entered, if it did. */
  readonly fault?: string | undefined;
  /** Takes pasted text, if it has a place for text. */
  paste?(text: string): void;
}

export const CANCEL: Hint = { key: "{ESC}", label: "Cancel" };

/** Draws an empty pop-up window, and gives its inside. */
export function popUp(surface: Surface, rect: Rect, title: string): Rect {
  surface.frame(rect, title, DIALOG.text);
  surface.clear(inside(rect), DIALOG.text);
  surface.button(rect, []);
  return inside(rect);
}
