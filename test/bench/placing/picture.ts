import { boxOf, pagesOf } from "../../../build/contact-sheets/pages.ts";
import { outlineOf } from "../../../src/board/outline.ts";
import { placedParts } from "../../../src/board/placed-part.ts";
import { shownText } from "../../../src/board/shown-text.ts";
import { textShapes } from "../../../src/geometry/font/text-shapes.ts";
import { sketchShapes } from "../../../src/geometry/sketch.ts";
import { toMm } from "../../../src/geometry/units.ts";

const LONGER_SIDE_PIXELS = 1600;

/** The parts of a board as a PNG: pads in gold, outlines in grey, texts in black, the back in blue. */
export function placementPicture(design, caption) {
  const parts = placedParts(design);
  const lines = (layer) =>
    parts.flatMap(({ graphics }) =>
      graphics.filter((graphic) => graphic.layer === layer).flatMap(sketchShapes),
    );
  const letters = (layer) =>
    parts.flatMap(({ texts, part }) =>
      texts
        .filter((text) => text.layer === layer && !text.hidden)
        .flatMap((text) => textShapes(shownText(text, design.about, part))),
    );
  const pads = (isWanted) =>
    parts.flatMap((part) => part.pads.filter(isWanted).flatMap((pad) => pad.shapes));
  const coats = [
    { rgb: 0x808000, shapes: outlineOf(design).edges },
    { rgb: 0xb0c8f0, shapes: [...lines("B.Silkscreen"), ...pads(() => true)] },
    { rgb: 0x3060d0, shapes: letters("B.Silkscreen") },
    { rgb: 0xe0a030, shapes: pads((pad) => pad.hole || pad.layers.includes("F.Cu")) },
    { rgb: 0x909090, shapes: lines("F.Silkscreen") },
    { rgb: 0x000000, shapes: letters("F.Silkscreen") },
  ];
  const { minX, minY, maxX, maxY } = boxOf(coats);
  const pixelsPerMm = LONGER_SIDE_PIXELS / toMm(Math.max(maxX - minX, maxY - minY));
  return pagesOf([{ caption, coats, pixelsPerMm }])[0];
}
