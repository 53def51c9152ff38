import type { Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { causeOf, Problem } from "../../files/problem.ts";
import type { Session } from "../session.ts";
import { RefillWorker } from "./refill-worker.ts";

/** A refill waits this long after an edit, since another edit often follows. */
const PAUSE_MS = 150;

/** The refilling of one state of the design. */
interface Attempt {
  readonly design: Design;
  readonly stop: Int32Array;
  /** Set until the pause is over. */
  timer?: NodeJS.Timeout;
  /** Set from when they are ready until the editor is at rest. */
  changes?: readonly Change[];
}

/** Refills stale pours on another thread, and joins the result to the edit that made them stale. */
export class BackgroundFill {
  /** Whether the other thread is at work. */
  running = false;
  private worker: RefillWorker | undefined;
  private attempt: Attempt | undefined;
  private lastFailure: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly isAtRest: () => boolean,
    private readonly changed: () => void,
  ) {}

  /** To be called whenever the editor has dealt with its input. */
  notice(): void {
    const { design } = this.session.home;
    if (this.attempt?.design !== design) this.drop();
    if (this.running || !this.isAtRest()) return;
    if (this.attempt?.changes) this.adopt(this.attempt.changes);
    else if (!this.attempt && wantsRefill(design)) this.plan(design);
  }

  close(): void {
    this.drop();
    this.dismissWorker();
  }

  private dismissWorker(): void {
    this.worker?.close();
    this.worker = undefined;
  }

  private drop(): void {
    if (!this.attempt) return;
    clearTimeout(this.attempt.timer);
    Atomics.store(this.attempt.stop, 0, 1);
    this.attempt = undefined;
  }

  private plan(design: Design): void {
    const attempt: Attempt = { design, stop: new Int32Array(new SharedArrayBuffer(4)) };
    attempt.timer = setTimeout(() => void this.run(attempt), PAUSE_MS).unref();
    this.attempt = attempt;
  }

  /** An attempt that fails stays, so that the same design is not tried again. */
  private async run(attempt: Attempt): Promise<void> {
    this.running = true;
    this.changed();
    try {
      this.worker ??= new RefillWorker();
      attempt.changes = await this.worker.refill(attempt.design, attempt.stop);
    } catch (error) {
      if (attempt === this.attempt) this.complain(causeOf(error));
      if (!(error instanceof Problem)) this.dismissWorker();
    }
    this.running = false;
    this.notice();
    this.changed();
  }

  private adopt(changes: readonly Change[]): void {
    this.attempt = undefined;
    this.lastFailure = undefined;
    this.worker?.adopt(changes);
    this.session.home.absorb(changes);
  }

  private complain(cause: string): void {
    if (cause !== this.lastFailure) this.session.complain(`Pours were not refilled: ${cause}`);
    this.lastFailure = cause;
  }
}

function wantsRefill({ pours, preferences }: Design): boolean {
  return !preferences.manualFill && [...pours.values()].some(({ stale }) => stale);
}
