import { type Airline, airlinesOf } from "../../board/airlines.ts";
import { banOn } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import { put } from "../../design/change.ts";
import type { Layer } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { Cache } from "../../geometry/memo.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import { isOnLayer } from "../board/routing/aim.ts";
import {
  airlinesFrom,
  fromNearerEnd,
  goalsFrom,
  joinedPads,
  openIn,
} from "../board/routing/goals.ts";
import { habitsOf } from "../board/routing/habits.ts";
import { isLaidSince, type Leg, requireLegal } from "../board/routing/legs/leg.ts";
import { pushReport } from "../board/routing/pushed.ts";
import { idlePreview, runPreview } from "../board/routing/route-preview.ts";
import { Run } from "../board/routing/run.ts";
import { airlineKey, landingUnderPointer, startOn } from "../board/routing/starting.ts";
import { netStatus } from "../describe.ts";
import type { Session } from "../session.ts";
import type { Preview, Tool } from "../tool.ts";
import type { Landing } from "./landing.ts";

/** Lays tracks by hand. Each corner is in the design at once; a whole run is one undo step. */
export class RouteTool implements Tool {
  readonly name = "route";
  run: Run | undefined;
  /** A leg that falls short is laid only when it is asked for twice. */
  private refused: Leg | undefined;
  private readonly skipped = new Set<string>();
  /** The open connection that the track in hand was begun for. */
  private errand: string | undefined;
  private readonly previews = new Cache<Preview>();

  constructor(private readonly session: Session) {}

  get net(): NetName | undefined {
    return this.run?.start.net;
  }

  get running(): Run {
    if (!this.run) throw new Problem("Begin a track first.");
    return this.run;
  }

  /** Begins on the copper under the pointer, or lays a corner there. */
  accept(): void {
    const { run, session } = this;
    if (!run) {
      const landing = landingUnderPointer(session);
      const { owner } = landing.item;
      const joined = owner.table === "tracks" ? session.design.tracks.get(owner.id) : undefined;
      this.begin(landing).chosenWidth = habitsOf(session.view).wide ? undefined : joined?.width;
      return;
    }
    const { leg } = run.offer;
    const fallsShort = leg.objection && !leg.isFaulty && leg.laid.length > 0;
    if (!fallsShort) {
      this.corner();
    } else if (this.refused === leg) {
      this.lay(leg);
    } else {
      this.refused = leg;
      throw new Problem(`${leg.objection}. Again lays it up to there.`);
    }
  }

  corner({ force = false } = {}): void {
    const { offer, tip } = this.running;
    const { aim, leg } = offer;
    if (leg.objection && !force) throw new Problem(leg.objection);
    const arrives = leg.objection ? aim.goal && isOnLayer(aim.goal, tip.layer) : offer.arrives;
    this.lay(leg.objection ? this.running.forcedLeg() : leg, Boolean(arrives));
  }

  /** Lays a corner and changes layer there. With the pointer on a goal, it changes at the tip. */
  via(to?: Layer): void {
    const { design, view } = this.session;
    const run = this.running;
    const { tip } = run;
    const layer = to ?? run.nextLayer;
    if (layer === tip.layer) throw new Problem(`The track is on ${layer} already.`);
    const { at, goal } = run.offer.aim;
    const kind = goal?.item.kind;
    const staysAtTip = kind === "pad" || (goal && kind !== "fill" && isOnLayer(goal, tip.layer));
    const leg = run.legWithVia(staysAtTip ? tip.at : at, layer, at);
    if (leg.objection) throw new Problem(leg.objection);
    const arrives = openIn(leg.design, tip.net) < openIn(design, tip.net);
    const ban = arrives ? undefined : banOn(design, { kind: "track", net: tip.net }, layer);
    if (ban) throw new Problem(`${ban.reason}.`);
    this.lay(leg, arrives);
    if (staysAtTip && !arrives) view.point(at);
  }

  /** Begins the open connection that is nearest, with the pointer on its far end. */
  beginNext({ skip = false } = {}): void {
    const { session, skipped } = this;
    const { view } = session;
    const left = skip ? this.errand : undefined;
    if (left) skipped.add(left);
    const from = skip && this.run ? this.run.start.at : view.pointer;
    this.finish();
    const airlines = airlinesFrom(session.design, from);
    const isFresh = (each: Airline): boolean => !skipped.has(airlineKey(each));
    if (!airlines.some(isFresh)) skipped.clear();
    const airline =
      airlines.find((each) => isFresh(each) && airlineKey(each) !== left) ?? airlines[0];
    if (!airline) {
      session.say(`${session.message?.text.concat(". ") ?? ""}Nothing is left to connect.`);
      return;
    }
    const { tip } = this.begin(airline.from, airline.to);
    this.errand = airlineKey(airline);
    // A plane is reached by a via from wherever the track is.
    const isPlane = airline.to.item.kind === "fill" && !isOnLayer(airline.to, tip.layer);
    if (isPlane) session.say(`A via reaches the pour of ${airline.net}.`);
    else view.point(airline.to.at);
  }

  lay(leg: Leg, arrives = false): void {
    const { session, running: run } = this;
    const { end, changes } = leg;
    requireLegal(session.design, leg);
    const pushed = pushReport(session.design, leg.design, leg.pushed);
    if (changes.length > 0 || end.layer !== run.tip.layer) {
      session.commit(`route ${end.net}`, changes, leg.design);
      run.tips.push({ ...end, depth: session.history.depth });
      run.necked = false;
      session.view.activate(end.layer);
      session.view.point(end.at);
    }
    const news = [pushed, leg.replaces ? "Removed the old way." : ""].filter(Boolean);
    if (arrives) this.finish(news);
    else if (pushed) session.say(pushed);
  }

  /** Ends the run with what has been laid. */
  finish(news: readonly string[] = []): void {
    const { run, session } = this;
    if (!run) return;
    const { net } = run.start;
    if (habitsOf(session.view).fixed) this.fix(run);
    session.history.mergeSince(run.tips[0]?.depth ?? session.history.depth, `route ${net}`);
    this.run = undefined;
    this.errand = undefined;
    session.say([...news, netStatus(session.design, net)].join(" "));
  }

  back(): boolean {
    const wasRunning = this.run !== undefined;
    this.finish();
    return wasRunning;
  }

  retract(): boolean {
    if (!this.run) return false;
    this.run.tips.pop();
    const tip = this.run.tips.at(-1);
    if (tip) {
      this.session.history.revertTo(tip.depth);
      this.session.view.activate(tip.layer);
    } else {
      this.run = undefined;
    }
    return true;
  }

  /** With nothing left to reach, they are the pads that a track could be routed to afresh. */
  stops(): readonly Point[] {
    const { design } = this.session;
    if (!this.run)
      return airlinesOf(design).map((each) => fromNearerEnd(each, each.from.at).from.at);
    const { tip, start } = this.run;
    const goals = goalsFrom(design, tip, tip.at);
    const places = goals.length > 0 ? goals : joinedPads(design, tip, tip.at);
    return places.map(({ at }) => at).filter((at) => goals.length > 0 || !samePoint(at, start.at));
  }

  preview(): Preview {
    const { run, session } = this;
    if (!run) return idlePreview(session);
    const inputs = [run.offer, run.necked, session.view.unit, session.view.pair];
    return this.previews.get(inputs, () => runPreview(session, run));
  }

  private begin(landing: Landing, goal?: Landing): Run {
    const { session } = this;
    const start = startOn(session, landing, goal);
    this.run = new Run(session, start);
    session.view.activate(start.layer);
    session.view.point(start.at);
    return this.run;
  }

  private fix({ before, start }: Run): void {
    const { design, history } = this.session;
    const locks = (["tracks", "vias"] as const).flatMap((table) =>
      [...design[table]]
        .filter(([id, { net }]) => net === start.net && isLaidSince(before, { table, id }, net))
        .map(([id, record]) => put(design, table, id, { ...record, locked: true })),
    );
    history.commit("fix", locks);
  }
}
