import { derived } from "../design/derived.ts";
import type { Ref } from "../design/design.ts";
import { compareIds, differingIds } from "../design/difference.ts";

/** The tracks and vias that an edit on a sheet has left joining the wrong pads. */
export const wrongCopper = derived<readonly Ref[]>((design, earlier) =>
  (["tracks", "vias"] as const).flatMap((table) => {
    const marked = earlier?.value.filter((ref) => ref.table === table).map(({ id }) => id) ?? [];
    const suspects = earlier
      ? new Set([...marked, ...differingIds(earlier.design[table], design[table])])
      : design[table].keys();
    return [...suspects]
      .filter((id) => design[table].get(id)?.wrong)
      .sort(compareIds)
      .map((id) => ({ table, id }));
  }),
);
