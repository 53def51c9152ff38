import type { PlacedPart } from "../../../board/placed-part.ts";
import { isWaiting } from "../../../board/waiting.ts";
import type { Design } from "../../../design/design.ts";
import { type PartSlot, slotsOfPart } from "../../../live/slots.ts";
import { isGanged, packageMark, slotsOfKind } from "../../../live/swaps.ts";
import { likeParts, type SwapSource, slotsOf } from "../../../place/swapping/targets.ts";

/** For a pad that swaps with no pin and no gate. */
export function whyNoPinOrGate(design: Design, source: SwapSource): string {
  const { placed, pad } = source;
  if (!pad) return "Pins and gates swap from a pad.";
  if (slotsOfPart(design, placed.id).length === 0) {
    return `${placed.part.reference} is on no sheet, so its pins and gates are unknown.`;
  }
  const [slot, other] = slotsOf(design, source);
  if (!slot) return `${pad.name} is a supply, or belongs to no gate.`;
  if (other) return `${pad.name} is shared by several gates.`;
  const gate = slot.type.slots.length > 1 ? `, and ${whyNoGate(design, slot)}` : "";
  return `No pin of ${slot.name} is equal to ${pad.name}${gate}.`;
}

function whyNoGate(design: Design, own: PartSlot): string {
  const others = slotsOfKind(design, own);
  if (others.length === 0) return "there is no other such gate";
  if (!own.gate && others.every(({ gate }) => !gate)) return "all such gates are spare";
  if (isGanged(own.type)) return "its gates act together, and so stay in their part";
  const isAlike = others.some((other) => packageMark(design, other) === packageMark(design, own));
  return `the other such gates ${isAlike ? "have other nets on shared pins" : "are in unlike packages"}`;
}

/** For a part that takes no other's place. */
export function whyNoPart(design: Design, placed: PlacedPart): string {
  const { part } = placed;
  if (part.locked) return `${part.reference} is locked.`;
  if (isWaiting(part)) return `${part.reference} is not placed.`;
  return likeParts(design, placed).length > 0
    ? "The parts like it are locked or not placed."
    : "No other part on this side has its footprint and height.";
}
