import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { applyChanges, type Change } from "../../design/change.ts";
import { type Design, emptyDesign, type Section, type Table } from "../../design/design.ts";
import { differingIds } from "../../design/difference.ts";
import { shippedPath } from "../../files/installation.ts";
import { Problem } from "../../files/problem.ts";
import { patchFor } from "./fill-patch.ts";
import { type Reply, type Request, refilling } from "./refill-service.ts";

/** Sending gives way to the keyboard after this long. */
const SLICE_MS = 4;
const RECORDS_AT_ONCE = 20;

/** No pour depends on these. */
const UNSENT: readonly string[] = ["sheets", "items", "partTypes", "waivers"];

/** A thread that keeps a copy of the design, so that each refill needs only what has changed. */
export class RefillWorker {
  private readonly worker = new Worker(shippedPath("dist", "worker.cjs"), { execArgv: [] });
  /** What the thread's copy is like. */
  private copy = emptyDesign();
  private crash: Error | undefined;

  constructor() {
    this.worker.on("error", (error) => {
      this.crash = error;
    });
    this.worker.unref();
  }

  /** Gives nothing if `stop` was set to 1 meanwhile. One refill must end before the next begins. */
  async refill(design: Design, stop: Int32Array): Promise<Change[] | undefined> {
    await this.bringUpTo(design);
    if (this.crash) throw this.crash;
    const replied = once(this.worker, "message");
    // A new listener would keep the process alive again.
    this.worker.unref();
    this.send({ kind: "refill", stop });
    const [reply] = (await replied) as [Reply];
    if (reply.kind === "failed")
      throw reply.expected ? new Problem(reply.message) : new Error(reply.message);
    const isWanted = reply.kind === "refilled" && Atomics.load(stop, 0) === 0;
    return isWanted ? refilling(design, reply.patches) : undefined;
  }

  /** The design now has the changes that the last refill gave. */
  adopt(changes: readonly Change[]): void {
    this.copy = applyChanges(this.copy, changes);
    this.send({ kind: "adopt" });
  }

  close(): void {
    void this.worker.terminate();
  }

  private async bringUpTo(design: Design): Promise<void> {
    let sliceEnd = performance.now() + SLICE_MS;
    for (const request of updates(this.copy, design)) {
      this.send(request);
      if (performance.now() < sliceEnd) continue;
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MS;
    }
    this.copy = design;
  }

  private send(request: Request): void {
    this.worker.postMessage(request);
  }
}

/** These changes have no `before`, since nobody will undo them. */
function* updates(copy: Design, design: Design): Generator<Request> {
  for (const key of Object.keys(design) as (Table | Section)[]) {
    if (copy[key] === design[key] || UNSENT.includes(key)) continue;
    if (design[key] instanceof Map) yield* tableUpdates(copy, design, key as Table);
    else yield { kind: "changes", changes: [{ section: key, after: design[key] } as Change] };
  }
}

function* tableUpdates(copy: Design, design: Design, table: Table): Generator<Request> {
  let changes: Change[] = [];
  for (const id of differingIds(copy[table], design[table])) {
    const fill = table === "fills" && design.fills.get(id);
    if (fill) yield { kind: "fill", id, patch: patchFor(undefined, fill) };
    else changes.push({ table, id, after: design[table].get(id) } as Change);
    if (changes.length < RECORDS_AT_ONCE) continue;
    yield { kind: "changes", changes };
    changes = [];
  }
  yield { kind: "changes", changes };
}
