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

/** Cuts a grid of openings, if the pour asks for one. A rim stays round its edges and `joined`. */
export function hatched(solid: Region, pour: Pour, joined: readonly Shape[]): Region {
  if (!pour.hatch || pour.hatch.gap <= 0 || solid.length === 0) return solid;
  const hatch = { ...pour.hatch, width: Math.max(pour.hatch.width, pour.minWidth) };
  const inner = offset(solid, -hatch.width, { tolerance: CURVE_ERROR });
  const field = difference(inner, surroundings(joined, hatch.width));
  const openings = piecesOf(intersection(grid(solid, hatch, pour), field))
    .map(ringsOf)
    .filter((opening) => regionArea(opening) >= SMALLEST_OPENING * hatch.gap ** 2);
  return difference(solid, openings.flat());
}

function grid(solid: Region, { width, gap, angle }: Hatch, { net }: Pour): Ring[] {
  const box = boxAround(solid.flat().map((point) => rotate(point, -angle)));
  const pitch = width + gap;
  if (((box.maxX - box.minX) / pitch) * ((box.maxY - box.minY) / pitch) > MAX_OPENINGS) {
    const limit = MAX_OPENINGS.toLocaleString("en-US");
    throw new Problem(`the hatch of pour ${net} is too fine: it would have over ${limit} openings`);
  }
  const squares: Ring[] = [];
  for (let minY = box.minY + width; minY < box.maxY; minY += pitch) {
    for (let minX = box.minX + width; minX < box.maxX; minX += pitch) {
      const corners = boxCorners({ minX, minY, maxX: minX + gap, maxY: minY + gap });
      squares.push(corners.map((corner) => round(rotate(corner, angle))));
    }
  }
  return squares;
}
