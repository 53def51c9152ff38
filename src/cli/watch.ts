import type { Monitor, Onlooker, Score } from "../board/work.ts";
import { clockTime } from "../commands/board/autorouting/summary.ts";
import { printable } from "../files/problem.ts";
import { CANNOT_RUN } from "./report.ts";

const REFRESH_MS = 200;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Watches long work: shows its progress on a terminal, and stops it on a signal or in time. */
export class Watch implements Monitor {
  readonly onlooker: Onlooker | undefined;
  /** Whether the work has been asked to stop. */
  wasStopped = false;
  private readonly ticker: NodeJS.Timeout | undefined;
  private signalled = false;
  private fraction = 0;
  private detail = "";
  private score: Score | undefined;
  private wantsScore = true;

  /** `seconds` count from the start of the program. */
  constructor(private readonly seconds: number) {
    // They stay until the program ends, so that a late signal cannot cut the writing short.
    for (const signal of STOP_SIGNALS) process.on(signal, () => this.hear(signal));
    // After a hang-up nobody reads these, and the output must still be written.
    process.stderr.on("error", () => undefined);
    if (!process.stderr.isTTY) return;
    this.ticker = setInterval(() => this.show(this.line()), REFRESH_MS);
    this.onlooker = {
      wantsCopper: false,
      isReady: () => this.wantsScore,
      see: ({ score }) => {
        this.score = score;
        this.wantsScore = false;
      },
    };
  }

  readonly progress = (fraction: number, detail: string): void => {
    this.fraction = fraction;
    this.detail = detail;
  };

  readonly stopped = (): boolean => {
    this.wasStopped ||= this.signalled || process.uptime() > this.seconds;
    return this.wasStopped;
  };

  close(): void {
    clearInterval(this.ticker);
    if (this.ticker) this.show("");
  }

  /** A second Ctrl-C ends the program at once, without output. */
  private hear(signal: NodeJS.Signals): void {
    if (signal === "SIGINT" && this.signalled) {
      this.close();
      process.exit(CANNOT_RUN);
    }
    this.signalled = true;
  }

  private line(): string {
    const { score } = this;
    const counts =
      score && `${score.completed} completed, ${score.failed} failed, ${score.remaining} remaining`;
    const detail = this.wasStopped ? "stopping" : printable(this.detail);
    return [clockTime(process.uptime()), `${Math.round(this.fraction * 100)}%`, counts, detail]
      .filter(Boolean)
      .join("  ");
  }

  /** A line that wrapped could not be written over. */
  private show(text: string): void {
    this.wantsScore = true;
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }
}
