import { parentPort, workerData } from "node:worker_threads";
import type { Monitor } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import { causeOf, Problem } from "../../files/problem.ts";
import { JOBS, type Order, type Report } from "./jobs.ts";

const REPORT_EVERY_MS = 80;

const { name, design, options, stop } = workerData as Order;
const report = (message: Report): void => parentPort?.postMessage(message);

let reportedAt = 0;
const monitor: Monitor = {
  stopped: () => Atomics.load(stop, 0) === 1,
  progress(fraction, detail) {
    if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = Date.now();
    report({ kind: "progress", fraction, detail });
  },
};

const job = JOBS[name] as (design: Design, options: unknown, monitor: Monitor) => Promise<unknown>;
job(design, options, monitor).then(
  (result) => report({ kind: "done", result }),
  (error) =>
    report({ kind: "failed", message: causeOf(error), expected: error instanceof Problem }),
);
