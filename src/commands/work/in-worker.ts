import { Worker } from "node:worker_threads";
import type { Monitor } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import { shippedPath } from "../../files/installation.ts";
import { Problem } from "../../files/problem.ts";
import type { JobName, JobOptions, JobResult, Order, Report } from "./jobs.ts";

const POLL_STOP_MS = 20;

/**
 * Runs a job on another thread, passing its progress and any wish to stop through `monitor`. With
 * `refusal`, a stop does not wait for what has been done so far, and throws that at once.
 */
export function inWorker<Name extends JobName>(
  name: Name,
  design: Design,
  options: JobOptions<Name>,
  monitor: Monitor,
  refusal?: string,
): Promise<JobResult<Name>> {
  const order: Order = { name, design, options, stop: new Int32Array(new SharedArrayBuffer(4)) };
  const worker = new Worker(shippedPath("dist", "worker.cjs"), { workerData: order, execArgv: [] });
  let poll: NodeJS.Timeout | undefined;
  return new Promise<JobResult<Name>>((resolve, reject) => {
    poll = setInterval(() => {
      if (!monitor.stopped()) return;
      if (refusal === undefined) Atomics.store(order.stop, 0, 1);
      else reject(new Problem(refusal));
    }, POLL_STOP_MS);
    worker.on("error", reject);
    worker.on("exit", () => reject(new Error(`the ${name} worker ended without a result`)));
    worker.on("message", (report: Report) => {
      if (report.kind === "progress") monitor.progress(report.fraction, report.detail);
      else if (report.kind === "done") resolve(report.result as JobResult<Name>);
      else reject(report.expected ? new Problem(report.message) : new Error(report.message));
    });
  }).finally(() => {
    clearInterval(poll);
    void worker.terminate();
  });
}
