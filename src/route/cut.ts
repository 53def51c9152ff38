import { rulePlaces } from "../board/rules.ts";
import type { Design } from "../design/design.ts";
import { distance, type Point, samePoint } from "../geometry/point.ts";
import {
  type Footing,
  type Link,
  type LinkId,
  liesBetween,
  merged,
  type Piece,
  type Place,
  piecesAlong,
  reversed,
  turned,
  type Waypoint,
} from "./link.ts";

/** How far along a link: the number of a leg from 0, and a fraction of it. A via is at its half. */
export type Position = number;

/** Another link, at the end with which it stands on this one. */
interface Branch {
  readonly link: Link;
  readonly end: Footing;
  readonly position: Position;
}

/** Keeps a cut clear of the branches at a leg's ends. */
const MARGIN = 1e-3;

/**
 * The links of a net without a stretch of one. The stretch grows to the nearest branch on each
 * side, and what is left of the link joins that branch, so no stub remains and little is lost.
 */
export function cutOut(
  design: Design,
  links: readonly Link[],
  link: Link,
  [from, to]: readonly [Position, Position],
): readonly Link[] {
  const legs = link.pieces.length;
  const others = links.filter((each) => each !== link);
  if (!others.some((other) => standsOn(other, link.id))) return others;
  let rest = withStump(design, withStump(design, others, link, from), turned(link), legs - to);
  for (let orphan = firstOn(rest, link.id); orphan; orphan = firstOn(rest, link.id)) {
    const end = orphan.ends[0].on === link.id ? 0 : orphan.pieces.length;
    rest = cutOut(design, rest, orphan, [end, end]);
  }
  return rest;
}

export function positionOn({ pieces, waypoints }: Link, piece: Piece, at: Point): Position {
  const leg = pieces.indexOf(piece);
  const [from, to] = [waypoints[leg], waypoints[leg + 1]];
  if (!from || !to || from.layer !== to.layer) return leg + 0.5;
  const fraction = distance(from.at, at) / distance(from.at, to.at);
  return leg + Math.max(MARGIN, Math.min(1 - MARGIN, fraction));
}

/** The ends of each stretch of a link that runs from one branch to the next. */
export function stretchesOf(links: readonly Link[], link: Link): [Position, Position][] {
  const joints = branchesOf(links, link).map(({ position }) => position);
  const stops = [...new Set([0, ...joints, link.pieces.length])].sort((a, b) => a - b);
  return stops.slice(1).map((to, index) => [(stops[index] ?? 0) + MARGIN, to - MARGIN]);
}

/** Gives new ids where needed, so that each link comes after those that it ends on. */
export function inOrder(links: readonly Link[], nextId: () => LinkId): Link[] {
  const byId = new Map(links.map((link) => [link.id, link]));
  const ids = new Map<LinkId, LinkId>();
  const idOf = (id: LinkId): LinkId => {
    if (!ids.has(id)) {
      ids.set(id, id);
      const supports = byId.get(id)?.ends.map(({ on }) => (typeof on === "number" ? idOf(on) : 0));
      if (supports?.some((support) => support > id)) ids.set(id, nextId());
    }
    return ids.get(id) ?? id;
  };
  const moved = links.filter(({ id }) => idOf(id) !== id).length > 0;
  if (!moved) return [...links];
  const refooted = (end: Footing): Footing =>
    typeof end.on === "number" && idOf(end.on) !== end.on ? { ...end, on: idOf(end.on) } : end;
  return links
    .map((link) => {
      const footed = withEnds(link, refooted);
      return idOf(link.id) === link.id ? footed : { ...footed, id: idOf(link.id) };
    })
    .sort((a, b) => a.id - b.id);
}

/** Joins the start of a lifted link to its last branch before a position. */
function withStump(design: Design, links: readonly Link[], link: Link, before: Position) {
  const branches = branchesOf(links, link).filter(({ position }) => position < before);
  const needsVia = ({ end, position }: Branch): number =>
    Number(end.layer !== link.waypoints[Math.floor(position)]?.layer);
  const [last] = branches.toSorted((a, b) => b.position - a.position || needsVia(b) - needsVia(a));
  if (!last) return links;
  const moved = new Set(branches.map(({ end }) => end));
  const refooted = (end: Footing): Footing => (moved.has(end) ? { ...end, on: last.link.id } : end);
  return links.map((each) =>
    withEnds(each === last.link ? spliced(design, link, last) : each, refooted),
  );
}

/** A link as far as a branch, and then the branch, whose id it has. */
function spliced(design: Design, trunk: Link, { link, end, position }: Branch): Link {
  const isOutward = link.ends[0] === end;
  const leg = Math.floor(position);
  const joint = { ...(trunk.waypoints[leg + 1] ?? trunk.waypoints[leg]), at: end.at };
  const joined = [
    ...trunk.waypoints.slice(0, leg + 1),
    { ...(joint as Waypoint), layer: end.layer },
    ...(isOutward ? link.waypoints : reversed(link.waypoints)).slice(1),
  ];
  // One track in place of two could come under the rules of an area that only one of them touched.
  const waypoints = merged(joined, () => rulePlaces(design).length > 0);
  const old = [...trunk.pieces, ...link.pieces];
  const pieces = piecesAlong(design, link.net, waypoints).map(
    (piece) => old.find((each) => isSameCopper(each, piece)) ?? piece,
  );
  return { ...link, ends: [trunk.ends[0], link.ends[isOutward ? 1 : 0]], waypoints, pieces };
}

function branchesOf(links: readonly Link[], { id, waypoints }: Link): Branch[] {
  return links.flatMap((link) =>
    link.ends
      .filter(({ on }) => on === id)
      .map((end) => ({ link, end, position: positionOf(waypoints, end) })),
  );
}

/** A place that is not quite on the way counts as its nearest waypoint. */
function positionOf(waypoints: readonly Waypoint[], place: Place): Position {
  const isVia = (to: Waypoint, index: number): boolean =>
    index > 0 && to.layer !== waypoints[index - 1]?.layer && samePoint(to.at, place.at);
  const via = waypoints.findIndex(isVia);
  if (via > 0) return via - 0.5;
  for (const [leg, from] of waypoints.entries()) {
    const to = waypoints[leg + 1];
    if (!to || !liesBetween(place, from, to)) continue;
    return leg + Math.min(1, distance(from.at, place.at) / distance(from.at, to.at));
  }
  const gaps = waypoints.map(({ at }) => distance(at, place.at));
  return gaps.indexOf(Math.min(...gaps));
}

function isSameCopper(a: Piece, b: Piece): boolean {
  if ("via" in a || "via" in b) return "via" in a && "via" in b && samePoint(a.via.at, b.via.at);
  const [one, other] = [a.track, b.track];
  const isAlike = a.layer === b.layer && one.width === other.width;
  return isAlike && samePoint(one.start, other.start) && samePoint(one.end, other.end);
}

function withEnds(link: Link, change: (end: Footing) => Footing): Link {
  const ends = [change(link.ends[0]), change(link.ends[1])] as const;
  return ends[0] === link.ends[0] && ends[1] === link.ends[1] ? link : { ...link, ends };
}

function firstOn(links: readonly Link[], id: LinkId): Link | undefined {
  return links.find((link) => standsOn(link, id));
}

function standsOn({ ends }: Link, id: LinkId): boolean {
  return ends[0].on === id || ends[1].on === id;
}
