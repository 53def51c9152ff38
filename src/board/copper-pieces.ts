import type { Fill, FillPiece, Graphic, NetName, Text, Track, Via } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { compareIds } from "../design/difference.ts";
import { copperStack, isCopper, type Layer, layerSpan } from "../design/layers.ts";
import type { About } from "../design/settings.ts";
import type { Box } from "../geometry/box.ts";
import { textBox } from "../geometry/font/text-shapes.ts";
import { memoWith } from "../geometry/memo.ts";
import { dot, line, polygon, type Shape, shapesBox } from "../geometry/shape.ts";
import { sketchShapes } from "../geometry/sketch.ts";
import type { Length } from "../geometry/units.ts";
import { type PlacedPad, type PlacedPart, padShapes, placedPart } from "./placed-part.ts";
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
  /** Its place among the pieces that one part or pour has. */
  readonly place?: number;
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

/** The tables that copper comes from, in the order in which it is listed. */
export const COPPER_TABLES = ["parts", "tracks", "vias", "graphics", "texts", "pours"] as const;

const TABLE_RANKS = new Map<string, number>(COPPER_TABLES.map((table, rank) => [table, rank]));

export function compareOwners(a: Ref, b: Ref): number {
  if (a.table === b.table) return compareIds(a.id, b.id);
  return (TABLE_RANKS.get(a.table) ?? 0) - (TABLE_RANKS.get(b.table) ?? 0);
}

/** The order of `copperOf`. */
export function compareCopper(a: Copper, b: Copper): number {
  return compareOwners(a.owner, b.owner) || (a.place ?? 0) - (b.place ?? 0);
}

/** The copper of one record, with all its rings. There is none if the record is gone. */
export function piecesOf(design: Design, { table, id }: Ref): readonly Copper[] {
  const count = design.setup.copperLayers;
  switch (table) {
    case "parts": {
      const placed = placedPart(design, id);
      return placed ? partCopper(placed, design.about, count) : [];
    }
    case "tracks": {
      const track = design.tracks.get(id);
      return track ? [trackCopper(track, id)] : [];
    }
    case "vias": {
      const via = design.vias.get(id);
      return via ? [viaCopper(via, id, count)] : [];
    }
    case "graphics": {
      const graphic = design.graphics.get(id);
      return graphic ? boardGraphicCopper(graphic, id) : [];
    }
    case "texts": {
      const text = design.texts.get(id);
      return text ? boardTextCopper(shownText(text, design.about, undefined), id) : [];
    }
    default: {
      const fill = table === "pours" ? design.fills.get(id) : undefined;
      return fill ? fillCopper(fill, id, design.pours.get(id)?.net ?? "") : [];
    }
  }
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

function fillCopper({ pieces, strokeWidth = 0 }: Fill, id: Id, net: NetName): Copper[] {
  return pieces
    .filter(({ layer, outline }) => isCopper(layer) && outline.length > 2)
    .map((piece, place) => pieceCopper(piece, id, net, strokeWidth, place));
}

/** By piece, since a refill leaves most of them as they were. */
const pieceCopper = memoWith(
  ({ layer, outline }: FillPiece, id: Id, net: NetName, strokeWidth: Length, place: number) =>
    withPlace(
      flat("fill", { table: "pours", id }, net, layer, [polygon(outline, strokeWidth)]),
      place,
    ),
);

const partCopper = memoWith((placed: PlacedPart, about: About, copperCount: number): Copper[] => {
  const owner: Ref = { table: "parts", id: placed.id };
  return [
    ...placed.pads.flatMap((pad) => padCopper(pad, owner, copperCount)),
    ...placed.graphics.flatMap((graphic) => graphicCopper(graphic, owner)),
    ...placed.texts.flatMap((text) => textCopper(shownText(text, about, placed.part), owner)),
  ].map(withPlace);
});

function withPlace(item: Copper, place: number): Copper {
  return { ...item, place };
}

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
