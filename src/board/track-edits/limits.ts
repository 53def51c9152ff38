import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import type { RuleName } from "../../design/rule-names.ts";
import { boxCenter } from "../../geometry/box.ts";
import { formatLength, type Length, mm } from "../../geometry/units.ts";
import { type Copper, trackCopper } from "../copper.ts";
import { findingOn, shortfall } from "../finding.ts";
import { type Limits, limitsOf } from "../rules.ts";
import type { Spot } from "./joints.ts";

type Measure = readonly [rule: RuleName, what: string, size: Length, least: Length, most: Length];

/** A neck is no narrower than this where no rule sets a least width. */
const USUAL_NECK: Length = mm(0.127);

/** The sizes of a track or via that the rules forbid, and any ban on its being there. */
export function limitBreaches(design: Design, item: Copper): Finding[] {
  const [layer] = item.kind === "track" ? item.shapes.keys() : [];
  const limits = limitsOf(design, item, layer);
  const at = boxCenter(item.box);
  const { unit } = design.preferences;
  const sizes = measuresOf(item, limits).flatMap(([rule, what, actual, least, most]) => {
    if (actual < least) return { rule, at, ...shortfall(design, what, actual, least) };
    if (actual <= most) return [];
    const [has, allowed] = [actual, most].map((size) => `${formatLength(size, unit)} ${unit}`);
    return { rule, at, message: `${what} is ${has}, at most ${allowed}`, actual, needed: most };
  });
  const bans = limits.ban ? [{ rule: "keep-out", at, message: limits.ban.reason } as const] : [];
  return [...bans, ...sizes].map((facts) => findingOn(design, [item], facts));
}

/** The narrowest and the widest that a track may be at a spot. */
export function widthRange(design: Design, { net, layer, at }: Spot): [Length, Length] {
  const probe = trackCopper({ net, layer, start: at, end: at, width: 1 }, "probe");
  const { minWidth, maxWidth } = limitsOf(design, probe, layer);
  return [minWidth, maxWidth];
}

export function neckWidth(design: Design, spot: Spot): Length {
  return widthRange(design, spot)[0] || USUAL_NECK;
}

function measuresOf({ shapes, hole }: Copper, limits: Limits): Measure[] {
  const widths = [...shapes.values()].flat().map(({ width }) => width);
  if (widths.length === 0) return [];
  const size = Math.min(...widths);
  if (!hole) return [["track-width", "width", size, limits.minWidth, limits.maxWidth]];
  const drill = hole.shape.width;
  return [
    ["via-diameter", "diameter", size, limits.minViaDiameter, limits.maxViaDiameter],
    ["drill-size", "drill", drill, limits.minDrill, limits.maxDrill],
    ["annular-ring", "annular ring", Math.ceil((size - drill) / 2), limits.minRing, limits.maxRing],
  ];
}
