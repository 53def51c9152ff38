import { type Copper, copperIndex, copperOf, trackShape } from "../board/copper.ts";
import { type PlacedPart, placedParts } from "../board/placed-part.ts";
import { shownText } from "../board/shown-text.ts";
import type { Fill, Graphic, NetName, Text, Track, Via } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { copperStack, isCopper, type Layer, TECHNICAL_LAYERS } from "../design/layers.ts";
import type { About, Setup } from "../design/settings.ts";
import { type Box, boxesOverlap, joinBoxes } from "../geometry/box.ts";
import { listDifference } from "../geometry/list-difference.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { dot, polygon } from "../geometry/shape.ts";
import { BARE_HOLES, type Figure, figure, type Label, PLATED_HOLES } from "./figure.ts";
import {
  copperFigures,
  graphicFigures,
  MASK_OVER,
  openingFigures,
  padFigures,
  textFigures,
} from "./figures.ts";
import { copperUnder } from "./openings.ts";

/** Every figure of a board, on every layer. */
export const drawBoard = memo((design: Design): readonly Figure[] =>
  drawLayers(design, layersOf(design)),
);

/** The figures on some layers, in no set order. Untouched records keep the same figures. */
export function drawLayers(design: Design, layers: Iterable<Layer>): readonly Figure[] {
  const wanted = new Set(layers);
  const hasCopper =
    wanted.has(PLATED_HOLES) || wanted.has(BARE_HOLES) || [...wanted].some(isCopper);
  return figuresOf(hasCopper ? copperOf(design) : [], artworksOf(design, wanted), wanted);
}

/** Those of them that may reach into an area, without looking at all copper. */
export function drawArea(design: Design, layers: ReadonlySet<Layer>, area: Box): Figure[] {
  const copper = figuresOf(copperIndex(design).search(area), [], layers);
  return copper.concat(drawArtwork(design, layers, area));
}

/** The same without the copper and holes, but with all text. */
export function drawArtwork(design: Design, layers: ReadonlySet<Layer>, area: Box): Figure[] {
  const figures: Figure[] = [];
  for (const record of artworksOf(design, layers)) {
    for (const layer of record.layers) {
      const drawn = layers.has(layer) ? record.figuresOn(layer) : [];
      if (drawn.length === 0 || !boxesOverlap(boxOfAll(drawn), area)) continue;
      for (const made of drawn) if (boxesOverlap(made.box, area)) figures.push(made);
    }
  }
  return figures;
}

const boxOfAll = memo((figures: readonly Figure[]) => joinBoxes(figures.map(({ box }) => box)));

/** The figures on some layers that only one of two designs has. */
export function differingFigures(a: Design, b: Design, layers: ReadonlySet<Layer>): Figure[] {
  const copper = listDifference(copperOf(a), copperOf(b));
  const artworks = listDifference(artworksOf(a, layers), artworksOf(b, layers));
  const { removed, added } = listDifference(
    figuresOf(copper.removed, artworks.removed, layers),
    figuresOf(copper.added, artworks.added, layers),
  );
  return [...removed, ...added];
}

/** The layers that every board has, and any more that this one draws on. */
export function layersOf(design: Design): Layer[] {
  const usual = [...copperStack(design.setup.copperLayers), ...TECHNICAL_LAYERS];
  const layers = new Set([...usual, PLATED_HOLES, BARE_HOLES]);
  for (const record of artworksOf(design, layers)) {
    for (const layer of record.layers) if (!isCopper(layer)) layers.add(layer);
  }
  return [...layers];
}

function figuresOf(
  copper: readonly Copper[],
  artworks: readonly Artwork[],
  wanted: ReadonlySet<Layer>,
): Figure[] {
  const figures: Figure[] = [];
  for (const item of copper) {
    for (const made of copperFigures(item)) if (wanted.has(made.layer)) figures.push(made);
  }
  for (const record of artworks) {
    for (const layer of record.layers) {
      if (!wanted.has(layer)) continue;
      for (const made of record.figuresOn(layer)) figures.push(made);
    }
  }
  return figures;
}

/** What one record draws beside its copper and holes. Each layer is drawn when first asked for. */
interface Artwork {
  readonly layers: readonly Layer[];
  figuresOn(layer: Layer): readonly Figure[];
}

function artwork(layers: Iterable<Layer>, draw: (layer: Layer) => readonly Figure[]): Artwork {
  const drawn = new Map<Layer, readonly Figure[]>();
  const figuresOn = (layer: Layer): readonly Figure[] => {
    const figures = drawn.get(layer) ?? draw(layer);
    drawn.set(layer, figures);
    return figures;
  };
  return { layers: [...new Set(layers)], figuresOn };
}

function artworksOf(design: Design, wanted: ReadonlySet<Layer>): readonly Artwork[] {
  return artworksWith(design, wanted.has("F.Mask") || wanted.has("B.Mask"));
}

const artworksWith = memoWith((design: Design, hasMask: boolean): readonly Artwork[] => {
  const { about, setup } = design;
  const all = placedParts(design).map((part) => partArtwork(part, about, setup));
  for (const [id, graphic] of design.graphics) all.push(graphicArtwork(graphic, id));
  for (const [id, text] of design.texts) all.push(textArtwork(text, id, about));
  for (const [id, fill] of design.fills) {
    all.push(fillArtwork(fill, id, design.pours.get(id)?.net ?? ""));
  }
  if (!hasMask) return all;
  for (const [id, via] of design.vias) all.push(viaArtwork(via, id, setup));
  for (const [id, track] of design.tracks) {
    if (track.maskOpening !== undefined) all.push(trackArtwork(track, id));
  }
  return all;
});

function ownAndMask({ layer, maskOpening }: Graphic | Track): Layer[] {
  const mask = maskOpening === undefined ? undefined : MASK_OVER[layer];
  return mask ? [layer, mask] : [layer];
}

const partArtwork = memoWith((placed: PlacedPart, about: About, setup: Setup) => {
  const { part, pads, graphics, texts } = placed;
  const owner: Ref = { table: "parts", id: placed.id };
  const layers = [
    ...pads.flatMap((pad) => pad.layers),
    ...graphics.flatMap(ownAndMask),
    ...texts.map((text) => text.layer),
  ];
  return artwork(layers, (layer) => [
    ...pads.flatMap((pad) => padFigures(pad, layer, owner, setup)),
    ...graphics.flatMap((graphic) => graphicFigures(graphic, layer, owner)),
    ...texts
      .filter((text) => text.layer === layer)
      .flatMap((text) => textFigures(shownText(text, about, part), owner)),
  ]);
});

const graphicArtwork = memoWith((graphic: Graphic, id: Id) =>
  artwork(ownAndMask(graphic), (layer) =>
    graphicFigures(graphic, layer, { table: "graphics", id }),
  ),
);

const textArtwork = memoWith((text: Text, id: Id, about: About) =>
  artwork([text.layer], () =>
    textFigures(shownText(text, about, undefined), { table: "texts", id }),
  ),
);

const fillArtwork = memoWith((fill: Fill, id: Id, net: NetName) => {
  const pieces = fill.pieces.filter(({ layer, outline }) => !isCopper(layer) && outline.length > 2);
  const draw = (layer: Layer): Figure[] => {
    const label: Label = { layer, role: "pour", owner: { table: "pours", id }, net };
    return pieces
      .filter((piece) => piece.layer === layer)
      .map((piece) => figure(label, [polygon(piece.outline, fill.strokeWidth)]));
  };
  const layers = pieces.map((piece) => piece.layer);
  return artwork(layers, draw);
});

const viaArtwork = memoWith((via: Via, id: Id, setup: Setup) => {
  const isOpen = (side: "front" | "back", copper: Layer): boolean =>
    (via.from === copper || via.to === copper) && !(via.tenting?.[side] ?? setup.tenting[side]);
  const front = isOpen("front", "F.Cu") ? ["F.Mask"] : [];
  const back = isOpen("back", "B.Cu") ? ["B.Mask"] : [];
  return artwork([...front, ...back], (layer) => {
    const label: Label = { layer, role: "via", owner: { table: "vias", id }, net: via.net };
    const ring = dot(via.at, via.layerDiameters?.[copperUnder(layer)] ?? via.diameter);
    return openingFigures(label, { shapes: [ring], margin: setup.maskMargin ?? 0 });
  });
});

const trackArtwork = memoWith((track: Track, id: Id) =>
  artwork(ownAndMask(track).slice(1), (layer) => {
    const label: Label = { layer, role: "track", owner: { table: "tracks", id }, net: track.net };
    return openingFigures(label, { shapes: [trackShape(track)], margin: track.maskOpening ?? 0 });
  }),
);
