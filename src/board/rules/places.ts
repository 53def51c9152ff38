import type { Area, KeepOut } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { expandLayers, type Layer, type Side } from "../../design/layers.ts";
import { matchesInAnyCase } from "../../files/wildcard.ts";
import { type Box, boxesOverlap } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { enclosedBy } from "../../geometry/enclosure.ts";
import { memo, memoWith } from "../../geometry/memo.ts";
import { allEdges } from "../../geometry/polygon-edges.ts";
import { type Polygon, type Shape, shapesBox } from "../../geometry/shape.ts";
import { coveredBy } from "../area-shapes.ts";
import { type PlacedPart, placedParts } from "../placed-part.ts";
import type { RuleSubject, Scene } from "./subject.ts";

/** A stretch of the board that a rule names. */
export interface Place {
  readonly shapes: readonly Polygon[];
  readonly box: Box;
  /** A courtyard has none: it reaches through the board. */
  readonly layers?: readonly Layer[];
}

export type Places = (design: Design) => readonly Place[];

export function matchesName(pattern: string, name: string): boolean {
  return matchesInAnyCase(pattern, name);
}

/** The keep-outs and pours of that name, also those of footprints. */
export function areasNamed(pattern: string): Places {
  return memo((design: Design) =>
    [
      ...design.keepOuts.values(),
      ...design.pours.values(),
      ...placedParts(design).flatMap(({ keepOuts }) => keepOuts),
    ]
      .filter(({ name }) => name !== undefined && matchesName(pattern, name))
      .map((area) => placeOf(area, design.setup.copperLayers)),
  );
}

/** A pattern with a colon names a footprint of a library, and any other a reference. */
export function isPartNamed(pattern: string, { part, footprint }: PartAndFootprint): boolean {
  return matchesName(pattern, pattern.includes(":") ? footprint.name : part.reference);
}

type PartAndFootprint = Pick<PlacedPart, "part" | "footprint">;

export function courtyardsNamed(pattern: string, sides: readonly Side[]): Places {
  return memo((design: Design) =>
    placedParts(design)
      .filter((placed) => isPartNamed(pattern, placed))
      .flatMap(({ graphics }) => sides.map((side) => courtyardPlaces(graphics)[side])),
  );
}

export function reachesInto(place: Place, subject: RuleSubject, scene: Scene): boolean {
  return touching(shapesAt(place, subject, scene), place.shapes);
}

export function liesWithin(place: Place, subject: RuleSubject, scene: Scene): boolean {
  const shapes = shapesAt(place, subject, scene);
  return (
    shapes.length > 0 &&
    shapes.every((shape) => touching([shape], place.shapes)) &&
    !touching(shapes, place.shapes.flatMap(allEdges))
  );
}

/** A pour keeps its distance by its outline, or each refill would change its own rules. */
function shapesAt(place: Place, subject: RuleSubject, scene: Scene): readonly Shape[] {
  const { design, layer, b } = scene;
  const counts = (each: Layer): boolean => !place.layers || place.layers.includes(each);
  if (layer !== undefined && !counts(layer)) return [];
  const { kind, owner, shapes, box, hole } = subject;
  const pour = kind === "fill" && owner && (b || !shapes) && design.pours.get(owner.id);
  if (pour) {
    const outline = placeOf(pour, design.setup.copperLayers);
    return outline.layers?.some(counts) ? outline.shapes : [];
  }
  if (!shapes || (box && !boxesOverlap(box, place.box))) return [];
  const own = [...shapes].flatMap(([each, onLayer]) => (counts(each) ? onLayer : []));
  return own.length === 0 && hole?.layers.some(counts) ? [hole.shape] : [...new Set(own)];
}

function placeOf(area: Area & Pick<KeepOut, "outside">, copperCount: number): Place {
  return areaPlace(area.contours, area.outside, area.layers, copperCount);
}

const areaPlace = memoWith(
  (
    contours: Area["contours"],
    outside: boolean | undefined,
    layers: readonly Layer[],
    copperCount: number,
  ): Place => {
    const shapes = coveredBy(contours, outside);
    return { shapes, box: shapesBox(shapes), layers: expandLayers(layers, copperCount) };
  },
);

const courtyardPlaces = memo((graphics: PlacedPart["graphics"]): Record<Side, Place> => {
  const on = (courtyard: Layer): Place => {
    const shapes = enclosedBy(graphics.filter(({ layer }) => layer === courtyard)).areas;
    return { shapes, box: shapesBox(shapes) };
  };
  return { front: on("F.Courtyard"), back: on("B.Courtyard") };
});
