import { Checker } from "../../../board/checks/engine/index.ts";
import { BOARD_CHECKS, settle } from "../../../board/checks/index.ts";
import type { Design } from "../../../design/design.ts";
import { type Finding, withSeverities, withWaivers } from "../../../design/finding.ts";
import { sameItems } from "../../../geometry/list-difference.ts";
import { standingDifferences } from "../../../live/standing-differences.ts";
import { News } from "./news.ts";

/** How long an edit may be checked before its frame is drawn. The rest is done between keys. */
const EDIT_MS = 12;

/** How long a key may have to wait for a check that runs between keys. */
const SLICE_MS = 4;

export interface LiveResult {
  readonly design: Design;
  /** Without what is waived, and without what the old copper of a stale pour has a part in. */
  readonly findings: readonly Finding[];
  /** Errors that the latest edit has added. */
  readonly newErrors: readonly Finding[];
  /** Nothing is left to judge. */
  readonly isFinished: boolean;
}

export interface LiveCheckOwner {
  /** The design to check now, if any. */
  design(): Design | undefined;
  /** A check has thrown this. */
  fail(error: unknown): void;
}

/** Keeps the findings of a board up to date while it is edited. It works only when asked. */
export class LiveCheck {
  private checker = new Checker(BOARD_CHECKS);
  private latest: LiveResult | undefined;
  /** The design that the checker has begun on and not finished. */
  private unfinished: Design | undefined;
  private news = new News();
  /** The design whose errors are no news, until it has been checked. */
  private opened: Design | undefined;
  private onChange: (() => void) | undefined;
  private isScheduled = false;

  constructor(private readonly owner: LiveCheckOwner) {}

  /** From now on long checks go on between keys. Without this, each is finished at once. */
  workInSlices(onChange: () => void): void {
    this.onChange = onChange;
  }

  /** Forgets all, for a design whose errors are not the user's latest doing. */
  restart(design?: Design): void {
    this.checker = new Checker(BOARD_CHECKS);
    this.latest = undefined;
    this.unfinished = undefined;
    this.news = new News();
    this.opened = design;
  }

  /** Undefined until the whole board has been judged by its present rules. */
  get result(): LiveResult | undefined {
    if (!this.onChange) return this.finish();
    const design = this.owner.design();
    if (!design) return undefined;
    // The first frame does not wait for any of the first check.
    if (!this.news.hasBegun) this.schedule();
    else if (design !== this.unfinished) this.advance(design, EDIT_MS);
    if (this.unfinished) this.schedule();
    return this.latest?.design === design ? this.latest : undefined;
  }

  /** Waits for the end of the check, so that the answer does not depend on timing. */
  finish(): LiveResult | undefined {
    const design = this.owner.design();
    if (design && this.opened && !this.onChange) this.advance(this.opened, Infinity);
    if (design) this.advance(design, Infinity);
    return design && this.latest?.design === design ? this.latest : undefined;
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      const [design, before] = [this.owner.design(), this.latest];
      if (!design) return;
      this.advance(design, SLICE_MS);
      if (this.unfinished) this.schedule();
      if (!this.unfinished || this.latest !== before) this.onChange?.();
    });
  }

  private advance(design: Design, milliseconds: number): void {
    if (this.latest?.design === design && this.latest.isFinished) return;
    const deadline = performance.now() + milliseconds;
    const isResumed = design === this.unfinished;
    this.opened = undefined;
    try {
      const isFinished = this.checker.work(design, () => performance.now() > deadline);
      this.unfinished = isFinished ? undefined : design;
      if (!this.checker.hasCoveredBoard) this.latest = undefined;
      else if (isFinished || !isResumed) this.publish(design, isFinished);
    } catch (error) {
      this.restart();
      this.owner.fail(error);
    }
  }

  private publish(design: Design, isFinished: boolean): void {
    const all = [
      ...settle(design, this.checker.findings()),
      ...withWaivers(design, withSeverities(design, standingDifferences(design))),
    ];
    const standing = all.filter((finding) => !finding.waived && !isOutdated(design, finding));
    const { latest, news } = this;
    news.take(design, all, standing, isFinished);
    const findings = latest && sameItems(latest.findings, standing) ? latest.findings : standing;
    this.latest = { design, findings, newErrors: news.errors, isFinished };
  }
}

/** A stale pour is about to be refilled, and then keeps clear of all that it now seems to touch. */
export function isOutdated({ pours }: Design, { rule, refs }: Finding): boolean {
  return rule !== "open" && refs.some(({ table, id }) => table === "pours" && pours.get(id)?.stale);
}
