import type { Track, Via } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { ringWidth } from "../../design/pad-shapes.ts";
import type { RuleName } from "../../design/rule-names.ts";
import type { Rules } from "../../design/settings.ts";
import { pointOf } from "../../geometry/distance.ts";
import { between, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperOf, type Hole } from "../copper.ts";
import { findingOn, shortfall } from "../finding.ts";
import type { PlacedPad } from "../placed-part.ts";
import { TOLERANCE } from "../rules.ts";

interface Measure {
  readonly rule: RuleName;
  readonly what: string;
  readonly actual: Length;
  readonly needed: Length;
  readonly at: Point;
  readonly severity?: Finding["severity"];
}

/** Track widths, via diameters, annular rings and drills that are under what the fab can make. */
export function checkSizes(design: Design): Finding[] {
  return copperOf(design).flatMap((item) =>
    measuresOf(design, item)
      .filter(({ actual, needed }) => actual < needed)
      .map(({ rule, what, actual, needed, at, severity = "error" }) => {
        const sizes = shortfall(design, what, actual, needed);
        return { ...findingOn(design, [item], { rule, ...sizes, at }), severity };
      }),
  );
}

function measuresOf(design: Design, item: Copper): Measure[] {
  const track = item.kind === "track" && design.tracks.get(item.owner.id);
  if (track) return trackMeasures(track, design.rules);
  const via = item.kind === "via" && design.vias.get(item.owner.id);
  if (via) return viaMeasures(via, design.rules);
  return item.pad && item.hole ? padMeasures(item, item.hole, design.rules) : [];
}

function trackMeasures({ start, mid, end, width }: Track, rules: Rules): Measure[] {
  const at = mid ?? between(start, end);
  return [{ rule: "track-width", what: "width", actual: width, needed: rules.minTrackWidth, at }];
}

function viaMeasures(via: Via, rules: Rules): Measure[] {
  const { at, drill, micro } = via;
  const diameter = Math.min(via.diameter, ...Object.values(via.layerDiameters ?? {}));
  const minDiameter = micro ? rules.minMicroviaDiameter : rules.minViaDiameter;
  const minDrill = micro ? rules.minMicroviaDrill : rules.minDrill;
  const ring = Math.ceil((diameter - drill) / 2);
  return [
    { rule: "via-diameter", what: "diameter", actual: diameter, needed: minDiameter, at },
    { rule: "annular-ring", what: "annular ring", actual: ring, needed: rules.minAnnularRing, at },
    { rule: "drill-size", what: "drill", actual: drill, needed: minDrill, at },
  ];
}

function padMeasures(item: Copper, { shape, plated }: Hole, rules: Rules): Measure[] {
  const at = pointOf(shape);
  if (!at) return [];
  const drill: Measure = {
    rule: "drill-size",
    what: "drill",
    actual: shape.width,
    needed: rules.minDrill,
    at,
  };
  if (!plated || item.pad?.pad.form.primitives) return [drill];
  const actual = ringWidth(shape, [...new Set(item.shapes.values())].flat());
  const needed = rules.minAnnularRing;
  if (actual >= needed - TOLERANCE) return [drill];
  const severity = item.pad && hasNamesake(item.pad) ? "warning" : "error";
  return [drill, { rule: "annular-ring", what: "annular ring", actual, needed, at, severity }];
}

/** Another pad of the same number may lend it a ring, as a heat slug does to its thermal vias. */
function hasNamesake({ footprint, pad }: PlacedPad): boolean {
  return footprint.pads.some((other) => other !== pad && other.number === pad.number);
}
