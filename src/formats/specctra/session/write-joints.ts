import { copperTouches } from "../../../board/connectivity.ts";
import { type Copper, copperIndex, copperOf, trackCopper } from "../../../board/copper.ts";
import { netClassOf } from "../../../board/rules.ts";
import { violationsOf } from "../../../board/violations.ts";
import type { Track } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import { DisjointSets } from "../../../geometry/disjoint-sets.ts";
import { approach } from "../../../geometry/distance.ts";
import { distance, nearestOnLine, type Point, round, samePoint } from "../../../geometry/point.ts";
import { line } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";

/** A pad's place, and a point on a slanting track, are only known to within the rounding. */
const SAME_PLACE: Length = 20;

/** Copper to which a host attaches tracks: along a track, or at the one point of a pad or via. */
interface Member {
  readonly item: Copper;
  readonly index: number;
  readonly start: Point;
  readonly end: Point;
  readonly track?: Track;
}

interface Joint {
  readonly a: Member;
  readonly b: Member;
  readonly from: Point;
  readonly to: Point;
}

export interface Jointed {
  readonly tracks: readonly Track[];
  /** Where copper touches, but no legal track reaches from one middle to the other. */
  readonly missed: readonly Point[];
}

/**
 * LibrePCB and Eagle see a connection only where a track's corner lies on another's, on a via or on
 * a pad's own point. So tracks are cut where others meet them, and drawn on to those points.
 */
export function jointedTracks(design: Design): Jointed {
  const members = membersOf(design);
  const joined = new DisjointSets(copperOf(design).length);
  const cuts = new Map<Id, Point[]>();
  const cut = ({ track, item: { owner } }: Member, at: Point): void => {
    if (track) cuts.set(owner.id, [...(cuts.get(owner.id) ?? []), at]);
  };
  const bridges: Track[] = [];
  const refused: Joint[] = [];
  for (const joint of jointsAmong(design, members)) {
    const { a, b, from, to } = joint;
    if (joined.together(a.index, b.index)) continue;
    const bridge = samePoint(from, to) ? undefined : bridgeOver(design, joint);
    if (bridge && violationsOf(design, trackCopper(bridge, ""), { ignoreFills: true }).length > 0) {
      refused.push(joint);
      continue;
    }
    joined.join(a.index, b.index);
    cut(a, from);
    cut(b, to);
    if (bridge) bridges.push(bridge);
  }
  const pieces = [...design.tracks].flatMap(([id, track]) => cutAt(track, cuts.get(id) ?? []));
  const missed = refused.filter(({ a, b }) => !joined.together(a.index, b.index));
  return { tracks: [...pieces, ...bridges], missed: missed.map(({ from }) => from) };
}

function membersOf(design: Design): Map<Copper, Member> {
  const members = new Map<Copper, Member>();
  copperOf(design).forEach((item, index) => {
    const track = item.kind === "track" ? design.tracks.get(item.owner.id) : undefined;
    const at = item.kind === "via" ? design.vias.get(item.owner.id)?.at : item.pad?.transform.at;
    const ends = track ?? (at && { start: at, end: at });
    if (ends && item.net)
      members.set(item, { item, index, start: ends.start, end: ends.end, track });
  });
  return members;
}

/** Every two that touch, but for two pads. Those that need the shortest bridge come first. */
function jointsAmong(design: Design, members: ReadonlyMap<Copper, Member>): Joint[] {
  const joints = [...members.values()].flatMap((a) =>
    copperIndex(design)
      .search(a.item.box)
      .flatMap((item) => {
        const b = members.get(item);
        const isNew =
          b && b.index > a.index && item.net === a.item.net && !(item.pad && a.item.pad);
        return isNew && copperTouches(a.item, item) ? jointBetween(a, b) : [];
      }),
  );
  return joints.sort(byLength);
}

function byLength(one: Joint, other: Joint): number {
  return distance(one.from, one.to) - distance(other.from, other.to);
}

function jointBetween(a: Member, b: Member): Joint {
  const ways: Joint[] = [
    ...[a.start, a.end].map((from) => ({ a, b, from, to: nearestOn(b, from) })),
    ...[b.start, b.end].map((to) => ({ a, b, from: nearestOn(a, to), to })),
  ];
  const isStraight = a.track && b.track && !a.track.mid && !b.track.mid;
  const crossing = isStraight && approach([line(a.start, a.end)], [line(b.start, b.end)], 0);
  if (crossing) ways.push({ a, b, from: round(crossing.at), to: round(crossing.at) });
  const best = ways.reduce((least, each) => (byLength(each, least) < 0 ? each : least));
  return a.item.pad && distance(best.from, best.to) < SAME_PLACE
    ? { ...best, from: best.to }
    : best;
}

function nearestOn({ start, end, track }: Member, point: Point): Point {
  const nearerEnd = distance(point, start) <= distance(point, end) ? start : end;
  const nearest = track && !track.mid ? round(nearestOnLine(point, start, end)) : nearerEnd;
  if (distance(nearest, nearerEnd) < SAME_PLACE) return nearerEnd;
  return distance(nearest, point) < SAME_PLACE ? point : nearest;
}

function bridgeOver(design: Design, { a, b, from, to }: Joint): Track {
  const { net } = a.item;
  const layer = [...a.item.shapes.keys()].find((each) => b.item.shapes.has(each)) ?? "F.Cu";
  const widths = [a, b].flatMap(({ track }) => track?.width ?? []);
  const width = widths.length > 0 ? Math.min(...widths) : netClassOf(design, net).trackWidth;
  return { net, layer, width, start: from, end: to };
}

function cutAt(track: Track, cuts: readonly Point[]): Track[] {
  const inner = cuts
    .filter((at) => !samePoint(at, track.start) && !samePoint(at, track.end))
    .sort((a, b) => distance(track.start, a) - distance(track.start, b))
    .filter((at, index, all) => index === 0 || !samePoint(at, all[index - 1] ?? at));
  return [...inner, track.end].map((end, index) => ({
    ...track,
    start: inner[index - 1] ?? track.start,
    end,
  }));
}
