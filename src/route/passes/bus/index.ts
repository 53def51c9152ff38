import { poursInOrder } from "../../../board/pours/order.ts";
import { layerRole, layerUseOf } from "../../../board/rules.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { add, distance, rotate, round } from "../../../geometry/point.ts";
import type { Job } from "../../job.ts";
import { type Link, tracksOf } from "../../link.ts";
import { USUAL_BUS } from "../../strategies/strategy.ts";
import { Sketchpad } from "../sketchpad.ts";
import { type Brief, edited, type State } from "../state.ts";
import { busesAmong, SLACK, type Strand } from "./rows.ts";
import { type Pattern, patternsFor } from "./shapes.ts";

/** Joins rows of pads by tracks of one shape and without vias. Later passes route round them. */
export function layBuses(state: State, brief: Brief, fewest: number): State {
  const { design } = state;
  const { reach, monitor } = brief;
  const airlines = reach.airlines(design).filter(({ net }) => reach.mayRoute(design, net));
  const buses = busesAmong(airlines).filter(
    (bus) => bus.length >= fewest && (bus.length >= USUAL_BUS || bus.every(isInLine)),
  );
  const pads = buses.flat().map(({ pads: [first] }) => first);
  const sketchpad = new Sketchpad(design, pads, brief);
  const { wiring, reporter } = sketchpad.job;
  for (const [index, bus] of buses.entries()) {
    if (monitor.stopped()) break;
    const links = bestLinks(sketchpad, bus);
    if (links.length >= fewest) for (const link of links) wiring.add(link);
    reporter.report(index / buses.length, "laying buses");
  }
  const held = new Set([...state.held, ...tracksOf(wiring.all())]);
  return { ...edited(state, sketchpad.changes()), held };
}

function isInLine({ span }: Strand): boolean {
  return Math.abs(span.y) <= SLACK;
}

/** On the layer and in the pattern that fit most of the strands. */
function bestLinks(sketchpad: Sketchpad, bus: readonly Strand[]): Link[] {
  const { job } = sketchpad;
  const model = bus[bus.length >> 1];
  if (!model) return [];
  let best: Link[] = [];
  for (const layer of layersFor(job, model)) {
    for (const pattern of patternsFor(job.design, model, layer)) {
      const links = tryPattern(sketchpad, bus, layer, pattern);
      if (links.length === bus.length) return links;
      if (links.length > best.length) best = links;
    }
  }
  return best;
}

/** The layers that run the strand's way, or else the one layer that its pads have in common. */
function layersFor(job: Job, { pads, angle }: Strand): Layer[] {
  const { design, manner } = job;
  const { gauge, stack } = job.planOf(pads[0].net).facts;
  const open = gauge.layers.filter(
    (layer) =>
      pads.every(({ shapes }) => shapes.has(layer)) &&
      !isPlane(design, layer) &&
      (manner.layers?.includes(layer) ?? true),
  );
  const isLevel = angle <= 45 || angle > 135;
  const runsLevel = (layer: Layer): boolean => {
    const { direction } = layerUseOf(design, layer);
    return direction ? direction === "horizontal" : job.runsAlongX(stack.indexOf(layer));
  };
  return open.length > 1 ? open.filter((layer) => runsLevel(layer) === isLevel) : open;
}

function isPlane(design: Design, layer: Layer): boolean {
  const isPoured = poursInOrder(design).some(({ layers }) => layers.includes(layer));
  return layerRole(design, layer) === "plane" || (layer.startsWith("In") && isPoured);
}

function tryPattern(sketchpad: Sketchpad, bus: readonly Strand[], on: Layer, pattern: Pattern) {
  const { job } = sketchpad;
  const links: Link[] = [];
  for (const { pads, start, end, angle } of bus) {
    if (!pads.every(({ shapes }) => shapes.has(on))) continue;
    const { gauge, stack } = job.planOf(pads[0].net).facts;
    const corners = pattern
      .map((corner) => round(add(start, rotate(corner, angle))))
      .filter((at) => distance(at, start) > 2 * SLACK && distance(at, end) > 2 * SLACK)
      .filter((at, index, all) => index === 0 || distance(at, all[index - 1] ?? at) > SLACK);
    const place = { layer: stack.indexOf(on), width: gauge.trackWidth };
    const link = sketchpad.plan(
      pads,
      [start, ...corners, end].map((at) => ({ ...place, at })),
    );
    if (!link) continue;
    job.wiring.add(link);
    links.push(link);
  }
  for (const link of links) job.wiring.delete(link);
  return links;
}
