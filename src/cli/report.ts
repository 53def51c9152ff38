import { printable } from "../files/problem.ts";
import { type Length, MM } from "../geometry/units.ts";

/** Exit statuses. With `UNFINISHED` the output is still written. */
export const UNFINISHED = 1;
export const CANNOT_RUN = 2;

export function inMm(length: Length): string {
  return `${(length / MM).toFixed(1)} mm`;
}

/** A result, for people. */
export function print(...lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** A longer cell pushes the rest of its row along, and not every row. */
const WIDEST_COLUMN = 32;

export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const [column, cell] of rows.flatMap((row) => [...row.entries()])) {
    widths[column] = Math.min(WIDEST_COLUMN, Math.max(widths[column] ?? 0, cell.length));
  }
  const lineOf = (row: readonly string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ");
  process.stdout.write(rows.map((row) => `${printable(lineOf(row)).trimEnd()}\n`).join(""));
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
