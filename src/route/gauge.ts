import { layerUseOf, limitsOf, routingSizes, ruleGroupOf, trackLayersOf } from "../board/rules.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { copperStack, type Layer } from "../design/layers.ts";
import type { NetSizes } from "../design/settings.ts";
import type { ViaStack } from "../design/stacks.ts";
import type { Length } from "../geometry/units.ts";
import { type Manner, USUAL_MANNER } from "./manner.ts";
import { usableVias } from "./survey/usable-vias.ts";

/** Each has a map of its own, and the search numbers them in a few bits. */
const MOST_VIA_KINDS = 40;

/** All that the rules say of a net's new copper. */
interface Terms extends NetSizes {
  /** Those that the router may lay its tracks on. */
  readonly layers: readonly Layer[];
  /** The same, with a bit for each. */
  readonly layerBits: number;
  /** The first that goes through the board, and those that are blind or buried. */
  readonly vias: readonly ViaStack[];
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

export function gaugesFor(
  design: Design,
  nets: readonly NetName[],
  manner: Manner = USUAL_MANNER,
): Map<NetName, Gauge> {
  const byKey = new Map<string, Omit<Gauge, "otherNet"> & { otherNet: NetName }>();
  const byNet = new Map<NetName, Gauge>();
  for (const net of nets) {
    const terms = termsOf(design, net, manner);
    const key = JSON.stringify([terms, ruleGroupOf(design, net)]);
    const lane = terms.trackWidth + terms.clearance;
    const gauge = byKey.get(key) ?? { ...terms, net, otherNet: net, lane };
    gauge.otherNet = net;
    byKey.set(key, gauge);
    byNet.set(net, gauge);
  }
  return byNet;
}

function termsOf(design: Design, net: NetName, manner: Manner): Terms {
  const layers = trackLayersOf(design, net).filter(
    (layer) => !layerUseOf(design, layer).noAutoroute && (manner.layers?.includes(layer) ?? true),
  );
  const asked = layers.length > 0 ? layers : ["F.Cu"];
  const limits = asked.map((layer) => limitsOf(design, { kind: "track", net }, layer));
  const stack = copperStack(design.setup.copperLayers);
  const ofVias = limitsOf(design, { kind: "via", net });
  return {
    ...routingSizes(design, net),
    trackWidth: Math.max(...asked.map((layer) => routingSizes(design, net, layer).trackWidth)),
    layers,
    layerBits: layers.reduce((bits, layer) => bits | (1 << stack.indexOf(layer)), 0),
    vias:
      manner.mostVias === 0 ? [] : oneForEachSpan(usableVias(design, net)).slice(0, MOST_VIA_KINDS),
    minWidth: Math.min(...limits.map(({ minWidth }) => minWidth)),
    edgeClearance: Math.max(...[ofVias, ...limits].map(({ edgeClearance }) => edgeClearance)),
  };
}

function oneForEachSpan(vias: readonly ViaStack[]): ViaStack[] {
  return vias.filter(
    (via) => via === vias.find(({ from, to }) => from === via.from && to === via.to),
  );
}
