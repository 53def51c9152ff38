import { parentPort, workerData } from "node:worker_threads";
import type { Monitor, Onlooker } from "../../board/work.ts";
import type { Design } from "../../design/design.ts";
import { causeOf, Problem } from "../../files/problem.ts";
import { JOBS, type Order, type Report } from "./jobs.ts";
import { serveRefills } from "./refill-service.ts";

const REPORT_EVERY_MS = 80;

type Job = (design: Design, options: unknown, monitor: Monitor) => Promise<unknown>;

const report = (message: Report): void => parentPort?.postMessage(message);

function relayTo({ wantsCopper, ready }: NonNullable<Order["onlooker"]>): Onlooker {
  return {
    wantsCopper,
    isReady: () => Atomics.load(ready, 0) === 1,
    see(sight) {
      Atomics.store(ready, 0, 0);
      report({ kind: "sight", sight });
    },
  };
}

function carryOut({ name, design, options, stop, meter, onlooker }: Order): void {
  let reportedAt = 0;
  const monitor: Monitor = {
    onlooker: onlooker && relayTo(onlooker),
    meter,
    stopped: () => Atomics.load(stop, 0) === 1,
    progress(fraction, detail) {
      if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = Date.now();
      report({ kind: "progress", fraction, detail });
    },
  };
  (JOBS[name] as Job)(design, options, monitor).then(
    (result) => report({ kind: "done", result }),
    (error) =>
      report({ kind: "failed", message: causeOf(error), expected: error instanceof Problem }),
  );
}

// A worker that is not started for one job stays, to refill pours.
if (workerData === "job") parentPort?.once("message", carryOut);
else if (parentPort) serveRefills(parentPort);
