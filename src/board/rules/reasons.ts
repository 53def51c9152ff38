import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { classNameOf, netClassOf } from "./classes.ts";
import { type LimitName, limitRuling } from "./limits.ts";
import { netRulesOf } from "./permissions.ts";
import { ownClearance, spacingRuling, surfacePadRule, usualClearance } from "./spacing.ts";
import type { RuleSubject } from "./subject.ts";

const FAB = "the fab's limits";

/** What sets the clearance between two things, in words. */
export function clearanceReason(design: Design, a: RuleSubject, b: RuleSubject, layer: Layer) {
  const { value, clause } = spacingRuling(design, "clearance", a, b, layer);
  if (clause) return clause.name;
  if (ownClearance(a) > 0 || ownClearance(b) > 0) return overrideOf([a, b], value);
  if (surfacePadRule(design, a, b) === value) return "the rule for surface pads";
  const setter = [a, b].find((each) => usualClearance(design, each) === value);
  if (!setter) return FAB;
  const { net } = setter;
  if (netClassOf(design, net).clearance !== value) return "the pour itself";
  const isOwn = netRulesOf(design, net).clearance !== undefined;
  return isOwn ? `net ${net}` : `class ${classNameOf(design, net)}`;
}

export function holeClearanceReason(design: Design, a: RuleSubject, b: RuleSubject, layer: Layer) {
  const { value, clause } = spacingRuling(design, "holeClearance", a, b, layer);
  return clause?.name ?? overrideOf([a, b], value);
}

function overrideOf(subjects: readonly RuleSubject[], value: number): string {
  const pad = subjects.find((each) => ownClearance(each) === value)?.pad;
  if (!pad) return FAB;
  return pad.pad.clearance ? `pad ${pad.name} itself` : `the footprint of ${pad.part.reference}`;
}

export function limitReason(design: Design, name: LimitName, subject: RuleSubject, layer?: Layer) {
  return limitRuling(design, name, subject, layer).clause?.name ?? FAB;
}
