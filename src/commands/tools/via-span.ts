import { nameIn } from "../../board/stacks/entries.ts";
import { VIA_STACKS } from "../../board/stacks/kinds.ts";
import { isBuilt } from "../../board/stacks/names.ts";
import type { Spot } from "../../board/track-edits/joints.ts";
import { spanOf } from "../../board/track-edits/via-choice.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { isThrough } from "../../design/stacks/via-name.ts";
import type { ViaStack } from "../../design/stacks.ts";
import { formatLength, type Unit } from "../../geometry/units.ts";

/** The other layer of the pair, or the far end of a chosen via that does not reach that. */
export function layerBeyond(
  via: ViaStack | undefined,
  here: Layer,
  pair: readonly [Layer, Layer],
  design: Design,
): Layer {
  const other = here === pair[0] ? pair[1] : pair[0];
  const span = via ? spanOf(via, design) : [];
  if (!via || span.includes(other) || !span.includes(here)) return other;
  return here === via.to ? via.from : via.to;
}

/** Why a track cannot get from a spot to another layer by a via, if it cannot. */
export function whyNoVia(
  via: ViaStack | undefined,
  { net, layer }: Spot,
  to: Layer,
  design: Design,
): string | undefined {
  if (!via) return `${net || "This track"} may have no via from ${layer} to ${to}.`;
  const missed = [layer, to].find((each) => !spanOf(via, design).includes(each));
  return missed && `This via goes from ${via.from} to ${via.to}, not to ${missed}.`;
}

export function viaCaption(via: ViaStack, design: Design, unit: Unit): string {
  const name = nameIn(VIA_STACKS, design, via);
  if (name !== undefined && !isBuilt(VIA_STACKS, name, via)) return name;
  const sizes = `${formatLength(via.diameter, unit)}/${formatLength(via.drill, unit)}`;
  return isThrough(via) ? sizes : `${sizes} ${via.from}-${via.to}`;
}
