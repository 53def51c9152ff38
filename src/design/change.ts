import {
  type Design,
  type Id,
  type Records,
  type Ref,
  type Section,
  type Sections,
  type Table,
  tableOf,
} from "./design.ts";
import { noteDescent } from "./difference.ts";

interface RecordChange<Name extends Table> {
  readonly table: Name;
  readonly id: Id;
  /** Absent when the record is new. */
  readonly before?: Records[Name];
  /** Absent when the record is deleted. */
  readonly after?: Records[Name];
}

interface SectionChange<Name extends Section> {
  readonly section: Name;
  readonly before: Sections[Name];
  readonly after: Sections[Name];
}

/** One invertible step. An edit is a list of them. */
export type Change =
  | { [Name in Table]: RecordChange<Name> }[Table]
  | { [Name in Section]: SectionChange<Name> }[Section];

export function applyChanges(design: Design, changes: readonly Change[]): Design {
  const sections: Partial<Record<Section, unknown>> = {};
  const tables: Partial<Record<Table, Map<Id, unknown>>> = {};
  const touched = new Map<Table, Id[]>();
  for (const change of changes) {
    if ("section" in change) {
      sections[change.section] = change.after;
      continue;
    }
    let table = tables[change.table];
    if (!table) {
      const ids: Id[] = [];
      table = copyOf(design[change.table]);
      tables[change.table] = table;
      touched.set(change.table, ids);
      noteDescent(table, design[change.table], ids);
    }
    touched.get(change.table)?.push(change.id);
    if (change.after === undefined) table.delete(change.id);
    else table.set(change.id, change.after);
  }
  return { ...design, ...sections, ...tables } as Design;
}

/** Unlike `new Map(table)`, this makes no pair for each record. */
function copyOf(table: ReadonlyMap<Id, unknown>): Map<Id, unknown> {
  const copy = new Map<Id, unknown>();
  table.forEach((record, id) => {
    copy.set(id, record);
  });
  return copy;
}

export function invertChanges(changes: readonly Change[]): Change[] {
  return changes
    .map((change) => ({ ...change, before: change.after, after: change.before }) as Change)
    .reverse();
}

/** Adds or replaces a record. */
export function put<Name extends Table>(
  design: Design,
  table: Name,
  id: Id,
  after: Records[Name],
): Change {
  return { table, id, before: tableOf(design, table).get(id), after } as Change;
}

export function remove(design: Design, { table, id }: Ref): Change {
  return { table, id, before: design[table].get(id) } as Change;
}

/** Adds records under ids that the design does not use. Call it once for each table and design. */
export function insert<Name extends Table>(
  design: Design,
  table: Name,
  records: readonly Records[Name][],
): Change[] {
  const first = nextId(design, table);
  return records.map((record, index) => put(design, table, String(first + index), record));
}

/** The number after the highest id of a table. */
export function nextId(design: Design, table: Table): number {
  let highest = 0;
  for (const id of design[table].keys()) highest = Math.max(highest, Number(id) || 0);
  return highest + 1;
}

export function revise<Name extends Section>(
  design: Design,
  section: Name,
  fields: Partial<Sections[Name]>,
): Change {
  return { section, before: design[section], after: { ...design[section], ...fields } } as Change;
}
