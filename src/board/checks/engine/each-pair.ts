import { type Design, emptyDesign } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import { growBox } from "../../../geometry/box.ts";
import { listDifference } from "../../../geometry/list-difference.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Boxed, Check, CheckOptions, Source, Verdicts } from "./check.ts";
import { searchSource } from "./neighbours.ts";

export interface PairJudge<First, Second> extends CheckOptions {
  /** Things whose boxes are further apart are not judged. It may read the settings and `depends`. */
  reach(design: Design): Length;
  /** It may read the two things, their own records, the settings and `depends`. */
  judge(first: First, second: Second, design: Design): readonly Finding[];
}

/** A check of each two neighbours of one source, once, the earlier in the source first. */
export function eachPair<Item extends Boxed>(
  check: PairJudge<Item, Item> & { readonly among: Source<Item> },
): Check {
  const { depends, order, among } = check;
  return { depends, order, begin: () => new PairVerdicts(check, among) };
}

/** A check of each thing of one source with each of its neighbours in another. */
export function eachMeeting<First extends Boxed, Second extends Boxed>(
  check: PairJudge<First, Second> & {
    readonly first: Source<First>;
    readonly second: Source<Second>;
  },
): Check {
  const { depends, order, first, second } = check;
  return { depends, order, begin: () => new PairVerdicts(check, first, second) };
}

/** The things of one source. Those that wait have yet to be paired with their neighbours. */
class Side {
  items: readonly Boxed[] = [];
  readonly present = new Set<Boxed>();
  readonly waiting = new Set<Boxed>();

  constructor(readonly source: Source<Boxed>) {}

  /** Gives the things that are new. */
  follow(design: Design): readonly Boxed[] {
    const items = this.source(design);
    const { removed, added } = listDifference(this.items, items);
    this.items = items;
    for (const item of removed) {
      this.present.delete(item);
      this.waiting.delete(item);
    }
    for (const item of added) {
      this.present.add(item);
      this.waiting.add(item);
    }
    return added;
  }
}

/** A pour has thousands of neighbours, so each pair is a step of its own. */
type Task = { readonly side: Side; readonly item: Boxed } | Pair;

interface Pair {
  readonly first: Boxed;
  readonly second: Boxed;
}

class PairVerdicts implements Verdicts {
  private design = emptyDesign();
  private reach: Length = 0;
  private readonly firsts: Side;
  private readonly seconds: Side;
  private readonly found = new Map<Boxed, Map<Boxed, readonly Finding[]>>();
  private readonly stack: Task[] = [];

  constructor(
    private readonly check: PairJudge<Boxed, Boxed>,
    first: Source<Boxed>,
    second?: Source<Boxed>,
  ) {
    this.firsts = new Side(first);
    this.seconds = second ? new Side(second) : this.firsts;
  }

  follow(design: Design): void {
    this.design = design;
    this.reach = this.check.reach(design);
    for (const side of new Set([this.firsts, this.seconds])) {
      for (const item of side.follow(design)) this.stack.push({ side, item });
    }
    for (const [first, partners] of this.found) {
      for (const second of partners.keys()) {
        if (!this.exists({ first, second })) partners.delete(second);
      }
      if (partners.size === 0) this.found.delete(first);
    }
  }

  step(): boolean {
    const task = this.stack.pop();
    if (!task) return false;
    if ("item" in task) this.pairUp(task.side, task.item);
    else if (this.exists(task)) this.judge(task);
    return true;
  }

  findings(): Finding[] {
    return [...this.found.values()].flatMap((partners) => [...partners.values()].flat());
  }

  private exists({ first, second }: Pair): boolean {
    return this.firsts.present.has(first) && this.seconds.present.has(second);
  }

  /** A neighbour that still waits will find this thing in its own turn. */
  private pairUp(side: Side, item: Boxed): void {
    if (!side.waiting.delete(item)) return;
    const facing = side === this.firsts ? this.seconds : this.firsts;
    let isFirst = side === this.firsts && side !== facing;
    for (const other of searchSource(facing.source, this.design, growBox(item.box, this.reach))) {
      if (side === facing && other === item) isFirst = true;
      else if (!facing.waiting.has(other)) {
        this.stack.push(isFirst ? { first: item, second: other } : { first: other, second: item });
      }
    }
  }

  private judge({ first, second }: Pair): void {
    const findings = this.check.judge(first, second, this.design);
    if (findings.length === 0) return;
    this.found.set(first, (this.found.get(first) ?? new Map()).set(second, findings));
  }
}
