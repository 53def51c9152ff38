import type { NetName } from "../../design/artwork.ts";
import { type Design, type Id, sortedByName } from "../../design/design.ts";
import { type Footprint, type Part, padKeys } from "../../design/parts.ts";
import { groupBy } from "../../geometry/group.ts";
import type { Point } from "../../geometry/point.ts";
import { own } from "../../live/edit.ts";
import { perDrawing, perSchematic } from "../../schematic/per-schematic.ts";
import { gatesByPart, type PlacedGate } from "../../schematic/placed-gate.ts";
import { type PinFacts, pinsOf } from "./pins.ts";

/** A pad whose net goes somewhere. */
export interface Lead extends PinFacts {
  readonly part: Id;
  /** In the part's `padNets`. */
  readonly key: string;
  readonly net: NetName;
  /** In the footprint. */
  readonly at: Point;
}

/** A part that has a footprint, without its place. */
export interface Member {
  readonly id: Id;
  readonly part: Omit<Part, "placement">;
  readonly footprint: Footprint;
  readonly gates: readonly PlacedGate[];
  /** The first letters of its reference, in capitals. Empty where all parts have the same. */
  readonly prefix: string;
  /** The names of its footprint and type, and its value. */
  readonly names: string;
  /** How many numbers its pads have. */
  readonly pinCount: number;
  readonly leads: readonly Lead[];
  readonly nets: ReadonlySet<NetName>;
}

export interface Circuit {
  /** In the order of their references. */
  readonly members: ReadonlyMap<Id, Member>;
  readonly leadsByNet: ReadonlyMap<NetName, readonly Lead[]>;
}

/** No name, or the one that KiCad gives to an open pin. */
const UNCONNECTED = /^$|^unconnected-/;

/** It stays the same object while parts only move. */
export const circuitOf = perSchematic((design): Circuit => {
  const latest = latestFor(design);
  if (!latest.circuit || !hasSameNets(latest.circuit, design)) latest.circuit = readCircuit(design);
  return latest.circuit;
});

const latestFor = perDrawing((): { circuit?: Circuit } => ({}));

export function leadsOn({ leadsByNet }: Circuit, net: NetName): readonly Lead[] {
  return leadsByNet.get(net) ?? [];
}

/** Each once, in the order of their references. */
export function membersOn(circuit: Circuit, net: NetName): Member[] {
  const ids = new Set(leadsOn(circuit, net).map((lead) => lead.part));
  return [...ids].flatMap((id) => circuit.members.get(id) ?? []);
}

function hasSameNets({ members }: Circuit, { parts }: Design): boolean {
  return [...members.values()].every(({ id, part }) => parts.get(id)?.padNets === part.padNets);
}

function readCircuit(design: Design): Circuit {
  const parts = sortedByName([...design.parts], ([id, part]) => `${part.reference} ${id}`);
  const ends = groupBy(
    parts.flatMap(([, part]) => Object.values(part.padNets)),
    (net) => net,
  );
  const goesSomewhere = (net: NetName): boolean =>
    !UNCONNECTED.test(net) && (ends.get(net)?.length ?? 0) > 1;
  const read = parts.flatMap(([id, part]) => readMember(design, id, part, goesSomewhere) ?? []);
  const members = areAllCalledU(read) ? read.map((each) => ({ ...each, prefix: "" })) : read;
  const leads = members.flatMap((member) => member.leads);
  return {
    members: new Map(members.map((member) => [member.id, member])),
    leadsByNet: groupBy(leads, (lead) => lead.net),
  };
}

/** Some programs number all parts so, even those with two pins. */
function areAllCalledU(members: readonly Member[]): boolean {
  return members.every(({ prefix }) => prefix === "U") && members.some((it) => it.pinCount === 2);
}

function readMember(
  design: Design,
  id: Id,
  part: Part,
  goesSomewhere: (net: NetName) => boolean,
): Member | undefined {
  const footprint = design.footprints.get(part.footprint ?? "");
  if (!footprint) return undefined;
  const gates = gatesByPart(design).get(id) ?? [];
  const pinOf = pinsOf(part, gates);
  const keys = padKeys(footprint.pads);
  const leads = footprint.pads.flatMap(({ number, at }, index): Lead | [] => {
    const key = keys[index] ?? "";
    const net = own(part.padNets, key) ?? "";
    return goesSomewhere(net) ? { part: id, key, net, at, ...pinOf(number, key) } : [];
  });
  return {
    id,
    part,
    footprint,
    gates,
    prefix: /[A-Z]+/.exec(part.reference.toUpperCase())?.[0] ?? "",
    names: [footprint.name, gates[0]?.type?.name ?? "", part.value].join(" "),
    pinCount: new Set(footprint.pads.flatMap((pad) => pad.number || [])).size,
    leads,
    nets: new Set(leads.map((lead) => lead.net)),
  };
}
