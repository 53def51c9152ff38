import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { DEFAULT_CLASS, DEFAULT_NET_CLASS, type NetClass } from "../design/settings.ts";
import { memo } from "../geometry/memo.ts";
import type { Length } from "../geometry/units.ts";
import type { Copper } from "./copper.ts";

/** As much of a piece of copper as its rules depend on, so that planned copper can ask too. */
export type RuleSubject = Pick<Copper, "kind" | "net"> & Partial<Pick<Copper, "owner" | "pad">>;

/** A space may fall short by this much, as in KiCad, for rounding in turned and inch-based work. */
export const TOLERANCE: Length = 500;

export function netClassOf(design: Design, net: NetName): NetClass {
  const name = design.nets.get(net)?.netClass ?? DEFAULT_CLASS;
  return design.netClasses.get(name) ?? design.netClasses.get(DEFAULT_CLASS) ?? DEFAULT_NET_CLASS;
}

/** The sizes for new copper of a net: those of its class, raised to what the fab can make. */
export function routingSizes(design: Design, net: NetName): Omit<NetClass, "foreign"> {
  const { rules } = design;
  const netClass = netClassOf(design, net);
  const viaDrill = Math.max(netClass.viaDrill, rules.minDrill);
  const smallestVia = Math.max(rules.minViaDiameter, viaDrill + 2 * rules.minAnnularRing);
  return {
    clearance: Math.max(netClass.clearance, rules.minClearance),
    trackWidth: Math.max(netClass.trackWidth, rules.minTrackWidth),
    viaDiameter: Math.max(netClass.viaDiameter, smallestVia),
    viaDrill,
  };
}

/**
 * The space that copper of two different nets must keep. A clearance set on a pad or its footprint
 * replaces those of the classes and pours. Otherwise the largest of those holds.
 */
export function clearanceBetween(design: Design, a: RuleSubject, b: RuleSubject): Length {
  const override = Math.max(ownClearance(a), ownClearance(b));
  const wanted =
    override > 0 ? override : Math.max(usualClearance(design, a), usualClearance(design, b));
  return Math.max(wanted, design.rules.minClearance);
}

/** From either one's hole to the other's copper. A pad's own clearance holds here too. */
export function holeClearanceBetween(design: Design, a: RuleSubject, b: RuleSubject): Length {
  return Math.max(design.rules.holeClearance, ownClearance(a), ownClearance(b));
}

/** No rule asks for more space than this between two things, so no search need look further. */
export const widestClearance = memo((design: Design): Length => {
  const { minClearance, holeClearance, holeToHole } = design.rules;
  let widest = Math.max(minClearance, holeClearance, holeToHole, netClassOf(design, "").clearance);
  const footprints = [...design.footprints.values()];
  const pads = footprints.flatMap((footprint) => footprint.pads);
  for (const setter of [
    ...design.netClasses.values(),
    ...design.pours.values(),
    ...footprints,
    ...pads,
  ]) {
    widest = Math.max(widest, setter.clearance ?? 0);
  }
  return widest;
});

function ownClearance({ pad }: RuleSubject): Length {
  return pad?.pad.clearance ?? pad?.footprint.clearance ?? 0;
}

function usualClearance(design: Design, { kind, net, owner }: RuleSubject): Length {
  if (net === "" && (kind === "graphic" || kind === "text")) return 0;
  const pour = kind === "fill" && owner ? design.pours.get(owner.id) : undefined;
  return Math.max(netClassOf(design, net).clearance, pour?.clearance ?? 0);
}
