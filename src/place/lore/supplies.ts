import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { memo, memoWith } from "../../geometry/memo.ts";
import { placedGates } from "../../schematic/placed-gate.ts";
import { groundedLead, isCapacitor } from "./capacitors.ts";
import { type Circuit, circuitOf, type Lead, leadsOn, membersOn } from "./circuit.ts";
import { isThreeLegged } from "./regulators.ts";
import { mayBeRail, soundsLikeGround, soundsLikeRail } from "./supply-names.ts";

/** No net is both. */
export interface Supplies {
  readonly rails: Set<NetName>;
  readonly grounds: Set<NetName>;
}

/** A net with so many capacitors to ground is no filter's. */
const MANY_CAPACITORS = 3;

/** A part with so many pins probably needs a supply. */
const MANY_PINS = 8;

export function suppliesOf(design: Design): Supplies {
  return find(circuitOf(design), pouredNets(design.pours), symbolNames(placedGates(design)));
}

export function isPowerPin({ type }: Lead): boolean {
  return type === "power_in" || type === "power_out";
}

/** Lists are passed as lines of one text, so that equal ones are known again. */
const pouredNets = memo((pours: Design["pours"]) =>
  [...new Set(Array.from(pours.values(), (pour) => pour.net))].sort().join("\n"),
);

const symbolNames = memo((gates: ReturnType<typeof placedGates>) => {
  const symbols = gates.filter(({ type }) => type?.role?.endsWith("power"));
  const names = symbols.map(({ gate, type }) => gate.attributes?.Value ?? type?.attributes.Value);
  return [...new Set(names)].join("\n");
});

const find = memoWith((circuit: Circuit, poured: string, symbols: string): Supplies => {
  const nets = [...circuit.leadsByNet.keys()];
  const named = nets.filter((net) => isGround(circuit, net));
  const grounds = new Set(named.length > 0 ? named : likeliestGround(circuit, poured.split("\n")));
  const marked = new Set(symbols.split("\n"));
  const pours = new Set(poured.split("\n"));
  const large = [...circuit.members.values()].filter((each) => each.pinCount >= MANY_PINS);
  const isRail = (net: NetName): boolean => {
    const leads = leadsOn(circuit, net);
    if (soundsLikeRail(net) || marked.has(net)) return true;
    const members = membersOn(circuit, net);
    const capacitors = members.filter((each) => groundedLead(each, grounds));
    if (capacitors.length === 0) return leads.filter(({ type }) => type === "power_in").length > 1;
    if (mayBeRail(net) || members.some(isThreeLegged)) return true;
    if (leads.some((lead) => isPowerPin(lead) || mayBeRail(lead.name))) return true;
    if (pours.has(net) || capacitors.length >= MANY_CAPACITORS) return true;
    const fed = members.filter((each) => each.pinCount >= MANY_PINS);
    return leads.every(({ type }) => !type) && fed.length > Math.max(1, large.length * 0.75);
  };
  return { grounds, rails: new Set(nets.filter((net) => !grounds.has(net) && isRail(net))) };
});

function isGround(circuit: Circuit, net: NetName): boolean {
  if (soundsLikeGround(net)) return true;
  if (soundsLikeRail(net)) return false;
  const leads = leadsOn(circuit, net);
  const says = (test: (name: string) => boolean): number =>
    leads.filter((lead) => lead.type !== "passive" && test(lead.name)).length;
  return says(soundsLikeGround) > says(soundsLikeRail);
}

/** Where names say nothing: the net with the most capacitors and pads, the more so if poured. */
function likeliestGround(circuit: Circuit, poured: readonly NetName[]): NetName[] {
  const scored = [...circuit.leadsByNet].flatMap(([net, leads]) => {
    const capacitors = membersOn(circuit, net).filter(isCapacitor).length;
    const isPoured = poured.includes(net);
    if (soundsLikeRail(net) || (capacitors < 2 && !isPoured)) return [];
    return { net, score: (4 * capacitors + leads.length) * (isPoured ? 1.5 : 1) };
  });
  const best = scored.sort((a, b) => b.score - a.score)[0];
  return best ? [best.net] : [];
}
