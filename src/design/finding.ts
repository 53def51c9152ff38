import type { Point } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";
import type { Ref } from "./design.ts";
import type { Layer } from "./layers.ts";
import type { RuleName } from "./settings.ts";
import type { Path } from "./sheets.ts";

/** One place where a design breaks a rule. */
export interface Finding {
  readonly rule: RuleName;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly at: Point;
  /** Such as "pad U3.5" or "track GND on F.Cu". */
  readonly objects: string[];
  readonly refs: Ref[];
  readonly layer?: Layer;
  /** Set when `at` is on a sheet: which use of which. */
  readonly path?: Path;
  /** Set when it can be waived. It stays the same while the rest of the design is edited. */
  readonly key?: string;
  /** Where a size or a space is too small: what it is, and what the rule asks. */
  readonly actual?: Length;
  readonly needed?: Length;
}

export interface Tally {
  readonly open: number;
  /** Without the open connections. */
  readonly errors: number;
  readonly warnings: number;
}

export function tally(findings: readonly Finding[]): Tally {
  const others = findings.filter((finding) => finding.rule !== "open");
  const errors = others.filter((finding) => finding.severity === "error").length;
  return { open: findings.length - others.length, errors, warnings: others.length - errors };
}

/** A finding with the things it is about. */
export function findingText({ message, objects }: Finding): string {
  return objects.length > 0 ? `${message}: ${objects.join(", ")}` : message;
}
