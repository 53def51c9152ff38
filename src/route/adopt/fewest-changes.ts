import type { Track, Via } from "../../design/artwork.ts";
import { type Change, insert, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Piece } from "../link.ts";

/** Cutting tracks at joints and joining those in line moves them by less than this. */
const DRIFT: Length = 10;

/**
 * The changes of a whole design that come to the same as lifting some pieces and then making
 * other changes. Copper that is laid again where it was keeps its records.
 */
export function fewestChanges(
  whole: Design,
  lifted: readonly Piece[],
  bridges: readonly Track[],
  changes: readonly Change[],
): Change[] {
  const tracks: Track[] = [];
  const vias: Via[] = [];
  const others: Change[] = [];
  for (const change of changes) {
    const isNew = "table" in change && !change.before;
    if (isNew && change.table === "tracks" && change.after) tracks.push(change.after);
    else if (isNew && change.table === "vias" && change.after) vias.push(change.after);
    else others.push(change);
  }
  const oldTracks = lifted.flatMap((piece) => ("track" in piece ? piece.track : []));
  const oldVias = lifted.flatMap((piece) => ("via" in piece ? piece.via : []));
  const unchanged = new Set<Track | Via>([
    ...unchangedTracks(oldTracks, bridges, tracks),
    ...unchangedVias(oldVias, vias),
  ]);
  const isChanged = (record: Track | Via): boolean => !unchanged.has(record);
  const gone = lifted.filter((piece) => isChanged("via" in piece ? piece.via : piece.track));
  return [
    ...gone.map(({ copper }) => remove(whole, copper.owner)),
    ...insert(whole, "tracks", tracks.filter(isChanged)),
    ...insert(whole, "vias", vias.filter(isChanged)),
    ...others,
  ];
}

/** Both the old and the new record of each. */
function unchangedVias(old: readonly Via[], laid: readonly Via[]): Via[] {
  const keyOf = ({ net, at, diameter, drill, from, to }: Via): string =>
    [at.x, at.y, diameter, drill, from, to, net].join();
  const byKey = new Map(old.map((via) => [keyOf(via), via]));
  return laid.flatMap((via) => {
    const same = byKey.get(keyOf(via));
    return same ? [same, via] : [];
  });
}

/**
 * The old and the new tracks that cover just the same, however they are divided. A bridge counts as
 * old: what ends at its two ends overlaps without it.
 */
function unchangedTracks(
  old: readonly Track[],
  bridges: readonly Track[],
  laid: readonly Track[],
): Track[] {
  const keyOf = ({ net, layer }: Track): string => `${layer} ${net}`;
  const [olds, spans] = [groupBy(old, keyOf), groupBy(bridges, keyOf)];
  return [...groupBy(laid, keyOf)].flatMap(([key, news]) =>
    sameCopper([...(olds.get(key) ?? []), ...(spans.get(key) ?? [])], news),
  );
}

function sameCopper(old: readonly Track[], laid: readonly Track[]): Track[] {
  const along = new Map([...old, ...laid].map((track): [Track, Track[]] => [track, []]));
  for (const before of old) {
    for (const after of laid) {
      if (before.width !== after.width || sharedLength(before, after) <= 0) continue;
      along.get(before)?.push(after);
      along.get(after)?.push(before);
    }
  }
  const isCovered = (track: Track, others: readonly Track[]): boolean => {
    const covered = others.reduce((sum, other) => sum + sharedLength(track, other), 0);
    const missed = distance(track.start, track.end) - covered;
    return others.length > 0 && Math.abs(missed) <= DRIFT * others.length;
  };
  const changed = new Set(
    [...along].filter((entry) => !isCovered(...entry)).map(([track]) => track),
  );
  for (const track of changed) for (const other of along.get(track) ?? []) changed.add(other);
  return [...along.keys()].filter((track) => !changed.has(track));
}

/** For how long two tracks lie on one line together. */
function sharedLength(a: Track, b: Track): Length {
  const isOn = (point: Point, { start, end }: Track): boolean =>
    distance(point, nearestOnLine(point, start, end)) <= DRIFT;
  const shared = [a.start, a.end].filter((end) => isOn(end, b));
  if (shared.length < 2) shared.push(...[b.start, b.end].filter((end) => isOn(end, a)));
  let longest = 0;
  for (const one of shared)
    for (const other of shared) longest = Math.max(longest, distance(one, other));
  return longest;
}
