import { type Copper, copperOf } from "../../board/copper.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import type { Design, Id, Table } from "../../design/design.ts";
import { isPushable, Push } from "./aside.ts";
import { Effort } from "./effort.ts";
import { Overlay } from "./overlay.ts";
import type { Room } from "./request.ts";

const TESTS = 2500;
const TESTS_PER_ITEM = 20;

/** An edit together with all that must move for its new or moved tracks, vias and pads. */
export function makeRoom(design: Design, changes: readonly Change[]): Room {
  const board = overlayOf(design, changes);
  const effort = new Effort(TESTS + TESTS_PER_ITEM * board.added.size);
  const push = new Push(board, (item) => isPushable(board, item));
  const pushed = push.shove(effort) ?? push.finish();
  return "objection" in pushed
    ? { objection: pushed.objection }
    : { changes: [...changes, ...pushed] };
}

function overlayOf(design: Design, changes: readonly Change[]): Overlay {
  const board = new Overlay(design, applyChanges(design, changes));
  const edited = new Map<Table, Set<Id>>();
  for (const change of changes) {
    if ("table" in change)
      edited.set(change.table, (edited.get(change.table) ?? new Set()).add(change.id));
  }
  const isEdited = ({ owner, kind }: Copper): boolean =>
    kind !== "fill" && edited.get(owner.table)?.has(owner.id) === true;
  board.hidden = new Set(copperOf(design).filter(isEdited));
  board.added = new Set(copperOf(board.design).filter(isEdited));
  return board;
}
