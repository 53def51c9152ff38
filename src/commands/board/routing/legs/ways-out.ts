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
  /** The widest first. */
  readonly widths: readonly Length[];
  readonly square: boolean;
  /** Whether it may end there. */
  admits(end: Point): boolean;
}

const STEP: Length = mm(0.1);
/** How far past the edge of a pad a way out may run. */
const REACH: Length = mm(3);
const NECK_STEPS = 8;
const NECK_GRAIN: Length = mm(0.01);

/** The shortest legal way in each direction, the most promising first. */
export function waysOut(design: Design, exit: Exit): WayOut[] {
  const { from, towards, widths, square, admits } = exit;
  const pad = padUnder(design, from);
  const angles = square ? [0, 90, 180, 270] : [0, 45, 90, 135, 180, 225, 270, 315];
  const size = pad ? Math.max(pad.box.maxX - pad.box.minX, pad.box.maxY - pad.box.minY) : 0;
  const ways = angles.flatMap((angle): WayOut[] => {
    const direction = rotate({ x: 1, y: 0 }, angle + (pad?.transform.angle ?? 0));
    for (let along = STEP; along <= size / 2 + REACH; along += STEP) {
      const end = round(ahead(from.at, direction, along));
      if (!admits(end)) continue;
      const width = widths.find((each) => fits(design, from, end, each));
      return width ? [{ layer: from.layer, width, path: [from.at, end], end }] : [];
    }
    return [];
  });
  const length = ({ end }: WayOut): Length => distance(from.at, end) + distance(end, towards);
  return ways.sort((a, b) => b.width - a.width || length(a) - length(b));
}

/** A width, and then the narrower ones that the rules allow at a spot. */
export function widthsDownFrom(design: Design, spot: Spot, width: Length): Length[] {
  const least = neckWidth(design, spot);
  const necks = Array.from({ length: NECK_STEPS }, (_, step) => {
    const exact = width - ((width - least) * (step + 1)) / NECK_STEPS;
    return Math.max(least, Math.floor(exact / NECK_GRAIN) * NECK_GRAIN);
  });
  return [width, ...new Set(necks.filter((neck) => neck < width))];
}

export function fits(design: Design, { net, layer, at }: Spot, end: Point, width: Length): boolean {
  return isLegal(design, trackCopper({ net, layer, width, start: at, end }, "planned"));
}

export function padUnder(design: Design, { net, layer, at }: Spot) {
  return new CopperDraft(design).covering(net, at, layer).find(({ pad }) => pad)?.pad;
}
