import { outlineOf } from "../../board/outline.ts";
import { placedParts } from "../../board/placed-part.ts";
import { extentOf } from "../../commands/extent.ts";
import type { View } from "../../commands/view.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxCenter, boxCorners, boxHolds } from "../../geometry/box.ts";
import { ringEdges } from "../../geometry/shape.ts";
import * as inks from "./inks.ts";
import type { Inset } from "./inset.ts";
import { Painter } from "./painter.ts";
import { Raster } from "./raster.ts";

/** How much of the window's width and height it takes. */
const SHARE = 0.28;

/** The whole board in small, with a frame round what the window shows, unless that is all of it. */
export function locatorFor(design: Design, view: View): Inset | undefined {
  const extent = extentOf(design);
  if (boxCorners(extent).every((corner) => boxHolds(view.box, corner))) return undefined;
  const { width, height, cell } = view.size;
  const across = Math.round((width * SHARE) / cell.x) * cell.x;
  const down = Math.round((height * SHARE) / cell.y) * cell.y;
  const raster = new Raster(across, down);
  const scale = Math.max(
    (extent.maxX - extent.minX) / (across - 2 * cell.x - 1),
    (extent.maxY - extent.minY) / (down - cell.y - 2),
  );
  const { x, y } = boxCenter(extent);
  const [halfAcross, halfDown] = [(across * scale) / 2, (down * scale) / 2];
  const box = {
    minX: x - halfAcross,
    maxX: x + halfAcross,
    minY: y - halfDown,
    maxY: y + halfDown,
  };
  const painter = new Painter(raster, { box, scale, mirrored: view.mirrored });
  const frame = (around: Box, ink: inks.Ink): void =>
    painter.paint(ringEdges(boxCorners(around)), ink);
  for (const part of placedParts(design)) frame(part.box, inks.MUTED);
  painter.paint(outlineOf(design).edges, inks.OUTLINE, { slim: Infinity });
  raster.hairline({ x: 0, y: 0 }, { x: across, y: 0 }, inks.SILK);
  raster.hairline({ x: 0, y: 0 }, { x: 0, y: down }, inks.SILK);
  frame(view.box, inks.GHOST);
  return {
    raster,
    area: { minX: width - across, minY: height - down, maxX: width - 1, maxY: height - 1 },
  };
}
