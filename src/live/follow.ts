import { followAnnotations } from "../board/drafting/annotations.ts";
import { followPours } from "../board/pours/upkeep.ts";
import type { Change } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import type { Item } from "../design/sheets.ts";
import { carryNets } from "./carry-nets.ts";
import { followCopper } from "./copper.ts";
import { Edit, type Revision } from "./edit.ts";
import type { FootprintFinder } from "./footprints.ts";
import { markOpenPins } from "./labels.ts";
import { followNets } from "./nets.ts";
import { deleteOrphanedGates, dropUnused, packGates } from "./packaging.ts";
import { followAttributes } from "./part-attributes.ts";
import { shelveParts } from "./shelves.ts";

/** Items that gates can come and go with, or derive their attributes from. */
const STRUCTURAL: readonly (Item["kind"] | undefined)[] = ["gate", "block", "table"];

export interface FollowOptions {
  /** The design with those very changes applied, if the caller has it. */
  readonly applied?: Design;
  readonly footprints: FootprintFinder;
}

/**
 * An edit with all that follows from it. Each step looks at what differs from before, so the rest
 * of the design stays as it is.
 */
export function follow(
  design: Design,
  changes: readonly Change[],
  { applied, footprints }: FollowOptions,
): Edit {
  const edit = new Edit(design, changes, applied);
  edit.apply(followAnnotations(design, edit.changes, edit.design));
  if (design.sheets.size + edit.design.sheets.size > 0) followSheets(edit, footprints);
  if (edit.touches("parts", "footprints", "graphics")) shelveParts(edit);
  if (edit.touches("parts", "footprints", "tracks", "vias")) followCopper(edit);
  edit.apply(followPours(design, edit.changes, edit.design));
  return edit;
}

function followSheets(edit: Edit, footprints: FootprintFinder): void {
  markOpenPins(edit);
  const isStructural =
    edit.touches("sheets", "partTypes", "footprints", "about") ||
    edit.revisions("items").some(isStructuralItem) ||
    edit.revisions("parts").some(isMoreThanMoved);
  if (isStructural) {
    deleteOrphanedGates(edit);
    packGates(edit);
    followAttributes(edit, footprints);
    dropUnused(edit);
  }
  if (isStructural || edit.touches("items")) followNets(edit, isStructural ? carryNets(edit) : []);
}

function isStructuralItem({ before, after }: Revision<"items">): boolean {
  return STRUCTURAL.includes(before?.kind) || STRUCTURAL.includes(after?.kind);
}

function isMoreThanMoved({ before, after }: Revision<"parts">): boolean {
  const keys = ["reference", "value", "fields", "footprint", "omitFromBoard"] as const;
  return !before || !after || keys.some((key) => before[key] !== after[key]);
}
