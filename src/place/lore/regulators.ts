import type { NetName } from "../../design/artwork.ts";
import type { Member } from "./circuit.ts";

const PREFIX = /^(U|IC|VR|PS)$/;
const WORDS = /regulator|\bLDO|DC.?DC/i;
const NUMBERS = /(^|\D)7[89][LM]?\d\d(?!\d)|LM[23][135]7|1117|LM2[5-9]\d\d|LP29|MCP17|XC62|AP21/i;
const POWER_PACKAGE = /TO-?(220|252|263)|SOT-?223|D2?PAK/i;

const MOST_PINS = 16;

/** By its name, by a pin that gives power, or by having nothing but two rails and a ground. */
export function isRegulator(chip: Member, rails: ReadonlySet<NetName>): boolean {
  if (chip.pinCount > MOST_PINS) return false;
  if (isNamed(chip) || chip.leads.some(({ type }) => type === "power_out")) return true;
  return chip.nets.size <= 3 && [...chip.nets].filter((net) => rails.has(net)).length === 2;
}

/** A regulator with only an input, an output and a ground, whatever its pins' types say. */
export function isThreeLegged(member: Member): boolean {
  return member.nets.size === 3 && isNamed(member);
}

function isNamed({ prefix, names }: Member): boolean {
  const isTypical = PREFIX.test(prefix) && (NUMBERS.test(names) || POWER_PACKAGE.test(names));
  return isTypical || WORDS.test(names) || prefix.endsWith("REG");
}
