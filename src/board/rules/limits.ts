import type { Design } from "../../design/design.ts";
import { EDGE, type Layer } from "../../design/layers.ts";
import type { Rules } from "../../design/settings.ts";
import type { Bounds, Quantity } from "../../design/special-rules.ts";
import { memo } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";
import { type Ban, banOn, netRulesOf } from "./permissions.ts";
import { type Ruling, rule } from "./ruling.ts";
import { type RuleSubject, subjectLayers } from "./subject.ts";

/** What the rules ask of one piece of copper. A greatest size that no rule sets is Infinity. */
export interface Limits extends Readonly<Record<LimitName, Length>> {
  readonly ban?: Ban;
}

export type LimitName = keyof typeof SOURCES;

const SOURCES = {
  minWidth: ["width", "min"],
  maxWidth: ["width", "max"],
  minViaDiameter: ["viaDiameter", "min"],
  maxViaDiameter: ["viaDiameter", "max"],
  minDrill: ["drill", "min"],
  maxDrill: ["drill", "max"],
  minRing: ["ring", "min"],
  maxRing: ["ring", "max"],
  edgeClearance: ["edgeClearance", "min"],
} as const satisfies Record<string, readonly [Quantity, keyof Bounds]>;

const LIMIT_NAMES = Object.keys(SOURCES) as LimitName[];

/** What a rule of edge clearance takes for the second thing. */
const THE_EDGE: RuleSubject = { kind: "graphic", net: "", shapes: new Map([[EDGE, []]]) };

export function limitsOf(design: Design, subject: RuleSubject, layer?: Layer): Limits {
  const ordinary = fabLimits(design.rules)[subject.hole?.micro ? "micro" : "drilled"];
  const ban = banOn(design, subject, layer);
  if (!design.rules.special && netRulesOf(design, subject.net).minWidth === undefined) {
    return ban ? { ...ordinary, ban } : ordinary;
  }
  const limits = { ...ordinary, ban };
  for (const name of LIMIT_NAMES) limits[name] = limitRuling(design, name, subject, layer).value;
  return limits;
}

export function limitRuling(design: Design, name: LimitName, a: RuleSubject, layer?: Layer) {
  const [quantity, bound] = SOURCES[name];
  const ordinary = fabLimits(design.rules)[a.hole?.micro ? "micro" : "drilled"][name];
  const b = name === "edgeClearance" ? THE_EDGE : undefined;
  const on = (each?: Layer): Ruling =>
    rule({ design, a, b, layer: each }, quantity, bound, ordinary);
  const whole = on(layer);
  // The last rule that matches may be for only some of the layers of a via or through pad.
  const layers = layer === undefined && whole.clause?.layers ? subjectLayers(design, a) : [];
  // A hole has one size, so a rule for any of its layers replaces the fab's limit on all.
  const rivals = layers.map(on).filter(({ clause }) => clause || name === "edgeClearance");
  const isStricter = (one: Ruling, other: Ruling): boolean =>
    bound === "min" ? one.value > other.value : one.value < other.value;
  const ruling = rivals.reduce((best, each) => (isStricter(each, best) ? each : best), whole);
  return ruling.value < 0 ? { ...ruling, value: 0 } : ruling;
}

const fabLimits = memo((rules: Rules) => {
  const drilled: Record<LimitName, Length> = {
    minWidth: rules.minTrackWidth,
    maxWidth: Infinity,
    minViaDiameter: rules.minViaDiameter,
    maxViaDiameter: Infinity,
    minDrill: rules.minDrill,
    maxDrill: Infinity,
    minRing: rules.minAnnularRing,
    maxRing: Infinity,
    edgeClearance: rules.edgeClearance,
  };
  const { minMicroviaDiameter: minViaDiameter, minMicroviaDrill: minDrill } = rules;
  return { drilled, micro: { ...drilled, minViaDiameter, minDrill } };
});
