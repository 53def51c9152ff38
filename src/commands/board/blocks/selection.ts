import {
  ALL_KINDS,
  changedRefs,
  isLocked,
  KINDS,
  layersOfRecord,
  recordOf,
} from "../../../board/blocks/records.ts";
import type { Change } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { groupBy } from "../../../geometry/group.ts";
import { busy, type Condition } from "../../command.ts";
import { count, nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";

/** The block. Records that have gone leave it for good, since new ones may get their ids. */
export function selectionOf({ design, boardView: view }: Session): readonly Ref[] {
  const exists = (ref: Ref): boolean => recordOf(design, ref) !== undefined;
  if (!view.selected.every(exists)) view.selected = view.selected.filter(exists);
  return view.selected;
}

export const nothingToActOn: Condition = (session) =>
  selectionOf(session).length > 0 || session.things.length > 0
    ? undefined
    : "There is nothing under the pointer.";

export const noSelection: Condition = (session) =>
  busy(session) ?? (selectionOf(session).length > 0 ? undefined : "Select something first.");

/** Makes those records the block, and says what it holds. */
export function select(session: Session, refs: readonly Ref[], remark = ""): void {
  const { design, view } = session;
  view.selected = refs;
  const isHidden = (ref: Ref): boolean =>
    ref.table !== "parts" && !layersOfRecord(design, ref).some((layer) => view.shown.has(layer));
  const asides = [
    [refs.filter((ref) => isLocked(design, ref)).length, "locked"],
    [refs.filter(isHidden).length, "hidden"],
  ].flatMap(([number, word]) => (number ? `${number} ${word}` : []));
  const aside = asides.length > 0 ? ` (${asides.join(", ")})` : "";
  session.say(sentences(`Selected ${titleOf(design, refs)}${aside}.`, remark));
}

/** `U3`, or `2 parts, 14 tracks`. */
export function titleOf(design: Design, refs: readonly Ref[]): string {
  const [first, second] = refs;
  if (!first) return "nothing";
  if (!second) return nameOf(design, first);
  const byTable = groupBy(refs, ({ table }) => table);
  const counts = ALL_KINDS.flatMap((kind) => {
    const number = byTable.get(kind)?.length;
    return number ? count(number, KINDS[kind]) : [];
  });
  return counts.length > 3
    ? `${counts.slice(0, 2).join(", ")} and ${count(othersIn(byTable), "other thing")}`
    : counts.join(", ");
}

/** A sentence about the routing that an edit of parts takes away, or nothing. */
export function liftedText(design: Design, changes: readonly Change[]): string {
  const lifted = changedRefs(changes).filter(({ table }) => table !== "parts");
  return lifted.length > 0 ? `Lifted ${titleOf(design, lifted)}.` : "";
}

function othersIn(byTable: ReadonlyMap<string, readonly Ref[]>): number {
  const sizes = ALL_KINDS.flatMap((kind) => byTable.get(kind)?.length ?? []);
  return sizes.slice(2).reduce((sum, size) => sum + size, 0);
}

/** What an edit may touch, with a sentence about the rest. */
export interface Free {
  readonly refs: readonly Ref[];
  readonly remark: string;
}

export function freeAmong(design: Design, all: readonly Ref[]): Free {
  const locked = all.filter((ref) => isLocked(design, ref));
  if (locked.length === 0) return { refs: all, remark: "" };
  if (locked.length === all.length) {
    throw new Problem(`Locked: ${titleOf(design, locked)}. Block > Unlock frees what is selected.`);
  }
  const refs = all.filter((ref) => !isLocked(design, ref));
  return { refs, remark: `Locked, and left behind: ${titleOf(design, locked)}.` };
}

export function sentences(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join(" ");
}

/** The first few names, and how many more there are. */
export function listed(names: readonly string[], most = 4): string {
  const more = names.length - most;
  return names.slice(0, most).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
