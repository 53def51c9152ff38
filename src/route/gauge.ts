import {
  layerUseOf,
  limitsOf,
  routingSizes,
  ruleGroupOf,
  trackLayersOf,
  viaTypesOf,
} from "../board/rules.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { NetSizes } from "../design/settings.ts";
import type { Length } from "../geometry/units.ts";

/** All that the rules say of a net's new copper. */
interface Terms extends NetSizes {
  /** Those that the router may lay its tracks on. */
  readonly layers: readonly Layer[];
  readonly hasVias: boolean;
  /** On the layer that allows the narrowest. */
  readonly minWidth: Length;
  readonly edgeClearance: Length;
}

/** The sizes and rules that some nets share, and so the maps that they can share. */
export interface Gauge extends Terms {
  /** One of those nets, to ask the rules about. */
  readonly net: NetName;
  /** Another, if there is one, to ask about the first one's copper. */
  readonly otherNet: NetName;
  /** From one track's centre line to the next, when they are packed tight. */
  readonly lane: Length;
}

export function gaugesFor(design: Design, nets: readonly NetName[]): Map<NetName, Gauge> {
  const byKey = new Map<string, Omit<Gauge, "otherNet"> & { otherNet: NetName }>();
  const byNet = new Map<NetName, Gauge>();
  for (const net of nets) {
    const terms = termsOf(design, net);
    const key = JSON.stringify([terms, ruleGroupOf(design, net)]);
    const lane = terms.trackWidth + terms.clearance;
    const gauge = byKey.get(key) ?? { ...terms, net, otherNet: net, lane };
    gauge.otherNet = net;
    byKey.set(key, gauge);
    byNet.set(net, gauge);
  }
  return byNet;
}

function termsOf(design: Design, net: NetName): Terms {
  const layers = trackLayersOf(design, net).filter(
    (layer) => !layerUseOf(design, layer).noAutoroute,
  );
  const asked = layers.length > 0 ? layers : ["F.Cu"];
  const limits = asked.map((layer) => limitsOf(design, { kind: "track", net }, layer));
  const ofVias = limitsOf(design, { kind: "via", net });
  return {
    ...routingSizes(design, net),
    trackWidth: Math.max(...asked.map((layer) => routingSizes(design, net, layer).trackWidth)),
    layers,
    hasVias: viaTypesOf(design, net).some(
      ({ from, to, micro }) => from === "F.Cu" && to === "B.Cu" && !micro,
    ),
    minWidth: Math.min(...limits.map(({ minWidth }) => minWidth)),
    edgeClearance: Math.max(...[ofVias, ...limits].map(({ edgeClearance }) => edgeClearance)),
  };
}
