import type { Box } from "../../geometry/box.ts";
import type { Caption } from "./captions.ts";
import type { Raster } from "./raster.ts";

/** A small picture that takes the place of a part of the graphic window. */
export interface Inset {
  readonly raster: Raster;
  /** Where it lies in the window, in dots. It fills whole text cells. */
  readonly area: Box;
  /** In the dots of the window. */
  readonly captions?: readonly Caption[];
}
