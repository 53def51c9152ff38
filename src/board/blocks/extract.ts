import type { NetName } from "../../design/artwork.ts";
import { applyChanges, type Change, put } from "../../design/change.ts";
import { type Design, emptyDesign, type Ref } from "../../design/design.ts";
import { memo } from "../../geometry/memo.ts";
import { allRecords, netsOfRecord, RefSet, recordOf, withMembers } from "./records.ts";

/** A board of its own that holds those records, with their footprints and all the rules. */
export function extract(design: Design, refs: readonly Ref[]): Design {
  const { setup, rules, preferences, netClasses } = design;
  const about = { variables: design.about.variables };
  const bare = { ...emptyDesign(), about, setup, rules, netClasses };
  const changes: Change[] = [];
  const take = ({ table, id }: Ref): void => {
    const record = design[table].get(id);
    if (record) changes.push(put(bare, table, id, record));
  };
  for (const ref of refs) {
    const record = recordOf(design, ref);
    // A pour goes without its fill.
    if (record && "priority" in record)
      changes.push(put(bare, "pours", ref.id, { ...record, stale: true }));
    else withMembers(design, ref).forEach(take);
    for (const id of netsOfRecord(record)) take({ table: "nets", id });
    if (record && "padNets" in record) take({ table: "footprints", id: record.footprint ?? "" });
  }
  return { ...applyChanges(bare, changes), preferences: { ...preferences, onSheet: undefined } };
}

export const allNets = memo(
  (design: Design): ReadonlySet<NetName> => netsIn(design, allRecords(design)),
);

export function netsIn(design: Design, refs: readonly Ref[]): Set<NetName> {
  return new Set(refs.flatMap((ref) => netsOfRecord(recordOf(design, ref))));
}

/** The nets of a block that also have a pad outside it, or that have no pad in it. */
export function leavingNets(design: Design, refs: readonly Ref[]): Set<NetName> {
  const block = new RefSet(refs);
  const parts = Array.from(design.parts.keys(), (id): Ref => ({ table: "parts", id }));
  const [within, beyond] = [true, false].map((isIn) =>
    netsIn(
      design,
      parts.filter((ref) => block.has(ref) === isIn),
    ),
  );
  return new Set([...netsIn(design, refs)].filter((net) => beyond?.has(net) || !within?.has(net)));
}
