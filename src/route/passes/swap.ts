import { type Copper, copperOf } from "../../board/copper.ts";
import { netRulesOf } from "../../board/rules.ts";
import type { Monitor } from "../../board/work.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Box, boxCenter, boxHolds } from "../../geometry/box.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { follow } from "../../live/follow.ts";
import { heldNet } from "../../live/pad-nets.ts";
import { isHandled } from "../../live/swapping/handled.ts";
import { routingOn } from "../../live/swapping/pads.ts";
import { swapPinsAndGates } from "../../live/swapping/seating.ts";
import { Tangle } from "../../live/swapping/tangle.ts";
import { lengthText } from "../survey/wording.ts";

/** Two airlines that cross are as bad as this much more length. */
const CROSSING: Length = mm(2);

export interface SwapOrder {
  readonly isChosen: (net: NetName) => boolean;
  readonly window?: Box;
  readonly parts?: readonly Id[];
  readonly monitor: Monitor;
}

export interface Swapped {
  /** With the sheets and the board in step. Pours that a swap touches are stale. */
  readonly design: Design;
  /** One for each swap, after one for them all. */
  readonly notes: string[];
  /** A net of an imported board may take the name that the sheets give it. This gives the old one. */
  readonly formerName: (net: NetName) => NetName;
}

/** Swaps pins and gates for as long as that shortens and uncrosses the airlines. */
export function swapPass(start: Design, order: SwapOrder): Swapped {
  const { isChosen, window, parts, monitor } = order;
  const mayMove = (pad: Copper): boolean =>
    (pad.net === "" || (isChosen(pad.net) && !netRulesOf(start, pad.net).noAutoroute)) &&
    !pad.pad?.part.placement?.waiting &&
    (!window || boxHolds(window, boxCenter(pad.box))) &&
    (!parts || parts.includes(pad.owner.id)) &&
    routingOn(start, pad).length === 0;
  const tangle = new Tangle(start);
  const { changes, names } = swapPinsAndGates(
    { design: start, tangle, monitor, crossing: CROSSING },
    {
      kinds: ["pins", "within", "between"],
      mayMove,
      mayReseat: (_, part) => !isHandled(start, part),
    },
  );
  const { design } = follow(start, changes, { footprints: () => undefined });
  const formerNames = new Map<NetName, NetName>();
  for (const item of copperOf(start)) {
    const now = item.pad && heldNet(design.parts.get(item.owner.id), item.pad.key);
    if (now) formerNames.set(now, tangle.netOf(item));
  }
  const summary = names.length > 0 ? summaryOf(start, design) : NO_GAIN;
  return { design, formerName: (net) => formerNames.get(net) ?? net, notes: [summary, ...names] };
}

const NO_GAIN = "No swap of pins or gates gains anything";

function summaryOf(before: Design, after: Design): string {
  const [old, now] = [new Tangle(before), new Tangle(after)];
  const length = (tangle: Tangle): string =>
    lengthText(after, mm(Math.round(tangle.length() / mm(1))));
  const lengths = `airlines from ${length(old)} to ${length(now)}`;
  return `Swaps took the ${lengths}, and their crossings from ${old.crossings()} to ${now.crossings()}`;
}
