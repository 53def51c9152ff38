import type { NetName } from "../design/artwork.ts";
import type { Ref } from "../design/design.ts";
import { groupBy } from "../geometry/group.ts";

/** A track, via or drawing with a net, and what it touches. */
export interface Conductor {
  readonly owner: Ref;
  /** What its record says. */
  readonly net: NetName;
  readonly neighbours: readonly Conductor[];
  readonly pads: readonly Terminal[];
}

export interface Terminal {
  readonly net: NetName;
}

/** The one net that a conductor serves, or that it reaches no pad, or that it must not be made. */
export type Verdict = { readonly net: NetName } | "loose" | "wrong";

/**
 * Judges conductors that are all joined to each other. Where they reach several nets, the paths
 * between pads of one net stay good, so that only what links the nets is wrong.
 */
export function judgeRun(run: readonly Conductor[]): Map<Conductor, Verdict> {
  const pads = new Set(run.flatMap((conductor) => conductor.pads));
  const byNet = [...groupBy(pads, (pad) => pad.net)].sort(([, a], [, b]) => b.length - a.length);
  const trunks = new Map<Conductor, NetName>();
  for (const [net] of byNet.length > 1 ? byNet : []) {
    for (const conductor of net === "" ? [] : trunkOf(run, net, trunks)) trunks.set(conductor, net);
  }
  const verdicts = new Map<Conductor, Verdict>();
  for (const [conductor, net] of trunks) verdicts.set(conductor, { net });
  for (const start of run) {
    if (verdicts.has(start)) continue;
    const branch = [...spread(start, (conductor) => !trunks.has(conductor)).keys()];
    const verdict = verdictOn(branch, trunks);
    for (const conductor of branch) verdicts.set(conductor, verdict);
  }
  return verdicts;
}

function verdictOn(branch: readonly Conductor[], trunks: Map<Conductor, NetName>): Verdict {
  const met = branch.flatMap(({ pads, neighbours }) => [
    ...pads.map((pad) => pad.net),
    ...neighbours.flatMap((other) => trunks.get(other) ?? []),
  ]);
  const [net, ...others] = new Set(met);
  if (net === undefined) return "loose";
  return net === "" || others.length > 0 ? "wrong" : { net };
}

/** Paths between the pads of one net that touch no other net's pad or trunk. */
function trunkOf(
  run: readonly Conductor[],
  net: NetName,
  trunks: ReadonlyMap<Conductor, NetName>,
): Set<Conductor> {
  const isClear = (conductor: Conductor): boolean =>
    conductor.pads.every((pad) => pad.net === net) &&
    ![conductor, ...conductor.neighbours].some((each) => trunks.has(each));
  const trunk = new Set<Conductor>();
  const reached = new Set<Conductor>();
  for (const root of run.filter((conductor) => conductor.pads.length > 0 && isClear(conductor))) {
    if (reached.has(root)) continue;
    const parents = spread(root, isClear);
    for (const end of parents.keys()) {
      reached.add(end);
      const meetsAnother = new Set([...root.pads, ...end.pads]).size > 1 && end.pads.length > 0;
      let step: Conductor | undefined = meetsAnother ? end : undefined;
      for (; step && !trunk.has(step); step = parents.get(step)) trunk.add(step);
    }
  }
  return trunk;
}

/** All that can be reached through admitted conductors, each with the one it was reached from. */
export function spread(
  start: Conductor,
  admits: (conductor: Conductor) => boolean = () => true,
): Map<Conductor, Conductor | undefined> {
  const parents = new Map<Conductor, Conductor | undefined>([[start, undefined]]);
  for (const conductor of parents.keys()) {
    for (const next of conductor.neighbours) {
      if (!parents.has(next) && admits(next)) parents.set(next, conductor);
    }
  }
  return parents;
}
