import type { Subnet } from "../../../board/connectivity.ts";
import type { Copper } from "../../../board/copper.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import { type Box, boxesOverlap } from "../../../geometry/box.ts";
import { groupBy } from "../../../geometry/group.ts";
import { Nearest } from "../../../geometry/nearest.ts";
import { distance, nearestOnLine, type Point, round, samePoint } from "../../../geometry/point.ts";
import { line } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import { ROUNDING } from "../../grid/grid.ts";
import type { Piece } from "../../link.ts";
import { holdInPours, holdOnFixed, holdViaOnFixed, type Post } from "./holds.ts";
import { Loom, type Strand } from "./loom.ts";
import { hasOwnSize } from "./own-size.ts";
import { type Joint, liesOn, otherEnd, type Stretch, type Web } from "./web.ts";

/** One net's copper. */
export interface Material {
  readonly net: NetName;
  readonly stack: readonly Layer[];
  readonly pieces: readonly Piece[];
  /** Without pours. */
  readonly fixed: readonly Subnet[];
  /** The same with pours, if the net has any. */
  readonly poured: readonly Subnet[];
}

/** A track that is added where two pieces overlap although their centre lines do not meet. */
export interface Bridge extends Stretch {
  readonly layer: number;
}

interface Overlap {
  readonly a: Strand | Post;
  readonly b: Strand;
  readonly nearest: Pick<Nearest, "one" | "other" | "distance">;
}

/**
 * Finds how tracks and vias hang together and on fixed copper, by their shapes alone. With `welds`,
 * a track that grazes a via is bridged to it even if that closes a loop, which pruning then opens.
 */
export function weave(material: Material, welds = false): { web: Web; bridges: Bridge[] } {
  const { net, stack, pieces, fixed, poured } = material;
  const fills = poured.flat().filter(({ kind }) => kind === "fill");
  const loom = new Loom(net, stack, [
    ...pieces.map(({ copper }) => copper),
    ...fixed.flat(),
    ...fills,
  ]);
  const posts = pieces.flatMap((piece): Post[] =>
    "via" in piece ? [{ joint: loom.addVia(piece.via, piece.copper), copper: piece.copper }] : [],
  );
  const strands = pieces.flatMap((piece) => strandOf(loom, piece));
  const anchors = fixed.flat().map((copper) => ({ copper }));
  joinEach(loom, fixed);
  const overlaps: Overlap[] = [];
  const contacts: { on: Copper; by: Strand | Post }[] = [];
  forEachOverlap<Strand | Post | { copper: Copper }>([...strands, ...posts, ...anchors], (a, b) => {
    if ("runs" in a && "runs" in b) overlaps.push(...meetTracks(loom, a, b));
    else if ("runs" in a && "joint" in b) overlaps.push(...meetVia(loom, b, a));
    else if (("runs" in a || "joint" in a) && !("joint" in b))
      contacts.push({ on: b.copper, by: a });
  });
  for (const [on, list] of groupBy(contacts, (contact) => contact.on)) {
    const tracks = list.flatMap(({ by }) => ("runs" in by ? by : []));
    for (const [layer, near] of groupBy(tracks, (strand) => strand.layer)) {
      holdOnFixed(loom, on, layer, near);
    }
    for (const { by } of list) if ("joint" in by) holdViaOnFixed(loom, on, by);
  }
  const bridges = overlaps
    .sort((a, b) => a.nearest.distance - b.nearest.distance)
    .flatMap((overlap) => {
      const { a, b } = overlap;
      const isWeld = welds && "joint" in a && !leadsTo(b, a.joint);
      return isWeld || !loom.areJoined(a.copper, b.copper) ? bridge(loom, overlap) : [];
    });
  joinEach(loom, poured);
  if (fills.length > 0) holdInPours(loom, fills, strands, posts);
  return { web: loom.web, bridges };
}

function strandOf(loom: Loom, piece: Piece): Strand[] {
  if (!("track" in piece) || samePoint(piece.track.start, piece.track.end)) return [];
  const { track, layer, copper } = piece;
  const stretch = { from: track.start, to: track.end, width: track.width };
  return [{ ...stretch, layer, copper, runs: [loom.addRun(stretch, layer, hasOwnSize(piece))] }];
}

function joinEach(loom: Loom, subnets: readonly Subnet[]): void {
  for (const subnet of subnets) for (const item of subnet) loom.join(subnet[0] ?? item, item);
}

/** Visits each two items whose boxes meet, the earlier of the list first. */
function forEachOverlap<Item extends { readonly copper: { readonly box: Box } }>(
  items: readonly Item[],
  visit: (a: Item, b: Item) => void,
): void {
  const entries = items.map((item, rank) => ({ item, rank, box: item.copper.box }));
  entries.sort((a, b) => a.box.minX - b.box.minX);
  entries.forEach((a, index) => {
    for (let next = index + 1; ; next++) {
      const b = entries[next];
      if (!b || b.box.minX > a.box.maxX) break;
      if (!boxesOverlap(a.box, b.box)) continue;
      if (a.rank < b.rank) visit(a.item, b.item);
      else visit(b.item, a.item);
    }
  });
}

/** Joins two tracks whose centre lines meet. If only their copper does, that is returned. */
function meetTracks(loom: Loom, a: Strand, b: Strand): Overlap[] {
  if (a.layer !== b.layer) return [];
  const endsOn = (one: Strand, other: Strand): Point[] =>
    [one.from, one.to].filter((end) => liesOn(end, other.from, other.to));
  const shared = [...endsOn(a, b), ...endsOn(b, a)];
  if (shared.length === 0) {
    const nearest = new Nearest();
    nearest.offerPaths(line(a.from, a.to), line(b.from, b.to));
    if (nearest.distance >= (a.width + b.width) / 2) return [];
    if (nearest.distance > ROUNDING) return [{ a, b, nearest }];
    shared.push(round(nearest.one));
  }
  for (const at of shared) for (const strand of [a, b]) loom.jointOn(strand, at);
  loom.join(a.copper, b.copper);
  return [];
}

function meetVia(loom: Loom, post: Post, strand: Strand): Overlap[] {
  const [ring] = post.copper.shapes.get(loom.stack[strand.layer] ?? "") ?? [];
  if (!ring) return [];
  const nearest = new Nearest();
  nearest.offer(post.joint.at, nearestOnLine(post.joint.at, strand.from, strand.to));
  if (nearest.distance >= (ring.width + strand.width) / 2) return [];
  if (nearest.distance > ROUNDING) return [{ a: post, b: strand, nearest }];
  loom.jointOn(strand, post.joint.at);
  loom.join(post.copper, strand.copper);
  return [];
}

/** Whether a track is the next but one to a joint. */
function leadsTo({ runs }: Strand, joint: Joint): boolean {
  const neighbours = joint.runs.map((run) => otherEnd(run, joint));
  return runs.some(({ from, to }) => neighbours.includes(from) || neighbours.includes(to));
}

function bridge(loom: Loom, { a, b, nearest }: Overlap): Bridge[] {
  loom.join(a.copper, b.copper);
  const from = "joint" in a ? a.joint.at : landing(loom, a, nearest.one, nearest.other, b.width);
  const to = landing(loom, b, nearest.other, from, "joint" in a ? b.width : a.width);
  const width: Length = Math.min(b.width, "joint" in a ? b.width : a.width);
  loom.addRun(
    { from, to, width },
    b.layer,
    b.runs.every(({ keepsWidth }) => keepsWidth),
  );
  return [{ from, to, width, layer: b.layer }];
}

/** An end of the track serves if it overlaps the other side too, so that no stub is left over. */
function landing(loom: Loom, strand: Strand, nearest: Point, other: Point, width: Length): Point {
  const serves = (end: Point): boolean =>
    distance(end, nearest) < strand.width / 2 && distance(end, other) < (strand.width + width) / 2;
  return loom.jointOn(strand, [strand.from, strand.to].find(serves) ?? round(nearest)).at;
}
