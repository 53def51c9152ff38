import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import { touching } from "../geometry/distance.ts";
import { memo } from "../geometry/memo.ts";
import { type Copper, layersOf } from "./copper.ts";
import { isRouting } from "./exemptions.ts";
import { type PlacedPad, type PlacedPart, placedPart } from "./placed-part.ts";

/** Whether a net tie lets two pieces of copper of different nets meet. */
export function areTied(design: Design, a: Copper, b: Copper): boolean {
  return tieAdmits(design, a, b) || tieAdmits(design, b, a);
}

/** Whether `item` is the drawn copper of a net tie that joins `net` to another. */
export function bridgesNet(design: Design, item: Copper, net: NetName): boolean {
  if (item.kind !== "graphic") return false;
  return tiesAround(design, item).some((tie) => tie.some((pad) => pad.net === net));
}

function tieAdmits(design: Design, member: Copper, other: Copper): boolean {
  const ties = tiesAround(design, member);
  if (ties.length === 0) return false;
  const inSamePart = other.owner.table === "parts" && other.owner.id === member.owner.id;
  if (member.kind === "graphic") return inSamePart || bridgesNet(design, member, other.net);
  const partners = ties.find((tie) => tie.some((pad) => pad === member.pad)) ?? [];
  if (inSamePart) return partners.some((pad) => pad === other.pad);
  // A track that ends on one pad of a tie cannot help coming near the other.
  return isRouting(other) && partners.some((pad) => pad.net === other.net && reaches(other, pad));
}

function reaches(item: Copper, pad: PlacedPad): boolean {
  const meetsOn = (layer: Layer): boolean =>
    pad.layers.includes(layer) && touching(item.shapes.get(layer) ?? [], pad.shapes);
  return [...layersOf(item)].some(meetsOn);
}

function tiesAround(design: Design, { owner }: Copper): readonly (readonly PlacedPad[])[] {
  const part = owner.table === "parts" ? placedPart(design, owner.id) : undefined;
  return part ? tiesOf(part) : [];
}

const tiesOf = memo(({ footprint, pads }: PlacedPart) =>
  (footprint.netTies ?? []).map((numbers) =>
    pads.filter(({ pad }) => numbers.includes(pad.number)),
  ),
);
