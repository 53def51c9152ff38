import type { Lockable } from "../../design/artwork.ts";
import { applyChanges } from "../../design/change.ts";
import type { Design, Id, Ref } from "../../design/design.ts";
import { type Box, boxCenter, boxCorners, boxHolds, growBox } from "../../geometry/box.ts";
import { polygonHolds } from "../../geometry/polygon-edges.ts";
import { mm } from "../../geometry/units.ts";
import { coveredBy } from "../area-shapes.ts";
import { copperOf } from "../copper.ts";
import { CopperDraft, isRouting } from "../track-edits/draft.ts";
import { pruneStubs } from "../track-edits/stubs.ts";
import { leavingNets, netsIn } from "./extract.ts";
import {
  allRecords,
  boxOfRecord,
  boxOfRecords,
  netsOfRecord,
  RefSet,
  recordOf,
} from "./records.ts";

/** How far beyond the parts their copper on nets that go on elsewhere may reach. */
const MARGIN = mm(5);

/** The copper and keep-outs that belong to some parts. */
export interface OwnCopper {
  /** It holds the records. A track that went on to other parts is cut back there. */
  readonly design: Design;
  readonly routing: readonly Ref[];
  readonly areas: readonly Ref[];
}

export function isRoutingRef({ table }: Ref): boolean {
  return table === "tracks" || table === "vias";
}

/** The tracks, vias and pours of the nets that lie wholly among some parts. */
export function innerCopper(design: Design, parts: readonly Ref[]): Ref[] {
  const [all, leaving] = [netsIn(design, parts), leavingNets(design, parts)];
  const isInner = (ref: Ref): boolean =>
    netsOfRecord(recordOf(design, ref)).some((net) => all.has(net) && !leaving.has(net));
  return allRecords(design).filter(
    (ref) => (isRoutingRef(ref) || ref.table === "pours") && isInner(ref),
  );
}

/**
 * All of the inner nets, and of the others what is near and joins the parts' pads to each other or
 * to a pour. Pours and keep-outs that lie over the parts belong too, with their stitching.
 */
export function ownCopperOf(design: Design, parts: readonly Ref[]): OwnCopper {
  const inner = innerCopper(design, parts);
  const box = boxOfRecords(design, parts);
  const near = growBox(box, MARGIN);
  const over = allRecords(design).filter((ref) => isAreaOver(design, ref, box));
  const areas = [...new RefSet([...inner.filter((ref) => !isRoutingRef(ref)), ...over])];
  const certain = new RefSet([...inner.filter(isRoutingRef), ...stitchingOf(design, areas)]);
  const likely = routingFrom(design, parts, near).filter((ref) => !certain.has(ref));
  const routing = [...certain, ...likely];
  const draft = new CopperDraft(withOnly(design, new RefSet([...parts, ...routing])));
  pruneStubs(draft, likely, { isSpared: (ref) => certain.has(ref) });
  return {
    design: applyChanges(draft.design, draft.changes),
    routing: routing.filter((ref) => draft.isFree(ref)),
    areas,
  };
}

function holdsBox(outer: Box, inner: Box): boolean {
  return boxCorners(inner).every((corner) => boxHolds(outer, corner));
}

function isAreaOver(design: Design, ref: Ref, parts: Box): boolean {
  const isLocal =
    ref.table === "pours"
      ? !design.pours.get(ref.id)?.wholeBoard
      : ref.table === "keepOuts" && !design.keepOuts.get(ref.id)?.outside;
  const box = isLocal && boxOfRecord(design, ref);
  return box && holdsBox(growBox(parts, MARGIN), box) && boxHolds(parts, boxCenter(box));
}

function stitchingOf(design: Design, areas: readonly Ref[]): Ref[] {
  return areas.flatMap(({ table, id }) => {
    const pour = table === "pours" && design.pours.get(id);
    if (!pour) return [];
    const covered = coveredBy(pour.contours);
    return [...design.vias]
      .filter(([, { net, at }]) => net === pour.net && covered.some((it) => polygonHolds(it, at)))
      .map(([via]): Ref => ({ table: "vias", id: via }));
  });
}

/** The routing that can be reached from the parts' pads without leaving a box. */
function routingFrom(design: Design, parts: readonly Ref[], box: Box): Ref[] {
  const [own, draft] = [new RefSet(parts), new CopperDraft(design)];
  const reached = new Set(copperOf(design).filter(({ net, owner }) => net && own.has(owner)));
  for (const item of reached) {
    for (const next of draft.contacts(item)) {
      if (isRouting(next) && holdsBox(box, next.box)) reached.add(next);
    }
  }
  return [...reached].filter(isRouting).map(({ owner }) => owner);
}

/** Without all other parts and routing, and without locks, which would hold stubs. */
function withOnly(design: Design, kept: RefSet): Design {
  const only = <Kept extends Lockable>(table: Ref["table"], records: ReadonlyMap<Id, Kept>) =>
    new Map(
      [...records]
        .filter(([id]) => kept.has({ table, id }))
        .map(([id, record]) => [id, record.locked ? { ...record, locked: undefined } : record]),
    );
  return {
    ...design,
    parts: only("parts", design.parts),
    tracks: only("tracks", design.tracks),
    vias: only("vias", design.vias),
  };
}
