import type { Change } from "../design/change.ts";
import type { Design, Section, Table } from "../design/design.ts";
import { compareIds, differingIds } from "../design/difference.ts";

/** The edit that turns one design into another, with one change for each record that differs. */
export function changesBetween(before: Design, after: Design): Change[] {
  return (Object.keys(before) as (Table | Section)[]).flatMap((name) => {
    const [was, is] = [before[name], after[name]];
    if (was === is) return [];
    if (!(was instanceof Map && is instanceof Map)) {
      return { section: name, before: was, after: is } as Change;
    }
    return differingIds(was, is)
      .sort(compareIds)
      .map((id) => ({ table: name, id, before: was.get(id), after: is.get(id) }) as Change);
  });
}
