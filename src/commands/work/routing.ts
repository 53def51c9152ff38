import { type Monitor, UNWATCHED } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import type { RouteOptions, RouteResult } from "../../route/autoroute.ts";
import { inWorker } from "./in-worker.ts";

export interface ThreadedOptions extends RouteOptions {
  readonly threads: number;
}

/** Routes with one seed to a thread, and keeps the best board. Only the first thread is watched. */
export async function routeOnThreads(
  design: Design,
  { threads, seed = 1, ...options }: ThreadedOptions,
  monitor: Monitor,
): Promise<RouteResult> {
  const unseen: Monitor = { ...UNWATCHED, stopped: () => monitor.stopped() };
  const results = await Promise.all(
    Array.from({ length: threads }, (_, thread) =>
      inWorker("route", design, { ...options, seed: seed + thread }, thread ? unseen : monitor),
    ),
  );
  return results.reduce((best, next) => (isBetter(next, best) ? next : best));
}

function isBetter(a: RouteResult, b: RouteResult): boolean {
  return (a.open - b.open || a.vias - b.vias || a.length - b.length) < 0;
}
