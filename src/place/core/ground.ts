import { type Copper, copperOf, layersOf } from "../../board/copper.ts";
import { courtyardsOf } from "../../board/courtyards.ts";
import { keepOutsOf, type PlacedKeepOut } from "../../board/keep-outs.ts";
import { FACES, type Face } from "../../board/mask.ts";
import { requireOutline } from "../../board/outline.ts";
import { placedParts } from "../../board/placed-part.ts";
import { clausesOf } from "../../board/rules/book.ts";
import { widestEdgeClearance } from "../../board/rules.ts";
import { shownText } from "../../board/shown-text.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxCorners, growBox } from "../../geometry/box.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { type Polygon, polygon, shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { bulkOf } from "./bulk.ts";
import { Margins } from "./margins.ts";
import { Cover, Lattice, Raster } from "./raster.ts";
import { MICRON, Rect } from "./rect.ts";
import { Shores } from "./shores.ts";

/** Parts stay out of this rim of the board while there is room elsewhere. */
const RIM: Length = mm(1.5);

/** A rule that bans pads outside an area names no place to keep off. */
const NEGATION = /![\s(]*[AB]\.(inside|intersects|enclosed)/i;

/** What stands still while parts are placed. Its design has none of those parts on the board. */
export class Ground {
  readonly margins: Margins;
  /** No part can lie outside it. */
  readonly bounds: Rect;
  readonly shores: Shores;
  private readonly lattice: Lattice;
  private readonly outside: Raster;
  private readonly beyondWindow: Polygon | undefined;
  private readonly occupied = new Map<Face, Raster>();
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
    this.beyondWindow = { ...world, holes: [boxCorners(sharedBox(box, window))] };
    this.outside.paint(this.beyondWindow);
  }

  /** All that is not board, for a part of which only the footing must be on it. */
  offBoard(): Cover {
    return this.cover("off", () => this.outside);
  }

  /** What the body of a part must not cover on one side. */
  againstBodies(face: Face, height: Length | undefined, mayOverhang: boolean): Cover {
    return this.bodyCover(face, mayOverhang, (keepOut) => barsPart(keepOut, face, height));
  }

  /** The same for what comes through from a part on the other side, which is no part itself. */
  againstLeads(face: Face): Cover {
    return this.bodyCover(face, true, () => false);
  }

  /** The copper, keep-outs and bans in the way of pads on those layers, if there are any. */
  againstPads(layers: readonly Layer[]): Cover | undefined {
    return this.optional(`pads ${layers}`, (raster) => {
      for (const item of copperOf(this.design)) {
        if (item.kind === "fill" || isOuterPad(item)) continue;
        if (meets(layersOf(item), layers)) this.paintCopper(raster, item, layers);
      }
      for (const shape of wallsOn(this.design, layers)) raster.paint(shape);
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

  /** The silk texts of parts that are locked, or are so themselves, and cannot make way. */
  lockedTexts({ silk }: Face): Cover | undefined {
    const { design } = this;
    return this.optional(`locked ${silk}`, (raster) => {
      for (const { part, texts } of placedParts(design)) {
        for (const text of texts.filter(({ layer, hidden }) => layer === silk && !hidden)) {
          if (part.locked || text.locked)
            raster.paint(textBox(shownText(text, design.about, part)));
        }
      }
    });
  }

  private bodyCover(face: Face, mayOverhang: boolean, bars: (keepOut: PlacedKeepOut) => boolean) {
    const keepOuts = keepOutsOf(this.design);
    return this.cover(`body ${face.side} ${keepOuts.map(bars)} ${mayOverhang}`, () => {
      const parts = this.occupied.get(face) ?? this.partsOn(face);
      this.occupied.set(face, parts);
      const raster = new Raster(this.lattice, parts);
      if (!mayOverhang) raster.add(this.outside);
      else if (this.beyondWindow) raster.paint(this.beyondWindow);
      for (const shape of keepOuts.filter(bars).flatMap(({ shapes }) => shapes))
        raster.paint(shape);
      return raster;
    });
  }

  private partsOn(face: Face): Raster {
    const raster = new Raster(this.lattice);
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
    return raster;
  }

  private paintCopper(raster: Raster, item: Copper, layers: readonly Layer[]): void {
    const margin = this.margins.ofCopper(item);
    let painted: unknown;
    for (const [layer, shapes] of item.shapes) {
      if (shapes === painted || !(item.hole || layers.includes(layer))) continue;
      for (const shape of shapes) raster.paint(shape, margin);
      painted = shapes;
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

function meets(some: Iterable<Layer>, layers: readonly Layer[]): boolean {
  return [...some].some((layer) => layers.includes(layer));
}

/** Such a pad is in the way of bodies already. */
function isOuterPad({ pad, hole, shapes }: Copper): boolean {
  return (
    pad !== undefined && (hole !== undefined || FACES.some(({ copper }) => shapes.has(copper)))
  );
}

/** Where a pad on those layers is barred, or could be reached by a track on none of them. */
function wallsOn(design: Design, layers: readonly Layer[]): Polygon[] {
  const keepOuts = keepOutsOf(design).filter(
    ({ bars, layers: barred }) =>
      (bars.includes("pads") && meets(barred, layers)) ||
      (bars.includes("tracks") && layers.every((layer) => barred.includes(layer))),
  );
  const isDrilled = layers.length > 1;
  const banned = clausesOf(design)
    .filter(({ disallow = [] }) =>
      disallow.some((it) => it === "pad" || (isDrilled && it === "hole")),
    )
    .filter((clause) => clause.severity !== "ignore" && meets(clause.layers ?? layers, layers))
    .filter(({ condition = "" }) => !NEGATION.test(condition))
    .flatMap(({ test }) => test?.places.flatMap((places) => places(design)) ?? [])
    .filter((place) => meets(place.layers ?? layers, layers));
  return [...keepOuts, ...banned].flatMap(({ shapes }) => shapes);
}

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
