import { type Copper, copperIndex } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import type { Box } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { type Length, mm } from "../../geometry/units.ts";

const SIDE: Length = mm(3);
/** A larger box is looked up in the index itself. */
const MOST_TILES = 64;
const ROWS = 2 ** 14;

/** The boxes are kept apart, four numbers each, where they are much quicker to look through. */
interface Tile {
  readonly items: readonly Copper[];
  readonly boxes: Float64Array;
}

const tilesOf = memo((_design: Design) => new Map<Layer | undefined, Map<number, Tile>>());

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
  const tiles = layers.get(layer) ?? new Map<number, Tile>();
  if (tiles.size === 0) layers.set(layer, tiles);
  const found: Copper[] = [];
  for (let column = left; column <= right; column++) {
    for (let row = top; row <= bottom; row++) {
      let tile = tiles.get(column * ROWS + row);
      if (!tile) {
        tile = tileWith(lookUp(design, boxOfTile(column, row), layer));
        tiles.set(column * ROWS + row, tile);
      }
      // What reaches into the tile on the left or above has been found there.
      const pastX = column > left ? column * SIDE : -Infinity;
      gather(tile, box, pastX, row > top ? row * SIDE : -Infinity, found);
    }
  }
  return found;
}

function gather({ items, boxes }: Tile, box: Box, pastX: Length, pastY: Length, found: Copper[]) {
  const { minX, minY, maxX, maxY } = box;
  for (let index = 0; index < items.length; index++) {
    const [left, top] = [boxes[4 * index] as Length, boxes[4 * index + 1] as Length];
    if (left > maxX || top > maxY || left <= pastX || top <= pastY) continue;
    if ((boxes[4 * index + 2] as Length) < minX || (boxes[4 * index + 3] as Length) < minY)
      continue;
    found.push(items[index] as Copper);
  }
}

function tileWith(items: readonly Copper[]): Tile {
  const boxes = new Float64Array(4 * items.length);
  for (const [index, { box }] of items.entries())
    boxes.set([box.minX, box.minY, box.maxX, box.maxY], 4 * index);
  return { items, boxes };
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
