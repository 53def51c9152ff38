import type { Design, Id } from "../../design/design.ts";
import { EDGE } from "../../design/layers.ts";
import { groupBy } from "../../geometry/group.ts";
import { memoWith } from "../../geometry/memo.ts";
import { mm } from "../../geometry/units.ts";
import { circuitOf, type Member } from "./circuit.ts";
import { isRegulator } from "./regulators.ts";
import { isPowerPin, type Supplies, suppliesOf } from "./supplies.ts";

export type Role = "chip" | "connector" | "crystal" | "mechanical" | "small";

const HARDWARE_PREFIX = /^(H|MH|MK|MP|HOLE|FID|FD|LOGO|G|HS|SCREW|REF)$/;
const HARDWARE = /hole|fiducial|logo|heat.?sink|stand.?off/i;

const CRYSTAL_PREFIX = /^(Y|XT|XTAL|QZ|OSC)$/;
const CRYSTAL = /crystal|xtal|resonator|quar[t]?z|oscillator|HC-?(49|18)/i;
const FREQUENCY = /\d\s*[kM]Hz/i;

const CHIP_PREFIX = /^(U|IC|MOD|REG|VREG|OSC)$/;
const CHIP_PACKAGE = /DI[PL]|SOIC|SO-?\d|S+OP|QF[PN]|DFN|PLCC|[BPL]GA|module|ZIF|textool/i;

const CONNECTOR_PREFIX = /^(J|P|CN|CON|CONN|X|XS|XP|PL|SK|SV|HDR|H|USB|BUS|JACK|TB)$/;
const CONNECTOR =
  /conn|header|pin.?socket|jack|d-?sub|usb|terminal|rj-?\d\d|jst|molex|idc|card.?edge|\bdb-?\d|(^|:)[12]x\d/i;

const SMALL_PREFIX = /^(R|RN|RP|RR|RA|RV|C|L|FB|F|D|LED|Q|T|TR|SW|S|K|RL|RLY|REL|TP|SJ|BT|BZ|LS)$/;
const SMALL = /jumper|test.?(point|pad)|potentiometer|trimmer|net.?tie|relay/i;

/** A header with more pins than this is no jumper, whatever its reference. */
const MOST_JUMPER_PINS = 3;

const LEAST_DUAL_SPAN = mm(7.6);

/** What a part is to a designer. One without a footprint is `mechanical`. */
export function roleOf(design: Design, id: Id): Role {
  const member = circuitOf(design).members.get(id);
  return member ? roleIn(member, suppliesOf(design)) : "mechanical";
}

export const roleIn = memoWith((member: Member, supplies: Supplies): Role => {
  const { prefix, names, pinCount } = member;
  if (isMechanical(member)) return "mechanical";
  if (isResonant(member)) return isPowered(member, supplies) ? "chip" : "crystal";
  if (CHIP_PREFIX.test(prefix)) return pinCount > 2 ? "chip" : "small";
  if (SMALL_PREFIX.test(prefix) || SMALL.test(names)) return "small";
  if (isJumper(member)) return "small";
  const isPackaged = pinCount > 4 && (CHIP_PACKAGE.test(member.footprint.name) || isDual(member));
  if (CONNECTOR_PREFIX.test(prefix)) {
    return isPackaged && !CONNECTOR.test(member.footprint.name) ? "chip" : "connector";
  }
  if (prefix === "JP" || CONNECTOR.test(names)) return "connector";
  const needsPower = member.leads.some(isPowerPin) || (pinCount > 4 && isPowered(member, supplies));
  const isChip = isPackaged || needsPower || isRegulator(member, supplies.rails);
  return isChip && pinCount > 2 ? "chip" : "small";
});

/** A crystal, resonator or oscillator. */
export function isResonant({ prefix, names, part, pinCount, nets }: Member): boolean {
  if (nets.size > 4 || /^(R|C|L|FB|J)$/.test(prefix)) return false;
  const isTuned = FREQUENCY.test(part.value) && pinCount <= 6;
  return CRYSTAL_PREFIX.test(prefix) || CRYSTAL.test(names) || isTuned;
}

function isMechanical({ nets, prefix, names, footprint }: Member): boolean {
  if (nets.size === 0 || footprint.graphics.some(({ layer }) => layer === EDGE)) return true;
  return nets.size === 1 && (HARDWARE_PREFIX.test(prefix) || HARDWARE.test(names));
}

/** Also a lone pin, and a short header whose reference says what it does, such as `BOOT1`. */
function isJumper({ prefix, pinCount, footprint }: Member): boolean {
  if (pinCount > MOST_JUMPER_PINS) return false;
  const isHeader = /header|(^|:)1x\d/i.test(footprint.name);
  if (CONNECTOR_PREFIX.test(prefix)) return isHeader && pinCount === 1;
  return prefix === "JP" || isHeader;
}

/** Two rows of holes as far apart as those of a DIP or a module, which no plug has. */
function isDual({ footprint }: Member): boolean {
  const places = footprint.pads.flatMap((pad) => (pad.number && pad.drill ? pad.at : []));
  return (["x", "y"] as const).some((axis) => {
    const rows = [...groupBy(places, (at) => at[axis])].filter(([, row]) => row.length >= 4);
    const [first, second] = rows.map(([offset]) => offset);
    const apart = Math.abs((first ?? 0) - (second ?? first ?? 0));
    return rows.length === 2 && apart >= LEAST_DUAL_SPAN;
  });
}

function isPowered({ nets }: Member, { rails, grounds }: Supplies): boolean {
  return [...nets].some((net) => rails.has(net)) && [...nets].some((net) => grounds.has(net));
}
