import { type Direction, type Label, TEXT_SIZE } from "../design/sheets.ts";
import { type Box, boxAround } from "../geometry/box.ts";
import type { Lettering } from "../geometry/font/lettering.ts";
import { memo } from "../geometry/memo.ts";
import type { Ring } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";
import { advanced, along, type Ray, raised, runningText, textLength } from "./running-text.ts";

/** Which ends of a flag are pointed: the one on the wire, and the other. */
export interface Points {
  readonly near: boolean;
  readonly far: boolean;
}

export interface LabelLayout {
  readonly lettering: Lettering;
  /** Round the text of a global label, and before that of a port. */
  readonly flag?: Ring;
  readonly box: Box;
}

/** An input's flag points at its wire, and an output's points away. */
export function pointsOf(direction: Direction = "passive"): Points {
  return {
    near: direction !== "output" && direction !== "passive",
    far: direction !== "input" && direction !== "passive",
  };
}

export const layOutLabel = memo((label: Label): LabelLayout => {
  const size = label.size ?? TEXT_SIZE;
  const points = pointsOf(label.direction);
  if (label.scope === "port") return layOutPort(label.text, label, points, size);
  return label.scope === "global" ? layOutGlobal(label, points, size) : layOutLocal(label, size);
});

export function layOutPort(text: string, ray: Ray, points: Points, size: Length): LabelLayout {
  const start = 1.4 * size;
  const end = start + textLength(text, size);
  return {
    lettering: runningText(text, advanced(ray, start), size),
    flag: flagOutline(ray, size, size / 2, points),
    box: boxAround([along(ray, 0, 0.7 * size), along(ray, end, -0.7 * size)]),
  };
}

function layOutGlobal(label: Label, points: Points, size: Length): LabelLayout {
  const half = 0.9 * size;
  const margin = (isPointed: boolean): Length => (isPointed ? half : size / 4);
  const length = margin(points.near) + textLength(label.text, size) + margin(points.far);
  const flag = flagOutline(label, length + size / 4, half, points);
  const lettering = runningText(label.text, advanced(label, margin(points.near)), size);
  return { lettering, flag, box: boxAround(flag) };
}

function layOutLocal(label: Label, size: Length): LabelLayout {
  const lettering = raised(runningText(label.text, label, size));
  const end = along(label, textLength(label.text, size));
  return { lettering, box: boxAround([label.at, end, along(lettering, 0, 1.2 * size)]) };
}

function flagOutline(ray: Ray, length: Length, half: Length, { near, far }: Points): Ring {
  const first = near ? half : 0;
  const last = far ? length - half : length;
  return [
    along(ray, 0),
    along(ray, first, half),
    along(ray, last, half),
    along(ray, length),
    along(ray, last, -half),
    along(ray, first, -half),
  ];
}
