import type { Bench } from "../bench.ts";
import { headingOf } from "../taste.ts";
import { type Joint, leadFrom, narrowestOf, otherEnd, type Run, widestOf } from "../web/web.ts";
import { Relocation } from "./relocation.ts";

/** Slides a via or a fork to shorten and straighten its runs. Returns whether it moved. */
export function relocate(bench: Bench, joint: Joint): boolean {
  const { via, holds, runs } = joint;
  const isFree = via ? holds.every(({ on }) => on.kind === "fill") : holds.length === 0;
  if (!isFree || runs.length === 0) return false;
  return sinkIntoPad(bench, joint) || new Relocation(bench, joint).toBestPlace();
}

/** A fork that lies well inside a pad needs no track to that pad. */
function sinkIntoPad(bench: Bench, fork: Joint): boolean {
  const liesInPadOf = (run: Run): boolean =>
    bench.landAt(otherEnd(run, fork), run.layer)?.holds(fork.at, bench.taste.width / 2) ?? false;
  const stem = fork.via ? undefined : fork.runs.find(liesInPadOf);
  if (!stem) return false;
  bench.web.delete(stem);
  bench.web.absorb(otherEnd(stem, fork), fork);
  for (const movable of [stem, ...fork.runs]) bench.renew(movable);
  return true;
}

/** Where two runs leave a joint at an acute angle, lets them share a stem and part further on. */
export function zipUp(bench: Bench, joint: Joint): boolean {
  const { web } = bench;
  const isFork = !joint.via && joint.holds.length === 0 && joint.runs.length < 4;
  const pair =
    isFork || !bench.workshop.job.manner.branches ? undefined : acutePairAt(bench, joint);
  if (!pair) return false;
  const { layer, stretches, keepsWidth } = pair[0];
  for (const run of pair) leadFrom(joint, run);
  const at = bench.landAt(joint, layer)?.center ?? joint.at;
  const fork = web.addJoint(at);
  for (const run of pair) {
    web.delete(run);
    run.from = fork;
    web.add(run);
  }
  const seed = {
    from: at,
    to: at,
    width: keepsWidth ? widestOf(stretches) : narrowestOf(stretches),
  };
  const stem = web.add({ layer, from: fork, to: joint, stretches: [seed], keepsWidth });
  if (new Relocation(bench, fork).toBestPlace()) return true;
  web.delete(stem);
  web.absorb(joint, fork);
  return false;
}

function acutePairAt(bench: Bench, joint: Joint): [Run, Run] | undefined {
  const { taste } = bench;
  for (const [index, one] of joint.runs.entries()) {
    for (const other of joint.runs.slice(index + 1)) {
      if (one.layer !== other.layer) continue;
      const [a, b] = [bench.legFrom(joint, one), bench.legFrom(joint, other)];
      if (taste.areClose(a, b) && taste.forkCost(headingOf(a), headingOf(b)) > 0)
        return [one, other];
    }
  }
  return undefined;
}
