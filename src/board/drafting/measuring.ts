import type { Design, Ref } from "../../design/design.ts";
import { sameRef } from "../../design/design.ts";
import { EDGE, type Layer } from "../../design/layers.ts";
import { type Approach, approach } from "../../geometry/distance.ts";
import { centreLines } from "../../geometry/enclosure.ts";
import { textShapes } from "../../geometry/font/text-shapes.ts";
import type { Shape } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import type { Length } from "../../geometry/units.ts";
import { copperOf, layersOf, metalOn } from "../copper.ts";
import { shownText } from "../shown-text.ts";
import { totalLength } from "../statistics.ts";
import { trackRun } from "../track-run.ts";

/** The shapes of a thing on each of its layers. */
export type Body = ReadonlyMap<Layer, readonly Shape[]>;

/** Of a part, its copper or one pad. Of the outline, the middle of the line, where it is milled. */
export function bodyOf(design: Design, ref: Ref, padKey?: string): Body {
  const graphic = ref.table === "graphics" && design.graphics.get(ref.id);
  if (graphic) {
    return new Map([
      [graphic.layer, (graphic.layer === EDGE ? centreLines : sketchShapes)(graphic)],
    ]);
  }
  const text = ref.table === "texts" && design.texts.get(ref.id);
  if (text) return new Map([[text.layer, textShapes(shownText(text, design.about, undefined))]]);
  const body = new Map<Layer, readonly Shape[]>();
  for (const item of copperOf(design)) {
    if (!sameRef(item.owner, ref) || (padKey !== undefined && item.pad?.key !== padKey)) continue;
    for (const layer of layersOf(item)) {
      const shapes = metalOn(item, layer) ?? (item.hole ? [item.hole.shape] : []);
      body.set(layer, [...(body.get(layer) ?? []), ...shapes]);
    }
  }
  return body;
}

export interface Gap extends Approach {
  /** The two have no layer in common, so this is the gap as seen through the board. */
  readonly acrossLayers: boolean;
}

export function gapBetween(first: Body, second: Body): Gap | undefined {
  const shared = [...first].flatMap(
    ([layer, shapes]) => approach(shapes, second.get(layer) ?? []) ?? [],
  );
  const [nearest] = shared.sort((a, b) => a.gap - b.gap);
  if (nearest) return { ...nearest, acrossLayers: false };
  const all = (body: Body): Shape[] => [...new Set([...body.values()].flat())];
  const across = approach(all(first), all(second));
  return across && { ...across, acrossLayers: !first.has(EDGE) && !second.has(EDGE) };
}

/** Of the whole track that a segment or via belongs to, up to its pads or branches. */
export function runLength(design: Design, start: Ref): Length {
  const run = trackRun(design, start).filter(({ table }) => table === "tracks");
  return totalLength(run.flatMap(({ id }) => design.tracks.get(id) ?? []));
}

export function netLength(design: Design, net: string): Length {
  return totalLength([...design.tracks.values()].filter((track) => track.net === net));
}
