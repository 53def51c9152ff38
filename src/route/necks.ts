import { type Copper, copperIndex, layersOf } from "../board/copper.ts";
import type { Design } from "../design/design.ts";
import { growBox } from "../geometry/box.ts";
import { distance, type Point } from "../geometry/point.ts";
import { type Length, mm } from "../geometry/units.ts";
import type { Gauge } from "./gauge.ts";
import { ROUNDING } from "./grid/grid.ts";
import type { Job } from "./job.ts";

/** A neck is no narrower than this on a board that sets no minimum width. */
const USUAL_MINIMUM: Length = mm(0.127);
const WIDTH_STEP: Length = mm(0.001);

/** The widths to which a track may neck down, the widest first. There may be none. */
export function neckWidths(design: Design, { trackWidth, minWidth }: Gauge): Length[] {
  const areas = Object.values(design.rules.special?.areas ?? {});
  const least = Math.min(
    minWidth || USUAL_MINIMUM,
    ...areas.map((area) => Math.max(area.minWidth ?? Infinity, design.rules.minTrackWidth)),
  );
  const widths = [0.8, 0.6, 0.4, 0].map((share) => Math.max(least, Math.round(share * trackWidth)));
  return [...new Set(widths)].filter((width) => width < trackWidth);
}

/** The widest track from the middle of a pad that leaves room for those of the pads beside it. */
export function widthAllowance(job: Job, item: Copper, center: Point): Length {
  const { gauge } = job.planOf(item.net).facts;
  let allowance = gauge.trackWidth;
  for (const other of copperIndex(job.design).search(growBox(item.box, gauge.lane))) {
    if (!other.pad || other.net === item.net || !job.netNumbers.has(other.net)) continue;
    if (![...layersOf(other)].some((layer) => item.shapes.has(layer))) continue;
    const { trackWidth, clearance } = job.planOf(other.net).facts.gauge;
    const fairShare = distance(other.pad.center, center) - Math.max(gauge.clearance, clearance);
    allowance = Math.min(allowance, Math.max(fairShare, 2 * fairShare - trackWidth));
  }
  if (allowance >= gauge.trackWidth - ROUNDING) return gauge.trackWidth;
  return Math.floor((allowance + ROUNDING) / WIDTH_STEP) * WIDTH_STEP;
}
