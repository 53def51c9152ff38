import type { Subnet } from "../../../board/connectivity.ts";
import { DisjointSets } from "../../../geometry/disjoint-sets.ts";
import { type Joint, lengthOfRun, otherEnd, type Web, widestOf } from "./web.ts";

/** Leaves a forest of whole runs: no loop, no stub, and no via that joins only one layer. */
export function prune(web: Web, fixed: readonly Subnet[]): void {
  for (const joint of [...web.joints]) trim(web, joint);
  breakLoops(web, fixed);
  for (const joint of [...web.joints]) trim(web, joint);
}

/** Takes away what a joint does not need, and goes on along a stub that ends there. */
export function trim(web: Web, start: Joint): void {
  let joint = start;
  while (web.joints.has(joint)) {
    const { runs, holds } = joint;
    const layers = new Set([...runs, ...holds].map(({ layer }) => layer));
    if (layers.size < 2) joint.via = undefined;
    const [run] = runs;
    if (runs.length + holds.length > 1) {
      web.dissolve(joint);
      return;
    }
    web.joints.delete(joint);
    if (!run) return;
    web.delete(run);
    joint = otherEnd(run, joint);
  }
}

/** Of each loop the longest run goes. Pours close no loop, since other tracks may cut them. */
function breakLoops(web: Web, fixed: readonly Subnet[]): void {
  const subnetOf = new Map(fixed.flatMap((items, subnet) => items.map((item) => [item, subnet])));
  const numbers = new Map([...web.joints].map((joint, index) => [joint, fixed.length + index]));
  const sets = new DisjointSets(fixed.length + numbers.size);
  for (const [{ holds }, number] of numbers) {
    for (const { on } of holds) sets.join(number, subnetOf.get(on) ?? number);
  }
  const runs = [...web.runs]
    .map((run) => ({ run, length: lengthOfRun(run), width: widestOf(run.stretches) }))
    .sort((a, b) => a.length - b.length || b.width - a.width);
  for (const { run } of runs) {
    const [from = 0, to = 0] = [numbers.get(run.from), numbers.get(run.to)];
    if (sets.together(from, to)) web.delete(run);
    else sets.join(from, to);
  }
}
