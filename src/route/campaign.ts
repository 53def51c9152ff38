import { Field } from "./field.ts";
import { polishOutcome } from "./finish/polish-outcome.ts";
import { liftDanglingLinks, liftSpareLinks } from "./finish/spare-links.ts";
import { economise } from "./finish/thrift.ts";
import type { Grid } from "./grid/grid.ts";
import { finerGrid, firstGrid } from "./grid/job-grids.ts";
import { type Job, sameItems } from "./job.ts";
import { connectQuietly, type Report } from "./latecomers.ts";
import type { Link } from "./link.ts";
import { neckWidths } from "./necks.ts";
import { type Effort, negotiate } from "./negotiate.ts";
import { isBetter, type Outcome, settle, withWholePours } from "./outcome.ts";
import { hurryFor } from "./schedule.ts";

/** A negotiation's budget in cells: a base, and more for each connection, most for the first ones. */
const BASE_CELLS = 4e6;
const CELLS_PER_CONNECTION = 120e3;
const FIRST_CONNECTIONS = 130;
const MORE_FOR_FIRST = 350e3;

interface Round extends Omit<Effort, "cells" | "report"> {
  /** Of those cells. */
  readonly share: number;
}

/** Later work starts at the prices of a later pass, so as to disturb less of what is done. */
const LATER_PASS = 13;
const RESCUE_PASS = 19;
const FIRST_ROUND: Round = { share: 1, patience: 30, firstPass: 0, shunOuterPours: false };
const LATER_ROUND: Round = {
  share: 0.3,
  patience: 20,
  firstPass: LATER_PASS,
  shunOuterPours: true,
};

/** Rounds of filling the pours and joining what tracks have cut apart. */
const MOST_REFILLS = 16;
const FRUITLESS_ROUNDS = 5;
/** Connections that a finer grid may yet make: this many, and a share of all. */
const FEW_OPEN = 20;
const FEW_OPEN_SHARE = 0.05;
const THRIFT_SHARE = 0.4;

/** Where the progress bar stands when each stage of the first round begins. */
const PROGRESS = { route: 0.05, rescue: 0.5, finish: 0.7, mend: 0.85, polish: 0.95 };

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
  private readonly hurry: number;
  private readonly fewOpen: number;
  private readonly seated: ReadonlySet<Link["pieces"]>;
  private expandedOnEarlierGrids = 0;
  private fraction = 0;

  constructor(private readonly job: Job) {
    this.field = new Field(job, firstGrid(job), false);
    const connections = job.missing() + job.wiring.all().length;
    const more = MORE_FOR_FIRST * Math.min(connections, FIRST_CONNECTIONS);
    this.cells = job.manner.effort * (BASE_CELLS + CELLS_PER_CONNECTION * connections + more);
    this.hurry = hurryFor(job.manner, connections);
    this.fewOpen = FEW_OPEN + FEW_OPEN_SHARE * connections;
    this.seated = new Set(job.wiring.all().map(({ pieces }) => pieces));
  }

  async run(): Promise<Outcome> {
    const connected = await this.connectThroughPours();
    const best = this.job.fills().length > 0 ? await this.trimToPours(connected) : connected;
    this.advance(PROGRESS.polish, "straightening");
    return polishOutcome(this.job, best, this.field.grid.plan.angle);
  }

  /** New tracks cut pours apart, so it routes and refills in rounds until they no longer do. */
  private async connectThroughPours(): Promise<Outcome> {
    const { job } = this;
    let best: Outcome | undefined;
    let limit: number | undefined;
    for (let round = 0, bestRound = 0; ; round++) {
      this.connect(round === 0 ? FIRST_ROUND : LATER_ROUND);
      const unroutable = job.missing();
      if (round === 0) this.economise((link) => !this.isPoured(link));
      const outcome = await this.refill(round);
      if (!best || outcome.missing < best.missing) bestRound = round;
      if (!best || isBetter(outcome, best)) best = outcome;
      limit ??= this.expanded() + this.cells;
      const isSpent =
        round + 1 >= MOST_REFILLS ||
        round - bestRound >= FRUITLESS_ROUNDS ||
        this.expanded() > limit;
      liftDanglingLinks(this.field);
      if (job.missing() <= unroutable || isSpent || job.monitor.stopped()) return best;
      connectQuietly(this.field, LATER_ROUND.share * this.cells, this.hurry);
    }
  }

  /** What stays open is tried on a finer grid, then with necks, then on a finer grid still. */
  private connect(round: Round): void {
    const { job } = this;
    this.negotiate(round, this.stage("route", "rescue"));
    const rescue = { ...round, firstPass: RESCUE_PASS };
    for (const remedy of ["finer", "necks", "finest"]) {
      if (job.missing() === 0 || !job.manner.rescue || job.monitor.stopped()) return;
      if (this.isWalledIn()) return;
      // Where many lack room, necks make more of it than a finer grid does.
      const isCrowded = job.missing() - this.field.stranded.size > this.fewOpen;
      if (isCrowded && remedy !== "necks" && this.canNeck()) continue;
      const isReady = remedy === "necks" ? this.allowNecks() : this.refineGrid();
      const squeezes = remedy === "necks" || this.field.squeezed.size > 0;
      if (isReady) this.negotiate({ ...rescue, squeezes }, this.stage("rescue", "finish"));
    }
  }

  /** Whether each open net has found no way past fixed copper, even at its narrowest. */
  private isWalledIn(): boolean {
    const { stranded, squeezed } = this.field;
    return this.job
      .unfinished()
      .every(({ facts }) => squeezed.has(facts.name) && facts.fixed.some((it) => stranded.has(it)));
  }

  private refineGrid(): boolean {
    const grid = finerGrid(this.job, this.field.grid);
    if (grid) this.moveTo(grid);
    return grid !== undefined;
  }

  private canNeck(): boolean {
    const { design, gauges } = this.job;
    return gauges.some((gauge) => neckWidths(design, gauge).length > 0);
  }

  private allowNecks(): boolean {
    const { field } = this;
    if (!this.canNeck()) return false;
    if (field.rescuing) field.stranded.clear();
    else this.moveTo(field.grid);
    return true;
  }

  private moveTo(grid: Grid): void {
    this.expandedOnEarlierGrids = this.expanded();
    this.field = new Field(this.job, grid, true);
  }

  private negotiate({ share, ...round }: Round, report: Report): void {
    const cells = share * this.cells;
    if (this.job.manner.ripUp) negotiate(this.field, { ...round, cells, report });
    else connectQuietly(this.field, cells, this.hurry, report);
  }

  private economise(isToReroute: (link: Link) => boolean): void {
    if (!this.job.manner.thrift) return;
    const report = this.stage("finish", "mend");
    economise(this.field, {
      cells: THRIFT_SHARE * this.cells,
      isToReroute,
      report: (done) => report(done, "removing vias and detours"),
    });
  }

  /** With all else in place, the links of poured nets need only bridge what the pours do not. */
  private async trimToPours(start: Outcome): Promise<Outcome> {
    const { field, job } = this;
    const isFree = ({ pieces }: Link): boolean => job.manner.thrift || !this.seated.has(pieces);
    const liftSpare = (): void => liftSpareLinks(field, isFree);
    const shorten = (): void => {
      liftSpare();
      this.economise((link) => this.isPoured(link));
      liftSpare();
    };
    for (const step of [shorten, liftSpare]) {
      if (job.monitor.stopped()) break;
      field.restore(start.wiring);
      job.adoptFills(start.design);
      field.planes.replace(job.fills());
      step();
      if (sameItems(job.wiring.all(), start.links)) break;
      const outcome = await this.refill(MOST_REFILLS);
      if (isBetter(outcome, start)) return outcome;
    }
    return start;
  }

  private expanded(): number {
    return this.expandedOnEarlierGrids + this.field.search.expanded;
  }

  private isPoured({ net }: Link): boolean {
    return this.job.planOf(net).fills.length > 0;
  }

  private async refill(round: number): Promise<Outcome> {
    this.stage("mend", "polish")(round / (MOST_REFILLS + 1), "filling pours");
    const outcome = await settle(this.job);
    this.field.planes.replace(this.job.fills());
    return outcome;
  }

  private stage(from: keyof typeof PROGRESS, to: keyof typeof PROGRESS): Report {
    const span = PROGRESS[to] - PROGRESS[from];
    return (done, detail, net) =>
      this.advance(PROGRESS[from] + span * Math.min(1, done), detail, net);
  }

  private advance(fraction: number, detail: string, net?: string): void {
    this.fraction = Math.max(this.fraction, fraction);
    this.job.reporter.report(this.fraction, detail, net);
  }
}
