import type { NetName } from "../../design/artwork.ts";
import type { Change } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { type Finding, findingText } from "../../design/finding.ts";
import { type Subnet, subnetsOf } from "../connectivity.ts";
import { type Copper, copperIndex } from "../copper.ts";
import { violationsOf } from "../violations.ts";
import { CopperDraft, refKey } from "./draft.ts";
import { limitBreaches } from "./limits.ts";

/** A rule that a track or via of an edit breaks. */
export interface Breach {
  readonly ref: Ref;
  readonly finding: Finding;
}

/** Pours do not object: they give way when they are refilled. */
export function breachesOf(design: Design, item: Copper): Finding[] {
  return [...violationsOf(design, item, { ignoreFills: true }), ...limitBreaches(design, item)];
}

export function isLegal(design: Design, item: Copper): boolean {
  return breachesOf(design, item).length === 0;
}

/** Why an edit of tracks and vias must not be made, if it breaks a rule or a connection. */
export function objectionToEdit(
  before: Design,
  after: Design,
  changes: readonly Change[],
): string | undefined {
  const [breach] = newBreaches(before, after, changes);
  if (breach) return findingText(breach.finding);
  const [net] = openedNets(before, after, changes);
  return net === undefined ? undefined : `it would open ${net}`;
}

/** What the edit's copper breaks, but for what the copper that it replaces broke no less. */
export function newBreaches(before: Design, after: Design, changes: readonly Change[]): Breach[] {
  const refs = routingRefs(changes);
  const breaches = breachesIn(after, refs);
  if (breaches.length === 0) return breaches;
  const edited = new Set(refs.map(refKey));
  // A fault without a figure, such as being off the board, is not a lesser case of one with a figure.
  const identity = ({ rule, refs: parties, objects, needed }: Finding): string =>
    [
      rule,
      needed === undefined,
      ...objects,
      ...parties.map(refKey).filter((key) => !edited.has(key)),
    ].join("|");
  const excuses = new Map<string, Finding[]>();
  for (const { finding } of breachesIn(before, refs)) {
    excuses.set(identity(finding), [...(excuses.get(identity(finding)) ?? []), finding]);
  }
  return breaches.filter(({ finding }) => {
    const olds = excuses.get(identity(finding)) ?? [];
    const index = olds.findIndex((old) => shortfallOf(old) >= shortfallOf(finding));
    if (index >= 0) olds.splice(index, 1);
    return index < 0;
  });
}

/** The nets that the edit leaves in more pieces, or in which it parts two pads. */
export function openedNets(before: Design, after: Design, changes: readonly Change[]): NetName[] {
  const earlier = new CopperDraft(before);
  const nets = new Set(routingRefs(changes).flatMap((ref) => earlier.copper(ref)?.net ?? []));
  return [...nets].filter((net) => {
    const [was, is] = [piecesOf(before, net), piecesOf(after, net)];
    const homes = new Map(is.flatMap((piece) => padsOf(piece).map((pad) => [pad, piece] as const)));
    const isParted = (piece: Subnet): boolean =>
      new Set(padsOf(piece).map((pad) => homes.get(pad))).size > 1;
    return is.length > was.length || was.some(isParted);
  });
}

export function routingRefs(changes: readonly Change[]): Ref[] {
  const refs = changes.flatMap((change) =>
    "table" in change && (change.table === "tracks" || change.table === "vias")
      ? { table: change.table, id: change.id }
      : [],
  );
  return [...new Map(refs.map((ref) => [refKey(ref), ref])).values()];
}

function breachesIn(design: Design, refs: readonly Ref[]): Breach[] {
  const board = new CopperDraft(design);
  // Only the board's own copper knows which rings of a via are left off.
  const asBuilt = (item: Copper): Copper =>
    copperIndex(design)
      .search(item.box)
      .find(({ owner }) => refKey(owner) === refKey(item.owner)) ?? item;
  return refs.flatMap((ref) => {
    const item = board.copper(ref);
    if (!item) return [];
    const findings = breachesOf(design, board.via(ref)?.dropUnused ? asBuilt(item) : item);
    return findings.map((finding) => ({ ref, finding }));
  });
}

function shortfallOf({ actual = 0, needed = 0 }: Finding): number {
  return Math.abs(needed - actual);
}

function piecesOf(design: Design, net: NetName): Subnet[] {
  const subnets = subnetsOf(design).get(net) ?? [];
  return subnets.filter((subnet) => subnet.some(({ kind }) => kind !== "fill"));
}

function padsOf(subnet: Subnet): object[] {
  return subnet.flatMap(({ pad }) => pad ?? []);
}
