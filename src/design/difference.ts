import { tokenOf } from "../geometry/memo.ts";
import type { Id } from "./design.ts";

type AnyTable = ReadonlyMap<Id, unknown>;

/** How a table was made from another, which is named by a token so that it is not kept alive. */
interface Descent {
  readonly parent: object;
  readonly ids: readonly Id[];
}

const GENERATIONS = 8;

/** The latest first. */
const descents = new WeakMap<AnyTable, readonly Descent[]>();

/** Notes that a table is a copy of `parent` in which at most those records differ. */
export function noteDescent(table: AnyTable, parent: AnyTable, ids: readonly Id[]): void {
  const older = descents.get(parent)?.slice(0, GENERATIONS - 1) ?? [];
  descents.set(table, [{ parent: tokenOf(parent), ids }, ...older]);
}

/** The ids whose records are not the same objects in two tables, in no stated order. */
export function differingIds(before: AnyTable, after: AnyTable): Id[] {
  if (before === after) return [];
  const suspects = suspectsBetween(before, after);
  if (suspects) return [...new Set(suspects)].filter((id) => before.get(id) !== after.get(id));
  const ids: Id[] = [];
  let shared = 0;
  after.forEach((record, id) => {
    const old = before.get(id);
    if (old !== undefined) shared++;
    if (old !== record) ids.push(id);
  });
  if (shared === before.size) return ids;
  for (const id of before.keys()) if (!after.has(id)) ids.push(id);
  return ids;
}

/** Known where the tables have a recent ancestor in common, as those of previews and undos do. */
function suspectsBetween(first: AnyTable, second: AnyTable): readonly Id[] | undefined {
  const [one, other] = [lineOf(first), lineOf(second)];
  for (const [steps, { parent }] of one.entries()) {
    const otherSteps = other.findIndex((descent) => descent.parent === parent);
    if (otherSteps < 0) continue;
    return [...one.slice(0, steps + 1), ...other.slice(0, otherSteps + 1)].flatMap(
      ({ ids }) => ids,
    );
  }
  return undefined;
}

function lineOf(table: AnyTable): Descent[] {
  return [{ parent: tokenOf(table), ids: [] }, ...(descents.get(table) ?? [])];
}

/** Puts numbered records in the order of their numbers. */
export function compareIds(a: Id, b: Id): number {
  return a.length - b.length || Number(a > b) - Number(a < b);
}

/** A table's own order depends on the edits that led to it. This one does not. */
export function inIdOrder<Entry>(table: ReadonlyMap<Id, Entry>): [Id, Entry][] {
  return [...table].sort(([a], [b]) => compareIds(a, b));
}
