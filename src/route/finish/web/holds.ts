import { anchorPoints } from "../../../board/airlines.ts";
import type { Copper } from "../../../board/copper.ts";
import { boxesOverlap, boxHolds, growBox } from "../../../geometry/box.ts";
import { DisjointSets } from "../../../geometry/disjoint-sets.ts";
import { approach, touching } from "../../../geometry/distance.ts";
import { distance, nearestOnLine, type Point, round, samePoint } from "../../../geometry/point.ts";
import { dot, line, type Shape } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Loom, Strand } from "./loom.ts";
import type { Joint, Run } from "./web.ts";

/** A via in a web, with the copper that it was made from. */
export interface Post {
  readonly joint: Joint;
  readonly copper: Copper;
}

interface Touch {
  readonly strand: Strand;
  readonly run: Run;
}

/** Holds the tracks that touch a piece of fixed copper on one layer, once for each passage. */
export function holdOnFixed(loom: Loom, on: Copper, layer: number, near: readonly Strand[]): void {
  const shapes = shapesOn(loom, on, layer);
  const touches = near.flatMap((strand) =>
    strand.runs
      .filter(({ from, to }) => touching([line(from.at, to.at, strand.width)], shapes))
      .map((run) => ({ strand, run })),
  );
  const anchors = anchorPoints(on);
  for (const passage of passagesOf(touches)) {
    const ends = passage.flatMap(({ strand, run }) =>
      [run.from, run.to].filter(
        (joint) =>
          anchors.some((anchor) => samePoint(anchor, joint.at)) ||
          (joint.runs.length === 1 && touching([dot(joint.at, strand.width)], shapes)),
      ),
    );
    const joints = ends.length > 0 ? ends : passingJoint(loom, on, shapes, passage);
    for (const joint of joints) hold(joint, on, layer);
    for (const { strand } of joints.length > 0 ? passage : []) loom.join(strand.copper, on);
  }
}

export function holdViaOnFixed(loom: Loom, on: Copper, { joint, copper }: Post): void {
  const layer = loom
    .layersOf(copper)
    .find((each) => touching(shapesOn(loom, copper, each), shapesOn(loom, on, each)));
  if (layer === undefined) return;
  hold(joint, on, layer);
  loom.join(copper, on);
}

/** Vias and the ends of tracks are held by a pour they lie in; corners only if it needs them. */
export function holdInPours(
  loom: Loom,
  fills: readonly Copper[],
  strands: readonly Strand[],
  posts: readonly Post[],
): void {
  const holdIn = (joint: Joint, item: Copper, layer: number, width: Length, always: boolean) => {
    for (const fill of fills) {
      if (!boxesOverlap(fill.box, item.box) || (!always && loom.areJoined(fill, item))) continue;
      if (!covers(loom, fill, layer, joint.at, width)) continue;
      hold(joint, fill, layer);
      loom.join(item, fill);
    }
  };
  for (const { joint, copper } of posts) {
    const width = joint.via?.diameter ?? 0;
    for (const layer of loom.layersOf(copper)) holdIn(joint, copper, layer, width, true);
  }
  for (const isForTips of [true, false]) {
    for (const { runs, copper, layer, width } of strands) {
      for (const joint of runs.flatMap(({ from, to }) => [from, to])) {
        const isTip = joint.runs.length === 1 && joint.holds.length === 0 && !joint.via;
        if (isTip || !isForTips) holdIn(joint, copper, layer, isTip ? width : 0, isTip);
      }
    }
  }
}

function covers(loom: Loom, item: Copper, layer: number, at: Point, width: Length): boolean {
  const shapes = shapesOn(loom, item, layer);
  if (shapes.length === 0 || !boxHolds(growBox(item.box, width / 2), at)) return false;
  return touching([dot(at, width)], shapes);
}

/** A ring that was left off counts, since it comes back with the track that touches it. */
function shapesOn({ stack }: Loom, item: Copper, layer: number): readonly Shape[] {
  const name = stack[layer] ?? "";
  return item.shapes.get(name) ?? item.droppedRings?.get(name) ?? [];
}

function hold({ holds }: Joint, on: Copper, layer: number): void {
  if (!holds.some((held) => held.on === on)) holds.push({ on, layer });
}

/** Sorts tracks into those that hang together. */
function passagesOf(touches: readonly Touch[]): Touch[][] {
  const sets = new DisjointSets(touches.length);
  const firstAt = new Map<Joint, number>();
  touches.forEach(({ run }, index) => {
    for (const joint of [run.from, run.to]) {
      sets.join(index, firstAt.get(joint) ?? index);
      firstAt.set(joint, index);
    }
  });
  return sets.groups(touches);
}

/** Where tracks cross some copper without ending. A graze counts only if nothing else does. */
function passingJoint(
  loom: Loom,
  on: Copper,
  shapes: readonly Shape[],
  passage: readonly Touch[],
): Joint[] {
  const places = passage.flatMap(({ strand, run }) => {
    const [from, to] = [run.from.at, run.to.at];
    const nearest = approach([line(from, to)], shapes)?.at ?? from;
    return [...anchorPoints(on), nearest].map((aim) => {
      const at = round(nearestOnLine(aim, from, to));
      const outside = Math.max(0, approach([dot(at)], shapes)?.gap ?? 0);
      return { strand, at, outside, offCenter: distance(at, on.pad?.center ?? aim) };
    });
  });
  const [best] = places.sort((a, b) => a.outside - b.outside || a.offCenter - b.offCenter);
  if (!best || (best.outside > 0 && loom.areJoined(best.strand.copper, on))) return [];
  return [loom.jointOn(best.strand, best.at)];
}
