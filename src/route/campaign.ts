import { copperOf } from "../board/copper.ts";
import { requireOutline } from "../board/outline.ts";
import { Field } from "./field.ts";
import { liftSpareLinks, reroute } from "./finish/reroute.ts";
import { straighten } from "./finish/straighten.ts";
import { chooseGrid, commonest } from "./grid/choose-grid.ts";
import type { Grid } from "./grid/grid.ts";
import type { Job } from "./job.ts";
import type { LinkId } from "./link.ts";
import { negotiate } from "./negotiate.ts";
import { isBetter, type Outcome, settle, withWholePours } from "./outcome.ts";

/** A negotiation may expand this many cells, and so many more for each connection. */
const BASE_CELLS = 15e6;
const CELLS_PER_CONNECTION = 120e3;

/** Rounds of filling the pours and joining what tracks have cut apart. */
const MOST_ROUNDS = 12;
const FRUITLESS_ROUNDS = 3;
const REROUTE_PASSES = 2;

/** Where the progress bar stands when each stage of the first round begins. */
const PROGRESS = { route: 0.05, rescue: 0.5, finish: 0.75, mend: 0.9 };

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
  private fraction = 0;

  constructor(private readonly job: Job) {
    this.field = new Field(job, gridFor(job), false);
    this.cells = BASE_CELLS + CELLS_PER_CONNECTION * job.missing();
  }

  async run(): Promise<Outcome> {
    const { job } = this;
    let best: Outcome | undefined;
    for (let round = 0, bestRound = 0; ; round++) {
      this.connect(round === 0 ? 1 : 0.15);
      this.finish();
      const unroutable = job.missing();
      const outcome = await this.refill(round);
      if (!best || outcome.missing < best.missing) bestRound = round;
      const isBest = !best || isBetter(outcome, best);
      if (!best || isBest) best = outcome;
      const dangling = this.liftDanglingLinks();
      if (job.monitor.stopped()) return best;
      if (!dangling && outcome.missing <= unroutable) return this.pruned(best);
      if (round + 1 >= MOST_ROUNDS || round - bestRound >= FRUITLESS_ROUNDS) return best;
    }
  }

  /** `share` is of the full effort. */
  private connect(share: number): void {
    const { job } = this;
    const cells = share * this.cells;
    const patience = share < 1 ? 15 : 30;
    const firstOverlap = share < 1 ? 2 : 0.3;
    negotiate(this.field, { patience, cells, firstOverlap, report: this.stage("route", "rescue") });
    if (job.missing() === 0 || job.monitor.stopped() || this.field.rescuing) return;
    this.field = new Field(job, this.field.grid.halved(), true);
    negotiate(this.field, {
      patience,
      cells,
      firstOverlap: 2,
      report: this.stage("rescue", "finish"),
    });
  }

  private finish(): void {
    const { field, job } = this;
    const report = this.stage("finish", "mend");
    const fresh = () => job.wiring.all().filter(({ id }) => !this.finished.has(id));
    for (let pass = 0; pass < REROUTE_PASSES; pass++) {
      field.history.clear();
      const links = fresh();
      for (const [index, link] of links.entries()) {
        if (job.monitor.stopped()) break;
        report((pass + index / links.length) / REROUTE_PASSES, "removing vias and detours");
        reroute(field, link);
      }
    }
    const changed = new Set(fresh().map(({ net }) => net));
    for (const link of job.wiring.all().filter(({ net }) => changed.has(net))) {
      if (job.monitor.stopped()) return;
      report(1, "straightening");
      straighten(field, link);
      this.finished.add(link.id);
    }
  }

  private async refill(round: number): Promise<Outcome> {
    this.advance(PROGRESS.mend + ((1 - PROGRESS.mend) * round) / MOST_ROUNDS, "filling pours");
    const outcome = await settle(this.job);
    this.field.planes.replace(this.job.fills());
    this.field.stranded.clear();
    return outcome;
  }

  private liftDanglingLinks(): boolean {
    const { job, field } = this;
    const dangling = () => job.wiring.all().find((link) => job.planOf(link.net).dangles(link));
    let lifted = false;
    for (let link = dangling(); link; link = dangling()) {
      field.ripUp(link);
      lifted = true;
    }
    return lifted;
  }

  private async pruned(best: Outcome): Promise<Outcome> {
    const { wiring } = this.job;
    const before = wiring.all().length;
    liftSpareLinks(this.field);
    if (wiring.all().length === before) return best;
    const outcome = await this.refill(MOST_ROUNDS);
    return isBetter(outcome, best) ? outcome : best;
  }

  private stage(from: keyof typeof PROGRESS, to: keyof typeof PROGRESS) {
    return (done: number, detail: string): void =>
      this.advance(PROGRESS[from] + (PROGRESS[to] - PROGRESS[from]) * Math.min(1, done), detail);
  }

  private advance(fraction: number, detail: string): void {
    this.fraction = Math.max(this.fraction, fraction);
    this.job.monitor.progress(this.fraction, detail);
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
