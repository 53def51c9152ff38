import { copperIndex } from "../board/copper.ts";
import { wholeOf } from "../board/drafting/annotations.ts";
import {
  lonePadOf,
  type PlacedPad,
  type PlacedPart,
  placedPart,
  placedParts,
} from "../board/placed-part.ts";
import { shownText } from "../board/shown-text.ts";
import type { Area, Graphic, NetName, Text } from "../design/artwork.ts";
import type { Design, Id } from "../design/design.ts";
import { expandLayers, type Layer } from "../design/layers.ts";
import type { About } from "../design/settings.ts";
import {
  type Box,
  boxArea,
  boxAround,
  boxCenter,
  boxesOverlap,
  boxHolds,
  growBox,
  isEmptyBox,
  joinBoxes,
} from "../geometry/box.ts";
import { approach } from "../geometry/distance.ts";
import { roughTextBox } from "../geometry/font/rough-box.ts";
import { textBox } from "../geometry/font/text-shapes.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { distance, round } from "../geometry/point.ts";
import { dot, type Shape, shapeBox, shapesBox } from "../geometry/shape.ts";
import { contourEdges, sketchShapes } from "../geometry/sketch.ts";
import { netsOn } from "./sheet/things.ts";
import { sameThing, type Target, type Thing } from "./thing.ts";
import type { View } from "./view.ts";

interface Hit {
  readonly thing: Thing;
  /** Lower comes first. */
  readonly rank: number;
  readonly tieBreak: number;
}

const RANK = { hole: 0, activeTrack: 1, track: 2, drawing: 3, partText: 3.5, body: 4, behind: 6 };

/** Everything visible under the pointer, the likeliest first. A pour is picked by its border. */
export function thingsAt(design: Design, view: View): Thing[] {
  const hits = [
    ...copperHits(design, view),
    ...drawingHits(design, view),
    ...partTextHits(design, view),
    ...bodyHits(design, view),
  ];
  return hits
    .sort((a, b) => a.rank - b.rank || a.tieBreak - b.tieBreak)
    .map((hit): Thing => wholeOf(design, hit.thing))
    .filter((thing, index, all) => all.findIndex((each) => sameThing(each, thing)) === index);
}

/** One of a part's own texts, by its place among them. */
export function partTextThing(id: Id, index: number): Thing {
  return { table: "parts", id, attribute: String(index) };
}

export function textIndexOf({ table, attribute }: Thing): number | undefined {
  return table === "parts" && attribute !== undefined ? Number(attribute) : undefined;
}

export function padOf(design: Design, thing: Thing): PlacedPad | undefined {
  if (thing.padKey === undefined) return undefined;
  return placedPart(design, thing.id)?.pads.find((pad) => pad.key === thing.padKey);
}

export function netOf(design: Design, thing: Thing): NetName {
  const { table, id } = thing;
  if (table === "items") return netsOn(design, thing)[0]?.name ?? "";
  if (table === "tracks" || table === "vias" || table === "pours" || table === "graphics") {
    return design[table].get(id)?.net ?? "";
  }
  return padOf(design, thing)?.net ?? "";
}

export function padTarget(pad: PlacedPad): Target {
  return { at: pad.center, thing: { table: "parts", id: pad.partId, padKey: pad.key } };
}

/** The middle of the part's pads. */
export function partTarget(part: PlacedPart): Target {
  const pads = boxAround(part.pads.map((pad) => pad.center));
  return {
    at: round(boxCenter(isEmptyBox(pads) ? part.box : pads)),
    thing: { table: "parts", id: part.id },
  };
}

function gapToPointer(view: View, shapes: readonly Shape[]): number | undefined {
  const near = shapes.filter((shape) =>
    boxHolds(growBox(shapeBox(shape), view.reach), view.pointer),
  );
  return approach([dot(view.pointer)], near, view.reach)?.gap;
}

function* copperHits(design: Design, view: View): Generator<Hit> {
  for (const item of copperIndex(design).search(growBox(boxAround([view.pointer]), view.reach))) {
    if (item.kind !== "pad" && item.kind !== "via" && item.kind !== "track") continue;
    const visible = [...item.shapes].flatMap(([layer, shapes]) =>
      view.shown.has(layer) ? shapes : [],
    );
    const gap = gapToPointer(view, item.hole ? [...visible, item.hole.shape] : visible);
    if (gap === undefined) continue;
    const active = item.shapes.has(view.layer);
    const trackRank = active ? RANK.activeTrack : RANK.track;
    // What the pointer is really on comes before what it is merely near.
    const rank =
      (item.kind === "track" ? trackRank : RANK.hole + (active ? 0 : 0.5)) - (gap <= 0 ? 3 : 0);
    yield { thing: { ...item.owner, padKey: item.pad?.key }, rank, tieBreak: gap };
  }
}

function* drawingHits(design: Design, view: View): Generator<Hit> {
  const near = growBox(boxAround([view.pointer]), view.reach);
  const candidates: [Thing, readonly Layer[], readonly Shape[]][] = [];
  for (const [id, graphic] of design.graphics) {
    const { shapes, box } = inkOf(graphic);
    if (boxesOverlap(box, near))
      candidates.push([{ table: "graphics", id }, [graphic.layer], shapes]);
  }
  for (const [id, text] of design.texts) {
    const shown = shownText(text, design.about, undefined);
    if (!text.hidden && boxesOverlap(roomOf(shown), near))
      candidates.push([{ table: "texts", id }, [text.layer], frameOf(shown)]);
  }
  for (const table of ["pours", "keepOuts"] as const) {
    for (const [id, area] of design[table]) {
      const layers = expandLayers(area.layers, design.setup.copperLayers);
      candidates.push([{ table, id }, layers, borderOf(area)]);
    }
  }
  for (const [thing, layers, shapes] of candidates) {
    const isShown = layers.some((layer) => view.shown.has(layer));
    const gap = isShown ? gapToPointer(view, shapes) : undefined;
    if (gap !== undefined) yield { thing, rank: RANK.drawing, tieBreak: gap };
  }
}

const inkOf = memo((graphic: Graphic) => {
  const shapes = sketchShapes(graphic);
  return { shapes, box: shapesBox(shapes) };
});

export function borderOf({ contours }: Area): readonly Shape[] {
  return edgesOf(contours);
}

const edgesOf = memo((contours: Area["contours"]) =>
  contours.flatMap((contour) => contourEdges(contour)),
);

/** Over its own part, or when the pointer is only near it, a text gives way to the parts. */
function partTextHits(design: Design, view: View): Hit[] {
  const near = growBox(boxAround([view.pointer]), view.reach);
  const hits: Hit[] = [];
  for (const placed of placedParts(design)) {
    if (!boxesOverlap(roomOfTexts(placed, design.about), near)) continue;
    const { id, part, texts, box } = placed;
    for (const [index, text] of texts.entries()) {
      if (text.hidden || !view.shown.has(text.layer)) continue;
      const shown = shownText(text, design.about, part);
      if (shown.text.trim() === "" || !boxesOverlap(roomOf(shown), near)) continue;
      const gap = gapToPointer(view, frameOf(shown));
      if (gap === undefined) continue;
      const rank = gap > 0 || boxHolds(box, view.pointer) ? RANK.behind : RANK.partText;
      const tieBreak = distance(text.at, view.pointer);
      hits.push({ thing: partTextThing(id, index), rank, tieBreak });
    }
  }
  return hits;
}

const frameOf = memo((text: Text): Shape[] => [textBox(text)]);

const roomOf = memo(roughTextBox);

const roomOfTexts = memoWith(({ part, texts }: PlacedPart, about: About): Box => {
  const seen = texts.filter(({ hidden }) => !hidden);
  return joinBoxes(seen.map((text) => roomOf(shownText(text, about, part))));
});

function* bodyHits(design: Design, view: View): Generator<Hit> {
  const onBack = view.layer.startsWith("B.");
  const near = growBox(boxAround([view.pointer]), view.reach);
  for (const part of placedParts(design)) {
    if (!boxesOverlap(part.box, near) || lonePadOf(part)) continue;
    const facing = Boolean(part.transform.mirrored) === onBack;
    const thing: Thing = { table: "parts", id: part.id };
    yield {
      thing,
      rank: RANK.body + (facing ? 0 : 0.5) + (boxHolds(part.box, view.pointer) ? 0 : 1),
      tieBreak: boxArea(part.box),
    };
  }
}
