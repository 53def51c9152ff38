import type { NetName } from "../../design/artwork.ts";
import type { Lead, Member } from "./circuit.ts";

const PREFIX = /^(C|CP|CB|CD|CE|CC|CX|EC|CAP)$/;
const FOOTPRINT = /(^|:)CP?[-_\d]|cap|elec|tant/i;
const POLARISED = /(^|[:\s_])CP([\s_\d-]|$)|elec|tant|polar/i;
const WITH_UNIT = /(\d*\.?\d+) ?([pnuµμm])(\d*)/i;
const MICROFARADS: Readonly<Record<string, number>> = { p: 1e-6, n: 1e-3, m: 1e3 };

/** In µF. From here up, a capacitor is a store for a whole rail. */
const LEAST_BULK = 4.5;
const USUAL_SMALL = 0.1;
const USUAL_LARGE = 10;

const LONGEST_VALUE = 60;

export function isCapacitor({ prefix, footprint, nets, pinCount }: Member): boolean {
  const isCalledSo = prefix === "" ? FOOTPRINT.test(footprint.name) : PREFIX.test(prefix);
  return isCalledSo && nets.size === 2 && pinCount <= 4;
}

/** The live end of a capacitor whose other end is on a ground. */
export function groundedLead(member: Member, grounds: ReadonlySet<NetName>): Lead | undefined {
  const isGrounded = isCapacitor(member) && member.leads.some(({ net }) => grounds.has(net));
  return isGrounded ? member.leads.find(({ net }) => !grounds.has(net)) : undefined;
}

export function isBulk(capacitor: Member): boolean {
  return microfaradsOf(capacitor) >= LEAST_BULK;
}

/** Reads `100n`, `4u7`, `0.1` and `10 µF`. Any other value is guessed from the footprint. */
function microfaradsOf({ part, names }: Member): number {
  // Old parts lists write MF for µF.
  const value = part.value.slice(0, LONGEST_VALUE).replace(",", ".").replace("MF", "uF");
  const [, digits, letter, decimals] = WITH_UNIT.exec(value) ?? [];
  if (letter) {
    return Number.parseFloat(`${digits}.${decimals}`) * (MICROFARADS[letter.toLowerCase()] ?? 1);
  }
  if (Number.parseFloat(value) < 1) return Number.parseFloat(value);
  return POLARISED.test(names) ? USUAL_LARGE : USUAL_SMALL;
}
