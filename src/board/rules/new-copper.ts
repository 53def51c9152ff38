import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import type { NetSizes } from "../../design/settings.ts";
import type { Quantity } from "../../design/special-rules.ts";
import { throughVia, type ViaStack, valueKey, viaStackOf } from "../../design/stacks.ts";
import type { Point } from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { viaCopper } from "../copper.ts";
import { netClassOf } from "./classes.ts";
import { limitsOf } from "./limits.ts";
import { banOn, listedVias, netRulesOf } from "./permissions.ts";
import { rule } from "./ruling.ts";
import type { RuleSubject } from "./subject.ts";

/** An imported class may have a width of zero, which would be no copper. */
const WIDTH_FOR_NONE: Length = mm(0.127);

/**
 * The sizes for new copper of a net: the usual ones, brought within the limits. Without a layer the
 * track is wide enough for every layer, and without a point it is outside all areas.
 */
export function routingSizes(design: Design, net: NetName, layer?: Layer, at?: Point): NetSizes {
  const layers = layer === undefined ? copperStack(design.setup.copperLayers) : [layer];
  const asked = design.rules.special ? layers : layers.slice(0, 1);
  return {
    clearance: Math.max(netClassOf(design, net).clearance, design.rules.minClearance),
    trackWidth: Math.max(...asked.map((each) => trackWidthOn(design, net, each, at))),
    ...viaSizes(design, net, at),
  };
}

/** The vias that a net may use, with its usual one first. There may be none. */
export function viaTypesOf(design: Design, net: NetName): ViaStack[] {
  const { viaDiameter, viaDrill } = viaSizes(design, net);
  const offered = listedVias(netRulesOf(design, net)) ?? [
    throughVia(viaDiameter, viaDrill),
    ...design.viaStacks.values(),
  ];
  const distinct = new Map(offered.map(viaStackOf).map((stack) => [valueKey(stack), stack]));
  return [...distinct.values()].filter((stack) => {
    const via = { ...stack, net, at: { x: 0, y: 0 } };
    const { hole } = viaCopper(via, "", design.setup.copperLayers);
    return !banOn(design, { kind: "via", net, hole });
  });
}

function trackWidthOn(design: Design, net: NetName, layer: Layer, at?: Point): Length {
  const track = planned("track", net, [layer], at);
  const { minWidth, maxWidth } = limitsOf(design, track, layer);
  const usual = usualSize(design, track, "width", netClassOf(design, net).trackWidth, layer);
  return Math.max(minWidth, Math.min(usual || WIDTH_FOR_NONE, maxWidth));
}

function viaSizes(design: Design, net: NetName, at?: Point) {
  const listed = listedVias(netRulesOf(design, net))?.find(
    ({ from, to, micro }) => from === "F.Cu" && to === "B.Cu" && !micro,
  );
  if (listed) return { viaDiameter: listed.diameter, viaDrill: listed.drill };
  const via = planned("via", net, copperStack(design.setup.copperLayers), at);
  const limits = limitsOf(design, via);
  const sizes = netClassOf(design, net);
  const drill = usualSize(design, via, "drill", sizes.viaDrill);
  const diameter = usualSize(design, via, "viaDiameter", sizes.viaDiameter);
  const widestDrill = Math.min(limits.maxDrill, limits.maxViaDiameter - 2 * limits.minRing);
  const viaDrill = Math.max(limits.minDrill, Math.min(drill, widestDrill));
  const least = Math.max(limits.minViaDiameter, viaDrill + 2 * limits.minRing);
  const most = Math.min(limits.maxViaDiameter, viaDrill + 2 * limits.maxRing);
  return { viaDiameter: Math.max(least, Math.min(diameter, most)), viaDrill };
}

function usualSize(design: Design, a: RuleSubject, size: Quantity, usual: Length, layer?: Layer) {
  return design.rules.special ? rule({ design, a, layer }, size, "usual", usual).value : usual;
}

function planned(kind: "track" | "via", net: NetName, layers: readonly Layer[], at?: Point) {
  const shapes = at && new Map(layers.map((layer) => [layer, [dot(at)]]));
  return { kind, net, shapes };
}
