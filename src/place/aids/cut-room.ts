import { type Copper, copperIndex, layersOf } from "../../board/copper.ts";
import { keepOutsOf } from "../../board/keep-outs.ts";
import { outlineOf } from "../../board/outline.ts";
import { layerUseOf } from "../../board/rules/permissions.ts";
import { routingSizes } from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import type { Box } from "../../geometry/box.ts";
import { allEdges } from "../../geometry/polygon-edges.ts";
import { type Line, type Polygon, shapesBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";

/** A cut "at x" runs down the board, and one "at y" across it. */
export type Axis = "x" | "y";

export type Span = readonly [from: Length, to: Length];

const OTHER = { x: "y", y: "x" } as const;

/** The way that tracks run when they cross a cut. */
const CROSSING = { x: "horizontal", y: "vertical" } as const;

export function spanOf(box: Box, axis: Axis): Span {
  return axis === "x" ? [box.minX, box.maxX] : [box.minY, box.maxY];
}

/**
 * Counts how many more tracks of the default class fit side by side through a cut, on the layers
 * that may be routed that way. Pours give way, and so take no room.
 */
export function roomCounter(design: Design, axis: Axis): (at: Length) => number {
  const { trackWidth, clearance } = routingSizes(design, "");
  const { areas } = outlineOf(design);
  const board = shapesBox(areas);
  const keepOuts = keepOutsOf(design).filter(({ bars }) => bars.includes("tracks"));
  const layers = copperStack(design.setup.copperLayers).filter((layer) => {
    const { plane, disabled, direction = CROSSING[axis] } = layerUseOf(design, layer);
    return !plane && !disabled && direction === CROSSING[axis];
  });
  const half = trackWidth / 2;
  return (at) => {
    const cut = axis === "x" ? { ...board, minX: at, maxX: at } : { ...board, minY: at, maxY: at };
    const open = spansThrough(areas, axis, at).map(grownBy(-half - design.rules.edgeClearance));
    const blocked = new Map<Layer, Span[]>(layers.map((layer) => [layer, []]));
    for (const item of copperIndex(design).search(cut)) {
      if (item.kind === "fill") continue;
      const span = grownBy(half + clearance)(spanTaken(item, axis, at));
      for (const layer of layersOf(item)) blocked.get(layer)?.push(span);
    }
    for (const keepOut of keepOuts) {
      const spans = spansThrough(keepOut.shapes, axis, at).map(grownBy(half));
      for (const layer of keepOut.layers) blocked.get(layer)?.push(...spans);
    }
    const free = [...blocked.values()].flatMap((spans) => without(open, spans));
    return free.reduce(
      (sum, [from, to]) => sum + 1 + Math.floor((to - from) / (trackWidth + clearance)),
      0,
    );
  };
}

function grownBy(margin: Length): (span: Span) => Span {
  return ([from, to]) => [from - margin, to + margin];
}

function spansThrough(areas: readonly Polygon[], axis: Axis, at: Length): Span[] {
  const meetings = areas
    .flatMap(allEdges)
    .filter(({ start, end }) => start[axis] < at !== end[axis] < at)
    .map((edge) => meetingOf(edge, axis, at))
    .sort((a, b) => a - b);
  return meetings.flatMap((from, index): Span[] =>
    index % 2 === 0 ? [[from, meetings[index + 1] ?? from]] : [],
  );
}

/** Where a line meets a cut, or else where its nearer end lies along it. */
function meetingOf({ start, end }: Line, axis: Axis, at: Length): Length {
  const share = Math.min(1, Math.max(0, (at - start[axis]) / (end[axis] - start[axis])));
  return start[OTHER[axis]] + share * (end[OTHER[axis]] - start[OTHER[axis]]);
}

/** All but a straight track counts as its box. */
function spanTaken({ kind, shapes, box }: Copper, axis: Axis, at: Length): Span {
  const [[shape] = []] = shapes.values();
  if (kind !== "track" || shape?.kind !== "line" || shape.start[axis] === shape.end[axis]) {
    return spanOf(box, OTHER[axis]);
  }
  const middle = meetingOf(shape, axis, at);
  return grownBy(shape.width / 2)([middle, middle]);
}

function without(open: readonly Span[], blocked: readonly Span[]): Span[] {
  const inOrder = blocked.toSorted((a, b) => a[0] - b[0]);
  const free: Span[] = [];
  for (const [start, end] of open) {
    let reached = start;
    for (const [from, to] of inOrder) {
      if (from > end) break;
      if (from >= reached) free.push([reached, from]);
      reached = Math.max(reached, to);
    }
    if (reached <= end) free.push([reached, end]);
  }
  return free;
}
