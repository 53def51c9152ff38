import { isDeepStrictEqual } from "node:util";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { Severity } from "../design/special-rules.ts";
import { memo } from "../geometry/memo.ts";
import type { Length } from "../geometry/units.ts";
import { clausesOf } from "./rules/book.ts";
import { classNameOf } from "./rules/classes.ts";
import { type LimitName, limitRuling } from "./rules/limits.ts";
import { netRulesOf } from "./rules/permissions.ts";
import { matchesName, type Place } from "./rules/places.ts";
import { type Spacing, spacingRuling } from "./rules/spacing.ts";
import type { RuleSubject } from "./rules/subject.ts";
import { partnerOf } from "./rules/vocabulary.ts";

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
export const rulePlaces = memo((design: Design): readonly Place[] => {
  if (!design.rules.special) return [];
  const named = clausesOf(design).flatMap(({ test }) => test?.places ?? []);
  return [...new Set(named.flatMap((places) => places(design)))];
});

/** Equal for nets that the special rules cannot tell apart by class or name. */
export function ruleGroupOf(design: Design, net: NetName): string {
  const { special } = design.rules;
  if (!special) return "";
  const conditions = (special.custom ?? []).map(({ condition = "" }) => condition);
  const names = conditions.flatMap((text) => text.match(/(?<=(?:==|!=|\()\s*')[^']*/g) ?? []);
  const named = names.filter((name) => matchesName(name, net) || matchesName(`${name}?`, net));
  const isPaired =
    conditions.some((text) => /diffpair/i.test(text)) && partnerOf(net) !== undefined;
  const hasOwn = netRulesOf(design, net).clearance !== undefined;
  return JSON.stringify([classNameOf(design, net), named, isPaired, hasOwn]);
}

/**
 * Whether the special rules treat untouched copper as before. They may not after an edit of those
 * rules, of a net's class, or of an area or a part that they name.
 */
export function sameSpecialRules(before: Design, after: Design): boolean {
  if (!before.rules.special && !after.rules.special) return true;
  const facts = ({ rules, nets, setup }: Design) => [rules.special, nets, setup.layerNames];
  return (
    isDeepStrictEqual(facts(before), facts(after)) &&
    isDeepStrictEqual(rulePlaces(before), rulePlaces(after))
  );
}
