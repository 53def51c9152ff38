import type { NetName } from "../../design/artwork.ts";
import { compareNames } from "../../design/design.ts";
import type { Lead, Member } from "./circuit.ts";
import { isThreeLegged } from "./regulators.ts";
import { isPowerPin } from "./supplies.ts";
import { mayBeRail } from "./supply-names.ts";

/** A chip with no more pins than this has one supply pin on a rail; others there are tied high. */
const MOST_PINS_WITH_ONE_SUPPLY = 32;

/** The pads by which a chip is fed from a rail, or feeds it, without inputs that are tied high. */
export function supplyPins(chip: Member, rail: NetName): Lead[] {
  const leads = chip.leads.filter(({ net, key }) => net === rail && !isRepeat(chip, key, rail));
  const named = leads.filter((lead) => isPowerPin(lead) || mayBeRail(lead.name));
  if (named.length > 0) return named;
  if (chip.leads.some(isPowerPin) && !isThreeLegged(chip)) return [];
  if (chip.pinCount > MOST_PINS_WITH_ONE_SUPPLY) return leads;
  return leads.sort((a, b) => compareNames(a.key, b.key)).slice(-1);
}

/** A tab or a thermal via that has the number of another pad. */
function isRepeat({ leads }: Member, key: string, rail: NetName): boolean {
  const [number, use] = key.split("#");
  return use !== undefined && leads.some((lead) => lead.key === number && lead.net === rail);
}
