import type { Hatch, Pour } from "../../design/artwork.ts";
import { Problem } from "../../files/problem.ts";
import { boxAround, boxCorners } from "../../geometry/box.ts";
import {
  difference,
  intersection,
  offset,
  piecesOf,
  type Region,
  regionArea,
} from "../../geometry/clip.ts";
import { rotate, round } from "../../geometry/point.ts";
import { type Ring, ringsOf, type Shape } from "../../geometry/shape.ts";
import { CURVE_ERROR, surroundings } from "./margins.ts";

const MAX_OPENINGS = 250_000;

/** An opening that is cut down to less than this part of its area is left filled, as in KiCad. */
const SMALLEST_OPENING = 0.3;

/** Cuts square openings or long slots, if the pour asks for one. A rim stays round its edges and `joined`. */
export function hatched(solid: Region, pour: Pour, joined: readonly Shape[]): Region {
  if (!pour.hatch || pour.hatch.gap <= 0 || solid.length === 0) return solid;
  requireCoarseHatch(pour, solid.flat());
  const hatch = { ...pour.hatch, width: Math.max(pour.hatch.width, pour.minWidth) };
  const inner = offset(solid, -hatch.width, { tolerance: CURVE_ERROR });
  const field = difference(inner, surroundings(joined, hatch.width));
  const openings = piecesOf(intersection(grid(solid, hatch), field))
    .map(ringsOf)
    .filter((opening) => regionArea(opening) >= SMALLEST_OPENING * hatch.gap ** 2);
  return difference(solid, openings.flat());
}

/** Refuses a hatch that would have too many openings in an area with these corners. */
export function requireCoarseHatch({ hatch, minWidth, net }: Pour, corners: Ring): void {
  if (!hatch) return;
  const box = boxAround(corners.map((point) => rotate(point, -hatch.angle)));
  const pitch = Math.max(hatch.width, minWidth) + hatch.gap;
  if (((box.maxX - box.minX) / pitch) * ((box.maxY - box.minY) / pitch) <= MAX_OPENINGS) return;
  const limit = MAX_OPENINGS.toLocaleString("en-US");
  throw new Problem(`the hatch of pour ${net} is too fine: it would have over ${limit} openings`);
}

function grid(solid: Region, { width, gap, angle, lines }: Hatch): Ring[] {
  const box = boxAround(solid.flat().map((point) => rotate(point, -angle)));
  const pitch = width + gap;
  const length = lines ? box.maxX - box.minX : gap;
  const openings: Ring[] = [];
  for (let minY = box.minY + width; minY < box.maxY; minY += pitch) {
    for (let minX = box.minX + width; minX < box.maxX; minX += width + length) {
      const corners = boxCorners({ minX, minY, maxX: minX + length, maxY: minY + gap });
      openings.push(corners.map((corner) => round(rotate(corner, angle))));
    }
  }
  return openings;
}
