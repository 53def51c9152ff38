import { constants, setPriority } from "node:os";
import type { MessagePort } from "node:worker_threads";
import { fillPours } from "../../board/pours/fill.ts";
import { applyChanges, type Change, put } from "../../design/change.ts";
import { type Design, emptyDesign, type Id } from "../../design/design.ts";
import { causeOf, Problem } from "../../files/problem.ts";
import { type FillPatch, patched, patchFor } from "./fill-patch.ts";

/** The worker's copy of the design begins empty, and changes only by these. */
export type Request =
  | { readonly kind: "changes"; readonly changes: readonly Change[] }
  /** The patch is on no older fill. */
  | { readonly kind: "fill"; readonly id: Id; readonly patch: FillPatch }
  /** The editor has taken the last refill, so the copy is to have it too. */
  | { readonly kind: "adopt" }
  | { readonly kind: "refill"; readonly stop: Int32Array };

export type Reply =
  | { readonly kind: "refilled"; readonly patches: ReadonlyMap<Id, FillPatch> }
  | { readonly kind: "stopped" }
  | { readonly kind: "failed"; readonly message: string; readonly expected: boolean };

/** The changes that give pours their patched fills, and take off their stale marks. */
export function refilling(design: Design, patches: ReadonlyMap<Id, FillPatch>): Change[] {
  const changes: Change[] = [];
  for (const [id, patch] of patches) {
    const [old, pour] = [design.fills.get(id), design.pours.get(id)];
    const fill = patched(old, patch);
    if (fill !== old) changes.push(put(design, "fills", id, fill));
    if (!pour?.stale) continue;
    const { stale, ...fresh } = pour;
    changes.push(put(design, "pours", id, fresh));
  }
  return changes;
}

/** Runs in the worker. Nothing more is sent to it while it refills. */
export function serveRefills(port: MessagePort): void {
  // On Linux this lowers only the calling thread, which then gives way to the editor's.
  if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);
  let design = emptyDesign();
  let latest: ReadonlyMap<Id, FillPatch> = new Map();
  const waiting: (readonly Change[])[] = [];
  port.on("message", async (request: Request) => {
    if (request.kind === "changes") waiting.push(request.changes);
    else if (request.kind === "adopt") waiting.push(refilling(design, latest));
    else if (request.kind === "fill")
      waiting.push([put(design, "fills", request.id, patched(undefined, request.patch))]);
    else {
      design = applyChanges(design, waiting.splice(0).flat());
      const reply = await refill(design, request.stop);
      if (reply.kind === "refilled") latest = reply.patches;
      port.postMessage(reply);
    }
  });
}

async function refill(design: Design, stop: Int32Array): Promise<Reply> {
  const stopped = (): boolean => Atomics.load(stop, 0) === 1;
  try {
    const changes = await fillPours(design, "stale", { stopped, progress: () => undefined });
    if (stopped()) return { kind: "stopped" };
    const patches = new Map<Id, FillPatch>();
    for (const change of changes) {
      if ("table" in change && change.table === "fills" && change.after)
        patches.set(change.id, patchFor(change.before, change.after));
    }
    return { kind: "refilled", patches };
  } catch (error) {
    return { kind: "failed", message: causeOf(error), expected: error instanceof Problem };
  }
}
