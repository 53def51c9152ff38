import type { Design } from "../../design/design.ts";
import type { SheetTable } from "../../design/sheets.ts";
import { contentsOf, entriesOf } from "../contents.ts";
import type { Instance } from "../hierarchy.ts";
import { Unresolved } from "./syntax.ts";

/** A row or column is given by its label, or else by its number, where the labels are number 0. */
export function cellOf(table: SheetTable, row: string, column: string): string {
  const rowLabels = table.rows.map((cells) => cells[0] ?? "");
  const down = positionOf(row, rowLabels);
  const across = positionOf(column, table.rows[0] ?? []);
  if (down === undefined) throw new Unresolved(`table ${table.name} has no row ${row}`);
  if (across === undefined) throw new Unresolved(`table ${table.name} has no column ${column}`);
  return table.rows[down]?.[across] ?? "";
}

/** On the same sheet, or else on the nearest above it, or else on any. */
export function tableNamed(design: Design, instance: Instance, name: string): SheetTable {
  for (const sheet of [...sheetsUpFrom(instance), ...design.sheets.keys()]) {
    const tables = entriesOf(contentsOf(design, sheet), "table");
    const found = tables.find(({ item }) => item.name === name);
    if (found) return found.item;
  }
  throw new Unresolved(`no table is called ${name}`);
}

function sheetsUpFrom({ sheetId, parent }: Instance): string[] {
  return [sheetId, ...(parent ? sheetsUpFrom(parent) : [])];
}

function positionOf(wanted: string, labels: readonly string[]): number | undefined {
  const labelled = labels.indexOf(wanted, 1);
  if (labelled > 0) return labelled;
  return /^\d+$/.test(wanted) && Number(wanted) < labels.length ? Number(wanted) : undefined;
}
