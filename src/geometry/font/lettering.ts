import type { Point } from "../point.ts";
import type { Ring } from "../shape.ts";
import type { Angle, Length } from "../units.ts";

/** A piece of text and how it is set. Lines are divided by "\n". */
export interface Lettering {
  readonly text: string;
  readonly at: Point;
  readonly angle: Angle;
  /** Nominal width and height of a character. */
  readonly size: Point;
  readonly thickness: Length;
  /** Which edge of the text lies at `at`. Its centre does, unless these say otherwise. */
  readonly horizontal?: "left" | "right";
  readonly vertical?: "top" | "bottom";
  /** Reads from the back: mirrored left to right about `at`, before it is turned. */
  readonly mirrored?: boolean;
  readonly italic?: boolean;
  readonly bold?: boolean;
  /** A factor on the usual distance between lines. */
  readonly lineSpacing?: number;
  /** The letters are cut out of a filled box. */
  readonly knockout?: boolean;
  /** Wraps at spaces to stay within this width. */
  readonly wrapWidth?: Length;
  /**
   * Filled glyphs that another program set in a font of its own, to be used instead of strokes.
   * They are relative to `at`, before mirroring and turning. Each is an outline, then its holes.
   */
  readonly glyphs?: readonly (readonly Ring[])[];
}
