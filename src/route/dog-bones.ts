import { type Copper, copperIndex } from "../board/copper.ts";
import type { Design } from "../design/design.ts";
import { growBox } from "../geometry/box.ts";
import { between, distance, type Point, rotate, round, subtract } from "../geometry/point.ts";
import { type Length, mm } from "../geometry/units.ts";

/** Balls further apart than this leave room for a via on any grid. */
const WIDEST_BALL_PITCH: Length = mm(1.3);
const ALIKE = 0.05;

/** The middles of the squares of four that a ball of a grid array is a corner of. */
export function gapsBesideBall(design: Design, item: Copper): Point[] {
  const { pad } = item;
  if (!pad || item.hole) return [];
  const neighbours = copperIndex(design)
    .search(growBox(item.box, WIDEST_BALL_PITCH))
    .flatMap((other) =>
      other.pad?.partId === pad.partId && other !== item ? other.pad.center : [],
    );
  const pitch = Math.min(...neighbours.map((center) => distance(center, pad.center)));
  if (pitch > WIDEST_BALL_PITCH) return [];
  const isDiagonal = (center: Point): boolean => {
    const { x, y } = rotate(subtract(center, pad.center), -pad.transform.angle);
    return [x, y].every((apart) => Math.abs(Math.abs(apart) / pitch - 1) < ALIKE);
  };
  return neighbours.filter(isDiagonal).map((center) => round(between(pad.center, center)));
}
