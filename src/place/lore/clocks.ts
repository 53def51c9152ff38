import type { NetName } from "../../design/artwork.ts";
import { groupBy } from "../../geometry/group.ts";
import { groundedLead } from "./capacitors.ts";
import { type Circuit, type Lead, leadsOn, type Member, membersOn } from "./circuit.ts";
import { isResonant, roleIn } from "./roles.ts";
import type { Supplies } from "./supplies.ts";
import { type Tie, tie } from "./tie.ts";

const CLOCK_PIN = /CL|CK|XT|OSC|^X[\dI]|PHI/i;

/** Crystals and oscillators to the chips that they clock, and load capacitors to crystals. */
export function clockTies(circuit: Circuit, supplies: Supplies): Tie[] {
  return [...circuit.members.values()].filter(isResonant).flatMap((source) => {
    const role = roleIn(source, supplies);
    const signals = source.leads.filter(({ net }) => isSignal(net, supplies));
    if (role === "chip") return hostTies(circuit, supplies, outputsOf(signals)).slice(0, 1);
    if (role !== "crystal") return [];
    const loads = signals.flatMap((lead) =>
      membersOn(circuit, lead.net).flatMap((member) => {
        const load = groundedLead(member, supplies.grounds);
        return load ? tie("load", load, lead) : [];
      }),
    );
    return [...hostTies(circuit, supplies, signals), ...loads];
  });
}

function isSignal(net: NetName, { rails, grounds }: Supplies): boolean {
  return !rails.has(net) && !grounds.has(net);
}

/** Without types: an oscillator's enable is its first pin, and its output a later one. */
function outputsOf(signals: readonly Lead[]): Lead[] {
  const outputs = signals.filter(({ type }) => type === "output" || type === "tri_state");
  return outputs.length > 0 ? outputs : signals.slice(-1);
}

/** To the one chip that most of the leads reach, and of several to the likeliest and largest. */
function hostTies(circuit: Circuit, supplies: Supplies, leads: readonly Lead[]): Tie[] {
  const own = leads.map((lead) => lead.net);
  const reached = leads.flatMap((lead) =>
    pinsReached(circuit, supplies, lead.net, own).map((pin) => ({ lead, pin })),
  );
  const offers = [...groupBy(reached, ({ pin }) => pin.part)].map(([host, links]) => {
    const clocks = links.toSorted((a, b) => isClockPin(b.pin) - isClockPin(a.pin));
    const chosen = leads.flatMap((lead) => clocks.find((link) => link.lead === lead) ?? []);
    const size = circuit.members.get(host)?.pinCount ?? 0;
    return { chosen, score: chosen.length + size / (size + 1) };
  });
  const best = offers.sort((a, b) => b.score - a.score)[0];
  return best?.chosen.map(({ lead, pin }) => tie("crystal", lead, pin)) ?? [];
}

function isClockPin({ name }: Lead): number {
  return Number(CLOCK_PIN.test(name));
}

/** The pins of chips on a net, or failing any, those behind a part in series, on none of `own`. */
function pinsReached(circuit: Circuit, supplies: Supplies, net: NetName, own: NetName[]): Lead[] {
  const isHost = (member: Member | undefined): boolean =>
    member !== undefined && roleIn(member, supplies) === "chip" && !isResonant(member);
  const pinsOn = (each: NetName): Lead[] =>
    leadsOn(circuit, each).filter((lead) => isHost(circuit.members.get(lead.part)));
  const direct = pinsOn(net);
  if (direct.length > 0) return direct;
  return membersOn(circuit, net)
    .filter((member) => member.nets.size === 2 && roleIn(member, supplies) === "small")
    .flatMap((member) => [...member.nets].filter((each) => isSignal(each, supplies)))
    .filter((each) => !own.includes(each))
    .flatMap(pinsOn);
}
