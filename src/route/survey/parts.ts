import { padsByNet } from "../../board/nets.ts";
import { isOnBoard, outlineOf } from "../../board/outline.ts";
import { type PlacedPad, placedPads } from "../../board/placed-part.ts";
import { isWaiting, lacksFootprint } from "../../board/waiting.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { isCopper } from "../../design/layers.ts";
import { type Part, padKeys } from "../../design/parts.ts";
import { type Named, type Warning, warnOf } from "./wording.ts";

/** Parts and pins of the chosen nets that have no copper on the board to route to. */
export function missingCopperWarnings(whole: Design, nets: ReadonlySet<NetName>): Warning[] {
  const parts = [...whole.parts.values()].filter(
    (part) => !part.omitFromBoard && Object.values(part.padNets).some((net) => nets.has(net)),
  );
  const unplaced = parts.filter((part) => isWaiting(part) || (part.footprint && !part.placement));
  const padless = parts.flatMap((part) => pinsWithoutPads(whole, part, nets));
  return [
    ...warnOf("Not placed yet, and so not routed", unplaced.map(namedPart)),
    ...warnOf("No footprint, and so not routed", parts.filter(lacksFootprint).map(namedPart)),
    ...warnOf("Pins that their footprint has no pad for", padless),
  ];
}

/** Pads that are on the board, or meant to be, but that no track can end on. */
export function padWarnings(design: Design, nets: ReadonlySet<NetName>): Warning[] {
  const pads = placedPads(design).filter(({ net }) => nets.has(net));
  const outline = outlineOf(design);
  const outside = pads.filter(({ center }) => !isOnBoard(outline, center));
  const bare = pads.filter(({ layers }) => !layers.some(isCopper));
  const parts = outside.map(({ part, center }) => ({ name: part.reference, at: center }));
  return [
    ...warnOf("Parts with pads off the board", parts),
    ...warnOf("Pads on no copper layer", bare.map(namedPad)),
  ];
}

/** Nets of one pad are common and harmless, so they are named only if there is nothing else. */
export function lonelyNetWarnings(design: Design, nets: ReadonlySet<NetName>): Warning[] {
  const pads = padsByNet(design);
  if ([...nets].some((net) => (pads.get(net)?.length ?? 0) > 1)) return [];
  const lonely = Array.from(nets, (name) => ({ name, at: pads.get(name)?.[0]?.center }));
  return warnOf("Nets with fewer than two pads on the board", lonely);
}

export function namedPad({ name, center }: PlacedPad): Named {
  return { name, at: center };
}

function namedPart({ reference, placement }: Part): Named {
  return { name: reference, at: placement?.at };
}

function pinsWithoutPads(design: Design, part: Part, nets: ReadonlySet<NetName>): Named[] {
  const footprint = design.footprints.get(part.footprint ?? "");
  if (!footprint) return [];
  const keys = new Set(padKeys(footprint.pads));
  return Object.entries(part.padNets)
    .filter(([key, net]) => nets.has(net) && !keys.has(key))
    .map(([key]) => ({ name: `${part.reference}.${key}`, at: part.placement?.at }));
}
