import { withoutWaiting } from "../../board/waiting.ts";
import type { Monitor } from "../../board/work.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { type Manner, USUAL_MANNER } from "../manner.ts";
import { allRouting, Reach } from "../reach.ts";
import type { Scope } from "../scope.ts";
import type { Strategy } from "../strategies/strategy.ts";
import { memoryForMaps } from "../survey/memory.ts";
import { layBuses } from "./bus/index.ts";
import { fanOut, withoutUnusedFanOuts } from "./fan-out/index.ts";
import { goOn, mayGoOn } from "./go-on.ts";
import { guarded, isSoundSwap } from "./guard.ts";
import { liftRouting, liftViolations } from "./lift.ts";
import { optimise } from "./optimise.ts";
import { route } from "./route.ts";
import { type Brief, filled, noted, type State, share } from "./state.ts";
import { type Step, stepsOf } from "./steps.ts";
import { swapPass } from "./swap.ts";

export interface RunOptions {
  /** First lifts the tracks and vias that are not locked. */
  readonly afresh?: boolean;
  /** The same seed gives the same board. */
  readonly seed?: number;
  /** Routes, lifts and counts only these. */
  readonly nets?: readonly NetName[];
  /** Routes, lifts and counts only within this. */
  readonly scope?: Scope;
  /** Leaves the tracks that are there alone, even if connections then stay open. */
  readonly keepTracks?: boolean;
  /** The limit, in megabytes. */
  readonly memory?: number;
  /** How many runs share that limit. */
  readonly threads?: number;
}

/** Of the progress of a pass after which the router may go on, the share that is its own. */
const BEFORE_GOING_ON = 0.6;

/** Takes a design through the passes of a strategy. */
export class Run {
  state: State;
  reach: Reach;
  /** The most that were open at the start, or after a pass that lifts. */
  connections = 0;
  /** What the guard compares with. Lifts and swaps move it on. */
  private base: State;
  /** The last state that the guard passed. */
  private approved: Design | undefined;
  private steps: readonly Step[] = [];

  constructor(
    design: Design,
    private readonly strategy: Strategy,
    private readonly options: RunOptions,
  ) {
    const held = new Set(allRouting(design));
    this.state = { design, isFilled: false, held, fanOuts: new Set(), notes: [] };
    this.base = this.state;
    this.reach = Reach.of(design, options.nets, options.scope);
  }

  async throughPasses(monitor: Monitor): Promise<void> {
    const { strategy } = this;
    const brief = this.briefFor({ ...USUAL_MANNER, ...strategy.settings }, monitor);
    this.setOut(this.options.afresh ? liftRouting(this.state, brief) : this.state);
    const steps = stepsOf(strategy, this.state.design, this.reach);
    this.steps = steps;
    if (strategy.passes.some((each) => !steps.some(({ pass }) => pass === each))) {
      this.state = noted(this.state, "A pass was left out: the board has none of its layers");
    }
    const total = steps.reduce((sum, { weight }) => sum + weight, 0);
    let done = 0;
    for (const [index, step] of steps.entries()) {
      if (monitor.stopped()) break;
      const label = steps.length > 1 ? `${index + 1}/${steps.length} ${step.pass.kind}: ` : "";
      await this.take(step, share(monitor, done / total, (done + step.weight) / total, label));
      done += step.weight;
    }
    const lastLaying = steps.findLast(({ pass }) => ["route", "fan-out"].includes(pass.kind));
    if (lastLaying?.pass.kind === "route") await this.dropUnusedFanOuts(() => true);
    await this.guard(this.briefFor(brief.manner, share(monitor, 1, 1)));
    this.state = await filled(this.state);
  }

  private async take(step: Step, monitor: Monitor): Promise<void> {
    const { pass } = step;
    const brief = this.briefFor(step.manner, monitor);
    switch (pass.kind) {
      case "route":
        return this.route(step, brief);
      case "optimise":
        return this.optimise(step, brief);
      case "bus":
        this.state = layBuses(await filled(this.state), brief, pass.fewest);
        return;
      case "fan-out":
        this.state = fanOut(await filled(this.state), brief, pass.pads);
        return;
      case "lift-routing":
        return this.lift(liftRouting, brief);
      case "lift-violations":
        return this.lift(liftViolations, brief);
      case "swap":
        await this.guard(brief);
        return this.swap(monitor);
    }
  }

  private async lift(pass: (state: State, brief: Brief) => State, brief: Brief): Promise<void> {
    if (this.options.keepTracks) {
      this.state = noted(this.state, "A pass that lifts was left out: tracks are to be kept");
      return;
    }
    await this.guard(brief);
    this.setOut(pass(this.state, brief));
  }

  private async route(step: Step, brief: Brief): Promise<void> {
    const { monitor } = brief;
    const keepTracks = this.options.keepTracks ?? false;
    const isLast = step === this.steps.findLast(({ pass }) => pass.kind === "route");
    const goesOn = isLast && !step.window && mayGoOn(this.base, this.state, brief, keepTracks);
    const split = goesOn ? BEFORE_GOING_ON : 1;
    const reach = step.window ? this.reach.within(this.state.design, step.window) : this.reach;
    this.state = await route(this.state, { ...brief, reach, monitor: share(monitor, 0, split) });
    const open = new Set(this.reach.airlines(this.state.design).map(({ net }) => net));
    await this.dropUnusedFanOuts((net) => isLast || !open.has(net));
    if (!goesOn) return;
    await this.guard({ ...brief, monitor: share(monitor, split, split) });
    const rest = { ...brief, monitor: share(monitor, split, 1, "moving tracks: ") };
    this.state = await goOn(this.base, this.state, rest, keepTracks);
    this.approved = this.state.design;
  }

  /** After passes that lay copper it improves theirs. With none before it, it improves all. */
  private async optimise(step: Step, brief: Brief): Promise<void> {
    const before = this.steps.slice(0, this.steps.indexOf(step));
    const hasLaid = before.some(({ pass }) => ["route", "bus", "fan-out"].includes(pass.kind));
    if (hasLaid || this.options.keepTracks) {
      this.state = await optimise(this.state, brief);
      return;
    }
    const state = await optimise({ ...this.state, held: new Set() }, brief);
    this.state = { ...state, held: new Set(allRouting(state.design)) };
  }

  private swap(monitor: Monitor): void {
    const { state, reach } = this;
    const { scope, window } = reach;
    if (scope?.kind === "connection") return;
    const parts = scope?.kind === "parts" ? scope.parts : undefined;
    const isChosen = (net: NetName): boolean => reach.hasNet(net);
    const swapped = swapPass(state.design, { isChosen, window, parts, monitor });
    const design = withoutWaiting(swapped.design);
    if (!isSoundSwap(state.design, design)) {
      this.state = noted(state, "No swap was kept, since one would break a rule or a connection");
      return;
    }
    this.reach = reach.afterSwaps(state.design, design, swapped.formerName);
    this.setOut(noted({ ...state, design, isFilled: false }, ...swapped.notes));
  }

  private async dropUnusedFanOuts(isDone: (net: NetName) => boolean): Promise<void> {
    if (this.state.fanOuts.size === 0) return;
    this.state = withoutUnusedFanOuts(await filled(this.state), isDone);
  }

  private async guard(brief: Brief): Promise<void> {
    if (this.state.design === this.approved) return;
    this.state = await guarded(this.base, this.state, brief);
    this.approved = this.state.design;
  }

  private setOut(state: State): void {
    const { design: before, held } = this.state;
    // A record that was only renamed or cut back is still the same copper.
    const stillHeld = (["tracks", "vias"] as const).flatMap((table) =>
      [...before[table]].flatMap(([id, it]) => (held.has(it) && state.design[table].get(id)) || []),
    );
    this.state = { ...state, held: new Set(stillHeld) };
    this.base = this.state;
    this.connections = Math.max(this.connections, this.reach.airlines(state.design).length);
  }

  private briefFor(manner: Manner, monitor: Monitor): Brief {
    const { seed = 0, threads = 1, memory } = this.options;
    const mapBytes = memoryForMaps(this.state.design, threads, memory) * 1e6;
    return { reach: this.reach, seed, manner, monitor, mapBytes };
  }
}
