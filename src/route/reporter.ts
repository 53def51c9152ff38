import type { Onlooker, Score, Sight } from "../board/work.ts";
import type { NetName, Track, Via } from "../design/artwork.ts";
import type { Id } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";
import type { Job } from "./job.ts";
import { type Link, type LinkId, tracksOf, viasOf } from "./link.ts";
import type { NetPlan } from "./net-plan.ts";

/** Tells whoever watches how a job stands. */
export class Reporter {
  constructor(private readonly job: Job) {}

  /** `net` is one that has just been tried. */
  report(fraction: number, detail: string, net?: NetName): void {
    const { monitor } = this.job;
    const { onlooker } = monitor;
    monitor.progress(fraction, detail);
    if (!onlooker) return;
    const ledger = ledgerOf(onlooker);
    ledger.follow(this.job, net);
    if (!onlooker.isReady()) return;
    const copper = onlooker.wantsCopper ? copperOf(this.job) : [];
    onlooker.see({ score: ledger.scoreOf(this.job), ...ledger.news(copper) });
  }
}

/** What an onlooker has been told. It outlasts the job, since each pass of a run has its own. */
class Ledger {
  private readonly tried = new Set<NetName>();
  private readonly nets = new Map<NetName, { wanted: number; open: number }>();
  private shown = new Map<Track | Via, Id>();
  private lastId = 0;
  private job: Job | undefined;

  follow(job: Job, tried: NetName | undefined): void {
    if (this.job && this.job !== job) this.enter(this.job);
    this.job = job;
    if (tried !== undefined) this.tried.add(tried);
  }

  private enter(job: Job): void {
    for (const plan of job.nets()) {
      const { name } = plan.facts;
      const links = job.wiring.linksOf(name);
      const open = plan.missing(legalAmong(job, links));
      const wanted = Math.max(open, connectionsOf(plan), this.nets.get(name)?.wanted ?? 0);
      this.nets.set(name, { wanted, open });
      if (links.length > 0) this.tried.add(name);
    }
  }

  scoreOf(job: Job): Score {
    this.enter(job);
    const vias = job.design.vias.size + viasOf(job.wiring.all()).length;
    const score = { completed: 0, failed: 0, remaining: 0, vias };
    for (const [name, { wanted, open }] of this.nets) {
      score.completed += wanted - open;
      score[this.tried.has(name) ? "failed" : "remaining"] += open;
    }
    return score;
  }

  news(copper: readonly (Track | Via)[]): Omit<Sight, "score"> {
    const before = this.shown;
    const laid = new Map<Id, Track | Via>();
    this.shown = new Map();
    for (const item of copper) {
      const id = before.get(item) ?? `seen-${++this.lastId}`;
      if (!before.delete(item)) laid.set(id, item);
      this.shown.set(item, id);
    }
    return { laid, lifted: [...before.values()] };
  }
}

const ledgerOf = memo((_onlooker: Onlooker) => new Ledger());

const connectionsOf = memo((plan: NetPlan) => plan.missing([]));

/** Without those that clash, or that end on one that does. */
function legalAmong({ wiring }: Job, links: readonly Link[]): Link[] {
  const dropped = new Set<LinkId>();
  for (const link of links) {
    const hangs = link.ends.some(({ on }) => typeof on === "number" && dropped.has(on));
    if (hangs || wiring.clashing(link)) dropped.add(link.id);
  }
  return links.filter(({ id }) => !dropped.has(id));
}

function copperOf({ design, wiring }: Job): (Track | Via)[] {
  const links = wiring.all();
  return [...design.tracks.values(), ...design.vias.values(), ...tracksOf(links), ...viasOf(links)];
}
