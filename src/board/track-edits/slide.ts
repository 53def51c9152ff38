import type { Track } from "../../design/artwork.ts";
import type { Id } from "../../design/design.ts";
import {
  add,
  distance,
  nearestOnLine,
  type Point,
  round,
  samePoint,
  subtract,
} from "../../geometry/point.ts";
import type { Copper } from "../copper.ts";
import type { CopperDraft } from "./draft.ts";
import { type Arm, cornerAt } from "./joints.ts";
import {
  ahead,
  crossing,
  crossProduct,
  dotProduct,
  endsAt,
  farEnd,
  heading,
  nearEnd,
  withEndMoved,
} from "./lines.ts";
import { reconnect } from "./reconnect.ts";

/** The line that a segment slides to. */
interface Rail {
  readonly through: Point;
  readonly along: Point;
}

/** One way to hold an end of the segment after it has slid. */
interface Tether {
  /** Where the segment then ends. */
  readonly at: Point;
  /** The point that stays, from which a straight piece leads there. */
  readonly from: Point;
  /** The neighbour that this piece replaces. */
  readonly arm?: Arm;
}

/** Less than this is no movement across the segment, only rounding. */
const LEAST_SLIDE = 10;

/**
 * Moves a straight segment across itself. Its neighbours keep their directions and stretch. An end
 * that a pad, via, arc or lock holds gets a new piece, at 45 degrees unless `square`.
 */
export function slideSegment(draft: CopperDraft, id: Id, by: Point, square: boolean): void {
  const ref = { table: "tracks", id } as const;
  const [track, item] = [draft.track(ref), draft.copper(ref)];
  if (!track || !item) return;
  const rail = { through: add(track.start, by), along: heading(track.start, track.end) };
  if (Math.abs(crossProduct(rail.along, by)) < LEAST_SLIDE) return;
  const branches = draft.contacts(item);
  const [start, end] = bestPair(
    tethersOf(draft, id, track, track.start, rail, square),
    tethersOf(draft, id, track, track.end, rail, square),
    rail,
  );
  if (!start || !end) return;
  draft.putPath(track, [start.at, end.at], id);
  for (const { at, from, arm } of [start, end]) {
    draft.putPath(arm?.track ?? track, [from, at], arm?.id);
  }
  for (const branch of branches) stretchBranch(draft, branch, track, [start.at, end.at]);
  reconnect(draft);
}

/** The best first. The last always serves. */
function tethersOf(
  draft: CopperDraft,
  id: Id,
  track: Track,
  at: Point,
  rail: Rail,
  square: boolean,
): Tether[] {
  const inwards = heading(at, farEnd(track, at));
  const links = (from: Point, arm?: Arm): Tether[] => {
    const offset = subtract(from, rail.through);
    const foot = ahead(rail.through, rail.along, dotProduct(offset, rail.along));
    const slanted = square ? [] : [ahead(foot, inwards, distance(foot, from))];
    return [...slanted, foot].map((end) => ({ at: round(end), from, arm }));
  };
  const arm = cornerAt(draft, { ...track, at })?.find((each) => each.id !== id);
  if (!arm) return links(at);
  const far = farEnd(arm.track, at);
  const met = crossing(far, heading(far, at), rail.through, rail.along);
  if (!met) return links(at);
  const isUsedUp = dotProduct(subtract(met, far), heading(far, at)) < -LEAST_SLIDE;
  const stretched = { at: distance(met, far) < LEAST_SLIDE ? far : round(met), from: far, arm };
  return [...(isUsedUp ? links(far, arm) : [stretched]), ...links(at)];
}

/** The first two that leave the segment pointing as it did, or that end where they cross. */
function bestPair(starts: readonly Tether[], ends: readonly Tether[], rail: Rail): Tether[] {
  const pairs = starts
    .flatMap((start, first) => ends.map((end, second) => ({ start, end, rank: first + second })))
    .sort((a, b) => a.rank - b.rank);
  for (const { start, end, rank } of pairs) {
    if (dotProduct(subtract(end.at, start.at), rail.along) >= 0) return [start, end];
    const apex = rank === 0 ? apexOf(start, end) : undefined;
    if (apex) return [start, end].map((tether) => ({ ...tether, at: apex }));
  }
  return [];
}

/** Neighbours that lean together meet before they reach the segment, which then is no more. */
function apexOf(a: Tether, b: Tether): Point | undefined {
  if (!a.arm || !b.arm) return undefined;
  const apex = crossing(a.from, heading(a.from, a.at), b.from, heading(b.from, b.at));
  const holds = ({ from, at }: Tether): boolean =>
    apex !== undefined && distance(apex, nearestOnLine(apex, from, at)) < LEAST_SLIDE;
  return apex && holds(a) && holds(b) ? round(apex) : undefined;
}

/** A track that ends on the side of the segment follows it, along its own line. */
function stretchBranch(draft: CopperDraft, { owner }: Copper, was: Track, now: [Point, Point]) {
  const branch = draft.track(owner);
  const isAsItWas = branch === draft.design.tracks.get(owner.id);
  if (!branch || !isAsItWas || branch.mid || branch.locked) return;
  const away = (point: Point): number => distance(point, nearestOnLine(point, was.start, was.end));
  const foot = away(branch.start) <= away(branch.end) ? branch.start : branch.end;
  if (endsAt(was, foot) || away(foot) > was.width / 2) return;
  const here = draft.covering(branch.net, foot, branch.layer);
  if (here.some(({ kind }) => kind !== "track")) return;
  const far = farEnd(branch, foot);
  const met = crossing(far, heading(far, foot), now[0], heading(...now));
  if (!met || distance(met, nearestOnLine(met, ...now)) > LEAST_SLIDE) return;
  if (dotProduct(subtract(met, far), heading(far, foot)) <= 0 || samePoint(round(met), far)) return;
  draft.putTrack(withEndMoved(branch, nearEnd(branch, foot), round(met)), owner.id);
}
