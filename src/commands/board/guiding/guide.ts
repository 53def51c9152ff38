import { outlineOf } from "../../../board/outline.ts";
import { waitingParts } from "../../../board/waiting.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Placement } from "../../../design/parts.ts";
import { bestSite } from "../../../place/best-site.ts";
import { placingOrder } from "../../../place/order.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { sentences } from "../blocks/selection.ts";
import { footprintName } from "../parts/choosing.ts";
import { takePart } from "../parts/placing.ts";
import { GuideTool, type Offer } from "./guide-tool.ts";

/** A part that has been dealt with. */
interface Step {
  readonly id: Id;
  /** Of the history, once it was put down or skipped. */
  readonly depth: number;
  readonly skipped: boolean;
}

/** Those that wait and may be moved, of all parts or of some. */
export function guidable(design: Design, among?: readonly Id[]): Id[] {
  const wanted = among && new Set(among);
  return waitingParts(design)
    .filter(({ id, part }) => !part.locked && (wanted?.has(id) ?? true))
    .map(({ id }) => id);
}

export function siteFor(design: Design, id: Id): Placement | undefined {
  return outlineOf(design).fault ? undefined : bestSite(design, id, design.preferences.placer);
}

export function whyNoSite(design: Design): string {
  return outlineOf(design).fault?.message ?? "no free place is large enough";
}

/** Offers the parts that wait one after another, the most connected to the placed ones next. */
export class Guide {
  private readonly steps: Step[] = [];

  constructor(
    private readonly session: Session,
    private readonly among?: readonly Id[],
  ) {}

  /** `report` says what has just happened. */
  next(report?: string): void {
    const { session } = this;
    const { design } = session;
    const [id] = placingOrder(design, this.left(), design.preferences.placer?.ioWeight);
    if (id === undefined) session.tool = undefined;
    session.say(sentences(report, id === undefined ? this.ending() : this.offer(id)));
  }

  private left(): Id[] {
    const skipped = new Set(this.steps.filter((step) => step.skipped).map(({ id }) => id));
    return guidable(this.session.design, this.among).filter((id) => !skipped.has(id));
  }

  /** Takes it in hand, and gives a sentence about it. */
  private offer(id: Id): string {
    const { session } = this;
    const { design, history } = session;
    const part = design.parts.get(id);
    if (!part) return "";
    const goOn = (skipped: boolean, report: string | undefined): void => {
      this.steps.push({ id, depth: history.depth, skipped });
      this.next(report);
    };
    const offer: Offer = {
      title: `${part.reference} ${part.value}`.trim(),
      following: this.left().length - 1,
      site: siteFor(design, id),
      skip: () => goOn(true, `Skipped ${part.reference}.`),
      stepBack: () => this.stepBack(),
    };
    const tool = takePart(
      session,
      id,
      () => goOn(false, session.message?.text.replace(/^Moved/, "Placed")),
      (ref, errand) => new GuideTool(session, ref, errand, offer),
    );
    if (offer.site) tool.holdAt(offer.site);
    const next = `In hand: ${offer.title}, ${footprintName(design, part).replace(/^.*:/, "")}.`;
    return offer.site ? next : `${next} It has no site: ${whyNoSite(design)}.`;
  }

  /** Not past another edit, nor into the one undo step of a macro. */
  private stepBack(): boolean {
    const { session, steps } = this;
    const last = steps.at(-1);
    if (!last || session.history.depth !== last.depth) return false;
    steps.pop();
    if (!last.skipped) session.history.undo();
    session.say(this.offer(last.id));
    return true;
  }

  private ending(): string {
    const { length } = waitingParts(this.session.design);
    if (length === 0) return "Every part is placed.";
    return `${count(length, "part")} still ${length === 1 ? "waits" : "wait"}.`;
  }
}
