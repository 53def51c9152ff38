import { copperIndex, layersOf, metalOn } from "../../board/copper.ts";
import { describeKeepOut, keepOutsOf } from "../../board/keep-outs.ts";
import { edgeIndex, outlineOf } from "../../board/outline.ts";
import { clearanceBetween, limitsOf, widestClearance } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { flattenArc } from "../../geometry/arc.ts";
import { type Box, boxesOverlap, growBox } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { allEdges } from "../../geometry/polygon-edges.ts";
import { chainLines, type Shape, shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { copperName } from "./wording.ts";

/** A piece of something that a net's tracks must keep off. Keep-outs and edges come as lines. */
export interface Obstacle {
  /** The same object whenever this piece is found again. */
  readonly shape: Shape;
  readonly clearance: Length;
  readonly name: string;
}

/** Where a track of a net is to go. */
export interface Ground {
  readonly design: Design;
  readonly net: NetName;
  readonly layer: Layer;
}

/** All whose clearance may reach into a box. Pours give way, and so are none. */
export function obstaclesNear(ground: Ground, near: Box): Obstacle[] {
  const { design, net, layer } = ground;
  const track = { kind: "track", net } as const;
  const { edgeClearance } = limitsOf(design, track, layer);
  const box = growBox(near, Math.max(widestClearance(design), edgeClearance));
  const found: Obstacle[] = [];
  const add = (shapes: readonly Shape[], clearance: Length, name: string): void => {
    for (const shape of shapes.flatMap(straightened)) found.push({ shape, clearance, name });
  };
  for (const item of copperIndex(design).search(box)) {
    if (item.kind === "fill" || item.net === net || ![...layersOf(item)].includes(layer)) continue;
    const shapes = metalOn(item, layer) ?? (item.hole ? [item.hole.shape] : []);
    add(shapes, clearanceBetween(design, track, item, layer), copperName(design, item));
  }
  for (const { name, shapes } of keepOutsNear(ground, box)) {
    const edges = shapes.flatMap(allEdges).filter((edge) => boxesOverlap(shapeBox(edge), box));
    add(edges, 0, name);
  }
  add(edgeIndex(outlineOf(design)).search(box), edgeClearance, "the board's edge");
  return found;
}

/** Those that bar the router's tracks. */
export function keepOutsNear({ design, layer }: Ground, box: Box) {
  return keepOutsOf(design)
    .filter((keepOut) => keepOut.layers.includes(layer) && boxesOverlap(keepOut.box, box))
    .filter(({ bars }) => bars.includes("tracks") || bars.includes("autorouter"))
    .map((keepOut) => ({
      name: `${keepOut.name ? "" : "a "}${describeKeepOut(design, keepOut)}`,
      shapes: keepOut.shapes,
    }));
}

const straightened = memo((shape: Shape): readonly Shape[] =>
  shape.kind === "arc" ? chainLines(flattenArc(shape), shape.width) : [shape],
);
