import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { memo } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";
import { clausesOf } from "./book.ts";
import { netClassOf } from "./classes.ts";
import { type Ruling, rule } from "./ruling.ts";
import { type RuleSubject, subjectLayers } from "./subject.ts";

export type Spacing = "clearance" | "holeClearance" | "holeToHole";

/**
 * The space that copper of two different nets must keep. Without a layer, it is the widest of the
 * layers that they share.
 */
export function clearanceBetween(design: Design, a: RuleSubject, b: RuleSubject, layer?: Layer) {
  if (!design.rules.special) return ordinaryClearance(design, a, b);
  return spacingRuling(design, "clearance", a, b, layer).value;
}

/** From either one's hole to the other's copper. A pad's own clearance holds here too. */
export function holeClearanceBetween(
  design: Design,
  a: RuleSubject,
  b: RuleSubject,
  layer?: Layer,
): Length {
  if (!design.rules.special) return ordinaryHoleClearance(design, a, b);
  return spacingRuling(design, "holeClearance", a, b, layer).value;
}

/** Between the walls of two holes, whatever their nets. */
export function holeToHoleBetween(design: Design, a: RuleSubject, b: RuleSubject): Length {
  if (!design.rules.special) return design.rules.holeToHole;
  return spacingRuling(design, "holeToHole", a, b).value;
}

export function spacingRuling(
  design: Design,
  spacing: Spacing,
  a: RuleSubject,
  b: RuleSubject,
  layer?: Layer,
): Ruling {
  if (spacing === "holeToHole") {
    return rule({ design, a, b }, spacing, "min", design.rules.holeToHole);
  }
  const value = (spacing === "clearance" ? ordinaryClearance : ordinaryHoleClearance)(design, a, b);
  if (ownClearance(a) > 0 || ownClearance(b) > 0) return { value };
  let widest: Ruling | undefined;
  for (const each of layer === undefined ? sharedLayers(design, a, b) : [layer]) {
    const ruling = rule({ design, a, b, layer: each }, spacing, "min", value);
    if (!widest || ruling.value > widest.value) widest = ruling;
  }
  // KiCad's rules say with a negative clearance that there is none to keep.
  return widest ? { ...widest, value: Math.max(0, widest.value) } : { value };
}

/** No rule asks for more space than this between two things, so no search need look further. */
export const widestClearance = memo((design: Design): Length => {
  const { minClearance, holeClearance, holeToHole } = design.rules;
  let widest = Math.max(minClearance, holeClearance, holeToHole, netClassOf(design, "").clearance);
  widest = Math.max(widest, design.rules.surfacePadClearance ?? 0);
  for (const table of [design.netClasses, design.nets, design.pours]) {
    for (const setter of table.values()) widest = Math.max(widest, setter.clearance ?? 0);
  }
  for (const clause of design.rules.special ? clausesOf(design) : []) {
    const spacings = [clause.clearance, clause.holeClearance, clause.holeToHole];
    widest = Math.max(widest, ...spacings.map((bounds) => bounds?.min ?? 0));
  }
  return Math.max(widest, widestOfPads(design.footprints));
});

/** No rule keeps copper further from the edge than this. */
export function widestEdgeClearance({ rules }: Design): Length {
  return (rules.special?.custom ?? []).reduce(
    (widest, { edgeClearance }) => Math.max(widest, edgeClearance?.min ?? 0),
    rules.edgeClearance,
  );
}

const widestOfPads = memo(
  (footprints: Design["footprints"]): Length =>
    [...footprints.values()]
      .flatMap((footprint) => [footprint, ...footprint.pads])
      .reduce((widest, { clearance = 0 }) => Math.max(widest, clearance), 0),
);

function sharedLayers(design: Design, a: RuleSubject, b: RuleSubject): readonly Layer[] {
  const others = subjectLayers(design, b);
  return subjectLayers(design, a).filter((layer) => others.includes(layer));
}

/** A clearance set on a pad or its footprint replaces those of the nets and pours. */
function ordinaryClearance(design: Design, a: RuleSubject, b: RuleSubject): Length {
  const override = Math.max(ownClearance(a), ownClearance(b));
  const wanted = override > 0 ? override : sharedClearance(design, a, b);
  return Math.max(wanted, design.rules.minClearance);
}

function sharedClearance(design: Design, a: RuleSubject, b: RuleSubject): Length {
  return (
    surfacePadRule(design, a, b) ?? Math.max(usualClearance(design, a), usualClearance(design, b))
  );
}

export function surfacePadRule(
  { rules }: Design,
  a: RuleSubject,
  b: RuleSubject,
): Length | undefined {
  const areSurface = a.pad?.pad.kind === "surface" && b.pad?.pad.kind === "surface";
  return areSurface ? rules.surfacePadClearance : undefined;
}

function ordinaryHoleClearance(design: Design, a: RuleSubject, b: RuleSubject): Length {
  return Math.max(design.rules.holeClearance, ownClearance(a), ownClearance(b));
}

export function ownClearance({ pad }: RuleSubject): Length {
  return pad?.pad.clearance ?? pad?.footprint.clearance ?? 0;
}

export function usualClearance(design: Design, { kind, net, owner }: RuleSubject): Length {
  if (net === "" && (kind === "graphic" || kind === "text")) return 0;
  const pour = kind === "fill" && owner ? design.pours.get(owner.id) : undefined;
  return Math.max(netClassOf(design, net).clearance, pour?.clearance ?? 0);
}
