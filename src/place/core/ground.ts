import { type Copper, copperOf, layersOf } from "../../board/copper.ts";
import { courtyardsOf } from "../../board/courtyards.ts";
import { keepOutsOf, type PlacedKeepOut } from "../../board/keep-outs.ts";
import { FACES, type Face } from "../../board/mask.ts";
import { requireOutline } from "../../board/outline.ts";
import { placedParts } from "../../board/placed-part.ts";
import { widestEdgeClearance } from "../../board/rules.ts";
import { shownText } from "../../board/shown-text.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxCorners, growBox } from "../../geometry/box.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { polygon, shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { bulkOf } from "./bulk.ts";
import { Margins } from "./margins.ts";
import { Cover, Lattice, Raster } from "./raster.ts";
import { MICRON, Rect } from "./rect.ts";
import { Shores } from "./shores.ts";

/** Parts stay out of this rim of the board while there is room elsewhere. */
const RIM: Length = mm(1.5);

/** What stands still while parts are placed. Its design has none of those parts on the board. */
export class Ground {
  readonly margins: Margins;
  /** No part can lie outside it. */
  readonly bounds: Rect;
  readonly shores: Shores;
  private readonly lattice: Lattice;
  private readonly outside: Raster;
  private readonly covers = new Map<string, Cover | undefined>();

  constructor(
    readonly design: Design,
    readonly spacing: Length,
    window?: Box,
  ) {
    const { areas, edges } = requireOutline(design);
    const box = shapesBox(areas);
    this.margins = new Margins(design);
    this.lattice = new Lattice(box);
    this.outside = new Raster(this.lattice);
    this.outside.cells.fill(1);
    for (const area of areas) this.outside.fill(area, 0);
    const margin = Math.max(0, widestEdgeClearance(design) - this.margins.least);
    for (const edge of edges) this.outside.paint(edge, margin);
    this.shores = new Shores(this.outside);
    this.bounds = Rect.round(window ? sharedBox(box, window) : box);
    if (!window) return;
    const world = polygon(boxCorners(growBox(box, this.lattice.pitch * MICRON * 2)));
    this.outside.paint({ ...world, holes: [boxCorners(sharedBox(box, window))] });
  }

  /** All that is not board, for a part of which only the pads must be on it. */
  offBoard(): Cover {
    return this.cover("off", () => this.outside);
  }

  /** What the body of a part must not cover on one side. */
  againstBodies(face: Face, height: Length | undefined, mayOverhang: boolean): Cover {
    const barring = keepOutsOf(this.design).map((keepOut) => barsPart(keepOut, face, height));
    return this.cover(`body ${face.side} ${barring} ${mayOverhang}`, () => {
      const raster = new Raster(this.lattice, mayOverhang ? undefined : this.outside);
      for (const keepOut of keepOutsOf(this.design).filter((_, index) => barring[index])) {
        for (const shape of keepOut.shapes) raster.paint(shape);
      }
      this.paintParts(raster, face);
      return raster;
    });
  }

  /** The copper and keep-outs in the way of pads on those layers, if there are any. */
  againstPads(layers: readonly Layer[]): Cover | undefined {
    const isThere = (others: Iterable<Layer>): boolean =>
      [...others].some((layer) => layers.includes(layer));
    return this.optional(`pads ${layers}`, (raster) => {
      for (const item of copperOf(this.design)) {
        const isLoose = item.kind !== "fill" && item.kind !== "pad";
        if (isLoose && isThere(layersOf(item))) this.paintCopper(raster, item, layers);
      }
      for (const { bars, shapes, layers: barred } of keepOutsOf(this.design)) {
        if (!WALLS.some((what) => bars.includes(what)) || !isThere(barred)) continue;
        for (const shape of shapes) raster.paint(shape);
      }
    });
  }

  /** What a part had better not cover: the board's legends, and for most parts its rim. */
  shunned({ silk }: Face, withRim: boolean): Cover | undefined {
    const { design } = this;
    return this.optional(`shunned ${silk} ${withRim}`, (raster) => {
      const logos = placedParts(design).filter(({ pads }) => pads.length === 0);
      const drawings = [...design.graphics.values(), ...logos.flatMap((logo) => logo.graphics)];
      for (const drawing of drawings.filter(({ layer }) => layer === silk)) {
        for (const shape of sketchShapes(drawing)) raster.paint(shape);
      }
      for (const text of design.texts.values()) {
        if (text.layer === silk) raster.paint(textBox(shownText(text, design.about, undefined)));
      }
      for (const edge of withRim ? requireOutline(design).edges : []) raster.paint(edge, RIM);
    });
  }

  private paintParts(raster: Raster, face: Face): void {
    const margin = this.spacing / 2;
    for (const placed of placedParts(this.design)) {
      const areas = courtyardsOf(placed).flatMap((yard) => (yard.face === face ? yard.areas : []));
      const isOwnSide = placed.part.placement?.side === face.side;
      const bulk = areas.length === 0 && isOwnSide && bulkOf(placed);
      for (const area of bulk ? [polygon(boxCorners(bulk))] : areas) {
        raster.paint(area, margin + MICRON);
      }
    }
    for (const item of copperOf(this.design)) {
      if (item.kind === "pad") this.paintCopper(raster, item, [face.copper]);
    }
  }

  private paintCopper(raster: Raster, item: Copper, layers: readonly Layer[]): void {
    const margin = this.margins.ofCopper(item);
    for (const [layer, shapes] of item.shapes) {
      if (!item.hole && !layers.includes(layer)) continue;
      for (const shape of shapes) raster.paint(shape, margin);
    }
    if (item.hole) raster.paint(item.hole.shape, this.margins.ofHole(item));
  }

  private cover(key: string, draw: () => Raster): Cover {
    const cover = this.covers.get(key) ?? new Cover(draw());
    this.covers.set(key, cover);
    return cover;
  }

  private optional(key: string, draw: (raster: Raster) => void): Cover | undefined {
    if (!this.covers.has(key)) {
      const raster = new Raster(this.lattice);
      draw(raster);
      this.covers.set(key, raster.cells.includes(1) ? new Cover(raster) : undefined);
    }
    return this.covers.get(key);
  }
}

/** A pad where no track may go could not be routed. */
const WALLS = ["pads", "tracks"] as const;

export function faceOf(isBack: boolean): Face {
  return FACES[Number(isBack)] as Face;
}

/** A part of unknown height stays out of every place where heights are limited. */
function barsPart({ bars, layers, maxHeight }: PlacedKeepOut, face: Face, height?: Length) {
  const isLowEnough = maxHeight !== undefined && height !== undefined && height <= maxHeight;
  return bars.includes("parts") && layers.includes(face.copper) && !isLowEnough;
}

/** It has no size if they do not meet. */
function sharedBox(a: Box, b: Box): Box {
  const [minX, minY] = [Math.max(a.minX, b.minX), Math.max(a.minY, b.minY)];
  const maxX = Math.max(minX, Math.min(a.maxX, b.maxX));
  return { minX, minY, maxX, maxY: Math.max(minY, Math.min(a.maxY, b.maxY)) };
}
