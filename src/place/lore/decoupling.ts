import type { NetName } from "../../design/artwork.ts";
import { groupBy } from "../../geometry/group.ts";
import { remoteness } from "./affinity.ts";
import { groundedLead, isBulk } from "./capacitors.ts";
import { type Circuit, type Lead, leadsOn, type Member, membersOn } from "./circuit.ts";
import { isRegulator } from "./regulators.ts";
import { isResonant, roleIn } from "./roles.ts";
import type { Supplies } from "./supplies.ts";
import { soundsLikeInnerSupply } from "./supply-names.ts";
import { supplyPins } from "./supply-pins.ts";
import { type Tie, tie } from "./tie.ts";

/** A part with its pads on one net. */
interface Ends {
  readonly member: Member;
  readonly leads: readonly Lead[];
}

const POWER_ENTRY = /power|pwr|barrel|jack|usb|terminal|batt|supply/i;

/** Gives each capacitor from a supply to ground a pad to lie beside. */
export function capacitorTies(circuit: Circuit, supplies: Supplies): Tie[] {
  const grounded = [...circuit.members.values()].flatMap((member) => {
    const lead = groundedLead(member, supplies.grounds);
    return lead ? { member, leads: [lead], net: lead.net } : [];
  });
  return [...groupBy(grounded, ({ net }) => net)].flatMap(([net, capacitors]) =>
    supplies.rails.has(net)
      ? railTies(circuit, supplies, net, capacitors)
      : innerSupplyTies(circuit, supplies, net, capacitors),
  );
}

function railTies(circuit: Circuit, supplies: Supplies, rail: NetName, all: Ends[]): Tie[] {
  const members = membersOn(circuit, rail);
  const chips = fedChips(
    members.filter((member) => roleIn(member, supplies) === "chip"),
    rail,
  );
  const regulators = chips.filter(({ member }) => isRegulator(member, supplies.rails));
  const connectors = members.filter((member) => roleIn(member, supplies) === "connector");
  const small = all.filter(({ member }) => chips.length > 0 && !isBulk(member));
  const large = all.filter((each) => !small.includes(each));
  const entry = regulators.length > 0 ? [] : entryAmong(connectors, rail);
  const others = chips.filter((chip) => !regulators.includes(chip));
  // On a rail without small capacitors, the large ones are all that its chips have.
  const rest = small.length > 0 ? [...entry, ...others] : [...others, ...entry];
  const stores = [...regulators, ...rest].slice(0, large.length).map(firstOnly);
  return [...shareOut("decoupler", small, chips), ...shareOut("bulk", large, stores)];
}

/** The largest come first. Where no pad is known to be a supply pin, any on the rail will do. */
function fedChips(chips: readonly Member[], rail: NetName): Ends[] {
  const fed = chips
    .map((member) => ({ member, leads: supplyPins(member, rail) }))
    .filter(({ leads }) => leads.length > 0);
  const found = fed.length > 0 ? fed : chips.map((member) => endsOn(member, rail));
  return found.sort((a, b) => b.member.pinCount - a.member.pinCount);
}

/** The connector that is made for power, or else that with the most pads on the rail. */
function entryAmong(connectors: readonly Member[], rail: NetName): Ends[] {
  const fitness = ({ member, leads }: Ends): number =>
    (POWER_ENTRY.test(member.names) ? 100 : 0) + (member.nets.size === 2 ? 10 : 0) + leads.length;
  const entries = connectors.map((member) => endsOn(member, rail));
  return entries.sort((a, b) => fitness(b) - fitness(a)).slice(0, 1);
}

/** A pin whose name says so, or one that goes to nothing but its capacitors. */
function innerSupplyTies(circuit: Circuit, supplies: Supplies, net: NetName, all: Ends[]): Tie[] {
  const leads = leadsOn(circuit, net);
  const isAlone = leads.length === all.length + 1;
  const chips = membersOn(circuit, net)
    .filter((member) => roleIn(member, supplies) === "chip")
    .map((member) => ({
      member,
      leads: endsOn(member, net).leads.filter(({ name }) => isAlone || soundsLikeInnerSupply(name)),
    }));
  return shareOut("decoupler", all, chips);
}

/** Every host gets one, then every pad of every host, and then the pads of chips, not of oscillators, more. */
function shareOut(kind: Tie["kind"], capacitors: readonly Ends[], hosts: readonly Ends[]): Tie[] {
  const pairs = hosts
    .flatMap((host) =>
      capacitors.map((each) => ({ each, host, cost: remoteness(each.member, host.member) })),
    )
    .sort((a, b) => a.cost - b.cost);
  const ties = new Map<Ends, Tie>();
  const given = new Map<Ends, number>();
  const fillUpTo = (share: (host: Ends) => number): void => {
    for (const { each, host } of pairs) {
      const count = given.get(host) ?? 0;
      if (ties.has(each) || count >= share(host)) continue;
      const [lead, pad] = [each.leads[0], host.leads[count % host.leads.length]];
      if (lead && pad) ties.set(each, tie(kind, lead, pad));
      given.set(host, count + 1);
    }
  };
  const padCount = hosts.reduce((sum, { leads }) => sum + leads.length, 0);
  if (padCount === 0) return [];
  if (capacitors.length < padCount) fillUpTo(({ leads }) => Math.min(1, leads.length));
  const hungry = hosts.filter(({ member, leads }) => leads.length > 0 && !isResonant(member));
  const takesMore = new Set(hungry.length > 0 ? hungry : hosts);
  for (let round = 1; round <= capacitors.length && ties.size < capacitors.length; round++) {
    fillUpTo((host) => (takesMore.has(host) ? round : 1) * host.leads.length);
  }
  return capacitors.flatMap((each) => ties.get(each) ?? []);
}

function endsOn(member: Member, net: NetName): Ends {
  return { member, leads: member.leads.filter((lead) => lead.net === net) };
}

function firstOnly({ member, leads }: Ends): Ends {
  return { member, leads: leads.slice(0, 1) };
}
