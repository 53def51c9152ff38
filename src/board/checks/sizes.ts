import type { Via } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { ringWidth } from "../../design/pad-shapes.ts";
import type { RuleName } from "../../design/rule-names.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperOf, type Hole } from "../copper.ts";
import { placeOf } from "../culprits.ts";
import { excess, findingOn, ruledBy, shortfall } from "../finding.ts";
import type { PlacedPad } from "../placed-part.ts";
import { type LimitName, type Limits, limitSource, limitsOf, TOLERANCE } from "../rules.ts";
import { eachOf } from "./engine/index.ts";

interface Size {
  readonly rule: RuleName;
  readonly what: string;
  readonly least: LimitName;
  readonly most: LimitName;
}

const WIDTH: Size = { rule: "track-width", what: "width", least: "minWidth", most: "maxWidth" };
const RING: Size = {
  rule: "annular-ring",
  what: "annular ring",
  least: "minRing",
  most: "maxRing",
};
const DRILL: Size = { rule: "drill-size", what: "drill", least: "minDrill", most: "maxDrill" };
const DIAMETER: Size = {
  rule: "via-diameter",
  what: "diameter",
  least: "minViaDiameter",
  most: "maxViaDiameter",
};

interface Measure {
  readonly size: Size;
  readonly actual: Length;
  /** How far out the measuring itself may be. */
  readonly doubt?: Length;
  readonly severity?: Finding["severity"];
}

/** Track widths, via diameters, annular rings and drills that are outside their limits. */
export const sizes = eachOf({
  subjects: copperOf,
  judge(item, { design }) {
    const measures = measuresOf(design, item);
    if (measures.length === 0) return [];
    const limits = limitsOf(design, item);
    return measures.flatMap((measure) => judge(design, item, measure, limits));
  },
});

function judge(design: Design, item: Copper, measure: Measure, limits: Limits): Finding[] {
  const { size, actual, doubt = 0, severity } = measure;
  const isSmall = actual < limits[size.least] - doubt;
  if (!isSmall && actual <= limits[size.most] + doubt) return [];
  const limit = isSmall ? size.least : size.most;
  const figures = (isSmall ? shortfall : excess)(design, size.what, actual, limits[limit]);
  const facts = { rule: size.rule, severity, ...figures, at: placeOf(item) };
  return ruledBy(limitSource(design, limit, item), findingOn(design, [item], facts));
}

function measuresOf(design: Design, item: Copper): Measure[] {
  const track = item.kind === "track" && design.tracks.get(item.owner.id);
  if (track) return [{ size: WIDTH, actual: track.width }];
  const via = item.kind === "via" && design.vias.get(item.owner.id);
  if (via) return viaMeasures(via);
  return item.pad && item.hole ? padMeasures(item, item.pad, item.hole) : [];
}

function viaMeasures(via: Via): Measure[] {
  const diameter = Math.min(via.diameter, ...Object.values(via.layerDiameters ?? {}));
  return [
    { size: DIAMETER, actual: diameter },
    { size: RING, actual: Math.ceil((diameter - via.drill) / 2) },
    { size: DRILL, actual: via.drill },
  ];
}

function padMeasures(item: Copper, pad: PlacedPad, { shape, plated }: Hole): Measure[] {
  const drill = { size: DRILL, actual: shape.width };
  if (!plated || pad.pad.form.primitives || item.shapes.size === 0) return [drill];
  const actual = ringWidth(shape, [...new Set(item.shapes.values())].flat());
  const severity = hasNamesake(pad) ? "warning" : "error";
  return [drill, { size: RING, actual, doubt: TOLERANCE, severity }];
}

/** Another pad of the same number may lend it a ring, as a heat slug does to its thermal vias. */
function hasNamesake({ footprint, pad }: PlacedPad): boolean {
  return footprint.pads.some((other) => other !== pad && other.number === pad.number);
}
