import { type Copper, copperIndex, layersOf, metalOn } from "../../../board/copper.ts";
import { keepOutsOf } from "../../../board/keep-outs.ts";
import { edgeIndex, outlineOf } from "../../../board/outline.ts";
import { clearanceBetween, holeClearanceBetween, type RuleSubject } from "../../../board/rules.ts";
import { copperStack, type Layer } from "../../../design/layers.ts";
import { ARC_TOLERANCE, flattenArc } from "../../../geometry/arc.ts";
import { type Box, boxesOverlap } from "../../../geometry/box.ts";
import { allEdges, edgesNear } from "../../../geometry/polygon-edges.ts";
import { chainLines, type Line, line, type Shape } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Job } from "../../job.ts";
import { Obstacle, type Source } from "./obstacle.ts";

/** Pours that are not to be narrowed, and where. */
export interface Reserve {
  readonly fills: readonly Copper[];
  readonly boxes: readonly Box[];
}

/** All that stays where it is within a box: copper, holes, the outline and keep-outs. */
export function sceneryOf(job: Job, box: Box, reserve?: Reserve): Obstacle[] {
  const { design, gauges } = job;
  const stack = copperStack(design.setup.copperLayers);
  const obstacles: Obstacle[] = [];
  const add = (shapes: readonly Shape[], layer: Layer, source: Source): void => {
    for (const shape of shapes) {
      for (const { start, end, width } of strokesOf(shape)) {
        obstacles.push(new Obstacle(start, end, width / 2, stack.indexOf(layer), source));
      }
    }
  };
  for (const item of copperIndex(design).search(box)) {
    if (item.kind === "fill") continue;
    for (const layer of layersOf(item)) {
      const source = sourceOf(job, item, layer);
      add(item.droppedRings?.get(layer) ?? metalOn(item, layer) ?? [], layer, source);
      const hole = holeSourceOf(job, item, layer, source);
      if (hole && item.hole) add([item.hole.shape], layer, hole);
    }
  }
  const edge = { clearances: gauges.map(({ edgeClearance }) => edgeClearance) };
  for (const layer of stack) add(edgeIndex(outlineOf(design)).search(box), layer, edge);
  const barred = { clearances: gauges.map(() => 0) };
  for (const { bars, shapes, layers, box: covered } of keepOutsOf(design)) {
    const isInTheWay = bars.includes("tracks") || bars.includes("autorouter");
    if (!isInTheWay || !boxesOverlap(box, covered)) continue;
    for (const layer of layers.filter((each) => stack.includes(each))) add(shapes, layer, barred);
  }
  for (const fill of reserve?.fills ?? []) {
    for (const [layer, shapes] of fill.shapes) {
      add(shoresOf(shapes, reserve?.boxes ?? []), layer, sourceOf(job, fill, layer));
    }
  }
  return obstacles;
}

/** For a track of each gauge. */
export function clearancesFrom(job: Job, item: RuleSubject, layer: Layer): Length[] {
  return strangers(job, item).map((track) => clearanceBetween(job.design, track, item, layer));
}

export function holeClearancesFrom(job: Job, item: RuleSubject, layer: Layer): Length[] {
  return strangers(job, item).map((track) => holeClearanceBetween(job.design, item, track, layer));
}

function strangers({ gauges }: Job, item: RuleSubject): RuleSubject[] {
  return gauges.map(({ net, otherNet }) => ({
    kind: "track",
    net: item.net === net ? otherNet : net,
  }));
}

function sourceOf(job: Job, item: Copper, layer: Layer): Source {
  return { net: item.net, fixed: item, clearances: clearancesFrom(job, item, layer) };
}

/** None where the ring keeps tracks far enough from the hole anyway. */
function holeSourceOf(job: Job, item: Copper, layer: Layer, ring: Source): Source | undefined {
  if (!item.hole) return undefined;
  const clearances = holeClearancesFrom(job, item, layer);
  const isCovered = clearances.every((each, gauge) => each <= (ring.clearances[gauge] ?? 0));
  return isCovered && item.hole.plated ? undefined : { ...ring, clearances };
}

function shoresOf(shapes: readonly Shape[], boxes: readonly Box[]): Line[] {
  return shapes.flatMap((shape) =>
    shape.kind === "polygon" ? boxes.flatMap((box) => edgesNear(shape, () => box)) : [],
  );
}

/** A track that starts outside a polygon cannot get in without passing an edge. */
function strokesOf(shape: Shape): readonly Line[] {
  switch (shape.kind) {
    case "dot":
      return [line(shape.at, shape.at, shape.width)];
    case "line":
      return [shape];
    case "arc":
      return chainLines(flattenArc(shape), shape.width + 2 * ARC_TOLERANCE);
    case "polygon":
      return allEdges(shape).map(({ start, end }) => line(start, end, shape.width));
  }
}
