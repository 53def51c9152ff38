import type { Design } from "../../design/design.ts";
import { type Block, type BlockPin, TEXT_SIZE } from "../../design/sheets.ts";
import { type Box, boxAround, boxCorners } from "../../geometry/box.ts";
import { add } from "../../geometry/point.ts";
import { ringEdges } from "../../geometry/shape.ts";
import type { Angle } from "../../geometry/units.ts";
import type { Entry } from "../../schematic/contents.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import { layOutPort, pointsOf } from "../../schematic/label-layout.ts";
import { blockTexts, type ShownText } from "../../schematic/shown.ts";
import {
  type Figures,
  type ItemFigures,
  itemFigures,
  type LineFigure,
  type TextFigure,
  USUAL_PEN,
  upright,
} from "./figure.ts";
import { isVisible, redrawn } from "./redrawn.ts";

export function blockFigures(design: Design, instance: Instance, block: Entry<Block>): ItemFigures {
  const { id, item } = block;
  const shown = blockTexts(design, instance, block).filter(isVisible);
  return redrawn(item, id, shown, () => {
    const box = boxAround([item.at, add(item.at, item.size)]);
    const border: LineFigure = { role: "block", shapes: ringEdges(boxCorners(box), 2 * USUAL_PEN) };
    const pins = item.pins.map((pin) => pinFigures(pin, box));
    return itemFigures(id, {
      lines: [border, ...pins.flatMap(({ lines }) => lines)],
      texts: [...shown.map(attributeFigure), ...pins.flatMap(({ texts }) => texts)],
    });
  });
}

function attributeFigure(text: ShownText): TextFigure {
  return { role: text.name === "Name" ? "block-name" : "attribute", lettering: upright(text) };
}

/** Seen from outside, an input points away from its wire: the reverse of the port inside. */
function pinFigures(pin: BlockPin, box: Box): Figures {
  const seat = { at: pin.at, angle: inwardFrom(pin, box) };
  const { near, far } = pointsOf(pin.direction);
  const points = { near: far, far: near };
  const { lettering, flag = [] } = layOutPort(pin.name, seat, points, TEXT_SIZE);
  return {
    lines: [{ role: "port-flag", shapes: ringEdges(flag, USUAL_PEN) }],
    texts: [{ role: "block-pin", lettering, seat, points }],
  };
}

function inwardFrom({ at }: BlockPin, box: Box): Angle {
  const sides = [
    { angle: 0, gap: Math.abs(at.x - box.minX) },
    { angle: 180, gap: Math.abs(at.x - box.maxX) },
    { angle: 270, gap: Math.abs(at.y - box.minY) },
    { angle: 90, gap: Math.abs(at.y - box.maxY) },
  ];
  return sides.reduce((nearest, side) => (side.gap < nearest.gap ? side : nearest)).angle;
}
