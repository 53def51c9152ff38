import { routingSizes, rulePlaces, TOLERANCE } from "../../board/rules.ts";
import { between, distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Gauge } from "../gauge.ts";
import type { Job } from "../job.ts";
import type { Ends } from "../lines.ts";
import type { Compass } from "./compass.ts";
import type { Land } from "./land.ts";
import { landOf } from "./land-of.ts";
import type { Movable, Obstacle } from "./space/obstacle.ts";
import type { Referee } from "./space/referee.ts";
import type { Space } from "./space/space.ts";
import { type End, legOut, Taste } from "./taste.ts";
import {
  cornersFrom,
  type Joint,
  padAt,
  type Run,
  type Stretch,
  type Web,
  widestOf,
} from "./web/web.ts";

/** What all nets share while they are polished. */
export interface Workshop {
  readonly job: Job;
  readonly space: Space;
  readonly compass: Compass;
  readonly referee: Referee;
  /** Told of what keeps the move that is being tried from being made. */
  blockedBy(movable: Movable): void;
  /** Told of each run and joint that has changed or gone. */
  changed(bench: Bench, movable: Movable): void;
}

/** One net while it is polished: its web, its sizes, and what its runs meet at their ends. */
export class Bench {
  readonly space: Space;
  readonly compass: Compass;
  readonly gauge: Gauge;
  readonly gaugeNumber: number;
  readonly taste: Taste;
  private readonly hasFixedTracks: boolean;
  private readonly widths: Length[] = [];

  constructor(
    readonly workshop: Workshop,
    readonly web: Web,
  ) {
    const { job, space, compass } = workshop;
    this.space = space;
    this.compass = compass;
    this.gauge = job.planOf(web.net).facts.gauge;
    this.hasFixedTracks = job.planOf(web.net).facts.fixed.some(({ kind }) => kind === "track");
    this.gaugeNumber = job.gauges.indexOf(this.gauge);
    this.taste = new Taste(compass, this.gauge.trackWidth, this.gauge.lane);
  }

  fullWidthOf({ layer, stretches, keepsWidth }: Run): Length {
    if (keepsWidth) return widestOf(stretches);
    const { design } = this.workshop.job;
    this.widths[layer] ??= routingSizes(design, this.web.net, this.space.stack[layer]).trackWidth;
    return Math.max(this.widths[layer], widestOf(stretches));
  }

  /** Less than the run's, within an area whose rule asks for narrower tracks. */
  fullWidthOn(run: Run, full: Length, from: Point, to: Point): Length {
    const { design } = this.workshop.job;
    if (run.keepsWidth || rulePlaces(design).length === 0) return full;
    const layer = this.space.stack[run.layer];
    return Math.min(full, routingSizes(design, this.web.net, layer, between(from, to)).trackWidth);
  }

  redraw(run: Run, stretches: readonly Stretch[]): void {
    run.stretches = stretches;
    this.renew(run);
  }

  /** Brings the space up to date with a run or joint that has changed or gone. */
  renew(movable: Movable): void {
    const { web, space } = this;
    const isThere = "runs" in movable ? web.joints.has(movable) : web.runs.has(movable);
    if (isThere) space.enter(web.net, movable);
    else space.leave(movable);
    this.workshop.changed(this, movable);
  }

  landAt(joint: Joint, layer: number): Land | undefined {
    const pad = padAt(joint);
    return pad && landOf(pad, this.space.stack[layer] ?? "");
  }

  /** What a run finds at one of its joints. */
  endAt(joint: Joint, layer: number, run: Run): End {
    const land = this.landAt(joint, layer);
    const others = this.fixedLegs(joint, layer);
    const firstLegs: Ends[] = [];
    for (const other of joint.runs) {
      if (other === run || other.layer !== layer) continue;
      const corners = cornersFrom(joint, other);
      const [start = joint.at, end = start] = corners;
      others.push(legOut(corners, land));
      firstLegs.push({ start, end });
    }
    return { land, others, firstLegs };
  }

  /** On which a run leaves a joint, or the pad there. */
  legFrom(joint: Joint, run: Run): Ends {
    return legOut(cornersFrom(joint, run), this.landAt(joint, run.layer));
  }

  noteBlocker({ source: { movable } }: Obstacle): void {
    if (movable) this.workshop.blockedBy(movable);
  }

  private fixedLegs({ at, holds }: Joint, layer: number): Ends[] {
    if (holds.length === 0 || !this.hasFixedTracks) return [];
    return this.space
      .near(layer, at, at, 0)
      .filter(({ source: { fixed } }) => fixed?.kind === "track" && fixed.net === this.web.net)
      .filter(
        ({ start, end, halfWidth }) => distance(at, nearestOnLine(at, start, end)) <= halfWidth,
      )
      .flatMap(({ start, end, halfWidth }) =>
        [start, end].filter((tip) => distance(tip, at) > halfWidth + TOLERANCE),
      )
      .map((end) => ({ start: at, end }));
  }
}
