import type { Design } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import { sameItems } from "../../../geometry/list-difference.ts";
import { sameSpecialRules } from "../../rules.ts";
import type { Check, Verdicts } from "./check.ts";
import { compareFindings } from "./order.ts";
import { settingsOf } from "./settings.ts";

/** The checks take turns, so that none holds up what the others have to say of the latest edit. */
const STEPS_PER_TURN = 16;

/** The batch check: a checker that starts with nothing and is never interrupted. */
export function findAll(checks: readonly Check[], design: Design): Finding[] {
  const checker = new Checker(checks);
  checker.work(design);
  return checker.findings();
}

/** Keeps the findings of some checks up to date from one design to the next. */
export class Checker {
  private design: Design | undefined;
  private settings: readonly unknown[] = [];
  private readonly runs: readonly Run[];

  constructor(checks: readonly Check[]) {
    this.runs = checks.map((check) => new Run(check));
  }

  /** Every check has been through the whole board since its settings last changed. */
  get hasCoveredBoard(): boolean {
    return this.runs.every((run) => run.hasCoveredBoard);
  }

  /** Judges what is left to judge of a design. False if it had to stop before the end. */
  work(design: Design, mustStop: () => boolean = () => false): boolean {
    if (design !== this.design) this.follow(design);
    let busy = this.runs;
    while (busy.length > 0) {
      const unfinished: Run[] = [];
      for (const run of busy) {
        if (!run.takeTurn(design)) unfinished.push(run);
        if (mustStop()) return this.runs.every(({ isDone }) => isDone);
      }
      busy = unfinished;
    }
    return true;
  }

  /** Those found so far, in the order of the checks. */
  findings(): Finding[] {
    return this.runs.flatMap((run) => run.findings());
  }

  private follow(design: Design): void {
    const settings = settingsOf(design);
    const keepsVerdicts =
      sameItems(settings, this.settings) && sameSpecialRules(this.design ?? design, design);
    for (const run of this.runs) run.expect(keepsVerdicts);
    this.design = design;
    this.settings = settings;
  }
}

/** One check at work. */
class Run {
  isDone = false;
  hasCoveredBoard = false;
  private verdicts: Verdicts | undefined;
  private depends: readonly unknown[] = [];
  private isBehind = true;
  private sorted: { readonly found: readonly Finding[]; readonly list: Finding[] } | undefined;

  constructor(private readonly check: Check) {}

  /** Another design is to come. */
  expect(keepsVerdicts: boolean): void {
    this.isDone = false;
    this.isBehind = true;
    if (!keepsVerdicts) this.forget();
  }

  /** True when nothing is left. */
  takeTurn(design: Design): boolean {
    if (this.isBehind) this.follow(design);
    for (let step = 0; step < STEPS_PER_TURN && !this.isDone; step++) {
      this.isDone = !this.verdicts?.step();
    }
    this.hasCoveredBoard ||= this.isDone;
    return this.isDone;
  }

  findings(): readonly Finding[] {
    const found = this.verdicts?.findings() ?? [];
    if (!this.sorted || !sameItems(found, this.sorted.found)) {
      const { order } = this.check;
      const list = found.toSorted((a, b) => order?.(a, b) || compareFindings(a, b));
      this.sorted = { found, list };
    }
    return this.sorted.list;
  }

  private follow(design: Design): void {
    const depends = this.check.depends?.(design) ?? [];
    if (!sameItems(depends, this.depends)) this.forget();
    this.depends = depends;
    this.verdicts ??= this.check.begin();
    this.verdicts.follow(design);
    this.isBehind = false;
  }

  private forget(): void {
    this.verdicts = undefined;
    this.hasCoveredBoard = false;
  }
}
