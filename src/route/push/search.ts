import FlatQueue from "flatqueue";
import { distance, type Point, samePoint, turn } from "../../geometry/point.ts";
import { PointMap } from "../../geometry/point-map.ts";
import type { Ring } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { grazedCorner, type Hand } from "./hull.ts";
import type { Obstacle } from "./obstacles.ts";
import { elbows, type Path, withoutIdlePoints } from "./paths.ts";
import type { Space } from "./space.ts";
import { costOf, type Style } from "./style.ts";

export interface Errand {
  readonly from: Point;
  readonly to: Point;
  /** The track's points next to `from` and `to`, where it goes on. */
  readonly before?: Point;
  readonly after?: Point;
  readonly style: Style;
  /** No longer way is looked for. */
  readonly longest: Length;
  /** A way that fails this is passed over. */
  readonly accepts?: (path: Path) => boolean;
}

/** A corner of a hull, passed by one hand; or an end of the errand. */
interface Site {
  readonly at: Point;
  readonly round?: { readonly hull: Ring; readonly hand: Hand };
  /** What covers it, once that has been asked. */
  buriedBy?: readonly Obstacle[];
  isReached?: boolean;
}

/** A free way from the start to a site. */
interface Way {
  readonly site: Site;
  readonly cost: Length;
  /** From the site of `earlier`. */
  readonly elbow: Path;
  readonly earlier?: Way;
  readonly tried: Set<Site>;
}

/** With `next`, a way that might go on to there. */
interface Step {
  readonly way: Way;
  readonly next?: Site;
}

/** Overrating what is left to go finds a way much sooner, and tidying wins back the length. */
const HASTE = 1.3;

/** When the goal is out of reach, coming nearer by a length is worth this much more track. */
const WORTH_OF_NEARING = 6;
const NEAR_WAYS = 5;

const HANDS: readonly Hand[] = [1, -1];

/**
 * A* over the corners of hulls. It heads for the goal, and learns of an obstacle only by running
 * into it, so its work depends on what is in the way and not on the size of the board.
 */
export class Search {
  private readonly queue = new FlatQueue<Step>();
  private readonly clockwise = new PointMap<Site>();
  private readonly anticlockwise = new PointMap<Site>();

  private readonly ways: Way[] = [];
  private readonly goal: Site;

  constructor(
    private readonly space: Space,
    private readonly errand: Errand,
  ) {
    this.goal = { at: errand.to };
  }

  /** A way to the goal, if one is found before the effort is spent. */
  run(): Path | undefined {
    const { from, to, accepts } = this.errand;
    this.goOnFrom({ site: { at: from }, cost: 0, elbow: [from], tried: new Set() });
    if (samePoint(from, to)) return [from];
    for (let step = this.queue.pop(); step; step = this.queue.pop()) {
      const { way, next } = step;
      if (!next && way.site === this.goal) {
        if (accepts?.(pathOf(way)) ?? true) return pathOf(way);
        continue;
      }
      if ((next ?? way.site).isReached || (next && this.space.effort.isSpent)) continue;
      if (next) this.attempt(way, next);
      else this.goOnFrom(way);
    }
    return undefined;
  }

  /** After a run that failed, the way that ends nearest to the goal for its length. */
  nearestMiss(): Path {
    const { from, to, style } = this.errand;
    const rating = (end: Point, cost: Length): Length =>
      distance(end, to) + cost / WORTH_OF_NEARING;
    const nearest = this.ways
      .toSorted((a, b) => rating(a.site.at, a.cost) - rating(b.site.at, b.cost))
      .slice(0, NEAR_WAYS);
    const paths = [...new Set([...this.ways.slice(0, 1), ...nearest])].flatMap((way) =>
      elbows(way.site.at, to, style.corners).map((elbow) =>
        withoutIdlePoints([...pathOf(way), ...this.space.freePart(elbow)]),
      ),
    );
    const ratingOf = (path: Path): Length => rating(path.at(-1) ?? from, costOf(path, style));
    return paths.reduce((best, path) => (ratingOf(path) < ratingOf(best) ? path : best));
  }

  private goOnFrom(way: Way): void {
    way.site.isReached = true;
    this.ways.push(way);
    this.propose(way, this.goal);
    const { round } = way.site;
    if (round) this.propose(way, this.siteOn(round.hull, way, round.hand));
  }

  private attempt(way: Way, next: Site): void {
    const { space, errand } = this;
    if (next.round) {
      next.buriedBy ??= space.blockers(next.at);
      if (next.buriedBy.length > 0) {
        this.proposeBeyond(way, next.buriedBy, next.round.hand);
        return;
      }
    }
    const before = way.elbow.at(-2) ?? errand.before;
    const after = next === this.goal ? errand.after : undefined;
    const choices = elbows(way.site.at, next.at, errand.style.corners)
      .map((elbow) => ({ elbow, cost: way.cost + costOf(elbow, errand.style, before, after) }))
      .sort((a, b) => a.cost - b.cost);
    for (const { elbow, cost } of choices) {
      const obstacle = space.blocker(elbow);
      if (obstacle) {
        for (const hand of HANDS) this.proposeBeyond(way, [obstacle], hand);
        continue;
      }
      const longer: Way = { site: next, cost, elbow, earlier: way, tried: new Set() };
      this.queue.push({ way: longer }, cost + HASTE * distance(next.at, errand.to));
      return;
    }
  }

  /** Obstacles that overlap leave no way between them, so only the outermost corner is of use. */
  private proposeBeyond(way: Way, obstacles: readonly Obstacle[], hand: Hand): void {
    const isSquare = this.errand.style.corners === "90";
    let outermost: Site | undefined;
    for (const obstacle of obstacles) {
      const site = this.siteOn(obstacle.hull(isSquare), way, hand);
      if (!site || way.tried.has(site)) continue;
      if (!outermost || hand * turn(way.site.at, outermost.at, site.at) < 0) outermost = site;
    }
    this.propose(way, outermost);
  }

  private propose(way: Way, next: Site | undefined): void {
    if (!next || next.isReached || way.tried.has(next)) return;
    way.tried.add(next);
    const cost = way.cost + distance(way.site.at, next.at);
    const left = distance(next.at, this.errand.to);
    if (cost + left <= this.errand.longest) this.queue.push({ way, next }, cost + HASTE * left);
  }

  private siteOn(hull: Ring, way: Way, hand: Hand): Site | undefined {
    const at = grazedCorner(hull, way.site.at, hand);
    const sites = hand === 1 ? this.clockwise : this.anticlockwise;
    return at && (sites.get(at) ?? sites.add(at, { at, round: { hull, hand } }));
  }
}

function pathOf(last: Way): Path {
  const stages: Path[] = [];
  for (let way: Way | undefined = last; way; way = way.earlier) stages.push(way.elbow);
  return withoutIdlePoints(stages.reverse().flat());
}
