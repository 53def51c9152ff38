import type { Point } from "../../geometry/point.ts";
import { isList, isNamed, type List, type Node } from "../sexpr/tree.ts";
import { pointNode, pointOf } from "./atoms.ts";
import type { Frame } from "./sides.ts";

const POINT_NAMES = new Set(["xy", "at", "start", "mid", "end", "center"]);

/** Rebuilds a tree from its leaves up. */
export function mapLists(node: List, change: (node: List) => List): List {
  const items = node.items.map((item) => (isList(item) ? mapLists(item, change) : item));
  return change({ ...node, items });
}

export function movePoints(root: List, move: (point: Point) => Point): List {
  return mapLists(root, (node) => {
    if (!POINT_NAMES.has(node.name)) return node;
    const { items } = pointNode(node.name, move(pointOf(node)));
    return { ...node, items: [...items, ...node.items.slice(2)] };
  });
}

/** A custom pad's number box and spoke templates are not copper, but flip with it. */
export function mirrorGuides(rest: readonly Node[], frame: Frame): Node[] {
  return rest.map((node) =>
    isNamed(node, "primitives") ? movePoints(node, (point) => frame.mirrorPoint(point)) : node,
  );
}
