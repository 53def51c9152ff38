import type { Ghost } from "../../commands/tool.ts";
import type { View } from "../../commands/view.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { line } from "../../geometry/shape.ts";
import { contentsOf, entriesOf } from "../../schematic/contents.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import type { Typeface } from "./captions.ts";
import { GHOST } from "./inks.ts";
import { Painter } from "./painter.ts";
import type { Picture } from "./picture.ts";
import { Raster } from "./raster.ts";

/** All that the picture of a sheet depends on. */
export interface SheetScene {
  /** With what is in hand already in it. */
  readonly design: Design;
  readonly instance: Instance;
  /** Its `highlighted` nets are lit. */
  readonly view: View;
  /** Items that are in hand or selected. */
  readonly marked?: ReadonlySet<Id>;
  readonly ghosts?: readonly Ghost[];
  /** Those of any sheet and of the board: each has the path that it is on. */
  readonly findings?: readonly Finding[];
}

export class SheetArtist {
  constructor(readonly face: Typeface) {}

  picture({ design, instance, view }: SheetScene): Picture {
    const raster = new Raster(view.size.width, view.size.height);
    const tint = raster.copy();
    const wires = entriesOf(contentsOf(design, instance.sheetId), "wire");
    new Painter(raster, view).paint(
      wires.map(({ item }) => line(item.start, item.end, 0)),
      GHOST,
    );
    return { raster, tint, captions: [] };
  }
}
