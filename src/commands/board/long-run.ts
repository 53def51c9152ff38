import type { Monitor } from "../../board/work.ts";
import type { Point } from "../../geometry/point.ts";
import { ABOVE_LIST, showClose } from "../findings.ts";
import type { Choice } from "../host.ts";
import type { Session } from "../session.ts";

/** Times a run of the router or the placer, and stops it at its limit. */
export class Stopwatch {
  /** Whether the work has been asked to stop, by the user or by the limit. */
  wasStopped = false;
  private readonly startedAt = performance.now();

  /** The limit is in seconds. */
  constructor(private readonly limit = Infinity) {}

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  beside(watcher: Monitor): Monitor {
    return {
      onlooker: watcher.onlooker,
      progress: (fraction, detail) => watcher.progress(fraction, detail),
      stopped: () => (this.wasStopped ||= watcher.stopped() || this.seconds > this.limit),
    };
  }
}

export interface ReportRow extends Choice {
  /** In full, for the message line. */
  readonly message: string;
  readonly at?: Point;
}

/** The view follows the bar to each row's place. */
export async function browseRows(
  session: Session,
  title: string,
  rows: readonly ReportRow[],
): Promise<void> {
  await session.host.choose({
    title,
    choices: rows,
    onBrowse(index) {
      const { at, message = "" } = rows[index] ?? {};
      if (at) showClose(session, { at }, ABOVE_LIST);
      session.say(message);
    },
  });
}
