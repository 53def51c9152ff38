import { type Copper, copperIndex } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxesOverlap } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { type Length, mm } from "../../geometry/units.ts";

const SIDE: Length = mm(3);
/** A larger box is looked up in the index itself. */
const MOST_TILES = 16;
const ROWS = 2 ** 20;

const tilesOf = memo((_design: Design) => new Map<Layer | undefined, Map<number, Copper[]>>());

/** The one layer of a track or a surface pad. */
export function onlyLayerOf({ shapes, hole }: Copper): Layer | undefined {
  return hole || shapes.size > 1 ? undefined : shapes.keys().next().value;
}

export function isOnLayer(item: Copper, layer: Layer | undefined): boolean {
  return layer === undefined || item.hole !== undefined || item.shapes.has(layer);
}

/**
 * The copper whose box meets a box, without pours. A push asks about the same few places thousands
 * of times, so the index's answers are kept by layer and by square.
 */
export function solidCopperIn(design: Design, box: Box, layer: Layer | undefined): Copper[] {
  const [left, right] = [tileOf(box.minX), tileOf(box.maxX)];
  const [top, bottom] = [tileOf(box.minY), tileOf(box.maxY)];
  if ((right - left + 1) * (bottom - top + 1) > MOST_TILES) return lookUp(design, box, layer);
  const layers = tilesOf(design);
  const tiles = layers.get(layer) ?? new Map<number, Copper[]>();
  if (tiles.size === 0) layers.set(layer, tiles);
  const found: Copper[] = [];
  for (let column = left; column <= right; column++) {
    for (let row = top; row <= bottom; row++) {
      let items = tiles.get(column * ROWS + row);
      if (!items) {
        items = lookUp(design, boxOfTile(column, row), layer);
        tiles.set(column * ROWS + row, items);
      }
      for (const item of items) {
        const wasLeft = column > left && item.box.minX <= column * SIDE;
        const wasAbove = row > top && item.box.minY <= row * SIDE;
        if (!wasLeft && !wasAbove && boxesOverlap(item.box, box)) found.push(item);
      }
    }
  }
  return found;
}

function lookUp(design: Design, box: Box, layer: Layer | undefined): Copper[] {
  return copperIndex(design)
    .search(box)
    .filter((item) => item.kind !== "fill" && isOnLayer(item, layer));
}

function tileOf(coordinate: Length): number {
  return Math.floor(coordinate / SIDE);
}

function boxOfTile(column: number, row: number): Box {
  return {
    minX: column * SIDE,
    minY: row * SIDE,
    maxX: (column + 1) * SIDE,
    maxY: (row + 1) * SIDE,
  };
}
