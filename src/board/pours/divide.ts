import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import {
  difference,
  intersection,
  piecesOf,
  type Region,
  regionOf,
  simplify,
} from "../../geometry/clip.ts";
import { areaHolds, meetingsWith } from "../../geometry/crossings.ts";
import { approach } from "../../geometry/distance.ts";
import { between, distance, type Point, round } from "../../geometry/point.ts";
import { chainLines, line, type Polygon, type Ring } from "../../geometry/shape.ts";
import { type Length, MAX_COORDINATE } from "../../geometry/units.ts";
import { isOnBoard, outlineOf } from "../outline.ts";
import type { PlacedPour } from "./order.ts";
import { planeAt, planesOn } from "./planes.ts";

/** The cut only parts the regions. The space between their copper comes from the clearance. */
const KERF: Length = 2_000;

/** How far the cut goes past a border, so that rounding leaves no bridge. */
const OVERRUN: Length = 5_000;

export interface Division {
  /** The region that is divided. */
  readonly whole: PlacedPour;
  /** The contours of each part that borders on the cut, from the side's outline inwards. */
  readonly sides: readonly (readonly Ring[])[];
  /** Whether the region has other parts, which the cut does not touch. */
  readonly hasRest: boolean;
}

/** Cuts the region of a plane that a line runs through. Clipper must be loaded. */
export function divide(design: Design, layer: Layer, divider: readonly Point[]): Division {
  const whole = regionUnder(design, layer, divider);
  const drawn = asRegion(whole.shapes);
  const field = piecesOf(ownGround(design, layer, whole, drawn));
  const cut = chainLines(extended(extended(divider, field).toReversed(), field), KERF);
  const parts = piecesOf(difference(asRegion(field), regionOf(cut, { side: "outside" })));
  if (parts.length <= field.length)
    throw new Problem("The divider does not part the region. Draw it from border to border.");
  const sides = parts.filter((part) => approach([part], cut, KERF));
  return {
    whole,
    // Regions inside a side stay nested in it, and the cut-outs of the whole stay open.
    sides: sides.map(({ outline }) => simplify(intersection([outline], drawn), 1)),
    hasRest: sides.length < parts.length,
  };
}

function regionUnder(design: Design, layer: Layer, divider: readonly Point[]): PlacedPour {
  const longestFirst = chainLines(divider).sort(
    (a, b) => distance(b.start, b.end) - distance(a.start, a.end),
  );
  const region = [...longestFirst.map(({ start, end }) => between(start, end)), ...divider]
    .filter((point) => isOnBoard(outlineOf(design), point))
    .map((point) => planeAt(design, layer, point))
    .find(Boolean);
  if (region) return region;
  throw new Problem(`The divider does not run through the plane of ${layer}.`);
}

/** The part of a region that is on the board and in none of the regions within it. */
function ownGround(design: Design, layer: Layer, whole: PlacedPour, drawn: Region): Region {
  const planes = planesOn(design, layer);
  const inner = planes.slice(planes.findIndex(({ id }) => id === whole.id) + 1);
  const { areas } = outlineOf(design);
  const onBoard = areas.length > 0 ? intersection(drawn, asRegion(areas)) : drawn;
  // Grown, they close the kerfs of earlier cuts.
  const taken = inner.flatMap(({ shapes }) =>
    shapes.map((shape) => ({ ...shape, width: 2 * KERF })),
  );
  return difference(onBoard, regionOf(taken, { side: "outside", tolerance: KERF }));
}

/** A line that ends within the field goes straight on to its border. */
function extended(chain: readonly Point[], field: readonly Polygon[]): Point[] {
  const [before, end] = chain.slice(-2);
  if (!before || !end) return [...chain];
  const onward = (length: Length): Point =>
    round(between(before, end, 1 + length / distance(before, end)));
  const meetings = areaHolds(field, end)
    ? meetingsWith(line(end, onward(MAX_COORDINATE)), field)
    : [];
  return [...chain.slice(0, -1), onward(distance(end, meetings[0] ?? end) + OVERRUN)];
}

function asRegion(shapes: readonly Polygon[]): Region {
  return regionOf(shapes, { side: "inside" });
}
