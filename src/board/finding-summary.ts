import type { Finding } from "./finding.ts";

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
