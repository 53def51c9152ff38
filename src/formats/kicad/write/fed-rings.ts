import { type Copper, copperIndex, copperOf } from "../../../board/copper.ts";
import type { Design, Ref } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { touching } from "../../../geometry/distance.ts";
import { memo } from "../../../geometry/memo.ts";
import { child, type List, listOf } from "../../sexpr/tree.ts";
import type { Target } from "./target.ts";

const NAME = "zone_layer_connections";

/**
 * Where unused rings are dropped, KiCad 7 and later record the layers on which a pour feeds the
 * pad or via, and plot by that record. So it has to follow the fills as they are now.
 */
export function withFedLayers(node: List, owner: Ref, padKey: string, target: Target): List {
  const recorded = child(node, NAME);
  if (!recorded) return node;
  const item = holesOf(target.design).get(keyOf(owner, padKey));
  const layers = item ? fedLayers(item, target.design) : [];
  const fresh = listOf(NAME, target.layersNode(layers).items);
  return { ...node, items: node.items.map((each) => (each === recorded ? fresh : each)) };
}

function keyOf({ table, id }: Ref, padKey = ""): string {
  return `${table} ${id} ${padKey}`;
}

const holesOf = memo((design: Design) => {
  const holes = copperOf(design).filter(({ hole }) => hole);
  return new Map(holes.map((item) => [keyOf(item.owner, item.pad?.key), item]));
});

function fedLayers(item: Copper, design: Design): Layer[] {
  const fills = copperIndex(design)
    .search(item.box)
    .filter(({ kind, net }) => kind === "fill" && net === item.net);
  return [...item.shapes]
    .filter(([layer, ring]) => fills.some((fill) => touching(ring, fill.shapes.get(layer) ?? [])))
    .map(([layer]) => layer);
}
