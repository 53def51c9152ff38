import { connects } from "../../../board/contact.ts";
import type { Copper } from "../../../board/copper.ts";
import { dotProduct } from "../../../board/track-edits/lines.ts";
import { looseEnd, spareEnd } from "../../../board/track-edits/loose-ends.ts";
import { boxesOverlap } from "../../../geometry/box.ts";
import { touching } from "../../../geometry/distance.ts";
import { between, type Point, round, samePoint } from "../../../geometry/point.ts";
import { dot } from "../../../geometry/shape.ts";
import { cutOut } from "../../cut.ts";
import type { Job } from "../../job.ts";
import {
  type Link,
  liesBetween,
  type Piece,
  samePlace,
  turned,
  type Waypoint,
} from "../../link.ts";
import type { NetPlan } from "../../net-plan.ts";
import { ahead, type Compass, direction } from "../compass.ts";
import { hasOwnSize, withOwnSize } from "../web/own-size.ts";
import { trackPiece } from "../web/pieces.ts";

/** Where along a track a gap in the pour is looked for, in sixteenths, from the middle outwards. */
const GAP_PLACES = [8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13];

/** The cosine of the sharpest turn that a track may take at its tip: a right angle, with play. */
const SHARPEST_TURN = -0.02;

/** The lengths of a track added at a tip, as shares of its width. */
const HOOKS = [1, 0.5, 0.25, 0.1];

/** A link with its last track. */
interface Tip {
  readonly link: Link;
  readonly from: Waypoint;
  readonly to: Waypoint;
  readonly piece: Piece;
}

/**
 * The ends of one net's links in its pours. In KiCad 6, a pour under both ends of a track holds
 * only the one nearer to its first corner, so the other passes for a stub if nothing else is there.
 */
export class Tips {
  constructor(
    private readonly job: Job,
    private readonly plan: NetPlan,
    private readonly compass: Compass,
  ) {}

  mendAll(): void {
    for (const { id } of this.links()) {
      for (const orient of [(link: Link): Link => link, turned]) {
        const link = this.links().find((each) => each.id === id);
        if (link) this.mend(orient(link));
      }
    }
  }

  /** The link, changed as little as need be for its last track not to pass for a stub. */
  held(link: Link): Link | undefined {
    const tip = tipOf(link);
    if (!tip || !this.isStub(tip)) return link;
    const shorter = this.shortened(tip);
    return (
      this.divided(tip).find((each) => this.isSound(each)) ??
      (shorter && this.held(shorter)) ??
      this.hooked(tip).find((each) => this.isSound(each))
    );
  }

  private mend(link: Link): void {
    const { job, plan } = this;
    const [, end] = link.ends;
    if (typeof end.on === "number" || end.on.kind !== "fill") return;
    const last = link.pieces.at(-1);
    if (last && looseEnd(last.copper, this.kinOf(link, last))) {
      const links = this.linksWith(link);
      const rest = cutOut(job.design, links, link, [link.pieces.length, link.pieces.length]);
      if (this.joinsAsMuch(rest)) job.wiring.set(plan.facts.name, rest);
      return;
    }
    const mended = this.held(link);
    if (mended && mended !== link) job.wiring.set(plan.facts.name, this.linksWith(mended));
  }

  /** As two tracks that meet outside the pour. */
  private divided(tip: Tip): Link[] {
    const { from, to } = tip;
    const layer = this.plan.facts.stack[to.layer] ?? "";
    const pour = this.plan.fills.flatMap(({ shapes }) => shapes.get(layer) ?? []);
    const gap = GAP_PLACES.map((place) => round(between(from.at, to.at, place / 16))).find(
      (at) => !touching([dot(at, to.width)], pour),
    );
    return (gap && this.redrawn(tip, [gap, to.at])) ?? [];
  }

  /** Without its last track, if that only leads on from one part of the pour to a joined one. */
  private shortened(tip: Tip): Link | undefined {
    const { link, from, to } = tip;
    const bearsBranch = this.links()
      .flatMap(({ ends }) => ends)
      .some((end) => end.on === link.id && liesBetween(end, from, to) && !samePlace(end, from));
    if (bearsBranch || link.pieces.length < 2) return undefined;
    return this.redrawn(tip, []).find((shorter) => this.joinsAsMuch(this.linksWith(shorter)));
  }

  /** With one more short track that ends in the pour, from the tip or else from a little further. */
  private hooked(tip: Tip): Link[] {
    const { from, to } = tip;
    const { wiring } = this.job;
    const course = direction(from.at, to.at);
    const headings = this.compass.headings
      .filter((heading) => dotProduct(heading, course) > SHARPEST_TURN)
      .sort((a, b) => dotProduct(b, course) - dotProduct(a, course));
    const hooksFrom = (corner: Point): Point[][] =>
      HOOKS.flatMap((share) => headings.map((it) => [corner, ahead(corner, it, share * to.width)]));
    return [to.at, ahead(to.at, course, to.width / 2)]
      .flatMap(hooksFrom)
      .flatMap((points) => this.redrawn(tip, points))
      .filter(({ pieces }) => wiring.fitsBoard(pieces.slice(-2)))
      .filter(({ pieces, id }) => !wiring.wouldClash(pieces.slice(-2), id));
  }

  /** With tracks through these points in place of its last one, if it then ends in the pour. */
  private redrawn({ link, from, to, piece }: Tip, points: readonly Point[]): Link[] {
    const { layer, width } = to;
    const at = points.at(-1) ?? from.at;
    const on = this.plan.fillAt({ at, layer });
    if (!on) return [];
    const tracks = points.map((point, index) => {
      const stretch = { from: points[index - 1] ?? from.at, to: point, width };
      const track = trackPiece(this.plan.facts.stack, link.net, layer, stretch);
      return hasOwnSize(piece) ? withOwnSize(track) : track;
    });
    const waypoints = [...link.waypoints.slice(0, -1), ...points.map((it) => ({ ...to, at: it }))];
    const pieces = [...link.pieces.slice(0, -1), ...tracks];
    return [{ ...link, ends: [link.ends[0], { at, layer, on }], waypoints, pieces }];
  }

  private isSound(link: Link): boolean {
    const tip = tipOf(link);
    return tip !== undefined && !this.isStub(tip) && this.joinsAsMuch(this.linksWith(link));
  }

  private isStub({ link, piece, to }: Tip): boolean {
    const spare = spareEnd(this.job.design, piece.copper, this.kinOf(link, piece));
    return spare !== undefined && samePoint(spare, to.at);
  }

  private joinsAsMuch(links: readonly Link[]): boolean {
    return this.plan.missing(links) <= this.job.missingIn(this.plan);
  }

  /** What a piece of a link is joined to. */
  private kinOf(link: Link, { copper }: Piece): Copper[] {
    const laid = this.linksWith(link).flatMap(({ pieces }) => pieces.map((it) => it.copper));
    return [...this.plan.facts.fixed, ...this.plan.fills, ...laid].filter(
      (other) => other !== copper && boxesOverlap(other.box, copper.box) && connects(copper, other),
    );
  }

  /** In place of the one with its id, if there is one. */
  private linksWith(link: Link): Link[] {
    const others = this.links().filter(({ id }) => id !== link.id);
    return [...others, link].sort((a, b) => a.id - b.id);
  }

  private links(): readonly Link[] {
    return this.job.wiring.linksOf(this.plan.facts.name);
  }
}

function tipOf(link: Link): Tip | undefined {
  const [from, to, piece] = [link.waypoints.at(-2), link.waypoints.at(-1), link.pieces.at(-1)];
  if (!from || !to || !piece || !("track" in piece)) return undefined;
  return { link, from, to: { ...to, width: piece.track.width }, piece };
}
