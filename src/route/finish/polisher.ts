import type { Job } from "../job.ts";
import { Bench, type Workshop } from "./bench.ts";
import type { Compass } from "./compass.ts";
import { dropVia } from "./moves/drop-via.ts";
import { relocate, zipUp } from "./moves/joints.ts";
import { Redrawing } from "./moves/redrawing.ts";
import { takeShortcuts, takeSteps } from "./moves/shortcuts.ts";
import { pullTight, spread } from "./moves/slides.ts";
import { widen } from "./moves/widen.ts";
import type { Movable } from "./space/obstacle.ts";
import type { Referee } from "./space/referee.ts";
import type { Space } from "./space/space.ts";
import type { Joint, Run, Web } from "./web/web.ts";

/** No run or joint is looked at more often than this. */
const MOST_VISITS = 6;
const MOST_ROUNDS = 4;
const SPREADING_ROUNDS = 3;

/** Makes moves on webs until none gains. What was blocked is tried again when its blocker moves. */
export class Polisher implements Workshop {
  private readonly benches: readonly Bench[];
  private readonly waiting = new Map<Movable, Bench>();
  private readonly blocked = new Map<Movable, Map<Movable, Bench>>();
  private readonly visits = new Map<Movable, number>();
  private current: readonly [Movable, Bench] | undefined;

  constructor(
    readonly job: Job,
    readonly space: Space,
    readonly compass: Compass,
    readonly referee: Referee,
    webs: readonly Web[],
  ) {
    this.benches = webs.map((web) => new Bench(this, web));
  }

  polish(): void {
    for (const [run, bench] of this.runs()) this.waiting.set(run, bench);
    for (const bench of this.benches) {
      for (const joint of bench.web.joints) this.waiting.set(joint, bench);
    }
    this.tighten();
    this.spread();
    for (const [run, bench] of this.runs()) if (!this.job.monitor.stopped()) widen(bench, run);
  }

  blockedBy(blocker: Movable): void {
    if (!this.current) return;
    const blocked = this.blocked.get(blocker) ?? new Map<Movable, Bench>();
    this.blocked.set(blocker, blocked.set(...this.current));
  }

  changed(bench: Bench, movable: Movable): void {
    if (!this.current) return;
    for (const [other, its] of this.blocked.get(movable) ?? []) this.waiting.set(other, its);
    this.blocked.delete(movable);
    if ("runs" in movable || movable !== this.current[0]) this.waiting.set(movable, bench);
    if (!("runs" in movable))
      for (const joint of [movable.from, movable.to]) this.waiting.set(joint, bench);
  }

  private tighten(): void {
    for (const entry of this.waiting) {
      if (this.job.monitor.stopped()) break;
      const [movable, bench] = entry;
      const visits = this.visits.get(movable) ?? 0;
      this.waiting.delete(movable);
      if (visits >= MOST_VISITS) continue;
      this.visits.set(movable, visits + 1);
      this.current = entry;
      if ("runs" in movable) improveJoint(bench, movable);
      else improveRun(bench, movable);
    }
    this.current = undefined;
  }

  private spread(): void {
    let cramped = this.runs().filter(([{ stretches }]) => stretches.length > 2);
    for (let round = 0; round < SPREADING_ROUNDS; round++) {
      cramped = cramped.filter(([run, bench]) => {
        if (this.job.monitor.stopped()) return false;
        const drawing = new Redrawing(bench, run);
        const isCramped = spread(drawing);
        drawing.finish();
        return isCramped;
      });
    }
  }

  private runs(): [Run, Bench][] {
    return this.benches.flatMap((bench) =>
      [...bench.web.runs].map((run): [Run, Bench] => [run, bench]),
    );
  }
}

function improveRun(bench: Bench, run: Run): void {
  if (!bench.web.runs.has(run)) return;
  const drawing = new Redrawing(bench, run);
  for (let round = 0, changes = -1; round < MOST_ROUNDS && changes < drawing.changes; round++) {
    takeShortcuts(drawing);
    changes = drawing.changes;
    takeSteps(drawing);
    pullTight(drawing);
  }
  drawing.finish();
}

function improveJoint(bench: Bench, joint: Joint): void {
  if (!bench.web.joints.has(joint)) return;
  if (!dropVia(bench, joint) && !relocate(bench, joint)) zipUp(bench, joint);
}
