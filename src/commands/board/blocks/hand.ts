import type { Proposal } from "../../../board/blocks/faults.ts";
import { Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import { type Point, subtract } from "../../../geometry/point.ts";
import { dot } from "../../../geometry/shape.ts";
import { type Angle, formatLength, normalAngle } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import type { Motion } from "../../tools/reposition.ts";
import { modeOf } from "../routing/habits.ts";
import { type Outcome, outcomeOf, sentenceOf, shortIn } from "./settling.ts";

/** Things that follow the pointer until they are put down. The design changes only then. */
export abstract class BoardHand implements Tool {
  abstract readonly name: Tool["name"];
  readonly holds = true;
  protected angle: Angle = 0;
  protected flipped = false;
  private readonly latest = new Cache<Outcome>();

  constructor(
    protected readonly session: Session,
    /** The point of the things that the pointer holds. */
    protected readonly from: Point,
  ) {}

  turn(angle: Angle): void {
    this.angle = normalAngle(this.angle + angle);
  }

  flip(): void {
    this.flipped = !this.flipped;
    this.angle = normalAngle(-this.angle);
  }

  accept(): void | Promise<void> {
    const short = shortIn(this.outcome());
    if (short) throw new Problem(`Not put down (! forces it). ${short}`);
    return this.force();
  }

  force(): void | Promise<void> {
    return this.putDown(this.outcome());
  }

  abstract back(): boolean;

  preview(): Preview {
    const { design, fault } = this.outcome();
    const fields = [
      ...this.fields(),
      modeOf(this.session.view) === "push" ? "pushing" : "",
      this.angle === 0 ? "" : `turned ${this.angle} deg`,
      this.flipped ? "flipped" : "",
    ];
    const marker = fault && dot(fault.at, 5 * this.session.view.scale);
    return {
      ...this.held(),
      status: fields.filter(Boolean).join("   "),
      design,
      ghosts: marker && [{ shapes: [marker], faulty: true }],
      objection: fault && sentenceOf(fault),
    };
  }

  protected get motion(): Motion {
    const { from, angle, flipped } = this;
    return { from, to: this.session.view.pointer, angle, flipped };
  }

  protected distanceText(): string {
    const { view } = this.session;
    const { x, y } = subtract(view.pointer, this.from);
    return `by ${formatLength(x, view.unit)}, ${view.length(y)}`;
  }

  /** What the status line begins with. */
  protected abstract fields(): string[];
  protected abstract held(): Pick<Preview, "lifted" | "selected">;
  /** All that `propose` depends on, beside the design and the motion. */
  protected abstract settings(): readonly unknown[];
  protected abstract propose(motion: Motion): Proposal;
  protected abstract putDown(outcome: Outcome): void | Promise<void>;

  private outcome(): Outcome {
    const { session, motion } = this;
    const { to, angle, flipped } = motion;
    const settings = [modeOf(session.view), ...this.settings()];
    return this.latest.get([session.design, to.x, to.y, angle, flipped, ...settings], () =>
      outcomeOf(session, this.propose(motion)),
    );
  }
}
