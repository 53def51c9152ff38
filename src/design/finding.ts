import type { Point } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";
import type { Design, Ref } from "./design.ts";
import type { Layer } from "./layers.ts";
import { isBinding, type RuleName } from "./rule-names.ts";
import type { Path } from "./sheets.ts";

/** One place where a design breaks a rule. */
export interface Finding {
  readonly rule: RuleName;
  readonly severity: "error" | "warning";
  /** The severity is this finding's own, and stands whatever the design sets for the rule. */
  readonly keepsSeverity?: boolean;
  readonly message: string;
  readonly at: Point;
  /** Such as "pad U3.5" or "track GND on F.Cu". */
  readonly objects: string[];
  readonly refs: Ref[];
  readonly layer?: Layer;
  /** The nets of the copper that it is about. */
  readonly nets?: readonly string[];
  /** Set when `at` is on a sheet: which use of which. */
  readonly path?: Path;
  /** Set when it can be waived. It stays the same while the rest of the design is edited. */
  readonly key?: string;
  /** The user has accepted it, so it counts for nothing. */
  readonly waived?: boolean;
  /** Where a size or a space is too small: what it is, and what the rule asks. */
  readonly actual?: Length;
  readonly needed?: Length;
}

export interface Tally {
  readonly open: number;
  /** Without the open connections. */
  readonly errors: number;
  readonly warnings: number;
  /** These are in none of the other counts. */
  readonly waived: number;
}

export function tally(findings: readonly Finding[]): Tally {
  const standing = findings.filter((finding) => !finding.waived);
  const others = standing.filter((finding) => finding.rule !== "open");
  const errors = others.filter((finding) => finding.severity === "error").length;
  return {
    open: standing.length - others.length,
    errors,
    warnings: others.length - errors,
    waived: findings.length - standing.length,
  };
}

/** With the severities that the design asks for, which may raise a rule as well as lower it. */
export function withSeverities({ rules }: Design, findings: readonly Finding[]): Finding[] {
  return findings.flatMap((finding) => {
    if (isBinding(finding.rule)) return finding;
    const severity = rules.severities?.[finding.rule] ?? finding.severity;
    if (severity === "ignore") return [];
    return severity === finding.severity || finding.keepsSeverity
      ? finding
      : { ...finding, severity };
  });
}

/** Says of each finding whether the design now waives it. */
export function withWaivers({ waivers }: Design, findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => {
    const waived = finding.key !== undefined && waivers.has(finding.key);
    return waived === Boolean(finding.waived) ? finding : { ...finding, waived };
  });
}

/** Errors, then warnings, then what is waived, each in the order that it had. */
export function worstFirst(findings: readonly Finding[]): Finding[] {
  const rank = ({ waived, severity }: Finding): number =>
    waived ? 2 : Number(severity !== "error");
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

/** A finding with the things it is about. On a sheet, its message has named them already. */
export function findingText({ message, objects, path }: Finding): string {
  return objects.length > 0 && path === undefined ? `${message}: ${objects.join(", ")}` : message;
}
