import type { NetName } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Part } from "../../design/parts.ts";
import { memo } from "../../geometry/memo.ts";
import { netClassOf } from "../rules.ts";

const NONE = new Map<Id, never>();
const NO_COPPER = {
  parts: NONE,
  tracks: NONE,
  vias: NONE,
  graphics: NONE,
  texts: NONE,
  fills: NONE,
};

/** Pairs of designs that between them hold all the copper that may differ: each part, then the rest. */
export function* differingPieces(before: Design, after: Design): Generator<[Design, Design]> {
  const isGlobal = before.about !== after.about || before.netClasses !== after.netClasses;
  if (isGlobal || dropsRings(before) || dropsRings(after)) {
    yield [before, after];
    return;
  }
  const reclassed = reclassedNets(before, after);
  const ids = [
    ...differingParts(before, after, reclassed).keys(),
    ...differingParts(after, before, reclassed).keys(),
  ];
  for (const id of new Set(ids)) yield [withOnlyPart(before, id), withOnlyPart(after, id)];
  yield [differingArtwork(before, after, reclassed), differingArtwork(after, before, reclassed)];
}

function withOnlyPart(design: Design, id: Id): Design {
  const part = design.parts.get(id);
  return { ...design, ...NO_COPPER, parts: new Map(part && [[id, part]]) };
}

function differingParts(design: Design, other: Design, reclassed: ReadonlySet<NetName>) {
  const isAffected = ({ footprint = "", padNets }: Part): boolean =>
    design.footprints.get(footprint) !== other.footprints.get(footprint) ||
    (reclassed.size > 0 && Object.values(padNets).some((net) => reclassed.has(net)));
  return differing(design.parts, other.parts, isAffected);
}

function differingArtwork(design: Design, other: Design, reclassed: ReadonlySet<NetName>): Design {
  const hasOtherRules = ({ net = "" }: { net?: NetName }): boolean => reclassed.has(net);
  const onNets = reclassed.size > 0 ? hasOtherRules : undefined;
  return {
    ...design,
    ...NO_COPPER,
    tracks: differing(design.tracks, other.tracks, onNets),
    vias: differing(design.vias, other.vias, onNets),
    graphics: differing(design.graphics, other.graphics, onNets),
    texts: differing(design.texts, other.texts),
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
