import type { Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { boxAround, boxesOverlap, growBox } from "../../../geometry/box.ts";
import { distance, type Point, samePoint } from "../../../geometry/point.ts";
import { contentsOf } from "../../../schematic/contents.ts";
import { findWire } from "../../../schematic/edit/autowire.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import { outletAt } from "../../../schematic/edit/pin-names.ts";
import { Survey } from "../../../schematic/edit/survey.ts";
import { itemBox } from "../../../schematic/extents.ts";
import { liesOn, wiringOf } from "../../../schematic/nets/wiring.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { newDraft, previewOf, shownInstance } from "../drafts.ts";
import { pinsOnSheet } from "../targets.ts";
import { commitWiring } from "../wiring.ts";

const NO_WAY = "No wire can get there without touching something else.";

interface Leg {
  readonly corners: readonly Point[];
  /** Why it must not be drawn so. */
  readonly objection?: string;
}

/** Draws wires or buses from corner to corner. */
export class WireTool implements Tool {
  readonly name = "wire";
  /** Each press of a key adds a leg, which may have corners of its own. */
  private legs: (readonly Point[])[] = [];
  /** Whether the next leg sets out level. Undefined until the pointer has shown which. */
  private level: boolean | undefined;
  private isBendChosen = false;
  private steppedTo: Point | undefined;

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
    const { corners, objection }: Leg = this.isRunning
      ? this.legToPointer(newDraft(this.session))
      : { corners: [this.session.view.pointer] };
    if (objection) throw new Problem(objection);
    if (corners.length > 0) this.legs.push(corners);
    this.level = undefined;
    this.isBendChosen = false;
  }

  /** Enter fixes a corner, but on a pin or another wire it ends this one. */
  accept(): void {
    const { pointer } = this.session.view;
    const meets = meetsSomething(newDraft(this.session), pointer);
    const last = this.last;
    if (!last || !(meets || samePoint(last, pointer))) {
      this.corner();
      return;
    }
    this.finish();
    if (this.once) this.session.tool = undefined;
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
    const [first] = this.legToPointer(newDraft(this.session)).corners;
    this.level = first?.y !== this.last?.y;
    this.isBendChosen = true;
  }

  /** Called after each step of the pointer: the first step from a corner sets the bend. */
  pointed(): void {
    const { last } = this;
    const { pointer } = this.session.view;
    this.steppedTo = pointer;
    if (!last || this.isBendChosen || (last.x !== pointer.x && last.y !== pointer.y)) return;
    this.level = samePoint(last, pointer) ? undefined : last.y === pointer.y;
  }

  back(): boolean {
    const wasRunning = this.isRunning;
    this.keepCorners();
    return wasRunning;
  }

  retract(): boolean {
    return this.legs.pop() !== undefined;
  }

  preview(): Preview {
    const title = this.bus ? "Bus" : "Wire";
    if (!this.isRunning) return { status: `${title}   Begin at the pointer.` };
    const draft = newDraft(this.session);
    const { corners, objection } = this.legToPointer(draft);
    const ids: Id[] = draft.addWires([...this.legs.flat(), ...corners], this.bus);
    return { ...previewOf(this.session, title, draft, ids), objection };
  }

  private get last(): Point | undefined {
    return this.legs.flat().at(-1);
  }

  private keepCorners(): void {
    const corners = this.legs.flat();
    this.legs = [];
    if (corners.length < 2) return;
    const draft = newDraft(this.session);
    const floats = !this.bus && !meetsSomething(draft, corners.at(-1) ?? this.session.view.pointer);
    draft.addWires(corners, this.bus);
    commitWiring(this.session, this.bus ? "draw bus" : "draw wire", draft, corners[0]);
    if (floats && !this.session.message?.isError) this.session.say("The wire ends in the open.");
  }

  /**
   * A straight leg goes over what is in its way, and joins the pins there. One with a bend goes
   * round, as does one that jumped to a pin and so was not seen to pass the others.
   */
  private legToPointer(draft: Draft): Leg {
    const { last } = this;
    const { pointer } = this.session.view;
    if (!last || samePoint(last, pointer)) return { corners: [] };
    if (!this.session.desk.orthogonal) return { corners: [pointer] };
    const isStraight = last.x === pointer.x || last.y === pointer.y;
    const level = this.level ?? (outletAt(draft, last)?.angle ?? 0) % 180 === 0;
    const bend = level ? { x: pointer.x, y: last.y } : { x: last.x, y: pointer.y };
    const corners = isStraight ? [pointer] : [bend, pointer];
    const wasStepped = this.steppedTo !== undefined && samePoint(this.steppedTo, pointer);
    const jumpedToPin = !wasStepped && outletAt(draft, pointer) !== undefined;
    const isAsDrawn = isStraight ? !jumpedToPin : this.isBendChosen;
    if (isAsDrawn || isOpen(draft, last, isStraight ? pointer : bend, pointer)) return { corners };
    const round = findWire(draft, { from: last, to: pointer })?.slice(1);
    return round ? { corners: round } : { corners, objection: jumpedToPin ? NO_WAY : undefined };
  }
}

function meetsSomething(draft: Draft, at: Point): boolean {
  const survey = new Survey(draft);
  return survey.contactsAt(at).length + survey.wiresAt(at).length > 0;
}

/** Whether two strokes keep off every body, and off every terminal but at their own ends. */
function isOpen(draft: Draft, start: Point, bend: Point, end: Point): boolean {
  const survey = new Survey(draft);
  const wireEnds = draft.all("wire").flatMap(({ item }) => [item.start, item.end]);
  const terminals = [...survey.contacts.map(({ at }) => at), ...wireEnds].filter(
    (at) => !samePoint(at, start) && !samePoint(at, end),
  );
  const bodies = [
    ...draft.all("gate").map((entry) => draft.gate(entry).body),
    ...draft.all("block").map((entry) => itemBox(draft.base, draft.instance, entry)),
  ];
  const isFree = (from: Point, to: Point): boolean =>
    !terminals.some((at) => liesOn(at, { start: from, end: to })) &&
    !bodies.some((body) => boxesOverlap(growBox(body, -1), boxAround([from, to])));
  const isBendFree = samePoint(bend, end) || survey.wiresAt(bend).length === 0;
  return isBendFree && isFree(start, bend) && isFree(bend, end);
}
