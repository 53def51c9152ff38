import { Worker } from "node:worker_threads";
import type { Monitor } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import { shippedPath } from "../../files/installation.ts";
import { Problem } from "../../files/problem.ts";
import type { JobName, JobOptions, JobResult, Order, Report } from "./jobs.ts";

const POLL_MS = 20;

export const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

export interface WorkerMonitor extends Monitor {
  /** Once this is true the thread is ended, and the job throws a `Dismissal`. */
  isDismissed?(): boolean;
}

export class Dismissal extends Error {}

const idleWorkers: Worker[] = [];

function startWorker(): Worker {
  return new Worker(shippedPath("dist", "worker.cjs"), { workerData: "job", execArgv: [] });
}

/** Starts threads for jobs to come, which get ready while this one reads the design. */
export function warmWorkers(number: number): void {
  while (idleWorkers.length < number) {
    const worker = startWorker();
    const forget = (): void => {
      if (idleWorkers.includes(worker)) idleWorkers.splice(idleWorkers.indexOf(worker), 1);
    };
    worker.on("error", forget).unref();
    idleWorkers.push(worker);
  }
}

/**
 * Runs a job on another thread, passing its progress and any wish to stop through `monitor`. With
 * `refusal`, a stop does not wait for what has been done so far, and throws that at once.
 */
export function inWorker<Name extends JobName>(
  name: Name,
  design: Design,
  options: JobOptions<Name>,
  monitor: WorkerMonitor,
  refusal?: string,
): Promise<JobResult<Name>> {
  const { onlooker, meter } = monitor;
  const [stop, ready] = [sharedNumber(), sharedNumber()];
  const relay = onlooker && { wantsCopper: onlooker.wantsCopper, ready };
  const order: Order = { name, design, options, stop, meter, onlooker: relay };
  const worker = idleWorkers.pop() ?? startWorker();
  worker.ref();
  if (monitor.stopped()) Atomics.store(stop, 0, 1);
  worker.postMessage(order);
  let poll: NodeJS.Timeout | undefined;
  let awaitsSight = false;
  return new Promise<JobResult<Name>>((resolve, reject) => {
    poll = setInterval(() => {
      if (!awaitsSight && onlooker?.isReady()) {
        awaitsSight = true;
        Atomics.store(ready, 0, 1);
      }
      if (monitor.isDismissed?.()) reject(new Dismissal());
      if (!monitor.stopped()) return;
      if (refusal === undefined) Atomics.store(stop, 0, 1);
      else reject(new Problem(refusal));
    }, POLL_MS);
    worker.on("error", reject);
    worker.on("exit", () => reject(new Error(`the ${name} worker ended without a result`)));
    worker.on("message", (report: Report) => {
      if (report.kind === "progress") monitor.progress(report.fraction, report.detail);
      else if (report.kind === "sight") {
        awaitsSight = false;
        onlooker?.see(report.sight);
      } else if (report.kind === "done") resolve(report.result as JobResult<Name>);
      else reject(report.expected ? new Problem(report.message) : new Error(report.message));
    });
  }).finally(() => {
    clearInterval(poll);
    void worker.terminate();
  });
}
