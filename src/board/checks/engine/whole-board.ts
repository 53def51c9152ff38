import type { Design } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import type { Check, CheckOptions, Verdicts } from "./check.ts";

type Judge = (design: Design) => readonly Finding[];

/** A check that may read anything. It runs after every edit, so it must take next to no time. */
export function wholeBoard(judge: Judge, { order }: Pick<CheckOptions, "order"> = {}): Check {
  return { order, begin: () => new BoardVerdict(judge) };
}

class BoardVerdict implements Verdicts {
  private waiting: Design | undefined;
  private found: readonly Finding[] = [];

  constructor(private readonly judge: Judge) {}

  follow(design: Design): void {
    this.waiting = design;
  }

  step(): boolean {
    if (!this.waiting) return false;
    this.found = this.judge(this.waiting);
    this.waiting = undefined;
    return true;
  }

  findings(): Finding[] {
    return [...this.found];
  }
}
