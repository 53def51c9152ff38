import type { Subnet } from "../../../board/connectivity.ts";
import type { Layer } from "../../../design/layers.ts";
import { DisjointSets } from "../../../geometry/disjoint-sets.ts";
import { touching } from "../../../geometry/distance.ts";
import { dot } from "../../../geometry/shape.ts";
import type { Material } from "./weave.ts";
import { type Hold, type Joint, lengthOfRun, otherEnd, type Web, widestOf } from "./web.ts";

/**
 * Leaves a forest of whole runs: no loop, no stub, and no via that joins only one layer. Returns
 * false if that has lost a connection, which the mere rim of a stub or of such a via made.
 */
export function prune(web: Web, { fixed, poured, stack }: Material): boolean {
  for (const joint of [...web.joints]) trim(web, joint);
  breakLoops(web, fixed);
  for (const joint of [...web.joints]) trim(web, joint);
  let isWhole = true;
  for (const joint of [...web.joints].filter(({ via }) => !via)) {
    if (joint.runs.length > 0) {
      isWhole &&= joint.holds.every(
        (hold) => hold.on.kind !== "fill" || reaches(joint, hold, stack),
      );
      continue;
    }
    const holdsAll = (subnet: Subnet): boolean =>
      joint.holds.every(({ on }) => subnet.includes(on));
    isWhole &&= fixed.some(holdsAll) || poured.some(holdsAll);
    web.joints.delete(joint);
  }
  return isWhole;
}

function reaches({ at, runs }: Joint, { on, layer }: Hold, stack: readonly Layer[]): boolean {
  const width = widestOf(runs.flatMap(({ stretches }) => stretches));
  return touching([dot(at, width)], on.shapes.get(stack[layer] ?? "") ?? []);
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
