import { viaCopper } from "../../board/copper.ts";
import { limitsOf, viaTypesOf } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import type { ViaStack } from "../../design/stacks.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { lengthText } from "./wording.ts";

interface Verdict {
  readonly stack: ViaStack;
  /** Completes a sentence about the via. */
  readonly fault?: string;
}

/** Those of a net's vias that the fab can make, with its usual one first. */
export function usableVias(design: Design, net: NetName): ViaStack[] {
  return verdictsOn(design, net).flatMap(({ stack, fault }) => (fault ? [] : stack));
}

export function verdictsOn(design: Design, net: NetName): Verdict[] {
  const sound: ViaStack[] = [];
  return viaTypesOf(design, net).map((stack) => {
    const fault = spanFault(design, stack, sound) ?? sizeFault(design, net, stack);
    if (!fault) sound.push(stack);
    return { stack, fault };
  });
}

/** Layers are pressed together in nested steps, so drilled spans may not overlap by halves. */
function spanFault(design: Design, stack: ViaStack, others: readonly ViaStack[]) {
  const layers = copperStack(design.setup.copperLayers);
  const absent = [stack.from, stack.to].find((layer) => !layers.includes(layer));
  if (absent) return `ends on ${absent}, which the board lacks`;
  if (stack.from === stack.to) return "begins and ends on one layer";
  const straddles = (upper: ViaStack, lower: ViaStack): boolean =>
    layers.indexOf(upper.from) < layers.indexOf(lower.from) &&
    layers.indexOf(lower.from) < layers.indexOf(upper.to) &&
    layers.indexOf(upper.to) < layers.indexOf(lower.to);
  const rival = others.find(
    (other) => !stack.micro && !other.micro && (straddles(stack, other) || straddles(other, stack)),
  );
  return rival && `cannot be built beside one from ${rival.from} to ${rival.to}`;
}

function sizeFault(design: Design, net: NetName, stack: ViaStack): string | undefined {
  const { drill } = stack;
  const diameter = Math.min(stack.diameter, ...Object.values(stack.layerDiameters ?? {}));
  if (drill <= 0) return "has no drill";
  if (diameter <= drill) return "has no ring";
  const { hole } = viaCopper({ ...stack, net, at: ORIGIN }, "", design.setup.copperLayers);
  const limits = limitsOf(design, { kind: "via", net, hole });
  const sizes = [
    ["diameter", diameter, limits.minViaDiameter, limits.maxViaDiameter],
    ["drill", drill, limits.minDrill, limits.maxDrill],
    ["ring", (diameter - drill) / 2, limits.minRing, limits.maxRing],
  ] as const;
  for (const [what, size, least, most] of sizes) {
    if (size < least) return `has a ${what} under ${lengthText(design, least)}`;
    if (size > most) return `has a ${what} over ${lengthText(design, most)}`;
  }
  return undefined;
}
