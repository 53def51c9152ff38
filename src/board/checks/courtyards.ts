import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { approach } from "../../geometry/distance.ts";
import { type Copper, copperOf } from "../copper.ts";
import { courtyardsBox, courtyardsOf } from "../courtyards.ts";
import { copperCulprit, partCulprit, placeOf } from "../culprits.ts";
import { findingAbout } from "../finding.ts";
import { type PlacedPart, placedParts } from "../placed-part.ts";
import { isWaiting } from "../waiting.ts";
import { eachOf, eachPair } from "./engine/index.ts";

export const courtyardOverlaps = eachPair({
  among: placedParts,
  reach: () => 0,
  judge(a, b) {
    if (isWaiting(a.part) || isWaiting(b.part)) return [];
    return courtyardsOf(a).flatMap(({ face, areas }) => {
      const others = courtyardsOf(b).find((other) => other.face === face)?.areas ?? [];
      const at = approach(areas, others, 0)?.at;
      if (!at) return [];
      const facts = { message: "courtyards overlap", at, layer: face.courtyard };
      return [findingAbout([a, b].map(partCulprit), { rule: "courtyard-overlap", ...facts })];
    });
  },
});

/** A courtyard that encloses nothing guards nothing. */
export const courtyardOutlines = eachOf({
  subjects: placedParts,
  judge(placed, { design }) {
    const courtyards = courtyardsOf(placed);
    if (courtyards.length === 0) return withoutCourtyard(design, placed);
    return courtyards
      .filter(({ areas }) => areas.length === 0)
      .map(({ face, looseEnd }) =>
        findingAbout([partCulprit(placed)], {
          rule: "courtyard-outline",
          message: looseEnd ? "a courtyard is not closed" : "a courtyard encloses nothing",
          at: looseEnd ?? placed.transform.at,
          layer: face.courtyard,
        }),
      );
  },
});

function withoutCourtyard({ rules }: Design, placed: PlacedPart): Finding[] {
  const rule = "no-courtyard";
  if (rules.severities?.[rule] === undefined) return [];
  const facts = { message: "a part has no courtyard", at: placed.transform.at };
  return [findingAbout([partCulprit(placed)], { rule, ...facts })];
}

/** A lead or a screw comes through the board, so a courtyard on either side is in its way. */
export const courtyardHoles = eachOf({
  subjects: placedParts,
  judge(placed, { design, near }) {
    const areas = courtyardsOf(placed).flatMap((courtyard) => courtyard.areas);
    if (areas.length === 0 || isWaiting(placed.part)) return [];
    return near(copperOf, courtyardsBox(placed), isOthersHole)
      .filter(({ hole }) => hole && approach([hole.shape], areas, 0))
      .map((item) =>
        findingAbout([copperCulprit(design, item), partCulprit(placed)], {
          rule: item.hole?.plated ? "pad-in-courtyard" : "hole-in-courtyard",
          message: "a hole is in another part's courtyard",
          at: placeOf(item),
        }),
      );
  },
});

function isOthersHole({ pad, hole }: Copper, { id }: PlacedPart): boolean {
  return hole !== undefined && pad !== undefined && pad.partId !== id && !isWaiting(pad.part);
}
