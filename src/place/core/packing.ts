import type { Layout } from "./layout.ts";
import type { Piece } from "./piece.ts";
import type { Pose } from "./poses.ts";

/** Free sites are looked for at about so many steps to a piece's shorter side. */
const STEPS = 6;

/** Puts the pieces down with no regard to their wires: the largest first, each as high as it can go. */
export function pack(layout: Layout): void {
  for (const piece of layout.movable.toSorted((a, b) => b.area - a.area)) {
    layout.unlessHopeless(piece, () => putHighest(layout, piece));
  }
}

function putHighest(layout: Layout, piece: Piece): boolean {
  const sites = piece.poses.flatMap((pose) => highestSite(layout, piece, pose) ?? []);
  const [best] = sites.sort((a, b) => a.top - b.top || a.left - b.left);
  if (best) layout.put(piece, best.x, best.y, best.pose);
  return best !== undefined;
}

function highestSite(layout: Layout, piece: Piece, pose: Pose) {
  const { bounds } = layout;
  const { footing, body } = pose;
  const { width, height } = footing;
  const [shiftX, shiftY] = [body.middleX - footing.middleX, body.middleY - footing.middleY];
  const step = Math.max(Math.min(width, height) / STEPS, piece.grid.stepX);
  for (let y = bounds.top + height / 2; y < bounds.bottom - height / 2 + step; y += step) {
    for (let x = bounds.left + width / 2; x < bounds.right - width / 2 + step; x += step) {
      if (!layout.isFree(piece.spot.centre(x + shiftX, y + shiftY, pose))) continue;
      while (slides(layout, piece, 0, 1) || slides(layout, piece, 1, 0));
      return { x: piece.spot.x, y: piece.spot.y, top: piece.spot.top, left: piece.spot.left, pose };
    }
  }
  return undefined;
}

/** By so many steps of its grid to the left and up, if it is free there. */
function slides(layout: Layout, { spot, trial, grid }: Piece, left: number, up: number): boolean {
  trial.centre(spot.middleX - left * grid.stepX, spot.middleY - up * grid.stepY, spot.pose);
  if (!layout.isFree(trial)) return false;
  spot.set(trial.x, trial.y, trial.pose);
  return true;
}
