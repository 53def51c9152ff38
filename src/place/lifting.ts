import { copperOf } from "../board/copper.ts";
import { isEdge, isOnBoard, outlineOf } from "../board/outline.ts";
import { type PlacedPart, placedParts } from "../board/placed-part.ts";
import { CopperDraft, isRouting } from "../board/track-edits/draft.ts";
import { isWaiting, waitingParts } from "../board/waiting.ts";
import { type Change, remove } from "../design/change.ts";
import { compareNames, type Design, type Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { groupBy } from "../geometry/group.ts";
import { roleOf } from "./lore/roles.ts";
import type { PlaceOptions } from "./options.ts";

export interface Choice {
  readonly ids: readonly Id[];
  readonly notes: readonly string[];
}

/** The parts that are to be placed: those that were asked for, but for the ones that must stay. */
export function chooseParts(design: Design, { parts }: PlaceOptions): Choice {
  const asked = new Set(parts ?? waitingParts(design).map(({ id }) => id));
  const free = placedParts(design).filter(({ id, part }) => asked.has(id) && !part.locked);
  const pinned = pinnedParts(design);
  const byReason = groupBy(free, (placed) => reasonToStay(design, placed, pinned));
  const notes = [...byReason].flatMap(([reason, staying]) =>
    reason === undefined
      ? []
      : `Left in place, ${reason}: ${namesOf(staying.map(({ part }) => part))}`,
  );
  return { ids: (byReason.get(undefined) ?? []).map(({ id }) => id), notes };
}

export function namesOf(parts: readonly Part[]): string {
  const names = parts.map((part) => part.reference || part.value);
  return [...new Set(names)].sort(compareNames).join(", ");
}

export function unlockedRouting(design: Design): Change[] {
  return (["tracks", "vias"] as const).flatMap((table) =>
    [...design[table]].flatMap(([id, { locked }]) => (locked ? [] : remove(design, { table, id }))),
  );
}

function reasonToStay(design: Design, placed: PlacedPart, pinned: ReadonlySet<Id>) {
  const { id, part, graphics, pads, transform } = placed;
  if (isWaiting(part)) return undefined;
  if (
    graphics.some(isEdge) ||
    pads.some(
      ({ pad, net }) => pad.kind === "contact" && net !== "" && roleOf(design, id) === "connector",
    )
  ) {
    return "as the board's edge depends on them";
  }
  if (pinned.has(id)) return "as locked tracks end on them";
  const isSettled = pads.length === 0 || isOnBoard(outlineOf(design), transform.at);
  return isSettled && roleOf(design, id) === "mechanical"
    ? "as no net says where they belong"
    : undefined;
}

function pinnedParts(design: Design): Set<Id> {
  const draft = new CopperDraft(design);
  const locked = copperOf(design).filter((item) => isRouting(item) && !draft.isFree(item.owner));
  return new Set(
    locked.flatMap((item) => draft.contacts(item).flatMap(({ pad }) => pad?.partId ?? [])),
  );
}
