import { copperOf } from "../board/copper.ts";
import { requireOutline } from "../board/outline.ts";
import { Field } from "./field.ts";
import { liftDanglingLinks, liftSpareLinks, mostWastefulFirst, reroute } from "./finish/reroute.ts";
import { straighten } from "./finish/straighten.ts";
import { chooseGrid, commonest } from "./grid/choose-grid.ts";
import type { Grid } from "./grid/grid.ts";
import { type Job, sameItems } from "./job.ts";
import type { Link, LinkId } from "./link.ts";
import { connectQuietly, type Effort, negotiate } from "./negotiate.ts";
import { isBetter, type Outcome, settle, withWholePours } from "./outcome.ts";

/** A negotiation may expand this many cells, and so many more for each connection. */
const BASE_CELLS = 15e6;
const CELLS_PER_CONNECTION = 120e3;

interface Round extends Omit<Effort, "cells" | "report"> {
  /** Of those cells. */
  readonly share: number;
}

const FIRST_ROUND: Round = { share: 1, patience: 20, firstOverlap: 0.5, shunOuterPours: false };
const LATER_ROUND: Round = { share: 0.3, patience: 15, firstOverlap: 6, shunOuterPours: true };

/** Rounds of filling the pours and joining what tracks have cut apart. */
const MOST_ROUNDS = 16;
const FRUITLESS_ROUNDS = 5;
const REROUTE_PASSES = 2;
const REROUTE_SHARE = 0.3;

/** Where the progress bar stands when each stage of the first round begins. */
const PROGRESS = { route: 0.05, rescue: 0.5, finish: 0.75, mend: 0.9, done: 1 };

/** Takes a job through all its stages, and returns the best board and the last maps. */
export async function runCampaign(job: Job): Promise<{ outcome: Outcome; field: Field }> {
  job.monitor.progress(0, "mapping the board");
  job.adoptFills(await withWholePours(job.design));
  const campaign = new Campaign(job);
  const outcome = await campaign.run();
  return { outcome, field: campaign.field };
}

class Campaign {
  field: Field;
  private readonly cells: number;
  /** Links that the finish has seen to. */
  private readonly finished = new Set<LinkId>();
  private expandedBeforeRescue = 0;
  private fraction = 0;

  constructor(private readonly job: Job) {
    this.field = new Field(job, gridFor(job), false);
    this.cells = BASE_CELLS + CELLS_PER_CONNECTION * job.missing();
  }

  async run(): Promise<Outcome> {
    const best = await this.connectThroughPours();
    return this.job.fills().length > 0 ? this.trimToPours(best) : best;
  }

  /** New tracks cut pours apart, so it routes and refills in rounds until they no longer do. */
  private async connectThroughPours(): Promise<Outcome> {
    const { job } = this;
    let best: Outcome | undefined;
    let limit: number | undefined;
    for (let round = 0, bestRound = 0; ; round++) {
      this.connect(round === 0 ? FIRST_ROUND : LATER_ROUND);
      const unroutable = job.missing();
      this.finish((link) => !this.finished.has(link.id) && !this.isPoured(link));
      const outcome = await this.refill(round);
      if (!best || outcome.missing < best.missing) bestRound = round;
      if (!best || isBetter(outcome, best)) best = outcome;
      limit ??= this.expanded() + this.cells;
      const isSpent =
        round + 1 >= MOST_ROUNDS ||
        round - bestRound >= FRUITLESS_ROUNDS ||
        this.expanded() > limit;
      liftDanglingLinks(this.field);
      if (job.missing() <= unroutable || isSpent || job.monitor.stopped()) return best;
      connectQuietly(this.field, LATER_ROUND.share * this.cells);
    }
  }

  private connect({ share, ...manner }: Round): void {
    const { job } = this;
    const effort = { ...manner, cells: share * this.cells };
    negotiate(this.field, { ...effort, report: this.stage("route", "rescue") });
    if (job.missing() === 0 || job.monitor.stopped() || this.field.rescuing) return;
    this.expandedBeforeRescue = this.expanded();
    this.field = new Field(job, this.field.grid.halved(), true);
    const { firstOverlap } = LATER_ROUND;
    negotiate(this.field, { ...effort, firstOverlap, report: this.stage("rescue", "finish") });
  }

  /** Routes some links again, and straightens every net that has changed. */
  private finish(isToReroute: (link: Link) => boolean): void {
    const { field, job } = this;
    const report = this.stage("finish", "mend");
    const limit = field.search.expanded + REROUTE_SHARE * this.cells;
    for (let pass = 0; pass < REROUTE_PASSES; pass++) {
      field.history.clear();
      const links = mostWastefulFirst(field, job.wiring.all().filter(isToReroute));
      for (const [index, link] of links.entries()) {
        if (job.monitor.stopped()) return;
        if (field.search.expanded > limit) break;
        report((pass + index / links.length) / REROUTE_PASSES, "removing vias and detours");
        reroute(field, link);
      }
    }
    const fresh = job.wiring.all().filter(({ id }) => !this.finished.has(id));
    const changed = new Set(fresh.map(({ net }) => net));
    for (const link of job.wiring.all().filter(({ net }) => changed.has(net))) {
      if (job.monitor.stopped()) return;
      report(1, "straightening");
      straighten(field, link);
      this.finished.add(link.id);
    }
  }

  /** With all else in place, the links of poured nets need only bridge what the pours do not. */
  private async trimToPours(start: Outcome): Promise<Outcome> {
    const { field, job } = this;
    const liftSpare = (): void => liftSpareLinks(field);
    const shorten = (): void => this.finish((link) => this.isPoured(link));
    let best = start;
    for (const step of [liftSpare, shorten, liftSpare]) {
      field.restore(job.wiring.all(), best.links);
      job.adoptFills(best.design);
      field.planes.replace(job.fills());
      step();
      if (sameItems(job.wiring.all(), best.links)) continue;
      const outcome = await this.refill(MOST_ROUNDS);
      if (isBetter(outcome, best)) best = outcome;
    }
    return best;
  }

  private expanded(): number {
    return this.expandedBeforeRescue + this.field.search.expanded;
  }

  private isPoured({ net }: Link): boolean {
    return this.job.planOf(net).fills.length > 0;
  }

  private async refill(round: number): Promise<Outcome> {
    this.stage("mend", "done")(round / (MOST_ROUNDS + 1), "filling pours");
    const outcome = await settle(this.job);
    this.field.planes.replace(this.job.fills());
    return outcome;
  }

  private stage(from: keyof typeof PROGRESS, to: keyof typeof PROGRESS) {
    return (done: number, detail: string): void =>
      this.advance(PROGRESS[from] + (PROGRESS[to] - PROGRESS[from]) * Math.min(1, done), detail);
  }

  private advance(fraction: number, detail: string): void {
    this.fraction = Math.max(this.fraction, fraction);
    this.job.reporter.report(this.fraction, detail);
  }
}

function gridFor(job: Job): Grid {
  const { design } = job;
  const uses = job.nets().flatMap(({ facts }) => facts.fixed.map(() => facts.gauge));
  const [gauge] = commonest(uses);
  if (!gauge) throw new Error("A job needs a net to route.");
  return chooseGrid(design, {
    outline: requireOutline(design).areas.flatMap((area) => area.outline),
    pads: copperOf(design).filter((item) => item.pad),
    gauge,
    gaugeCount: job.gauges.length,
  });
}
