import { padsByNet } from "../../board/nets.ts";
import {
  classNameOf,
  layerUseOf,
  netClassOf,
  netRulesOf,
  routingSizes,
  trackLayersOf,
} from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, isCopper, type Layer } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { namedPad } from "./parts.ts";
import { lengthText, type Named, type Warning, warnOf } from "./wording.ts";

export function requireOpenLayer(design: Design): void {
  const uses = copperStack(design.setup.copperLayers).map((layer) => layerUseOf(design, layer));
  if (uses.every(({ disabled, noAutoroute }) => disabled || noAutoroute)) {
    throw new Problem("every copper layer is disabled or closed to the autorouter");
  }
}

function openLayersOf(design: Design, net: NetName): Layer[] {
  return trackLayersOf(design, net).filter((layer) => !layerUseOf(design, layer).noAutoroute);
}

/** Nets and pads that are left no layer, and classes whose tracks would be too narrow. */
export function trackWarnings(design: Design, nets: readonly NetName[]): Warning[] {
  const [closed, shutOut]: [Named[], Named[]] = [[], []];
  for (const net of nets) {
    const open = openLayersOf(design, net);
    const pads = (padsByNet(design).get(net) ?? []).filter(
      ({ layers }) => layers.some(isCopper) && !open.some((layer) => layers.includes(layer)),
    );
    if (open.length === 0) closed.push({ name: net });
    else for (const pad of pads) shutOut.push(namedPad(pad));
  }
  const narrow = nets.flatMap((net) => tooNarrow(design, net));
  return [
    ...warnOf("Nets that no layer is open to", closed),
    ...warnOf("Pads on no layer that is open to their net", shutOut),
    ...warnOf("Tracks under the minimum width are widened", narrow),
  ];
}

function tooNarrow(design: Design, net: NetName): Named[] {
  const { trackWidth } = netClassOf(design, net);
  if (trackWidth > 0 && trackWidth >= design.rules.minTrackWidth) return [];
  const whose = netRulesOf(design, net).trackWidth ? net : `class ${classNameOf(design, net)}`;
  const used = routingSizes(design, net).trackWidth;
  const [from, to] = [trackWidth, used].map((width) => lengthText(design, width));
  return [{ name: `${whose} from ${from} to ${to}` }];
}
