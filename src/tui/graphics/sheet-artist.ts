import { Cache } from "../../geometry/memo.ts";
import type { Typeface } from "./captions.ts";
import type { Picture } from "./picture.ts";
import { cellPicture } from "./sheet/cell-picture.ts";
import { pixelPicture } from "./sheet/pixel-picture.ts";
import { type SheetScene, Stage } from "./sheet/stage.ts";

export type { SheetScene };

/** Draws a sheet, and gives the same picture again until something in its scene changes. */
export class SheetArtist {
  private readonly last = new Cache<Picture>();

  constructor(readonly face: Typeface) {}

  picture(scene: SheetScene): Picture {
    const { design, instance, view, marked = [], ghosts = [], findings = [] } = scene;
    const { center, scale, size, grid, switches, highlighted } = view;
    const viewing = [center.x, center.y, scale, size, grid, switches, highlighted];
    // Lists are compared by what is in them, since a caller may make them afresh for each frame.
    const lists = [[...marked], ghosts, findings].flatMap((list) => [list.length, ...list]);
    const draw = this.face.fineness === "coarse" ? cellPicture : pixelPicture;
    return this.last.get([design, instance.path, ...viewing, ...lists], () =>
      draw(new Stage(scene)),
    );
  }
}
