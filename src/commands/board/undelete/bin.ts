import { type BoardRecord, recordOf } from "../../../board/blocks/records.ts";
import type { Pour } from "../../../design/artwork.ts";
import { type Design, emptyDesign, type Id, type Ref, tableOf } from "../../../design/design.ts";
import { differingIds } from "../../../design/difference.ts";
import { valueKey } from "../../../design/stacks.ts";
import { memo } from "../../../geometry/memo.ts";
import type { View } from "../../view.ts";

export const DELETABLE = [
  "parts",
  "tracks",
  "vias",
  "annotations",
  "graphics",
  "texts",
  "pours",
  "keepOuts",
] as const;

/** These go with a part, and come back with it. */
const BELONGINGS = ["items", "partTypes"] as const;

/** So many deletions are kept, each of any size. */
export const DELETIONS_KEPT = 254;

export interface Deleted extends Ref {
  readonly table: (typeof DELETABLE)[number];
  /** A design of all that one command deleted, and no more. */
  readonly batch: Design;
  /** All the parts that there were until then. Their pads say what has become of its nets. */
  readonly witnesses: Design["parts"];
}

type Gone = Pick<Deleted, "table" | "id">;

/** What has been deleted from one board while it is open, and is not back on it. */
export class Bin {
  /** The oldest first. */
  contents: readonly Deleted[] = [];
  /** By the records that they were, or came back as. */
  private readonly known = new WeakMap<object, Deleted>();
  /** By their looks, since a refill replaces a pour's record without any command. */
  private readonly knownPours = new Map<string, Deleted>();

  /** Takes note of what a command did. An undo, or an edit of a sheet, adds nothing new. */
  observe(before: Design, after: Design, isUndo: boolean): void {
    const changed = DELETABLE.flatMap((table) =>
      differingIds(before[table], after[table]).map((id) => ({ table, id })),
    );
    const gone = changed.filter(({ table, id }) => !after[table].has(id));
    this.remove(changed.flatMap((ref) => this.knownAs(after, ref) ?? []));
    if (gone.length === 0) return;
    if (isUndo) this.add(gone.flatMap((ref) => this.knownAs(before, ref) ?? []));
    else if (isDeletion(before, after, changed)) this.addBatch(before, after, gone);
  }

  /** So that an undo which brings that record takes the thing out, and one that takes it puts it in. */
  note(thing: Deleted, record: BoardRecord): void {
    if ("priority" in record) this.knownPours.set(likenessOf(record), thing);
    else this.known.set(record, thing);
  }

  remove(things: readonly Deleted[]): void {
    const leaving = new Set(things);
    if (leaving.size > 0) this.contents = this.contents.filter((thing) => !leaving.has(thing));
  }

  private knownAs(design: Design, ref: Ref): Deleted | undefined {
    const record = recordOf(design, ref);
    if (record && "priority" in record) return this.knownPours.get(likenessOf(record));
    return record && this.known.get(record);
  }

  private addBatch(before: Design, after: Design, gone: readonly Gone[]): void {
    const lost = [...DELETABLE, ...BELONGINGS].map((table) => {
      const ids = differingIds(before[table], after[table]).filter((id) => !after[table].has(id));
      return [table, new Map(ids.map((id) => [id, tableOf(before, table).get(id)]))];
    });
    const { about, setup, footprints } = before;
    const batch: Design = {
      ...emptyDesign(),
      about,
      setup,
      footprints,
      ...Object.fromEntries(lost),
    };
    const things = gone
      .filter(({ id }) => !isMember(id))
      .map((ref) => ({ ...ref, batch, witnesses: before.parts }));
    for (const thing of things) {
      const record = recordOf(batch, thing);
      if (record) this.note(thing, record);
    }
    this.add(things);
  }

  private add(things: readonly Deleted[]): void {
    const all = [...new Set([...this.contents, ...things])];
    const batches = new Set([...new Set(all.map(({ batch }) => batch))].slice(-DELETIONS_KEPT));
    this.contents = all.filter(({ batch }) => batches.has(batch));
  }
}

export const binOf = memo((_board: View) => new Bin());

function likenessOf(pour: Pour): string {
  return valueKey({ ...pour, stale: undefined });
}

/** The lines and words of an annotation follow from it. */
function isMember(id: Id): boolean {
  return id.includes("/");
}

/** Sliding, pushing and routing also take segments away, but they put others in their place. */
function isDeletion(before: Design, after: Design, changed: readonly Ref[]): boolean {
  if (after.parts.size < before.parts.size) return true;
  return changed.every(({ table, id }) => {
    if (!before[table].has(id)) return false;
    const [old, now] = table === "tracks" ? [before.tracks.get(id), after.tracks.get(id)] : [];
    return !now || (old?.start === now.start && old.end === now.end);
  });
}
