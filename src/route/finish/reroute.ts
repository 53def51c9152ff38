import type { NetName } from "../../design/artwork.ts";
import { memo } from "../../geometry/memo.ts";
import { distance } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { connectNet } from "../connect.ts";
import { type Position, stretchesOf } from "../cut.ts";
import type { Field } from "../field.ts";
import { cutClashes } from "../legal-state.ts";
import type { Link, Piece } from "../link.ts";
import type { NetPlan } from "../net-plan.ts";
import { type Tactics, viaLanesOf } from "../prices.ts";
import { hasOwnSizes } from "./web/own-size.ts";

/** A search also pays for pours and awkward angles, so it may cost this much more than it is worth. */
const CEILING_SLACK = 1.1;
const CEILING_LANES = 3;
/** No more nets than this are moved to make way for one. */
const MOST_DISPLACED = 3;
/** In steps, for the places where moving other nets did not pay. */
const FRUITLESS_COST = 1;

/** Routes stretches of links again, and keeps what makes the board cheaper. */
export class Rerouter {
  constructor(
    private readonly field: Field,
    private readonly tactics: Tactics,
  ) {}

  /** What a link costs beyond a straight track. */
  wasteOf(link: Link): Length {
    const [from, to] = link.ends;
    return this.costOf(this.field.job.planOf(link.net), [link]) - distance(from.at, to.at);
  }

  /** Tries each stretch of a link until one gains. Returns the gain. */
  improve(link: Link): Length {
    const links = this.field.wiring.linksOf(link.net);
    if (!links.includes(link) || hasOwnSizes(link)) return 0;
    const mayDisplace = Number.isFinite(this.tactics.overlap);
    for (const stretch of stretchesOf(links, link)) {
      if (mayDisplace && !hasVia(link, stretch)) continue;
      const gain = this.attempt(link, stretch);
      if (gain > 0) return gain;
    }
    return 0;
  }

  private attempt(link: Link, stretch: readonly [Position, Position]): Length {
    const { field } = this;
    const { wiring } = field;
    const before = new Map<NetName, readonly Link[]>([[link.net, wiring.linksOf(link.net)]]);
    field.cut(link, stretch);
    let isSound = this.mend(link.net, before, this.tactics);
    const clashes = wiring.offenders().flatMap(({ pieces }) => wiring.clashesOf(pieces));
    const displaced = new Set(wiring.offenders().map(({ net }) => net));
    isSound &&= !wiring.offenders().some(hasOwnSizes);
    displaced.delete(link.net);
    isSound &&= displaced.size <= MOST_DISPLACED && this.gainOver(before) > 0;
    for (const net of isSound ? displaced : []) {
      before.set(net, wiring.linksOf(net));
      cutClashes(field, net);
    }
    for (const net of displaced) {
      isSound &&= this.mend(net, before, { ...this.tactics, overlap: Infinity });
    }
    const gain = isSound && wiring.offenders().length === 0 ? this.gainOver(before) : 0;
    if (gain > 0) return gain;
    for (const [net, links] of before) field.set(net, links);
    for (const clash of clashes) field.remember(clash, FRUITLESS_COST);
    return 0;
  }

  /** Joins a net up again for no more than has been saved. Returns whether it is as whole as it was. */
  private mend(net: NetName, before: ReadonlyMap<NetName, readonly Link[]>, tactics: Tactics) {
    const { job } = this.field;
    const plan = job.planOf(net);
    const ceiling = CEILING_SLACK * this.gainOver(before) + CEILING_LANES * plan.facts.gauge.lane;
    const missing = plan.missing(before.get(net) ?? []);
    connectNet(this.field, plan, { ...tactics, ceiling });
    return job.missingIn(plan) <= missing;
  }

  private gainOver(before: ReadonlyMap<NetName, readonly Link[]>): Length {
    const { job, wiring } = this.field;
    let gain = 0;
    for (const [net, links] of before) {
      const plan = job.planOf(net);
      gain += this.costOf(plan, links) - this.costOf(plan, wiring.linksOf(net));
    }
    return Math.round(gain);
  }

  private costOf(plan: NetPlan, links: readonly Link[]): Length {
    const { lane, trackWidth } = plan.facts.gauge;
    const viaLanes = viaLanesOf(plan, this.tactics.viaCost);
    let cost = 0;
    for (const { pieces } of links) {
      const { length, vias, tracks, necks } = tallyOf(pieces);
      cost += length + lane * (vias * viaLanes + tracks * this.tactics.bendCost);
      for (const neck of necks) if (neck.width < trackWidth) cost += NECK_SURCHARGE * neck.length;
    }
    return cost;
  }
}

const NECK_SURCHARGE = 3;

const tallyOf = memo((pieces: readonly Piece[]) => {
  const necks = pieces.flatMap((piece) =>
    "track" in piece
      ? { width: piece.track.width, length: distance(piece.track.start, piece.track.end) }
      : [],
  );
  const length = necks.reduce((sum, track) => sum + track.length, 0);
  return { length, necks, tracks: necks.length, vias: pieces.length - necks.length };
});

function hasVia({ pieces }: Link, [from, to]: readonly [Position, Position]): boolean {
  return pieces.some((piece, leg) => "via" in piece && leg + 0.5 > from && leg + 0.5 < to);
}
