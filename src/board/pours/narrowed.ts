import type { NetName } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Part } from "../../design/parts.ts";
import { memo } from "../../geometry/memo.ts";
import { netClassOf } from "../rules.ts";

/** A design without the records whose copper is sure to be the same in the other one. */
export function narrowed(design: Design, other: Design): Design {
  const isGlobal = design.about !== other.about || design.netClasses !== other.netClasses;
  if (isGlobal || dropsRings(design) || dropsRings(other)) return design;
  const reclassed = reclassedNets(design, other);
  const hasOtherRules = ({ net = "" }: { net?: NetName }): boolean => reclassed.has(net);
  const onNets = reclassed.size > 0 ? hasOtherRules : undefined;
  const isAffected = ({ footprint = "", padNets }: Part): boolean =>
    design.footprints.get(footprint) !== other.footprints.get(footprint) ||
    (reclassed.size > 0 && Object.values(padNets).some((net) => reclassed.has(net)));
  return {
    ...design,
    parts: differing(design.parts, other.parts, isAffected),
    tracks: differing(design.tracks, other.tracks, onNets),
    vias: differing(design.vias, other.vias, onNets),
    graphics: differing(design.graphics, other.graphics, onNets),
    texts: differing(design.texts, other.texts),
    fills: new Map(),
  };
}

function differing<Entry>(
  table: ReadonlyMap<Id, Entry>,
  other: ReadonlyMap<Id, Entry>,
  isAffected?: (record: Entry) => boolean,
): Map<Id, Entry> {
  const found = new Map<Id, Entry>();
  if (table === other && !isAffected) return found;
  table.forEach((record, id) => {
    if (other.get(id) !== record || isAffected?.(record)) found.set(id, record);
  });
  return found;
}

function reclassedNets(design: Design, other: Design): Set<NetName> {
  const names = design.nets === other.nets ? [] : [...design.nets.keys(), ...other.nets.keys()];
  return new Set(
    names.filter((net) => netClassOf(design, net).clearance !== netClassOf(other, net).clearance),
  );
}

/** Such a ring comes and goes with the copper round it. */
function dropsRings({ vias, footprints }: Design): boolean {
  return viasDropRings(vias) || padsDropRings(footprints);
}

const viasDropRings = memo((vias: Design["vias"]) =>
  [...vias.values()].some((via) => via.dropUnused),
);

const padsDropRings = memo((footprints: Design["footprints"]) =>
  [...footprints.values()].some(({ pads }) => pads.some((pad) => pad.dropUnused)),
);
