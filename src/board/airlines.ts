import Delaunator from "delaunator";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { DisjointSets } from "../geometry/disjoint-sets.ts";
import { memo } from "../geometry/memo.ts";
import { distance, type Point } from "../geometry/point.ts";
import type { Shape } from "../geometry/shape.ts";
import { type Subnet, subnetsOf } from "./connectivity.ts";
import type { Copper } from "./copper.ts";

/** A place on copper where an airline may end. */
export interface Anchor {
  readonly at: Point;
  readonly item: Copper;
}

/** One open connection. */
export interface Airline {
  readonly net: NetName;
  readonly from: Anchor;
  readonly to: Anchor;
}

interface Site extends Anchor {
  readonly subnet: number;
}

/** A piece of a pour offers this many of its corners at most. */
const CORNERS_PER_FILL = 64;

/** Up to this many sites, measuring from each is quicker than triangulating a large subnet. */
const FEW_SITES = 200;

/** For each net, the shortest set of lines that would join its subnets. */
export const airlinesOf = memo((design: Design): readonly Airline[] =>
  [...subnetsOf(design).values()].filter((subnets) => subnets.length > 1).flatMap(netAirlines),
);

export function airlineLength({ from, to }: Airline): number {
  return distance(from.at, to.at);
}

export function totalAirlineLength(airlines: readonly Airline[]): number {
  return airlines.reduce((sum, airline) => sum + airlineLength(airline), 0);
}

/** The middle of a pad or via, the ends of a track, or corners of an area. */
export function anchorPoints(item: Copper): readonly Point[] {
  if (item.pad) return [item.pad.center];
  const [shapes = item.hole ? [item.hole.shape] : []] = item.shapes.values();
  return shapes.flatMap(shapeAnchors);
}

function shapeAnchors(shape: Shape): readonly Point[] {
  if (shape.kind === "dot") return [shape.at];
  if (shape.kind !== "polygon") return [shape.start, shape.end];
  const stride = Math.ceil(shape.outline.length / CORNERS_PER_FILL);
  return shape.outline.filter((_, index) => index % stride === 0);
}

export const netAirlines = memo((subnets: readonly Subnet[]): readonly Airline[] =>
  airlinesBetween(subnets, anchorsOf),
);

type Anchoring = (item: Copper) => readonly Point[];

/** The airlines of one net, with its copper wherever `anchors` says. */
export function airlinesBetween(all: readonly Subnet[], anchors: Anchoring): Airline[] {
  // A loose piece of pour is spare copper, not something to connect.
  const subnets = all.filter((subnet) => subnet.some((item) => item.kind !== "fill"));
  if (subnets.length < 2) return [];
  const candidates = neighbourPairs(usefulSites(subnets, anchors))
    .filter(([a, b]) => a.subnet !== b.subnet)
    .map(([from, to]) => ({ from, to, length: distance(from.at, to.at) }))
    .sort((a, b) => a.length - b.length);
  const joined = new DisjointSets(subnets.length);
  const airlines: Airline[] = [];
  for (const { from, to } of candidates) {
    if (joined.together(from.subnet, to.subnet)) continue;
    joined.join(from.subnet, to.subnet);
    airlines.push({ net: from.item.net, from, to });
  }
  return airlines;
}

/** Of a subnet that is most of its net, only the sites nearest to those of the others can serve. */
function usefulSites(subnets: readonly Subnet[], anchors: Anchoring): Site[] {
  const sites = subnets.map((items, subnet) => sitesOf(items, subnet, anchors));
  const largest = sites.reduce((most, each) => (each.length > most.length ? each : most));
  const others = sites.filter((each) => each !== largest).flat();
  if (others.length > FEW_SITES || others.length * 4 > largest.length) return sites.flat();
  const nearest = new Set(others.map((site) => nearestTo(site.at, largest)));
  return sites.flatMap((each) =>
    each === largest ? each.filter((site) => nearest.has(site)) : each,
  );
}

function sitesOf(items: Subnet, subnet: number, anchors: Anchoring): Site[] {
  const sites: Site[] = [];
  for (const item of items) for (const at of anchors(item)) sites.push({ at, item, subnet });
  return sites;
}

export const anchorsOf = memo(anchorPoints);

function nearestTo({ x, y }: Point, sites: readonly Site[]): Site | undefined {
  let nearest: Site | undefined;
  let least = Infinity;
  for (const site of sites) {
    const squared = (site.at.x - x) ** 2 + (site.at.y - y) ** 2;
    if (squared >= least) continue;
    least = squared;
    nearest = site;
  }
  return nearest;
}

/** The edges of a Delaunay triangulation, which hold the shortest spanning tree. */
function neighbourPairs(sites: readonly Site[]): [Site, Site][] {
  const pairs: [Site, Site][] = [];
  const link = (a: Site | undefined, b: Site | undefined): void => {
    if (a && b) pairs.push([a, b]);
  };
  // The triangulation skips repeated points and has no triangles when all are in line. A chain
  // through the points in sorted order covers both cases.
  const sorted = sites.toSorted((a, b) => a.at.x - b.at.x || a.at.y - b.at.y);
  for (let index = 1; index < sorted.length; index++) link(sorted[index - 1], sorted[index]);
  const { triangles } = new Delaunator(sorted.flatMap(({ at }) => [at.x, at.y]));
  triangles.forEach((corner, edge) => {
    link(sorted[corner], sorted[triangles[edge % 3 === 2 ? edge - 2 : edge + 1] ?? corner]);
  });
  return pairs;
}
