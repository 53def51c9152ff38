import { type Box, joinBoxes } from "../../../geometry/box.ts";
import { BoxSlots } from "../../../geometry/box-slots.ts";
import { listDifference } from "../../../geometry/list-difference.ts";
import { SpatialIndex } from "../../../geometry/spatial-index.ts";
import type { Boxed } from "./check.ts";

export interface Question<Subject> {
  readonly subject: Subject;
  readonly box: Box;
  readonly wanted: ((item: never, subject: Subject) => boolean) | undefined;
}

/** What the subjects of a check have asked of one source. */
export class Questions<Subject> {
  private readonly asked = new BoxSlots<Question<Subject>>();
  private readonly slots = new Map<Subject, number[]>();

  /** `items` are what the answers come from. */
  constructor(private items: readonly Boxed[]) {}

  note(question: Question<Subject>): void {
    const slot = this.asked.add(question.box, question);
    const slots = this.slots.get(question.subject);
    if (slots) slots.push(slot);
    else this.slots.set(question.subject, [slot]);
  }

  forget(subject: Subject): void {
    for (const slot of this.slots.get(subject) ?? []) this.asked.remove(slot);
    this.slots.delete(subject);
  }

  /** Moves on to the source's new items, and gives the subjects that they would answer differently. */
  follow(items: readonly Boxed[]): Subject[] {
    const { removed, added } = listDifference(this.items, items);
    this.items = items;
    const changed = [...removed, ...added];
    if (changed.length === 0) return [];
    const index = new SpatialIndex(changed, (item) => item.box);
    return this.asked
      .search(joinBoxes(changed.map((item) => item.box)))
      .filter(({ subject, box, wanted }) =>
        index.search(box).some((item) => wanted?.(item as never, subject) ?? true),
      )
      .map(({ subject }) => subject);
  }
}
