import type { Airline } from "../board/airlines.ts";
import { isWaiting } from "../board/waiting.ts";
import { wrongCopper } from "../board/wrong-copper.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { listed } from "./survey/wording.ts";

/** What the router cannot mend: parts that are not placed, and wrong copper. */
export function notesOnUnfinished(design: Design, isChosen: (net: NetName) => boolean): string[] {
  const waiting = [...design.parts.values()]
    .filter((part) => isWaiting(part) && Object.values(part.padNets).some(isChosen))
    .map((part) => part.reference);
  return [
    waiting.length > 0 ? `Not placed yet, and so not routed: ${listed(waiting)}` : [],
    wrongCopper(design).length > 0 ? "Wrong copper is in the way; delete-wrong lifts it" : [],
  ].flat();
}

export function notesOnHeld(airlines: readonly Airline[]): string[] {
  const nets = [...new Set(airlines.map(({ net }) => net))];
  return nets.length > 0 ? [`Set to no autoroute, and so left open: ${listed(nets)}`] : [];
}
