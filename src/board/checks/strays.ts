import type { NetName } from "../../design/artwork.ts";
import { applyChanges, type Change, put } from "../../design/change.ts";
import { type Design, type Ref, sameRef } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { boxAround, growBox } from "../../geometry/box.ts";
import { DisjointSets } from "../../geometry/disjoint-sets.ts";
import { memo } from "../../geometry/memo.ts";
import { mm } from "../../geometry/units.ts";
import { airlinesOf } from "../airlines.ts";
import { joinTouching, type Subnet, subnetsOf } from "../connectivity.ts";
import { connects } from "../contact.ts";
import { type Copper, copperIndex, copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { violationsOf } from "../violations.ts";
import { openFinding } from "./opens.ts";

/** The two things of a short both lie within this of its place. */
const NEAR = mm(0.1);

/**
 * A track that has left its own pads and lies on another net is, on the made board, copper of that
 * net, and KiCad takes it so. The short stands, but the opens are counted as they would really be,
 * and the track must also keep clear of the net whose name it bears.
 */
export function withStraysAdopted(design: Design, raw: readonly Finding[]): readonly Finding[] {
  const touches = raw.filter((finding) => isTouch(design, finding));
  const strays = straysOf(design, touches);
  if (strays.length === 0) return raw;
  const changes = strays.flatMap(({ item, net }) => renaming(design, item.owner, net));
  const made = applyChanges(design, changes);
  const known = new Set(raw.map(({ key }) => key));
  const further = strays
    .flatMap((stray) => faultsAsAdopted(made, stray))
    .filter(({ key }) => !known.has(key));
  const opens = airlinesOf(made).map((airline) => openFinding(made, airline));
  return [...raw.filter(({ rule }) => rule !== "open"), ...further, ...opens];
}

interface Stray {
  readonly item: Copper;
  /** The one net whose pads it reaches. */
  readonly net: NetName;
}

/** A stale pour is about to draw back from whatever it touches. */
function isTouch({ pours }: Design, { rule, actual = 1, refs }: Finding): boolean {
  if (rule !== "short" && (rule !== "clearance" || actual > 0)) return false;
  return !refs.some(({ table, id }) => table === "pours" && pours.get(id)?.stale);
}

function straysOf(design: Design, touches: readonly Finding[]): Stray[] {
  const links = touches.flatMap((touch) => linksAt(design, touch));
  const subnets = [...new Set(links.flat())];
  if (!subnets.some((subnet) => padNetOf(subnet) === undefined)) return [];
  const numbers = new Map(subnets.map((subnet, number) => [subnet, number]));
  const sets = new DisjointSets(subnets.length);
  for (const [a, b] of links) sets.join(numbers.get(a) ?? 0, numbers.get(b) ?? 0);
  return sets.groups(subnets).flatMap((joined) => {
    const [net, other] = new Set(joined.flatMap((subnet) => padNetOf(subnet) ?? []));
    if (net === undefined || other !== undefined) return [];
    const items = joined.flat().filter((item) => isRouting(item) && item.net !== net);
    return items.map((item) => ({ item, net }));
  });
}

function padNetOf(subnet: Subnet): NetName | undefined {
  return subnet.find(({ pad, net }) => pad && net !== "")?.net;
}

/** The pairs of subnets that a short connects. */
function linksAt(design: Design, { at, refs }: Finding): [Subnet, Subnet][] {
  const items = copperIndex(design)
    .search(growBox(boxAround([at]), NEAR))
    .filter(({ owner }) => refs.some((ref) => sameRef(ref, owner)));
  return items.flatMap((a, index) =>
    items.slice(index + 1).flatMap((b): [Subnet, Subnet][] => {
      if (a.net === b.net || !conducts(a, b)) return [];
      const [first, second] = [subnetOf(design, a), subnetOf(design, b)];
      return first && second ? [[first, second]] : [];
    }),
  );
}

/** Pads and pours have their nets for good, so a short between two of them passes no net on. */
function conducts(a: Copper, b: Copper): boolean {
  return (isRouting(a) || isRouting(b)) && connects(a, b);
}

function subnetOf(design: Design, item: Copper): Subnet | undefined {
  const subnets = item.net === "" ? netlessSubnets(design) : subnetsOf(design).get(item.net);
  return subnets && membership(subnets).get(item);
}

const membership = memo(
  (subnets: readonly Subnet[]) =>
    new Map(subnets.flatMap((subnet) => subnet.map((item) => [item, subnet]))),
);

const netlessSubnets = memo((design: Design) =>
  joinTouching(
    copperOf(design).filter(
      (item) => item.net === "" && !item.wrong && (item.pad || isRouting(item)),
    ),
  ),
);

function faultsAsAdopted(made: Design, { item, net }: Stray): Finding[] {
  const why = `as a ${item.kind} of ${item.net || "no net"} hangs on ${net}`;
  return copperIndex(made)
    .search(item.box)
    .filter(({ owner }) => sameRef(owner, item.owner))
    .flatMap((adopted) => violationsOf(made, adopted))
    .filter(({ refs }) => !refs.some(({ table }) => table === "texts"))
    .map((finding) => ({ ...finding, message: `${finding.message}, ${why}` }));
}

function renaming(design: Design, { table, id }: Ref, net: NetName): Change[] {
  const track = table === "tracks" && design.tracks.get(id);
  if (track) return [put(design, "tracks", id, { ...track, net })];
  const via = table === "vias" && design.vias.get(id);
  return via ? [put(design, "vias", id, { ...via, net })] : [];
}
