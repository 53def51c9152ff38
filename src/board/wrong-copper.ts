import type { Design, Ref } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";

/** The tracks and vias that an edit on a sheet has left joining the wrong pads. */
export function wrongCopper(design: Design): Ref[] {
  return [
    ...markedIn(design.tracks).map((id): Ref => ({ table: "tracks", id })),
    ...markedIn(design.vias).map((id): Ref => ({ table: "vias", id })),
  ];
}

const markedIn = memo((table: Design["tracks"] | Design["vias"]): readonly string[] => {
  const ids: string[] = [];
  table.forEach((record, id) => {
    if (record.wrong) ids.push(id);
  });
  return ids;
});
