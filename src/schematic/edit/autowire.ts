import type { Id } from "../../design/design.ts";
import { PITCH } from "../../design/sheets.ts";
import { boxAround } from "../../geometry/box.ts";
import { BucketQueue } from "../../geometry/bucket-queue.ts";
import { type Point, samePoint, turn } from "../../geometry/point.ts";
import { liesOn } from "../nets/wiring.ts";
import type { Draft } from "./draft.ts";
import { WireField } from "./wire-field.ts";

/** In pitches: the cost of a corner, and how far round its ends a wire may stray in each try. */
const CORNER = 3;
const MARGINS = [6, 30];

/** About a sheet of A0. A search of more would be felt. */
const MOST_SITES = 200_000;

let queue: BucketQueue | undefined;

export interface WireRequest {
  readonly from: Point;
  readonly to: Point;
  /** Wires of the two nets, beside those that lie on the ends. It may run along them. */
  readonly own?: Iterable<Id>;
  /** It may end on any of these, short of `to`. */
  readonly goals?: Iterable<Id>;
}

/** The corners of a level and upright wire that touches nothing on its way, if there is one. */
export function findWire(draft: Draft, request: WireRequest): Point[] | undefined {
  const { from, to, goals = [] } = request;
  if (samePoint(from, to)) return [from];
  const onEnds = draft.all("wire").filter(({ item }) => liesOn(from, item) || liesOn(to, item));
  const own = new Set([...(request.own ?? []), ...goals, ...onEnds.map(({ id }) => id)]);
  const [across, down] = [Math.abs(to.x - from.x) / PITCH, Math.abs(to.y - from.y) / PITCH];
  for (const margin of MARGINS) {
    if ((across + 2 * margin) * (down + 2 * margin) > MOST_SITES) break;
    const field = new WireField(draft, [from, to], own, margin);
    const targets = new Set([field.siteOf(to)]);
    for (const id of goals) {
      const wire = draft.items.get(id);
      if (wire?.kind !== "wire") continue;
      field.eachSite(boxAround([wire.start, wire.end]), (site) => {
        if (!field.crossed[site] && liesOn(field.pointOf(site), wire)) targets.add(site);
      });
    }
    const sites = search(field, field.siteOf(from), to, targets);
    if (sites) return cornersOf(sites.map((site) => field.pointOf(site)));
  }
  return undefined;
}

/** A* over states that are a site and the axis it was reached along: 0 level, 1 upright. */
function search(
  field: WireField,
  start: number,
  to: Point,
  targets: ReadonlySet<number>,
): number[] | undefined {
  const spent = new Float32Array(2 * field.costs.length).fill(Infinity);
  const cameFrom = new Int32Array(spent.length).fill(-1);
  const done = new Uint8Array(spent.length);
  queue ??= new BucketQueue();
  queue.clear();
  for (const axis of [0, 1]) {
    spent[2 * start + axis] = 0;
    queue.push(2 * start + axis, 0);
  }
  while (queue.size > 0) {
    const state = queue.pop();
    if (done[state]) continue;
    done[state] = 1;
    const site = state >> 1;
    if (targets.has(site)) return pathTo(state, cameFrom);
    for (const [next, axis] of waysFrom(field, site)) {
      const isCorner = axis !== (state & 1);
      if (isCorner && field.crossed[site]) continue;
      const point = field.pointOf(next);
      const step = pitches(field.pointOf(site), point) + (field.costs[next] ?? 0);
      const cost = (spent[state] ?? 0) + step + (isCorner ? CORNER : 0);
      const reached = 2 * next + axis;
      if (cost >= (spent[reached] ?? 0) || done[reached]) continue;
      spent[reached] = cost;
      cameFrom[reached] = state;
      queue.push(reached, cost + pitches(point, to));
    }
  }
  return undefined;
}

function waysFrom(
  { columns, shutRight, shutDown }: WireField,
  site: number,
): [site: number, axis: number][] {
  const width = columns.length;
  const ways: [number, number][] = [];
  if (site % width > 0 && !shutRight[site - 1]) ways.push([site - 1, 0]);
  if (site % width < width - 1 && !shutRight[site]) ways.push([site + 1, 0]);
  if (site >= width && !shutDown[site - width]) ways.push([site - width, 1]);
  if (site + width < shutDown.length && !shutDown[site]) ways.push([site + width, 1]);
  return ways;
}

function pitches(a: Point, b: Point): number {
  return (Math.abs(a.x - b.x) + Math.abs(a.y - b.y)) / PITCH;
}

function pathTo(last: number, cameFrom: Int32Array): number[] {
  const sites: number[] = [];
  for (let state = last; state >= 0; state = cameFrom[state] ?? -1) sites.push(state >> 1);
  return sites.reverse();
}

function cornersOf(points: readonly Point[]): Point[] {
  return points.filter((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    return !before || !after || turn(before, point, after) !== 0;
  });
}
