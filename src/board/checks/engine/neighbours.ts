import type { Design } from "../../../design/design.ts";
import type { Box } from "../../../geometry/box.ts";
import { sameItems } from "../../../geometry/list-difference.ts";
import { memo } from "../../../geometry/memo.ts";
import { SpatialIndex } from "../../../geometry/spatial-index.ts";
import { copperIndex, copperOf } from "../../copper.ts";
import type { Boxed, Source } from "./check.ts";

/** The things of a source whose boxes meet a box, in the source's order. */
export function searchSource<Item extends Boxed>(
  source: Source<Item>,
  design: Design,
  box: Box,
): Item[] {
  const isCopper = (source as Source<Boxed>) === copperOf;
  const found: Boxed[] = isCopper
    ? copperIndex(design).search(box)
    : indexes(source)(design).searchInOrder(box);
  return found as Item[];
}

/** Most edits leave a source's things as they were, and then its last index still serves. */
const indexes = memo((source: Source<Boxed>) => {
  const latest = new WeakMap<Design["setup"], SpatialIndex<Boxed>>();
  return memo((design: Design): SpatialIndex<Boxed> => {
    const items = source(design);
    const last = latest.get(design.setup);
    if (last && sameItems(last.items, items)) return last;
    const index = new SpatialIndex(items, (item) => item.box);
    latest.set(design.setup, index);
    return index;
  });
});
