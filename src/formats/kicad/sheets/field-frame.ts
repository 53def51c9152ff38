import type { ShownAttribute } from "../../../design/sheets.ts";
import { ORIGIN, type Point, rotate } from "../../../geometry/point.ts";
import { type Transform, transformPoint, untransformPoint } from "../../../geometry/transform.ts";
import { lean } from "../residue.ts";

const OPPOSITE = { left: "right", right: "left", top: "bottom", bottom: "top" } as const;

/**
 * KiCad states a field's angle and edges as if its symbol were not turned. It turns the field's box
 * with the symbol, and then sets the words in that box so that they can be read.
 */
export function fieldAsDrawn(field: ShownAttribute, symbol: Transform): ShownAttribute {
  return turned(field, (point) => transformPoint({ ...symbol, at: ORIGIN }, point));
}

export function fieldAsStated(field: ShownAttribute, symbol: Transform): ShownAttribute {
  return turned(field, (point) => untransformPoint({ ...symbol, at: ORIGIN }, point));
}

function turned(field: ShownAttribute, turn: (direction: Point) => Point): ShownAttribute {
  const onwards = turn(rotate({ x: 1, y: 0 }, field.angle));
  const downwards = turn(rotate({ x: 0, y: 1 }, field.angle));
  const angle = onwards.x === 0 ? 90 : 0;
  const backwards = rotate(onwards, -angle).x < 0;
  const upsideDown = rotate(downwards, -angle).y < 0;
  const { horizontal, vertical } = field;
  return lean({
    ...field,
    angle,
    horizontal: horizontal && backwards ? OPPOSITE[horizontal] : horizontal,
    vertical: vertical && upsideDown ? OPPOSITE[vertical] : vertical,
  });
}
