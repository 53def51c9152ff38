import type { Copper } from "../../../board/copper.ts";
import { layerRole } from "../../../board/rules.ts";
import type { Layer } from "../../../design/layers.ts";
import type { Bench } from "../bench.ts";
import { Fitter } from "../space/fitter.ts";
import { trackPiece } from "../web/pieces.ts";
import { trim } from "../web/prune.ts";
import { cornersOf, type Joint, leadFrom, padAt, type Run } from "../web/web.ts";

/** Lays one of a via's runs on the layer of the others. Returns whether the via has gone. */
export function dropVia(bench: Bench, joint: Joint): boolean {
  if (!joint.via || joint.holds.length > 0 || !bench.workshop.job.manner.thrift) return false;
  return [...joint.runs].some((run) => {
    const [layer, another] = new Set(
      joint.runs.filter((each) => each !== run).map((each) => each.layer),
    );
    leadFrom(joint, run);
    return layer !== undefined && another === undefined && moveTo(bench, run, layer);
  });
}

function moveTo(bench: Bench, run: Run, layer: number): boolean {
  const { web, space } = bench;
  const { design, wiring, manner } = bench.workshop.job;
  const name = space.stack[layer] ?? "";
  const [start, end] = [run.from, run.to];
  const pad = padAt(end);
  const isOpen = layerRole(design, name) === "signal" && (manner.layers?.includes(name) ?? true);
  const isReached = pad
    ? pad.hole?.plated && isAlike(pad, name, space.stack[run.layer] ?? "")
    : space.layersOf(end).includes(layer);
  if (!isOpen || !isReached || (!manner.branches && start.runs.length > 2)) return false;
  const stretches = new Fitter(bench, run, [run], layer).along(cornersOf(run));
  const pieces = stretches?.map((stretch) => trackPiece(space.stack, web.net, layer, stretch));
  if (!stretches || !pieces || !wiring.fitsBoard(pieces)) return false;
  web.delete(run);
  Object.assign(run, { layer, stretches, to: pad ? web.jointOnPad(pad, layer) : end });
  web.add(run);
  const touched = [start, end, ...start.runs, ...end.runs];
  for (const joint of [start, end]) trim(web, joint);
  for (const movable of touched) bench.renew(movable);
  return true;
}

function isAlike({ shapes }: Copper, one: Layer, other: Layer): boolean {
  return shapes.has(one) && shapes.get(one) === shapes.get(other);
}
