import type { WindowSize } from "../../commands/view.ts";
import type { Point } from "../../geometry/point.ts";
import type { Rect, Surface } from "../windows/surface.ts";
import type { Typeface } from "./captions.ts";
import type { Picture } from "./picture.ts";

/** A way to put the one picture in the graphic window. */
export interface Backend {
  /** How many dots make a text cell. */
  readonly cell: Point;
  readonly grain: WindowSize["grain"];
  readonly typeface: Typeface;
  /** Fills the window's cells, before any pop-up is laid over them. `pointer` is in dots. */
  paint(surface: Surface, window: Rect, picture: Picture, pointer: Point): void;
  /** What to send after the text, once the pop-ups are in place. */
  finish?(surface: Surface, window: Rect): string;
}
