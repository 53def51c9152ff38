import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import type { Rules } from "../../design/settings.ts";
import { difference, type Region, regionOf } from "../../geometry/clip.ts";
import { memo } from "../../geometry/memo.ts";
import type { Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { areasNamed } from "../rules/places.ts";
import { surroundings } from "./margins.ts";

/**
 * A rule area lowers the clearance of all of a track that reaches into it. This gives the further
 * space that a pour leaves round such copper, so that it comes that close only within the area.
 */
export function beyondEasedAreas(
  design: Design,
  layer: Layer,
  shapes: readonly Shape[],
  clearanceIn: (design: Design) => Length,
): Region {
  const { areas } = design.rules.special ?? {};
  if (!areas) return [];
  const usual = clearanceIn(withoutAreaRules(design));
  if (usual <= clearanceIn(design)) return [];
  const eased = Object.entries(areas)
    .filter(([, { clearance = usual }]) => clearance < usual)
    .flatMap(([name]) => areasNamed(name)(design))
    .flatMap((place) => (place.layers?.includes(layer) ? place.shapes : []));
  return difference(surroundings(shapes, usual), regionOf(eased, { side: "inside" }));
}

const withoutAreaRules = memo(
  (design: Design): Design => ({ ...design, rules: otherRules(design.rules) }),
);

const otherRules = memo(
  (rules: Rules): Rules => ({ ...rules, special: { ...rules.special, areas: undefined } }),
);
