import { routingSizes, TOLERANCE, widestClearance } from "../../board/rules.ts";
import { violationsBetween } from "../../board/violations.ts";
import type { Via } from "../../design/artwork.ts";
import { distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Gauge } from "../gauge.ts";
import type { Job } from "../job.ts";
import type { Ends } from "../lines.ts";
import type { Piece } from "../link.ts";
import { type Compass, direction } from "./compass.ts";
import type { Land } from "./land.ts";
import { landOf } from "./land-of.ts";
import type { Movable, Obstacle } from "./space/obstacle.ts";
import type { Space } from "./space/space.ts";
import { type End, headingOut, Taste } from "./taste.ts";
import { trackPiece, viaPiece } from "./web/pieces.ts";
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
  /** Whether the checker is asked about every new track, and not only about the result. */
  readonly isCareful: boolean;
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
    const others = this.fixedHeadings(joint, layer);
    const firstLegs: Ends[] = [];
    for (const other of joint.runs) {
      if (other === run || other.layer !== layer) continue;
      const corners = cornersFrom(joint, other);
      const [start = joint.at, end = start] = corners;
      others.push(headingOut(corners, land));
      firstLegs.push({ start, end });
    }
    return { land, others, firstLegs };
  }

  /** On which a run leaves a joint, or the pad there. */
  headingFrom(joint: Joint, run: Run): Point {
    return headingOut(cornersFrom(joint, run), this.landAt(joint, run.layer));
  }

  noteBlocker({ source: { movable } }: Obstacle): void {
    if (movable) this.workshop.blockedBy(movable);
  }

  /** The space's sums leave out rules that depend on the place, so for those it asks the checker. */
  approves(layer: number, stretches: readonly Stretch[]): boolean {
    if (!this.workshop.isCareful) return true;
    return stretches.every((stretch) => {
      const near = this.space.near(
        layer,
        stretch.from,
        stretch.to,
        this.widestRule() + stretch.width,
      );
      return this.passes(trackPiece(this.space.stack, this.web.net, layer, stretch), near);
    });
  }

  /** The checker's verdict on a via in place of a joint's. */
  approvesVia(joint: Joint, via: Via): boolean {
    const reach = this.widestRule() + via.diameter / 2;
    const near = this.space
      .layersOf(joint)
      .flatMap((layer) => this.space.near(layer, via.at, via.at, reach))
      .filter(({ source }) => source.movable !== joint)
      .filter(
        ({ source }) => this.workshop.isCareful || (source.movable && "runs" in source.movable),
      );
    return this.passes(viaPiece(this.space.stack, via), near);
  }

  private widestRule(): Length {
    const { job, isCareful } = this.workshop;
    const { holeToHole, holeClearance } = job.design.rules;
    return isCareful ? widestClearance(job.design) : Math.max(holeToHole, holeClearance);
  }

  private passes(piece: Piece, near: readonly Obstacle[]): boolean {
    const { design, wiring } = this.workshop.job;
    const breaks = (obstacle: Obstacle): boolean => {
      const other = this.pieceOf(obstacle);
      return (
        other !== undefined && violationsBetween(design, piece.copper, other.copper).length > 0
      );
    };
    return !near.some(breaks) && wiring.fitsBoard([piece]);
  }

  private pieceOf({ start, end, halfWidth, layer, source }: Obstacle): Piece | undefined {
    const { movable, net = "" } = source;
    const { stack } = this.space;
    if (!movable) return undefined;
    if ("runs" in movable) return movable.via && viaPiece(stack, movable.via);
    return trackPiece(stack, net, layer, { from: start, to: end, width: 2 * halfWidth });
  }

  private fixedHeadings({ at, holds }: Joint, layer: number): Point[] {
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
      .map((tip) => direction(at, tip));
  }
}
