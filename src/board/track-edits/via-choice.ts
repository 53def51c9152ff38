import type { NetName, Via } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { type Layer, layerSpan } from "../../design/layers.ts";
import { throughVia, type ViaStack } from "../../design/stacks.ts";
import { touching } from "../../geometry/distance.ts";
import type { Point } from "../../geometry/point.ts";
import { dot, shapeBox } from "../../geometry/shape.ts";
import { mm } from "../../geometry/units.ts";
import { type Copper, copperIndex, viaCopper } from "../copper.ts";
import { routingSizes, viaTypesOf } from "../rules.ts";
import { limitBreaches } from "./limits.ts";
import { isLegal } from "./verdict.ts";

/** Mask between a via and a pad, which keeps the solder out of the hole. */
const SOLDER_DAM = mm(0.1);

export function spanOf({ from, to }: ViaStack, { setup }: Design): readonly Layer[] {
  return layerSpan(from, to, setup.copperLayers);
}

export function plannedVia(design: Design, via: Via): Copper {
  return viaCopper(via, "planned", design.setup.copperLayers);
}

/** Of the vias that a net may have at a point, the one that joins the layers and spans fewest. */
export function shortestVia(
  design: Design,
  net: NetName,
  layers: readonly Layer[],
  at: Point,
): ViaStack | undefined {
  const { viaDiameter, viaDrill } = routingSizes(design, net, undefined, at);
  return [throughVia(viaDiameter, viaDrill), ...viaTypesOf(design, net)]
    .filter((stack) => layers.every((layer) => spanOf(stack, design).includes(layer)))
    .sort((a, b) => spanOf(a, design).length - spanOf(b, design).length)
    .find((stack) => limitBreaches(design, plannedVia(design, { ...stack, net, at })).length === 0);
}

/** Whether a via that nobody pointed at may go there: within the rules, and off every pad. */
export function isGoodSite(design: Design, via: Via): boolean {
  const land = dot(via.at, via.diameter + 2 * SOLDER_DAM);
  const isOnPad = copperIndex(design)
    .search(shapeBox(land))
    .some(({ pad }) => pad && touching([land], pad.shapes));
  return !isOnPad && isLegal(design, plannedVia(design, via));
}
