import type { Design, Id } from "../design/design.ts";
import type { Finding } from "../design/finding.ts";
import { isBinding, usualSeverity } from "../design/rule-names.ts";
import { round } from "../geometry/point.ts";
import { formatLength, type Length } from "../geometry/units.ts";
import type { Copper } from "./copper.ts";
import { type Culprit, copperCulprit, partCulprit } from "./culprits.ts";
import { placedPart } from "./placed-part.ts";
import type { RuleSource } from "./rules.ts";
import { waiverKey } from "./waiver-key.ts";

/** Without a severity, a finding has the usual one of its rule. */
export type Facts = Omit<Finding, "severity" | "objects" | "refs" | "nets" | "key"> &
  Partial<Pick<Finding, "severity">>;

type Sizes = Pick<Finding, "message" | "actual" | "needed">;

/** For a finding that may be no fault: no severity of the design makes it an error. */
export const DOUBTFUL = { severity: "warning", keepsSeverity: true } as const;

/** The design's severities and waivers are applied later, by `settle`. */
export function findingAbout(culprits: readonly Culprit[], facts: Facts): Finding {
  const nets = [...new Set(culprits.flatMap(({ net }) => net || []))];
  return {
    ...facts,
    severity: facts.severity ?? (usualSeverity(facts.rule) === "error" ? "error" : "warning"),
    at: round(facts.at),
    objects: culprits.map(({ name }) => name),
    refs: culprits.map(({ ref }) => ref),
    nets,
    key: facts.rule === "open" || isBinding(facts.rule) ? undefined : waiverKey(culprits, facts),
  };
}

export function findingOn(design: Design, items: readonly Copper[], facts: Facts): Finding {
  const culprits = items.map((item) => copperCulprit(design, item));
  return findingAbout(culprits, facts);
}

/** One that is found at several pads of a part is listed once. */
export function findingOnPart(design: Design, id: Id, facts: Facts): Finding[] {
  const placed = placedPart(design, id);
  return placed ? [findingAbout([partCulprit(placed)], facts)] : [];
}

/** Names the special rule behind a finding, and takes that rule's severity if it has one. */
export function ruledBy(source: Partial<RuleSource> | undefined, finding: Finding): Finding[] {
  const { name, severity } = source ?? {};
  if (severity === "ignore") return [];
  const message = name ? `${finding.message} by ${name}` : finding.message;
  return [{ ...finding, message, ...(severity && { severity, keepsSeverity: true }) }];
}

/** Its message is such as "clearance is 0.1 mm, needs 0.2 mm". */
export function shortfall(design: Design, what: string, actual: Length, needed: Length): Sizes {
  const { unit } = design.preferences;
  if (needed === 0) return { message: `there is no ${what}`, actual, needed };
  const [has, needs] = [Math.max(0, actual), needed].map((size) => formatLength(size, unit));
  const size = has === needs ? `just under ${has}` : has;
  const message = `${what} is ${size} ${unit}, needs ${needs} ${unit}`;
  return { message, actual, needed };
}

/** Its message is such as "width is 3 mm, may be 2 mm at most". */
export function excess(design: Design, what: string, actual: Length, needed: Length): Sizes {
  const { unit } = design.preferences;
  const [has, most] = [actual, needed].map((size) => formatLength(size, unit));
  const size = has === most ? `just over ${has}` : has;
  return { message: `${what} is ${size} ${unit}, may be ${most} ${unit} at most`, actual, needed };
}
