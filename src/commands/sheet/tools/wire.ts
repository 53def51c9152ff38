import { applyChanges, type Change } from "../../../design/change.ts";
import type { Design, Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import { distance, type Point, samePoint } from "../../../geometry/point.ts";
import { contentsOf } from "../../../schematic/contents.ts";
import { findWire } from "../../../schematic/edit/autowire.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import { Survey } from "../../../schematic/edit/survey.ts";
import { tidy } from "../../../schematic/edit/tidy.ts";
import { wiringOf } from "../../../schematic/nets/wiring.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { newDraft, shownInstance } from "../drafts.ts";
import { pinsOnSheet } from "../targets.ts";
import { newsOfNet } from "../wiring.ts";
import { type Leg, type Manner, NO_WAY, orthogonalLeg } from "./wire-legs.ts";

/** A wire as it would be drawn. */
interface Outcome {
  readonly ids: readonly Id[];
  readonly changes: readonly Change[];
  readonly design: Design;
  /** Its far end is on nothing. */
  readonly floats: boolean;
}

/** Draws wires or buses from corner to corner. */
export class WireTool implements Tool {
  readonly name = "wire";
  /** Each press of a key adds a leg, which may have corners of its own. */
  private legs: (readonly Point[])[] = [];
  private manner: Manner = {};
  /** What the preview has worked out is not worked out again when the wire is ended. */
  private readonly lastLeg = new Cache<Leg>();
  private readonly lastOutcome = new Cache<Outcome>();

  constructor(
    private readonly session: Session,
    private readonly bus: boolean,
    /** It was begun for one wire, and Enter at the end of that also ends the tool. */
    private readonly once = false,
  ) {}

  get isRunning(): boolean {
    return this.legs.length > 0;
  }

  /** Begins a wire, or fixes a corner of it. */
  corner(): void {
    const { corners, objection } = this.legToPointer();
    if (objection) throw new Problem(objection);
    if (corners.length > 0) this.legs.push(corners);
    this.manner = {};
  }

  /** Enter fixes a corner, but on a pin or another wire it ends this one. */
  accept(): void {
    const { last, session } = this;
    const { pointer } = session.view;
    if (!last || !(samePoint(last, pointer) || meetsSomething(newDraft(session), pointer))) {
      this.corner();
      return;
    }
    this.finish();
    if (this.once) session.tool = undefined;
  }

  /** From the last corner, the nearest pins first: open before wired, and other parts' before its own. */
  stops(): Point[] {
    const { last, session } = this;
    if (!last) return [];
    const wiring = wiringOf(contentsOf(session.design, shownInstance(session).sheetId));
    const pins = pinsOnSheet(session);
    const own = pins.find(({ at }) => samePoint(at, last))?.thing?.id;
    const ranked = pins.map(({ at, thing }) => {
      const { wires, labels, noConnects } = wiring.nodeAt(at);
      const isTaken = wires.length + labels.length + noConnects.length > 0;
      return { at, rank: 2 * Number(isTaken) + Number(thing?.id === own) };
    });
    ranked.sort((a, b) => a.rank - b.rank || distance(a.at, last) - distance(b.at, last));
    return [last, ...ranked.map(({ at }) => at)];
  }

  finish(): void {
    if (this.isRunning) this.corner();
    this.keepCorners();
  }

  /** Ends at the pointer by a way that touches nothing else. */
  finishAutomatically(): void {
    const { pointer } = this.session.view;
    const corners = findWire(newDraft(this.session), { from: this.last ?? pointer, to: pointer });
    if (!corners) throw new Problem(NO_WAY);
    this.legs.push(corners.slice(1));
    this.keepCorners();
  }

  swapBend(): void {
    const [first] = this.legToPointer().corners;
    this.manner = { ...this.manner, level: first?.y !== this.last?.y, isBendChosen: true };
  }

  /** Called after each step of the pointer: the first step from a corner sets the bend. */
  pointed(): void {
    const { last } = this;
    const { pointer } = this.session.view;
    const { level, isBendChosen } = this.manner;
    const isInLine = last && !isBendChosen && (last.x === pointer.x || last.y === pointer.y);
    const shown = last && samePoint(last, pointer) ? undefined : last?.y === pointer.y;
    this.manner = { level: isInLine ? shown : level, isBendChosen, steppedTo: pointer };
  }

  back(): boolean {
    const wasRunning = this.isRunning;
    this.keepCorners();
    return wasRunning;
  }

  retract(): boolean {
    return this.legs.pop() !== undefined;
  }

  /** Once the wire reaches something, the status says which net it would make. */
  preview(): Preview {
    const { session } = this;
    const title = this.bus ? "Bus" : "Wire";
    if (!this.isRunning) return { status: `${title}   Begin at the pointer.` };
    const { corners, objection } = this.legToPointer();
    const points = [...this.legs.flat(), ...corners];
    const { design, ids, floats } = this.outcomeOf(points);
    const joins = points.length > 1 && !floats && !this.bus;
    const news =
      joins && newsOfNet(session.design, design, shownInstance(session), session.view.pointer);
    return {
      status: news ? `${title}   ${news.text}` : title,
      design,
      marked: new Set(ids),
      objection,
    };
  }

  private get last(): Point | undefined {
    return this.legs.flat().at(-1);
  }

  private keepCorners(): void {
    const { session } = this;
    const points = this.legs.flat();
    const [first, second] = points;
    this.legs = [];
    if (!first || !second) return;
    const before = session.design;
    const { changes, design, floats } = this.outcomeOf(points);
    session.commit(this.bus ? "draw bus" : "draw wire", changes, design);
    session.message = newsOfNet(before, session.design, shownInstance(session), first);
    if (floats && !this.bus && !session.message?.isError) session.say("The wire ends in the open.");
  }

  private outcomeOf(points: readonly Point[]): Outcome {
    const { session } = this;
    return this.lastOutcome.get([session.design, session.instance, JSON.stringify(points)], () => {
      const draft = newDraft(session);
      const floats = !meetsSomething(draft, points.at(-1) ?? session.view.pointer);
      const ids = draft.addWires(points, this.bus);
      const changes = tidy(draft).changes();
      return { ids, changes, floats, design: applyChanges(session.design, changes) };
    });
  }

  private legToPointer(): Leg {
    const { last, manner, session } = this;
    const { pointer } = session.view;
    if (last && samePoint(last, pointer)) return { corners: [] };
    if (!last || !session.desk.orthogonal) return { corners: [pointer] };
    return this.lastLeg.get([session.design, session.instance, last, pointer, manner], () =>
      orthogonalLeg(newDraft(session), last, pointer, manner),
    );
  }
}

function meetsSomething(draft: Draft, at: Point): boolean {
  const survey = new Survey(draft);
  return survey.contactsAt(at).length + survey.wiresAt(at).length > 0;
}
