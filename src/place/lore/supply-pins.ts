import type { NetName } from "../../design/artwork.ts";
import { compareNames } from "../../design/design.ts";
import type { Lead, Member } from "./circuit.ts";
import { isPowerPin, type Supplies } from "./supplies.ts";
import { soundsLikeRail } from "./supply-names.ts";

/** A chip with no more pins than this has one supply pin on a rail; others there are tied high. */
const MOST_PINS_WITH_ONE_SUPPLY = 32;

const REGULATOR =
  /regulator|\bLDO|(^|[^\d])7[89][LM]?\d\d\b|LM[23]\d7|1117|LM2[5-9]\d\d|\bLP[2-5]\d{3}|MCP17|XC62|AP21/i;

/** The pads by which a chip is fed from a rail, or feeds it, without inputs that are tied high. */
export function supplyPins(chip: Member, rail: NetName): Lead[] {
  const leads = chip.leads.filter(({ net, key }) => net === rail && !isRepeat(chip, key, rail));
  const named = leads.filter((lead) => isPowerPin(lead) || soundsLikeRail(lead.name));
  if (named.length > 0) return named;
  if (chip.leads.some(isPowerPin)) return [];
  if (chip.pinCount > MOST_PINS_WITH_ONE_SUPPLY) return leads;
  return leads.sort((a, b) => compareNames(a.key, b.key)).slice(-1);
}

export function isRegulator(chip: Member, { rails }: Supplies): boolean {
  if (REGULATOR.test(chip.names)) return true;
  const ownRails = [...chip.nets].filter((net) => rails.has(net));
  if (chip.nets.size <= 3 && ownRails.length === 2) return true;
  return chip.pinCount <= 16 && chip.leads.some(({ type }) => type === "power_out");
}

/** A tab or a thermal via that has the number of another pad. */
function isRepeat({ leads }: Member, key: string, rail: NetName): boolean {
  const [number, use] = key.split("#");
  return use !== undefined && leads.some((lead) => lead.key === number && lead.net === rail);
}
