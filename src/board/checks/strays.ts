import type { NetName } from "../../design/artwork.ts";
import { applyChanges, type Change, put } from "../../design/change.ts";
import { type Design, type Ref, sameRef } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { airlinesOf } from "../airlines.ts";
import { connects } from "../contact.ts";
import { type Copper, copperIndex, trackCopper, viaCopper } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { violationsOf } from "../violations.ts";
import { openFinding } from "./opens.ts";

/**
 * A track that has left its own pads and lies on another net is, on the made board, copper of that
 * net, and KiCad takes it so. The short stands, but the opens are counted as they would really be,
 * and the track must also keep clear of the net whose name it bears.
 */
export function withStraysAdopted(design: Design, raw: readonly Finding[]): readonly Finding[] {
  const strays = straysAt(design, raw.filter(isTouch));
  if (strays.size === 0) return raw;
  const made = applyChanges(
    design,
    [...strays].flatMap(([item, net]) => renaming(design, item.owner, net)),
  );
  const known = new Set(raw.map(({ key }) => key));
  const further = [...strays].flatMap(([stray, net]) =>
    routingAt(made, stray.owner)
      .flatMap((item) => violationsOf(made, item))
      .filter((finding) => finding.nets?.includes(stray.net) || finding.rule === "clearance")
      .filter((finding) => !known.has(finding.key))
      .map((finding) => {
        const why = `as a ${stray.kind} of ${stray.net || "no net"} hangs on ${net}`;
        return { ...finding, message: `${finding.message}, ${why}` };
      }),
  );
  const opens = airlinesOf(made).map((airline) => openFinding(made, airline));
  return [...raw.filter(({ rule }) => rule !== "open"), ...further, ...opens];
}

function isTouch({ rule, actual = 1 }: Finding): boolean {
  return rule === "short" || (rule === "clearance" && actual <= 0);
}

/** Tracks and vias, each with the one other net whose pads it reaches. Pours are no way there. */
function straysAt(design: Design, touches: readonly Finding[]): Map<Copper, NetName> {
  const strays = new Map<Copper, NetName>();
  const seen = new Set<string>();
  for (const start of touches.flatMap(({ refs }) =>
    refs.flatMap((ref) => routingAt(design, ref)),
  )) {
    if (start.wrong || seen.has(nameOf(start))) continue;
    const { items, padNets } = spreadFrom(design, start);
    const [net] = padNets;
    for (const item of items.filter(isRouting)) {
      seen.add(nameOf(item));
      if (net !== undefined && padNets.size === 1 && item.net !== net) strays.set(item, net);
    }
  }
  return strays;
}

/** It stops as soon as it has met pads of two nets. */
function spreadFrom(design: Design, start: Copper): { items: Copper[]; padNets: Set<NetName> } {
  const index = copperIndex(design);
  const own = index.search(start.box).filter(({ owner }) => sameRef(owner, start.owner));
  const reached = new Set(own);
  const padNets = new Set<NetName>();
  for (const item of reached) {
    if (item.pad && item.net !== "") padNets.add(item.net);
    if (padNets.size > 1) break;
    for (const other of index.search(item.box)) {
      const conducts = other.pad || (isRouting(other) && !other.wrong);
      if (conducts && !reached.has(other) && connects(item, other)) reached.add(other);
    }
  }
  return { items: [...reached], padNets };
}

function nameOf({ owner }: Copper): string {
  return `${owner.table} ${owner.id}`;
}

function routingAt(design: Design, { table, id }: Ref): Copper[] {
  const track = table === "tracks" && design.tracks.get(id);
  if (track) return [trackCopper(track, id)];
  const via = table === "vias" && design.vias.get(id);
  return via ? [viaCopper(via, id, design.setup.copperLayers)] : [];
}

function renaming(design: Design, { table, id }: Ref, net: NetName): Change[] {
  const track = table === "tracks" && design.tracks.get(id);
  if (track) return [put(design, "tracks", id, { ...track, net })];
  const via = table === "vias" && design.vias.get(id);
  return via ? [put(design, "vias", id, { ...via, net })] : [];
}
