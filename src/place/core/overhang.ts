import type { Footprint } from "../../design/parts.ts";
import { type Box, boxAround, boxCorners, joinBoxes } from "../../geometry/box.ts";
import { centreLines } from "../../geometry/enclosure.ts";
import { memo } from "../../geometry/memo.ts";
import { rotate } from "../../geometry/point.ts";
import { shapeBox } from "../../geometry/shape.ts";
import { type Angle, type Length, mm } from "../../geometry/units.ts";
import { mouthOf } from "../lore/mouths.ts";

/** A flange or a front is at least this share as wide as the widest line across the body. */
const FULL_WIDTH = 0.9;
const STRAIGHT: Length = mm(0.01);

/**
 * What of a right-angle connector lies on the board, in its own frame. The edge is the one line
 * across its mouth on a user's layer, or else the foremost of the widest lines of its body.
 */
export const seatOf = memo((footprint: Footprint): Box | undefined => {
  const mouth = mouthOf(footprint);
  if (mouth === undefined) return undefined;
  const drawn = (layers: RegExp): Box[] =>
    footprint.graphics
      .filter(({ layer }) => layers.test(layer))
      .flatMap(centreLines)
      .map((shape) => turned(shapeBox(shape), -mouth));
  const marks = drawn(/User/).filter(isAcross);
  const body = [drawn(/\.Fab$/), drawn(/\.Silkscreen$/)].find((lines) => lines.some(isAcross));
  const edge = marks.length === 1 ? marks[0]?.maxX : frontOf(body?.filter(isAcross) ?? []);
  const whole = joinBoxes(drawn(/\.(Fab|Silkscreen|Courtyard)$/));
  if (edge === undefined || edge <= whole.minX) return undefined;
  return turned({ ...whole, maxX: edge }, mouth);
});

/** These take the mouth to face +X. */
function isAcross({ minX, maxX }: Box): boolean {
  return maxX - minX < STRAIGHT;
}

function frontOf(lines: readonly Box[]): Length | undefined {
  const widthOf = ({ minY, maxY }: Box): Length => maxY - minY;
  const widest = Math.max(...lines.map(widthOf));
  const fronts = lines.filter((line) => widthOf(line) >= FULL_WIDTH * widest);
  return fronts.length > 0 ? Math.max(...fronts.map(({ maxX }) => maxX)) : undefined;
}

function turned(box: Box, angle: Angle): Box {
  return boxAround(boxCorners(box).map((corner) => rotate(corner, angle)));
}
