import { printable } from "../files/problem.ts";

export type Cell = string | number;

/** A table as RFC 4180 has it. Numbers stay numbers, and text stays text in a spreadsheet. */
export function csv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}

/** A spreadsheet runs what starts with `=`, `+`, `-` or `@`, unless an apostrophe comes first. */
function cell(value: Cell): string {
  if (typeof value === "number") return String(value);
  const text = printable(value).replace(/^\s*[=+\-@]/, "'$&");
  return `"${text.replaceAll('"', '""')}"`;
}
