import type { UnusedRings } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import { touching } from "../geometry/distance.ts";
import { listDifference } from "../geometry/list-difference.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { RevisedIndex } from "../geometry/revised-index.ts";
import { type Copper, compareCopper } from "./copper-pieces.ts";

/** A board's copper without the rings that nothing connects to, where its records ask for that. */
export interface Trimmed {
  readonly items: readonly Copper[];
  /** Of the copper as it is drawn. */
  readonly index: RevisedIndex<Copper>;
  readonly byDrawn: ReadonlyMap<Copper, Copper>;
}

/** Whether any ring comes and goes with the copper round it. */
export function dropsRings({ vias, footprints }: Design): boolean {
  return viasDropRings(vias) || padsDropRings(footprints);
}

const viasDropRings = memo((vias: Design["vias"]) =>
  [...vias.values()].some((via) => via.dropUnused),
);

const padsDropRings = memo((footprints: Design["footprints"]) =>
  [...footprints.values()].some(({ pads }) => pads.some((pad) => pad.dropUnused)),
);

/** Looks again only at the holes near copper that differs from `earlier`. */
export function trimRings(design: Design, drawn: readonly Copper[], earlier?: Trimmed): Trimmed {
  if (earlier?.index.items === drawn) return earlier;
  const index = new RevisedIndex(drawn, compareCopper, earlier?.index);
  const { removed, added } = listDifference(earlier?.index.items ?? [], drawn);
  const byDrawn = new Map(earlier?.byDrawn);
  for (const item of removed) byDrawn.delete(item);
  const near = earlier ? [...removed, ...added].flatMap((item) => namesakesNear(item, index)) : [];
  for (const item of new Set([...added, ...near])) {
    const rule = ruleFor(design, item);
    if (rule && item.hole?.plated) byDrawn.set(item, without(item, unusedOn(item, rule, index)));
  }
  return { items: drawn.map((item) => (item.hole && byDrawn.get(item)) || item), index, byDrawn };
}

function ruleFor({ vias }: Design, item: Copper): UnusedRings | undefined {
  return item.kind === "via" ? vias.get(item.owner.id)?.dropUnused : item.pad?.pad.dropUnused;
}

function namesakesNear(item: Copper, index: RevisedIndex<Copper>): Copper[] {
  return index.search(item.box).filter((other) => other !== item && other.net === item.net);
}

/** The layers with spaces between them, so that `without` can compare them. */
function unusedOn(item: Copper, rule: UnusedRings, index: RevisedIndex<Copper>): string {
  const neighbours = namesakesNear(item, index);
  const kept = rule === "inner" ? [item.hole?.layers[0], item.hole?.layers.at(-1)] : [];
  return [...item.shapes]
    .filter(([layer]) => !kept.includes(layer))
    .filter(
      ([layer, ring]) => !neighbours.some(({ shapes }) => touching(ring, shapes.get(layer) ?? [])),
    )
    .map(([layer]) => layer)
    .join(" ");
}

const without = memoWith((item: Copper, layers: string): Copper => {
  const unused: readonly Layer[] = layers.split(" ");
  const rings = [...item.shapes];
  const shapes = new Map(rings.filter(([layer]) => !unused.includes(layer)));
  const droppedRings = new Map(rings.filter(([layer]) => unused.includes(layer)));
  return { ...item, shapes, droppedRings };
});
