import { isDeepStrictEqual } from "node:util";
import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { Severity } from "../design/special-rules.ts";
import type { Length } from "../geometry/units.ts";
import { clausesOf } from "./rules/book.ts";
import { type LimitName, limitRuling } from "./rules/limits.ts";
import type { Place } from "./rules/places.ts";
import { type Spacing, spacingRuling } from "./rules/spacing.ts";
import type { RuleSubject } from "./rules/subject.ts";

export { classNameOf, netClassOf } from "./rules/classes.ts";
export { type LimitName, type Limits, limitsOf } from "./rules/limits.ts";
export { routingSizes, viaTypesOf } from "./rules/new-copper.ts";
export {
  type Ban,
  banOn,
  layerRole,
  layerUseOf,
  netRulesOf,
  trackLayersOf,
} from "./rules/permissions.ts";
export {
  clearanceBetween,
  holeClearanceBetween,
  holeToHoleBetween,
  type Spacing,
  widestClearance,
  widestEdgeClearance,
} from "./rules/spacing.ts";
export type { RuleSubject };

/** A space may fall short by this much, as in KiCad, for rounding in turned and inch-based work. */
export const TOLERANCE: Length = 500;

/** The special rule behind a figure. Its severity, if it has one, replaces the check's. */
export interface RuleSource {
  /** Such as `rule "HV"`, `area BGA` or `layer In1.Cu`. */
  readonly name: string;
  readonly severity?: Severity;
}

export function spacingSource(
  design: Design,
  spacing: Spacing,
  a: RuleSubject,
  b: RuleSubject,
  layer?: Layer,
): RuleSource | undefined {
  return spacingRuling(design, spacing, a, b, layer).clause;
}

export function limitSource(
  design: Design,
  limit: LimitName,
  subject: RuleSubject,
  layer?: Layer,
): RuleSource | undefined {
  return limitRuling(design, limit, subject, layer).clause;
}

/** The areas and courtyards that special rules name. */
export function rulePlaces(design: Design): Place[] {
  if (!design.rules.special) return [];
  const named = clausesOf(design).flatMap(({ test }) => test?.places ?? []);
  return [...new Set(named.flatMap((places) => places(design)))];
}

/**
 * Whether the special rules treat untouched copper as before. They may not after an edit of those
 * rules, of a net's class, or of an area or a part that they name.
 */
export function sameSpecialRules(before: Design, after: Design): boolean {
  if (!before.rules.special && !after.rules.special) return true;
  const facts = (design: Design): unknown[] => [
    design.rules.special,
    design.nets,
    design.setup.layerNames,
    rulePlaces(design),
  ];
  return isDeepStrictEqual(facts(before), facts(after));
}
