import { boxOf, pagesOf } from "../../../build/contact-sheets/pages.ts";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { copperOf } from "../../../src/board/copper.ts";
import { outlineOf } from "../../../src/board/outline.ts";
import { copperStack } from "../../../src/design/layers.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { line } from "../../../src/geometry/shape.ts";
import { mm, toMm } from "../../../src/geometry/units.ts";

const LONGER_SIDE_PIXELS = 1800;
const OUTER_INKS = { "F.Cu": 0xd03030, "B.Cu": 0x3060d0 };
const INNER_INKS = [0x30a040, 0xd09020, 0x20a0a0, 0x9050c0];

/** A routed board as a PNG: tracks by layer, pads in grey, vias in black, airlines in magenta. */
export async function pictureOf(file, caption) {
  const { design } = await openDesign(file);
  const stack = copperStack(design.setup.copperLayers);
  const shapesOf = (kind, layers = stack) =>
    copperOf(design)
      .filter((item) => item.kind === kind)
      .flatMap(({ shapes }) => layers.flatMap((layer) => shapes.get(layer) ?? []));
  const tracks = stack.map((layer, depth) => ({
    rgb: OUTER_INKS[layer] ?? INNER_INKS[(depth - 1) % INNER_INKS.length],
    shapes: shapesOf("track", [layer]),
  }));
  const coats = [
    { rgb: 0x808000, shapes: outlineOf(design).edges },
    { rgb: 0xb0b0b0, shapes: shapesOf("pad") },
    ...tracks.reverse(),
    { rgb: 0x000000, shapes: shapesOf("via") },
    {
      rgb: 0xff00ff,
      shapes: airlinesOf(design).map(({ from, to }) => line(from.at, to.at, mm(0.1))),
    },
  ];
  const { minX, minY, maxX, maxY } = boxOf(coats);
  const pixelsPerMm = LONGER_SIDE_PIXELS / toMm(Math.max(maxX - minX, maxY - minY));
  return pagesOf([{ caption, coats, pixelsPerMm }])[0];
}
