import { type Attachments, attachmentsOf } from "../../board/blocks/attachments.ts";
import type { Proposal } from "../../board/blocks/faults.ts";
import { stretch } from "../../board/blocks/stretching.ts";
import type { Change } from "../../design/change.ts";
import type { Id, Ref } from "../../design/design.ts";
import type { Placement } from "../../design/parts.ts";
import { Problem } from "../../files/problem.ts";
import { Cache } from "../../geometry/memo.ts";
import { add, type Point, samePoint, subtract } from "../../geometry/point.ts";
import { carry } from "../board/blocks/carrying.ts";
import { BoardHand } from "../board/blocks/hand.ts";
import { Likeness } from "../board/blocks/likeness.ts";
import { type Free, sentences, titleOf } from "../board/blocks/selection.ts";
import { commitOutcome, type Outcome } from "../board/blocks/settling.ts";
import type { Session } from "../session.ts";
import { textIndexOf } from "../things.ts";
import type { Preview, Tool } from "../tool.ts";
import { type Motion, movePlacement, movePoint } from "./reposition.ts";

const NO_FLIP = "Tracks cannot follow to the other side: flip it in a move, not in a drag.";

/** Where a thing is held, and what follows once it is put down. */
export interface Errand {
  readonly from: Point;
  afterwards(): void | Promise<void>;
}

/** Carries one thing or a block, with or without the tracks that lead to it. */
export class MoveTool extends BoardHand {
  readonly name: Tool["name"] = "move";
  private dragging = false;
  private readonly load: Free;
  /** Set unless a block is in hand. */
  private readonly lifted: Ref | undefined;
  private readonly attached = new Cache<Attachments>();
  private readonly drawn = new Cache<Likeness>();

  constructor(
    session: Session,
    load: Ref | Free,
    /** Without it, the load is held at the pointer. */
    private readonly errand?: Errand,
  ) {
    super(session, errand?.from ?? session.view.pointer);
    this.load = "refs" in load ? load : { refs: [load], remark: "" };
    this.lifted = "refs" in load ? undefined : load;
  }

  toggleDrag(): void {
    if (this.flipped) throw new Problem(NO_FLIP);
    if (this.lifted && textIndexOf(this.lifted) !== undefined) {
      throw new Problem("No tracks lead to a text.");
    }
    this.dragging = !this.dragging;
  }

  override flip(): void {
    if (this.dragging) throw new Problem(NO_FLIP);
    super.flip();
  }

  /** The part in hand, if that is all. */
  get partId(): Id | undefined {
    const { lifted } = this;
    return lifted?.table === "parts" && textIndexOf(lifted) === undefined ? lifted.id : undefined;
  }

  /** Turns and flips the part in hand, and moves the pointer, so that it would lie there. */
  holdAt(site: Placement): void {
    const { design, view } = this.session;
    const placement = design.parts.get(this.partId ?? "")?.placement;
    if (!placement) return;
    if (this.flipped !== (site.side !== placement.side)) this.flip();
    this.turn(site.angle - movePlacement(placement, this.motion).angle);
    view.point(add(view.pointer, subtract(site.at, movePoint(placement.at, this.motion))));
  }

  back(): boolean {
    if (!this.errand) this.session.goTo({ at: this.from, thing: this.lifted });
    return false;
  }

  protected fields(): string[] {
    return [`${this.dragging ? "Drag" : "Move"} ${this.title}`, this.distanceText()];
  }

  protected held(): Pick<Preview, "lifted" | "selected"> {
    return this.lifted ? { lifted: this.lifted } : { selected: this.load.refs };
  }

  protected settings(): readonly unknown[] {
    return [this.dragging];
  }

  protected propose(motion: Motion): Proposal {
    const { carried } = this.attachments;
    const { design } = this.session;
    const own = carry(design, carried, motion);
    return { changes: [...own, ...this.stretched(motion, true)], bodies: [carried] };
  }

  protected override stretched(motion: Motion, dodges = false): Change[] {
    if (!this.dragging) return [];
    const move = (point: Point): Point => movePoint(point, motion);
    return stretch(this.session.design, this.attachments, move, dodges);
  }

  protected likeness(): Likeness {
    const { attachments, session } = this;
    return this.drawn.get([attachments], () => {
      const ids = attachments.tethers.flatMap(({ id, next }) => (next ? [id, next.id] : id));
      const stretching = ids.map((id): Ref => ({ table: "tracks", id }));
      return new Likeness(session.design, attachments.carried, stretching);
    });
  }

  protected putDown(outcome: Outcome): void | Promise<void> {
    const { session, title } = this;
    const [verb, done] = this.verbs();
    const report = outcome.changes.length > 0 ? `${done} ${title}.` : `Left ${title} in place.`;
    commitOutcome(session, `${verb} ${title}`, outcome, sentences(report, this.load.remark));
    session.tool = undefined;
    session.goTo({ at: session.view.pointer, thing: this.lifted });
    return this.errand && this.goOn();
  }

  /** A command that fails is taken back whole, and that must not happen to what was put down. */
  private async goOn(): Promise<void> {
    try {
      await this.errand?.afterwards();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.session.complain(error.message);
    }
  }

  private verbs(): readonly [string, string] {
    if (this.dragging) return ["drag", "Dragged"];
    if (!samePoint(this.from, this.session.view.pointer)) return ["move", "Moved"];
    return this.flipped ? ["flip", "Flipped"] : ["rotate", "Rotated"];
  }

  private get attachments(): Attachments {
    const { design } = this.session;
    const { refs } = this.load;
    return this.attached.get([design, this.dragging], () =>
      this.dragging
        ? attachmentsOf(design, refs)
        : { carried: refs, copper: [], tethers: [], bridges: [] },
    );
  }

  private get title(): string {
    return titleOf(this.session.design, this.load.refs);
  }
}
