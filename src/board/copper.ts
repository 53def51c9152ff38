import type { Fill, Graphic, NetName, Text, Track, UnusedRings, Via } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { copperStack, isCopper, type Layer, layerSpan } from "../design/layers.ts";
import type { About } from "../design/settings.ts";
import type { Box } from "../geometry/box.ts";
import { touching } from "../geometry/distance.ts";
import { textBox } from "../geometry/font/text-shapes.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { dot, line, polygon, type Shape, shapesBox } from "../geometry/shape.ts";
import { sketchShapes } from "../geometry/sketch.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import { type PlacedPad, type PlacedPart, padShapes, placedParts } from "./placed-part.ts";
import { shownText } from "./shown-text.ts";

/** One piece of copper, or a bare hole, as connectivity, checks, pours and the router see it. */
export interface Copper {
  readonly kind: "pad" | "track" | "via" | "fill" | "graphic" | "text";
  /** The record it comes from: a part for its pads and graphics, a pour for a piece of fill. */
  readonly owner: Ref;
  readonly net: NetName;
  /** It is marked as wrong. Such copper has no net, so it connects nothing and all keeps clear. */
  readonly wrong?: boolean;
  /** Its copper on each layer where it has any. Text counts as its whole box. */
  readonly shapes: ReadonlyMap<Layer, readonly Shape[]>;
  readonly hole?: Hole;
  readonly pad?: PlacedPad;
  readonly text?: Text;
  /** Rings that were left off because nothing connects there, and would return if something did. */
  readonly droppedRings?: ReadonlyMap<Layer, readonly Shape[]>;
  /** Round all of its copper and its hole. */
  readonly box: Box;
}

export interface Hole {
  readonly shape: Shape;
  readonly plated: boolean;
  /** Burnt by laser, not drilled. */
  readonly micro?: boolean;
  /** The copper layers it passes through. */
  readonly layers: readonly Layer[];
}

/** All copper of a board. Items of records that an edit left alone stay the same objects. */
export const copperOf = memo((design: Design): readonly Copper[] => {
  const count = design.setup.copperLayers;
  const items = placedParts(design).flatMap((part) => partCopper(part, design.about, count));
  for (const [id, track] of design.tracks) items.push(trackCopper(track, id));
  for (const [id, via] of design.vias) items.push(viaCopper(via, id, count));
  for (const [id, graphic] of design.graphics) items.push(...boardGraphicCopper(graphic, id));
  for (const [id, text] of design.texts) {
    items.push(...boardTextCopper(shownText(text, design.about, undefined), id));
  }
  for (const [id, fill] of design.fills) {
    for (const piece of fillCopper(fill, id, design.pours.get(id)?.net ?? "")) items.push(piece);
  }
  return withoutUnusedRings(items, design);
});

export const copperIndex = memo(
  (design: Design) => new SpatialIndex(copperOf(design), (item) => item.box),
);

/** The layers where an item has copper or a hole. */
export function layersOf(item: Copper): Iterable<Layer> {
  return item.hole?.layers ?? item.shapes.keys();
}

/** An item's metal on a layer. Where a plated hole has no ring, that is its barrel. */
export function metalOn({ shapes, hole }: Copper, layer: Layer): readonly Shape[] | undefined {
  return (
    shapes.get(layer) ?? (hole?.plated && hole.layers.includes(layer) ? [hole.shape] : undefined)
  );
}

/** The ring that an item would get back if something connected to it on a layer. */
export function droppedRingOn(item: Copper, layer: Layer): Copper | undefined {
  const ring = item.droppedRings?.get(layer);
  const { kind, owner, net, pad } = item;
  return ring && { ...flat(kind, owner, net, layer, [...ring]), pad };
}

export function trackShape({ start, mid, end, width }: Track): Shape {
  return mid ? { kind: "arc", start, mid, end, width } : line(start, end, width);
}

export const trackCopper = memoWith((track: Track, id: Id) => {
  const item = flat("track", { table: "tracks", id }, track.net, track.layer, [trackShape(track)]);
  return track.wrong ? asWrong(item) : item;
});

export const viaCopper = memoWith((via: Via, id: Id, copperCount: number): Copper => {
  const layers = layerSpan(via.from, via.to, copperCount);
  const ringOn = (layer: Layer): Shape[] => [
    dot(via.at, via.layerDiameters?.[layer] ?? via.diameter),
  ];
  const shapes = new Map(layers.map((layer) => [layer, ringOn(layer)]));
  const hole = { shape: dot(via.at, via.drill), plated: true, micro: via.micro, layers };
  const box = shapesBox([hole.shape, ...[...shapes.values()].flat()]);
  const owner: Ref = { table: "vias", id };
  const item: Copper = { kind: "via", owner, net: via.net, shapes, hole, box };
  return via.wrong ? asWrong(item) : item;
});

function asWrong(item: Copper): Copper {
  return { ...item, net: "", wrong: true };
}

function flat(
  kind: Copper["kind"],
  owner: Ref,
  net: NetName,
  layer: Layer,
  shapes: Shape[],
): Copper {
  return { kind, owner, net, shapes: new Map([[layer, shapes]]), box: shapesBox(shapes) };
}

function graphicCopper(graphic: Graphic, owner: Ref): Copper[] {
  if (!isCopper(graphic.layer)) return [];
  return [flat("graphic", owner, graphic.net ?? "", graphic.layer, sketchShapes(graphic))];
}

function textCopper(text: Text, owner: Ref): Copper[] {
  if (!isCopper(text.layer) || text.hidden || text.text.trim() === "") return [];
  return [{ ...flat("text", owner, "", text.layer, [textBox(text)]), text }];
}

const boardGraphicCopper = memoWith((graphic: Graphic, id: Id) =>
  graphicCopper(graphic, { table: "graphics", id }),
);

const boardTextCopper = memoWith((text: Text, id: Id) => textCopper(text, { table: "texts", id }));

const fillCopper = memoWith((fill: Fill, id: Id, net: NetName) =>
  fill.pieces
    .filter(({ layer, outline }) => isCopper(layer) && outline.length > 2)
    .map(({ layer, outline }) =>
      flat("fill", { table: "pours", id }, net, layer, [polygon(outline, fill.strokeWidth ?? 0)]),
    ),
);

const partCopper = memoWith((placed: PlacedPart, about: About, copperCount: number): Copper[] => {
  const owner: Ref = { table: "parts", id: placed.id };
  return [
    ...placed.pads.flatMap((pad) => padCopper(pad, owner, copperCount)),
    ...placed.graphics.flatMap((graphic) => graphicCopper(graphic, owner)),
    ...placed.texts.flatMap((text) => textCopper(shownText(text, about, placed.part), owner)),
  ];
});

function padCopper(pad: PlacedPad, owner: Ref, copperCount: number): Copper[] {
  const shapes = new Map<Layer, readonly Shape[]>();
  for (const layer of isBareHole(pad) ? [] : pad.layers.filter(isCopper)) {
    const form = pad.layerForms.get(layer);
    shapes.set(layer, form ? padShapes(form, pad.transform) : pad.shapes);
  }
  const plated = pad.pad.kind !== "hole";
  const hole = pad.hole && { shape: pad.hole, plated, layers: copperStack(copperCount) };
  if (shapes.size === 0 && !hole) return [];
  return [{ kind: "pad", owner, net: pad.net, shapes, hole, pad, box: pad.box }];
}

/** An unplated hole whose drill takes all of its pad away. */
function isBareHole({ pad: { kind, form, drill } }: PlacedPad): boolean {
  if (kind !== "hole" || !drill || form.offset?.x || form.offset?.y || form.primitives)
    return false;
  if (form.shape === "circle") return form.size.x <= Math.min(drill.x, drill.y);
  return form.shape === "oval" && form.size.x <= drill.x && form.size.y <= drill.y;
}

function withoutUnusedRings(items: Copper[], design: Design): Copper[] {
  const ruleFor = (item: Copper): UnusedRings | undefined =>
    item.kind === "via" ? design.vias.get(item.owner.id)?.dropUnused : item.pad?.pad.dropUnused;
  if (!items.some(ruleFor)) return items;
  const index = new SpatialIndex(items, (item) => item.box);
  return items.map((item) => {
    const rule = ruleFor(item);
    if (!rule || !item.hole?.plated) return item;
    const neighbours = index
      .search(item.box)
      .filter((other) => other !== item && other.net === item.net);
    const ends = [item.hole.layers[0], item.hole.layers.at(-1)];
    const shapes = new Map<Layer, readonly Shape[]>();
    const droppedRings = new Map<Layer, readonly Shape[]>();
    for (const [layer, ring] of item.shapes) {
      const kept = rule === "inner" && ends.includes(layer);
      const used =
        kept || neighbours.some((other) => touching(ring, other.shapes.get(layer) ?? []));
      (used ? shapes : droppedRings).set(layer, ring);
    }
    return { ...item, shapes, droppedRings };
  });
}
