import type { Track } from "../../design/artwork.ts";
import type { Design, Id, Ref } from "../../design/design.ts";
import { expandLayers } from "../../design/layers.ts";
import { approach, touching } from "../../geometry/distance.ts";
import { memo } from "../../geometry/memo.ts";
import { distance, nearestOnLine, type Point, round, samePoint } from "../../geometry/point.ts";
import { dot, shapesBox } from "../../geometry/shape.ts";
import { anchorPoints } from "../airlines.ts";
import { type Copper, trackCopper, trackShape } from "../copper.ts";
import { areaShapes } from "../keep-outs.ts";
import { CopperDraft, isRouting, joins, landOn, refKey } from "./draft.ts";
import { looseEnd } from "./loose-ends.ts";

export interface Pruning {
  /** Unless this is false, a pour holds the end of a track and joins what lies in it. */
  readonly byPours?: boolean;
  isSpared?(ref: Ref): boolean;
}

/**
 * Takes away the stubs and dangling vias among `starts`, and those that this uncovers. A stub that
 * something joins part-way is cut back to there. Loops, locks and copper without a net stay.
 */
export function pruneStubs(draft: CopperDraft, starts: readonly Ref[], how: Pruning = {}): void {
  const waiting = [...starts];
  for (let ref = waiting.pop(); ref; ref = waiting.pop()) {
    const item = draft.isFree(ref) ? draft.copper(ref) : undefined;
    if (!item || item.net === "") continue;
    const contacts = contactsOf(draft, item, how);
    const loose = looseEnd(item, contacts);
    if (!loose || how.isSpared?.(ref)) continue;
    const track = draft.track(ref);
    const kept = track && usedPart(track, loose, contacts);
    if (!kept && staysJoinedWithout(draft, item, how)) {
      draft.remove(ref);
      waiting.push(...contacts.filter(isRouting).map(({ owner }) => owner));
    } else if (kept && kept !== track && touchesAll(trackCopper(kept, ref.id), contacts)) {
      waiting.push(draft.putTrack(kept, ref.id).owner);
    }
  }
}

/** Like `pruneStubs`, but for those that the design had before the draft. */
export function pruneNewStubs(draft: CopperDraft, starts: readonly Ref[], how: Pruning = {}): void {
  const before = new CopperDraft(draft.design);
  const isSpared = (ref: Ref): boolean => {
    if (how.isSpared?.(ref)) return true;
    const item = before.copper(ref);
    return item !== undefined && looseEnd(item, contactsOf(before, item, how)) !== undefined;
  };
  pruneStubs(draft, starts, { ...how, isSpared });
}

/** Whether all that an item touches would still be one piece without it. */
export function staysJoinedWithout(draft: CopperDraft, item: Copper, how: Pruning): boolean {
  const contacts = contactsOf(draft, item, how);
  const unreached = new Set(contacts.slice(1));
  const reached = new Set(contacts.slice(0, 1));
  for (const each of reached) {
    if (unreached.size === 0) break;
    for (const next of contactsOf(draft, each, how)) {
      if (refKey(next.owner) === refKey(item.owner)) continue;
      reached.add(next);
      unreached.delete(next);
    }
  }
  return unreached.size === 0;
}

/** A pour that waits for its fill counts as covering all its area. */
function contactsOf(draft: CopperDraft, item: Copper, { byPours = true }: Pruning): Copper[] {
  if (!byPours) return draft.contacts(item).filter(({ kind }) => kind !== "fill");
  const awaited = awaitedPours(draft.design).filter(
    (pour) => item.kind !== "fill" && pour.net === item.net && touchesAll(item, [pour]),
  );
  return [...draft.contacts(item), ...awaited];
}

/** The pours that wait for their fill, and will then reach some of this copper. */
export function awaitedPoursAt(design: Design, items: readonly Copper[]): Id[] {
  return awaitedPours(design)
    .filter((pour) =>
      items.some((item) => item.kind !== "fill" && item.net === pour.net && joins(item, pour)),
    )
    .map(({ owner }) => owner.id);
}

const awaitedPours = memo((design: Design): readonly Copper[] =>
  [...design.pours]
    .filter(([id, pour]) => pour.stale || !design.fills.get(id)?.pieces.length)
    .map(([id, { net, layers, contours }]): Copper => {
      const area = areaShapes(contours);
      const on = expandLayers(layers, design.setup.copperLayers);
      const shapes = new Map(on.map((layer) => [layer, area]));
      return { kind: "fill", owner: { table: "pours", id }, net, shapes, box: shapesBox(area) };
    }),
);

function touchesAll(item: Copper, others: readonly Copper[]): boolean {
  return others.every((other) => joins(item, other));
}

/** The track as far as the last thing that joins it, or nothing if all joins at its other end. */
function usedPart(track: Track, loose: Point, contacts: readonly Copper[]): Track | undefined {
  const root = samePoint(loose, track.start) ? track.end : track.start;
  const partWay = contacts.filter(
    (other) => !touching([dot(root, track.width)], landOn(other, track.layer)),
  );
  if (contacts.length < 2 || partWay.length === 0) return undefined;
  const [last] = partWay
    .map((other) => jointOn(track, other))
    .sort((a, b) => distance(a, loose) - distance(b, loose));
  if (track.mid || !last || samePoint(last, loose) || samePoint(last, root)) return track;
  return root === track.start ? { ...track, end: last } : { ...track, start: last };
}

/** The place on a straight track's centre line where other copper joins it. */
export function jointOn(track: Track, other: Copper): Point {
  const project = (point: Point): Point => round(nearestOnLine(point, track.start, track.end));
  const land = landOn(other, track.layer);
  const [anchor] = (other.kind === "fill" ? [] : anchorPoints(other))
    .toSorted((a, b) => distance(a, project(a)) - distance(b, project(b)))
    .filter((point) => touching([dot(project(point), track.width)], land));
  const core = { ...trackShape(track), width: 0 };
  return project(anchor ?? approach([core], land)?.at ?? track.start);
}
