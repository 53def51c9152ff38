import {
  add,
  between,
  distance,
  type Point,
  rotate,
  round,
  subtract,
} from "../../geometry/point.ts";
import type { Angle, Length } from "../../geometry/units.ts";
import type { Field } from "../field.ts";
import { ROUNDING } from "../grid/grid.ts";
import type { Job } from "../job.ts";
import {
  type Link,
  legsOf,
  liesBetween,
  merged,
  type Piece,
  type Place,
  piecesAlong,
  samePlace,
  type Waypoint,
} from "../link.ts";

/** A waypoint that may be pinned, because something else meets the link there. */
interface Stop extends Waypoint {
  /** The bearings on which other tracks leave it. Absent if it is free to move. */
  readonly pinned?: readonly number[];
}

/** A shortcut replaces this many tracks at most. */
const LONGEST_SHORTCUT = 7;

/** Blemishes, in lanes of track that it is worth to avoid them. */
const CORNER_LANES = 0.5;
const RIGHT_ANGLE_LANES = 2;
const SKEW_LANES = 3;
const ACUTE_LANES = 8;

/** In eighths of a turn. */
const ANGLE_TOLERANCE = 0.05;

/** Pulls a link tight with exact geometry, off the grid: fewer corners, and those of 45 degrees. */
export function straighten(field: Field, link: Link): void {
  const straight = straightened(field.job, field.grid.plan.angle, link);
  field.lift(link);
  field.lay(straight);
}

export function straightened(job: Job, angle: Angle, link: Link): Link {
  const waypoints = new Straightener(job, angle, link).straightened();
  const pieces = piecesAlong(job.design, link.net, waypoints);
  const straight = { ...link, waypoints, pieces };
  return !isLegal(job, link, pieces) || losesPour(job, link, straight) ? link : straight;
}

/** A corner that lies in a pour may be all that joins that piece. */
function losesPour(job: Job, link: Link, straight: Link): boolean {
  const plan = job.planOf(link.net);
  if (plan.fills.length === 0) return false;
  const links = job.wiring.linksOf(link.net);
  return plan.missing(links.map((each) => (each === link ? straight : each))) > plan.missing(links);
}

function isLegal({ wiring }: Job, link: Link, pieces: readonly Piece[]): boolean {
  return !wiring.wouldClash(pieces, link.id) && wiring.fitsBoard(pieces);
}

class Straightener {
  private readonly lane: Length;
  private stops: readonly Stop[];

  constructor(
    private readonly job: Job,
    private readonly angle: Angle,
    private readonly link: Link,
  ) {
    this.lane = job.planOf(link.net).facts.gauge.lane;
    this.stops = this.pinnedStops();
  }

  straightened(): Waypoint[] {
    while (this.shortcut() || this.chamfer());
    return this.stops.map(({ at, layer, width }) => ({ at, layer, width }));
  }

  /** The waypoints, with one added wherever another link branches off. */
  private pinnedStops(): Stop[] {
    const { job, link } = this;
    const branches = job.wiring
      .linksOf(link.net)
      .flatMap(({ ends }) => ends.filter(({ on }) => on === link.id));
    const pins = [...link.ends, ...branches];
    const pin = (waypoint: Waypoint): Stop => {
      const footing = pins.find((place) => samePlace(place, waypoint));
      if (!footing) return waypoint;
      const pinned = job.wiring
        .linksOf(link.net)
        .flatMap((other) => (other === link ? [] : legsOf(other.waypoints)))
        .filter(([from, to]) => liesBetween(waypoint, from, to))
        .flat()
        .filter(({ at }) => distance(at, waypoint.at) > ROUNDING)
        .map(({ at }) => this.bearing(waypoint.at, at));
      return { ...waypoint, pinned };
    };
    return merged(withPlaces(link.waypoints, branches).map(pin), isPinned);
  }

  private shortcut(): boolean {
    const { stops } = this;
    for (let span = Math.min(LONGEST_SHORTCUT, stops.length - 1); span >= 1; span--) {
      for (let first = 0; first + span < stops.length; first++) {
        const [from, to] = [stops[first], stops[first + span]];
        if (!from || !to || !this.isFreeRun(first, first + span)) continue;
        const ways = doglegs(this.angle, from.at, to.at);
        if (ways.some((corners) => this.tryCorners(first, first + span, corners))) return true;
      }
    }
    return false;
  }

  /** Cuts a right angle that no shortcut could get rid of. */
  private chamfer(): boolean {
    return this.stops.some((corner, index) => {
      const [from, to] = [this.stops[index - 1], this.stops[index + 1]];
      if (!from || !to || !this.isFreeRun(index - 1, index + 1)) return false;
      if (this.turnAt(from, corner, to) < 2 - ANGLE_TOLERANCE) return false;
      const room = Math.min(
        distance(from.at, corner.at),
        distance(corner.at, to.at),
        2 * this.lane,
      );
      return [room, room / 2, room / 4].some((cut) => {
        const corners = [from, to].map(({ at }) =>
          round(between(corner.at, at, cut / distance(corner.at, at))),
        );
        return this.tryCorners(index - 1, index + 1, corners);
      });
    });
  }

  /** Whether the stops from one to another are a track of one width that nothing holds. */
  private isFreeRun(first: number, last: number): boolean {
    const { stops } = this;
    const onward = stops.slice(first + 1, last + 1);
    const alike = ({ layer, width }: Stop): boolean =>
      layer === stops[first]?.layer && width === stops[last]?.width;
    return onward.every(alike) && !onward.slice(0, -1).some(isPinned);
  }

  private tryCorners(first: number, last: number, corners: readonly Point[]): boolean {
    const { stops, job, link } = this;
    const [from, to] = [stops[first], stops[last]];
    if (!from || !to) return false;
    const inner = corners
      .filter((at) => distance(at, from.at) > ROUNDING && distance(at, to.at) > ROUNDING)
      .map((at) => ({ at, layer: to.layer, width: to.width }));
    const changed = merged(
      [...stops.slice(0, first + 1), ...inner, ...stops.slice(last)],
      isPinned,
    );
    if (this.costOf(changed) > this.costOf(stops) - this.lane / 100) return false;
    if (!isLegal(job, link, piecesAlong(job.design, link.net, [from, ...inner, to]))) return false;
    this.stops = changed;
    return true;
  }

  private costOf(stops: readonly Stop[]): Length {
    let cost = 0;
    stops.forEach((to, index) => {
      const [before, from] = [stops[index - 2], stops[index - 1]];
      if (from?.layer !== to.layer) return;
      cost += distance(from.at, to.at) + this.blemishesOf(from, to) * this.lane;
      if (before?.layer === to.layer) cost += turnLanes(this.turnAt(before, from, to)) * this.lane;
    });
    return cost;
  }

  private blemishesOf(from: Stop, to: Stop): number {
    const bearing = this.bearing(from.at, to.at);
    const isSkew = Math.abs(bearing - Math.round(bearing)) > ANGLE_TOLERANCE;
    const angles = [
      ...(from.pinned ?? []).map((other) => eighthsApart(other, bearing)),
      ...(to.pinned ?? []).map((other) => eighthsApart(other, bearing + 4)),
    ];
    const acute = angles.filter((angle) => angle < 2 - ANGLE_TOLERANCE);
    return (isSkew ? SKEW_LANES : 0) + acute.length * ACUTE_LANES;
  }

  private bearing(from: Point, to: Point): number {
    const { x, y } = rotate(subtract(to, from), -this.angle);
    return (Math.atan2(y, x) / (Math.PI / 4) + 8) % 8;
  }

  private turnAt(from: Place, corner: Place, to: Place): number {
    return eighthsApart(this.bearing(from.at, corner.at), this.bearing(corner.at, to.at));
  }
}

function isPinned({ pinned }: Stop): boolean {
  return pinned !== undefined;
}

function turnLanes(eighths: number): number {
  if (eighths < ANGLE_TOLERANCE) return 0;
  if (eighths < 1 + ANGLE_TOLERANCE) return CORNER_LANES;
  return eighths < 2 + ANGLE_TOLERANCE ? RIGHT_ANGLE_LANES : ACUTE_LANES;
}

function eighthsApart(a: number, b: number): number {
  const apart = Math.abs(a - b) % 8;
  return Math.min(apart, 8 - apart);
}

/** The two shortest ways along the grid's headings: straight first, or diagonal first. */
function doglegs(angle: Angle, from: Point, to: Point): Point[][] {
  const { x, y } = rotate(subtract(to, from), -angle);
  const side = Math.min(Math.abs(x), Math.abs(y));
  const diagonal = rotate({ x: Math.sign(x) * side, y: Math.sign(y) * side }, angle);
  return [[round(subtract(to, diagonal))], [round(add(from, diagonal))]];
}

/** Adds a waypoint for each place that lies along a track. */
function withPlaces(waypoints: readonly Waypoint[], places: readonly Place[]): Waypoint[] {
  const onward = legsOf(waypoints).flatMap(([from, to]) => {
    const passed = places.filter((place) => liesBetween(place, from, to));
    passed.sort((a, b) => distance(from.at, a.at) - distance(from.at, b.at));
    return [...passed.map(({ at }) => ({ ...to, at })), to];
  });
  return [...waypoints.slice(0, 1), ...onward];
}
