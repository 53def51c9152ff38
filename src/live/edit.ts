import { applyChanges, type Change, put } from "../design/change.ts";
import { type Design, type Id, type Records, type Table, tableOf } from "../design/design.ts";

/** A record that an edit has changed. It is new without `before`, and deleted without `after`. */
export interface Revision<Name extends Table> {
  readonly id: Id;
  readonly before: Records[Name] | undefined;
  readonly after: Records[Name] | undefined;
}

/** An edit that grows step by step, and the design as it stands after each. */
export class Edit {
  readonly changes: Change[];
  private current: Design;

  constructor(
    readonly before: Design,
    changes: readonly Change[] = [],
    applied = changes.length > 0 ? applyChanges(before, changes) : before,
  ) {
    this.current = applied;
    this.changes = [...changes];
  }

  get design(): Design {
    return this.current;
  }

  apply(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    this.current = applyChanges(this.current, changes);
    for (const change of changes) this.changes.push(change);
  }

  /** Many records at once, since each step copies their table. */
  putAll<Name extends Table>(table: Name, records: Iterable<readonly [Id, Records[Name]]>): void {
    this.apply(Array.from(records, ([id, record]) => put(this.current, table, id, record)));
  }

  revisions<Name extends Table>(table: Name): Revision<Name>[] {
    const [old, now] = [tableOf(this.before, table), tableOf(this.current, table)];
    if (old === now) return [];
    const ids = this.changes.flatMap((change) =>
      "table" in change && change.table === table ? change.id : [],
    );
    return [...new Set(ids)]
      .map((id) => ({ id, before: old.get(id), after: now.get(id) }))
      .filter(({ before, after }) => before !== after);
  }

  touches(...keys: (keyof Design)[]): boolean {
    return keys.some((key) => this.before[key] !== this.current[key]);
  }
}

/** A dictionary's own entry, so that a user's "constructor" is just a name. */
export function own<Value>(
  dictionary: Readonly<Record<string, Value>> | undefined,
  key: string,
): Value | undefined {
  return dictionary && Object.hasOwn(dictionary, key) ? dictionary[key] : undefined;
}

/** A copy with that entry set, or without it where the value is undefined. */
export function withEntry<Value>(
  dictionary: Readonly<Record<string, Value>> | undefined,
  key: string,
  value: Value | undefined,
): Record<string, Value> {
  if (value !== undefined) return { ...dictionary, [key]: value };
  return Object.fromEntries(Object.entries(dictionary ?? {}).filter(([name]) => name !== key));
}

export function unlessEmpty<Dictionary extends object>(
  dictionary: Dictionary,
): Dictionary | undefined {
  return Object.keys(dictionary).length > 0 ? dictionary : undefined;
}
