import { printable } from "../files/problem.ts";

/** Exit statuses. With `UNFINISHED` the output is still written. */
export const UNFINISHED = 1;
export const CANNOT_RUN = 2;

/** A result, for people. */
export function print(...lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

export function printJson(value: unknown): void {
  // JSON leaves these as they are, but a terminal would obey them.
  const escaped = JSON.stringify(value).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
  process.stdout.write(`${escaped}\n`);
}

export function warn(...lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `etchkey: ${printable(line)}\n`).join(""));
}
