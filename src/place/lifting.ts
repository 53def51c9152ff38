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

/** For one part, and for several. */
const REASONS = {
  edge: ["as the board's edge depends on it", "as the board's edge depends on them"],
  tracks: ["as locked tracks end on it", "as locked tracks end on them"],
  keepOut: ["as its keep-out covers all round it", "as their keep-outs cover all round them"],
  netless: ["as no net says where it belongs", "as no net says where they belong"],
} as const;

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
  const notes = [...byReason].flatMap(([reason, staying]) => {
    if (reason === undefined) return [];
    const why = REASONS[reason][staying.length === 1 ? 0 : 1];
    return `Left in place, ${why}: ${namesOf(staying.map(({ part }) => part))}`;
  });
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

export function barsAllRound({ keepOuts }: PlacedPart): boolean {
  return keepOuts.some(({ outside, bars }) => outside && bars.length > 0);
}

function reasonToStay(
  design: Design,
  placed: PlacedPart,
  pinned: ReadonlySet<Id>,
): keyof typeof REASONS | undefined {
  const { id, part, graphics, pads, transform } = placed;
  if (isWaiting(part)) return undefined;
  const role = roleOf(design, id);
  const hasContacts = pads.some(({ pad, net }) => pad.kind === "contact" && net !== "");
  if (graphics.some(isEdge) || (hasContacts && role === "connector")) return "edge";
  if (pinned.has(id)) return "tracks";
  if (barsAllRound(placed)) return "keepOut";
  const isSettled = pads.length === 0 || isOnBoard(outlineOf(design), transform.at);
  return isSettled && role === "mechanical" ? "netless" : undefined;
}

function pinnedParts(design: Design): Set<Id> {
  const draft = new CopperDraft(design);
  const locked = copperOf(design).filter((item) => isRouting(item) && !draft.isFree(item.owner));
  return new Set(
    locked.flatMap((item) => draft.contacts(item).flatMap(({ pad }) => pad?.partId ?? [])),
  );
}
