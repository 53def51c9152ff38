import type { Spot } from "./piece.ts";
import type { Probe } from "./poses.ts";
import type { Microns, Rect } from "./rect.ts";

/** In square micrometres: even the slightest overlap counts as so much more. */
const GRAZE = 500_000;
/** An overlap also counts by its depth times this, so a small part finds its way out of a large one. */
const LEVER = 2000;

/** How much a spot has of the ground that it must keep off, as an area. 0 is lawful. */
export function trespass(spot: Spot): number {
  return areaUnder(spot.pose.bans, spot);
}

export function areaUnder(probes: readonly Probe[], { x, y }: Spot): number {
  let area = 0;
  for (const { rect, cover } of probes) area += cover.areaUnder(rect, x, y);
  return area > 0 ? area + GRAZE : 0;
}

/** The overlap of two pieces, in the same measure. What is fixed is part of the ground. */
export function clash(a: Spot, b: Spot): number {
  if (a.left >= b.right || b.left >= a.right || a.top >= b.bottom || b.top >= a.bottom) return 0;
  if (b.piece.isFixed) return 0;
  if (a.pose.isBack === b.pose.isBack) return overlap(a, b.pose.body, b.x, b.y);
  let area = 0;
  for (const rect of b.pose.far) area += overlap(a, rect, b.x, b.y);
  for (const rect of a.pose.far) area += overlap(b, rect, a.x, a.y);
  return area;
}

function overlap(spot: Spot, rect: Rect, x: Microns, y: Microns): number {
  const across = Math.min(spot.right - rect.left - x, rect.right + x - spot.left);
  const down = Math.min(spot.bottom - rect.top - y, rect.bottom + y - spot.top);
  if (across <= 0 || down <= 0) return 0;
  const width = Math.min(across, rect.width, spot.right - spot.left);
  const height = Math.min(down, rect.height, spot.bottom - spot.top);
  return width * height + LEVER * Math.min(across, down) + GRAZE;
}
