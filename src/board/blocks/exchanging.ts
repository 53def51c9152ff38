import { type Change, put } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { boxAround, boxCenter } from "../../geometry/box.ts";
import { add, type Point, round, subtract } from "../../geometry/point.ts";
import { transformPoint, untransformPoint } from "../../geometry/transform.ts";
import type { PlacedPart } from "../placed-part.ts";

export function middleOfPads({ pads, transform }: PlacedPart): Point {
  return pads.length > 0 ? boxCenter(boxAround(pads.map(({ center }) => center))) : transform.at;
}

/** Each part takes the place, angle and side of the other. */
export function exchanged(design: Design, one: PlacedPart, other: PlacedPart): Change[] {
  return [...inPlaceOf(design, one, other), ...inPlaceOf(design, other, one)];
}

/** Footprints have their origins in different places, so unlike ones go by their middles. */
function inPlaceOf(design: Design, one: PlacedPart, other: PlacedPart): Change[] {
  const { placement } = other.part;
  if (!placement) return [];
  const middle = untransformPoint(one.transform, middleOfPads(one));
  const error = subtract(middleOfPads(other), transformPoint(other.transform, middle));
  const at = one.footprint === other.footprint ? placement.at : round(add(placement.at, error));
  return [put(design, "parts", one.id, { ...one.part, placement: { ...placement, at } })];
}
