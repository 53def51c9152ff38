import { trackCopper } from "../../../../board/copper.ts";
import { CopperDraft } from "../../../../board/track-edits/draft.ts";
import type { Spot } from "../../../../board/track-edits/joints.ts";
import { neckWidth } from "../../../../board/track-edits/limits.ts";
import { ahead } from "../../../../board/track-edits/lines.ts";
import { isLegal } from "../../../../board/track-edits/verdict.ts";
import type { Design } from "../../../../design/design.ts";
import { distance, type Point, rotate, round } from "../../../../geometry/point.ts";
import { type Length, mm } from "../../../../geometry/units.ts";
import type { Stroke } from "./course.ts";

/** A short straight track from a pad to a place with more room. */
export interface WayOut extends Stroke {
  readonly end: Point;
}

export interface Exit {
  readonly from: Spot;
  readonly towards: Point;
  readonly width: Length;
  readonly mayNeck: boolean;
  readonly square: boolean;
  /** Whether it may end there. */
  admits(end: Point): boolean;
}

const STEP: Length = mm(0.1);
/** How far past the edge of a pad a way out may run. */
const REACH: Length = mm(3);
const NECK_GRAIN: Length = mm(0.01);

/** The shortest legal way in each direction, the most promising first. */
export function waysOut(design: Design, exit: Exit): WayOut[] {
  const { from, towards, square, admits } = exit;
  const pad = padUnder(design, from);
  const angles = square ? [0, 90, 180, 270] : [0, 45, 90, 135, 180, 225, 270, 315];
  const size = pad ? Math.max(pad.box.maxX - pad.box.minX, pad.box.maxY - pad.box.minY) : 0;
  const ways = angles.flatMap((angle): WayOut[] => {
    const direction = rotate({ x: 1, y: 0 }, angle + (pad?.transform.angle ?? 0));
    for (let along = STEP; along <= size / 2 + REACH; along += STEP) {
      const end = round(ahead(from.at, direction, along));
      if (!admits(end)) continue;
      const width = widestThatFits(design, exit, end);
      return width ? [{ layer: from.layer, width, path: [from.at, end], end }] : [];
    }
    return [];
  });
  const length = ({ end }: WayOut): Length => distance(from.at, end) + distance(end, towards);
  return ways.sort((a, b) => b.width - a.width || length(a) - length(b));
}

/** The full width if that fits, or else the widest neck that does. */
function widestThatFits(design: Design, exit: Exit, end: Point): Length | undefined {
  const { from, width, mayNeck } = exit;
  if (fits(design, from, end, width)) return width;
  let [narrow, wide] = [neckWidth(design, from), width];
  if (!mayNeck || narrow >= wide || !fits(design, from, end, narrow)) return undefined;
  for (;;) {
    const half = Math.round((narrow + wide) / 2 / NECK_GRAIN) * NECK_GRAIN;
    if (half <= narrow || half >= wide) return narrow;
    if (fits(design, from, end, half)) narrow = half;
    else wide = half;
  }
}

export function fits(design: Design, { net, layer, at }: Spot, end: Point, width: Length): boolean {
  return isLegal(design, trackCopper({ net, layer, width, start: at, end }, "planned"));
}

export function padUnder(design: Design, { net, layer, at }: Spot) {
  return new CopperDraft(design).covering(net, at, layer).find(({ pad }) => pad)?.pad;
}
