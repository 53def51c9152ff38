import type { Monitor, Onlooker, Score, Sight } from "../board/work.ts";
import type { NetName, Track, Via } from "../design/artwork.ts";
import type { Design, Id } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";
import { type Link, type LinkId, tracksOf, viasOf } from "./link.ts";
import type { NetPlan } from "./net-plan.ts";
import type { Wiring } from "./wiring.ts";

/** As much of a job as is reported. */
interface Job {
  readonly design: Design;
  readonly wiring: Wiring;
  readonly monitor: Monitor;
  nets(): NetPlan[];
}

/** Tells whoever watches how a job stands. It shows only copper that is legal together. */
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
    const legal = legalLinks(this.job);
    const copper = onlooker.wantsCopper ? copperOf(this.job, legal) : [];
    onlooker.see({ score: ledger.scoreOf(this.job, legal), ...ledger.news(copper) });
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
    if (this.job && this.job !== job) this.enter(this.job, legalLinks(this.job));
    this.job = job;
    if (tried !== undefined) this.tried.add(tried);
  }

  private enter(job: Job, legal: ReadonlySet<Link>): void {
    for (const plan of job.nets()) {
      const { name } = plan.facts;
      const links = job.wiring.linksOf(name);
      const open = plan.missing(links.filter((link) => legal.has(link)));
      const wanted = Math.max(open, connectionsOf(plan), this.nets.get(name)?.wanted ?? 0);
      this.nets.set(name, { wanted, open });
      // A fan-out alone joins nothing, and is no try.
      if (open < connectionsOf(plan) || links.some((link) => !legal.has(link)))
        this.tried.add(name);
    }
  }

  scoreOf(job: Job, legal: ReadonlySet<Link>): Score {
    this.enter(job, legal);
    const vias = job.design.vias.size + viasOf([...legal]).length;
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

/** Of two links that clash the newer is left out, with whatever ends on it. */
function legalLinks({ wiring }: Job): Set<Link> {
  const legal = new Set<Link>();
  const kept = new Set<LinkId>();
  for (const link of wiring.all().sort((a, b) => a.id - b.id)) {
    const hangs = link.ends.some(({ on }) => typeof on === "number" && !kept.has(on));
    if (hangs || [...wiring.rivalsOf(link)].some((id) => id === link.id || kept.has(id))) continue;
    legal.add(link);
    kept.add(link.id);
  }
  return legal;
}

function copperOf({ design }: Job, legal: ReadonlySet<Link>): (Track | Via)[] {
  const links = [...legal];
  return [...design.tracks.values(), ...design.vias.values(), ...tracksOf(links), ...viasOf(links)];
}
