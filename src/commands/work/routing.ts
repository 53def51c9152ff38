import { type Monitor, UNWATCHED } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import type { RouteOptions, RouteResult, Tally } from "../../route/autoroute.ts";
import { withSparingCompiler } from "./compiler.ts";
import { Dismissal, inWorker, sharedNumber } from "./in-worker.ts";

export interface ThreadedOptions extends RouteOptions {
  readonly threads: number;
}

/** Once one thread has routed everything, others may use so much more of their meter than it did. */
const LAG_SHARE = 1.15;
const LAG_TICKS = 100;

/**
 * Routes with one seed to a thread, and keeps the best board. Only the first thread is watched.
 * Stragglers are dropped by their meters and not by the clock, so the result is always the same.
 */
export async function routeOnThreads(
  design: Design,
  options: ThreadedOptions,
  monitor: Monitor,
): Promise<RouteResult> {
  const { threads, seed = 1 } = options;
  const unseen: Monitor = { ...UNWATCHED, stopped: () => monitor.stopped() };
  let mostTicks = Infinity;
  const run = async (thread: number) => {
    const meter = sharedNumber();
    const isDismissed = (): boolean => Atomics.load(meter, 0) > mostTicks;
    const watch = { ...(thread === 0 ? monitor : unseen), meter, isDismissed };
    try {
      const result = await inWorker("route", design, { ...options, seed: seed + thread }, watch);
      const allowed = LAG_SHARE * Atomics.load(meter, 0) + LAG_TICKS;
      if (result.open === 0) mostTicks = Math.min(mostTicks, allowed);
      return [{ result, isDismissed }];
    } catch (error) {
      if (error instanceof Dismissal) return [];
      mostTicks = -1;
      throw error;
    }
  };
  const runs = await withSparingCompiler(() =>
    Promise.all(Array.from({ length: threads }, (_, thread) => run(thread))),
  );
  return runs
    .flat()
    .flatMap(({ result, isDismissed }) => (isDismissed() ? [] : result))
    .reduce((best, next) => (isBetter(next, best) ? next : best));
}

function isBetter(a: RouteResult, b: RouteResult): boolean {
  const excessIn = (what: keyof Tally): number =>
    a[what] - a.lifted[what] - (b[what] - b.lifted[what]);
  return (a.open - b.open || excessIn("vias") || excessIn("length")) < 0;
}
