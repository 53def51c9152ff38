import { copperTouches } from "../../board/connectivity.ts";
import { type Copper, copperIndex, copperOf } from "../../board/copper.ts";
import { isRouting } from "../../board/exemptions.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { padsOfPin } from "../../design/pin-maps.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import { withNets } from "../pad-nets.ts";
import type { PartSlot } from "../slots.ts";
import type { Moves } from "./tangle.ts";

const padsByPart = memo((copper: readonly Copper[]) => groupBy(copper, ({ pad }) => pad?.partId));

/** In the order of its footprint. */
export function padsOfPart(design: Design, part: Id): readonly Copper[] {
  return padsByPart(copperOf(design)).get(part) ?? [];
}

/** `terminal` is the pin's number in its type. */
export function padsAt(design: Design, { part, pinMap }: PartSlot, terminal: string): Copper[] {
  const numbers = padsOfPin(pinMap, terminal).filter(Boolean);
  return padsOfPart(design, part).filter(({ pad }) => pad && numbers.includes(pad.pad.number));
}

/** The tracks and vias of its net, or wrong ones, that touch a pad. */
export function routingOn(design: Design, pad: Copper): Copper[] {
  return copperIndex(design)
    .search(pad.box)
    .filter((item) => isRouting(item) && (item.wrong || item.net === pad.net))
    .filter((item) => copperTouches(item, pad));
}

export function netChanges(design: Design, moves: Moves): Change[] {
  return [...groupBy(moves, ([{ owner }]) => owner.id)].flatMap(([id, own]) => {
    const part = design.parts.get(id);
    const nets = own.map(([{ pad }, net]) => [pad?.key ?? "", net] as const);
    return part ? put(design, "parts", id, withNets(part, nets)) : [];
  });
}
