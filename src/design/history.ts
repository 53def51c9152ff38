import { applyChanges, type Change, invertChanges } from "./change.ts";
import type { Design } from "./design.ts";

export interface Step {
  /** What the user did, such as "move U3". */
  readonly label: string;
  readonly changes: readonly Change[];
}

/** A design with every step that led to it. There is no limit to undo. */
export class History {
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  private savedAfter: Step | undefined;

  constructor(private current: Design) {}

  get design(): Design {
    return this.current;
  }

  /** How many steps can be undone. */
  get depth(): number {
    return this.done.length;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  get modified(): boolean {
    return this.done.at(-1) !== this.savedAfter;
  }

  markSaved(): void {
    this.savedAfter = this.done.at(-1);
  }

  /** For a design that no file holds, even before any step. */
  markUnsaved(): void {
    this.savedAfter = { label: "", changes: [] };
  }

  /** A caller that has the result already gives it, since much is remembered by its tables. */
  commit(label: string, changes: readonly Change[], result?: Design): void {
    if (changes.length === 0) return;
    this.current = result ?? applyChanges(this.current, changes);
    this.done.push({ label, changes });
    this.undone = [];
  }

  /** Adds what follows from the last step to that step, as the refilling of pours after a move. */
  amend(label: string, changes: readonly Change[]): void {
    if (this.depth > 0 || this.canRedo) this.absorb(changes);
    else this.commit(label, changes);
  }

  /**
   * Makes changes part of the present state, with no step of their own. Undo takes them back with
   * the last step. So does redo, first, since the next step was made without them.
   */
  absorb(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    this.current = applyChanges(this.current, changes);
    this.reviseTop(this.done, (own) => [...own, ...changes]);
    this.reviseTop(this.undone, (own) => [...invertChanges(changes), ...own]);
  }

  private reviseTop(steps: Step[], revise: (own: readonly Change[]) => Change[]): void {
    const step = steps.pop();
    if (!step) return;
    const revised = { ...step, changes: revise(step.changes) };
    if (this.savedAfter === step) this.savedAfter = revised;
    steps.push(revised);
  }

  undo(): Step | undefined {
    const step = this.done.pop();
    if (!step) return undefined;
    this.current = applyChanges(this.current, invertChanges(step.changes));
    this.undone.push(step);
    return step;
  }

  redo(): Step | undefined {
    const step = this.undone.pop();
    if (!step) return undefined;
    this.current = applyChanges(this.current, step.changes);
    this.done.push(step);
    return step;
  }

  /** Makes one step of all those taken since the history had the given depth. */
  mergeSince(depth: number, label: string): void {
    const steps = this.done.splice(depth);
    if (steps.length === 0) return;
    const merged = { label, changes: steps.flatMap((step) => step.changes) };
    if (this.savedAfter === steps.at(-1)) this.savedAfter = merged;
    this.done.push(merged);
  }

  /** Takes back the steps since that depth for good: they cannot be redone. */
  revertTo(depth: number): void {
    for (const step of this.done.splice(depth).reverse()) {
      this.current = applyChanges(this.current, invertChanges(step.changes));
    }
  }
}
