import type { NetName, Track } from "../../design/artwork.ts";
import { memoWith } from "../../geometry/memo.ts";
import { distance } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { connectAlong, connectNet, connectOnce } from "../connect.ts";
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
/** An attempt is given up when more links than this clash, or after so many have moved. */
const MOST_DISPLACED = 8;
const MOST_MOVES = 16;
/** The prices for a net that must make way. That of overlap grows with each move. */
const VICTIM_OVERLAP = 2;
const VICTIM_CROSSING = 60;
const MOVE_GROWTH = 1.15;
/** What one more connection is worth, in lanes of track. */
const CONNECTION_LANES = 1500;
/** In steps, for each place where nets clash. */
const GRUDGE = 0.1;

/** What a necked track costs beyond its length, as a share of that. */
const NECK_SURCHARGE = 3;

/** The links of each net that an attempt has touched, as they were. */
type Before = Map<NetName, readonly Link[]>;

/** Routes stretches of links again, and keeps what makes the board cheaper. */
export class Rerouter {
  /** What the current attempt is worth, besides the copper that it saves. */
  private prize: Length = 0;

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

  /** Makes one more connection of a net, if the nets in its way can all go elsewhere. */
  insert(plan: NetPlan): boolean {
    const { field } = this;
    const { name, gauge } = plan.facts;
    const before: Before = new Map([[name, field.wiring.linksOf(name)]]);
    this.prize = CONNECTION_LANES * gauge.lane;
    const isMade =
      connectOnce(field, plan, { ...this.tactics, ceiling: this.prize }) &&
      this.makeWay(name, before);
    this.prize = 0;
    if (!isMade) for (const [net, links] of before) field.set(net, links);
    return isMade;
  }

  private attempt(link: Link, stretch: readonly [Position, Position]): Length {
    const { field } = this;
    const before: Before = new Map([[link.net, field.wiring.linksOf(link.net)]]);
    const missing = this.missingIn(link.net);
    field.cut(link, stretch);
    const isSound =
      this.mend(link.net, missing, before, this.tactics) && this.makeWay(link.net, before);
    const gain = isSound ? this.gainOver(before) : 0;
    if (gain > 0) return gain;
    for (const [net, links] of before) field.set(net, links);
    return 0;
  }

  /** Has the nets that clash negotiate, while there is something to gain. Returns whether they agree. */
  private makeWay(mover: NetName, before: Before): boolean {
    const { field } = this;
    const { wiring } = field;
    let last = mover;
    for (let move = 0; ; move++) {
      const offenders = wiring.offenders();
      if (offenders.length === 0) return true;
      const clashes = offenders.flatMap(({ pieces }) => wiring.clashesOf(pieces));
      for (const clash of clashes) field.remember(clash, GRUDGE);
      const isLost = offenders.length > MOST_DISPLACED || this.gainOver(before) <= 0;
      if (isLost || move >= MOST_MOVES || offenders.some(hasOwnSizes)) return false;
      const others = offenders.filter(({ net }) => net !== last);
      const { net } = field.job.random.pick(others) ?? { net: last };
      if (!before.has(net)) before.set(net, wiring.linksOf(net));
      const crosses = wiring.linksOf(net).some((link) => wiring.crosses(link));
      const missing = this.missingIn(net);
      const lifted = cutClashes(field, net);
      const overlap = VICTIM_OVERLAP * MOVE_GROWTH ** move;
      const tactics = { ...this.tactics, overlap, crossingCost: VICTIM_CROSSING };
      if (!this.mend(net, missing, before, tactics, crosses ? undefined : lifted)) return false;
      last = net;
    }
  }

  /** Joins a net up again for no more than has been saved. Returns whether no more is missing. */
  private mend(
    net: NetName,
    missing: number,
    before: Before,
    tactics: Tactics,
    along?: readonly Track[],
  ): boolean {
    const { field } = this;
    const plan = field.job.planOf(net);
    const ceiling = CEILING_SLACK * this.gainOver(before) + CEILING_LANES * plan.facts.gauge.lane;
    if (along) connectAlong(field, plan, { ...tactics, ceiling }, along);
    else connectNet(field, plan, { ...tactics, ceiling });
    return field.job.missingIn(plan) <= missing;
  }

  private missingIn(net: NetName): number {
    const { job } = this.field;
    return job.missingIn(job.planOf(net));
  }

  private gainOver(before: Before): Length {
    const { job, wiring } = this.field;
    let gain = this.prize;
    for (const [net, links] of before) {
      const plan = job.planOf(net);
      gain += this.costOf(plan, links) - this.costOf(plan, wiring.linksOf(net));
    }
    return Math.round(gain);
  }

  private costOf(plan: NetPlan, links: readonly Link[]): Length {
    return links.reduce((sum, { pieces }) => sum + this.costOfPieces(pieces, plan), 0);
  }

  private readonly costOfPieces = memoWith((pieces: readonly Piece[], plan: NetPlan): Length => {
    const { lane, trackWidth } = plan.facts.gauge;
    const costs = pieces.map((piece) => {
      if ("via" in piece) return lane * viaLanesOf(plan, this.tactics.viaCost);
      const { start, end, width } = piece.track;
      const surcharge = width < trackWidth ? NECK_SURCHARGE : 0;
      return distance(start, end) * (1 + surcharge) + lane * this.tactics.bendCost;
    });
    return costs.reduce((sum, cost) => sum + cost, 0);
  });
}

function hasVia({ pieces }: Link, [from, to]: readonly [Position, Position]): boolean {
  return pieces.some((piece, leg) => "via" in piece && leg + 0.5 > from && leg + 0.5 < to);
}
