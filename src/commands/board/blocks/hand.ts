import type { Proposal } from "../../../board/blocks/faults.ts";
import type { Change } from "../../../design/change.ts";
import { Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import { type Point, subtract } from "../../../geometry/point.ts";
import { dot } from "../../../geometry/shape.ts";
import { type Angle, formatLength, type Length, normalAngle } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import type { Motion } from "../../tools/reposition.ts";
import { modeOf } from "../routing/habits.ts";
import type { Likeness } from "./likeness.ts";
import { type Outcome, outcomeOf, sentenceOf, shortIn } from "./settling.ts";

/** A block of more records than this is drawn as a likeness until it is put down. */
const MOST_SHOWN_IN_FULL = 200;

type Picture = Omit<Preview, "status" | "objection"> & Pick<Outcome, "fault">;

/** Things that follow the pointer until they are put down. The design changes only then. */
export abstract class BoardHand implements Tool {
  abstract readonly name: Tool["name"];
  readonly holds = true;
  protected angle: Angle = 0;
  protected flipped = false;
  private readonly latest = new Cache<Outcome>();
  private readonly shown = new Cache<Picture>();
  private readonly estimate = new Cache<Length>();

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
    const outcome = this.outcome();
    // Parts are often put down on tracks that are yet to be moved, and the live check says so.
    const onlyParts = outcome.changes.every(
      (change) => "table" in change && change.table === "parts",
    );
    const short = onlyParts ? undefined : shortIn(outcome);
    if (short) throw new Problem(`Not put down (! forces it). ${short}`);
    return this.force();
  }

  force(): void | Promise<void> {
    return this.putDown(this.outcome());
  }

  abstract back(): boolean;

  preview(): Preview {
    const { view } = this.session;
    const { fault, ghosts = [], ...picture } = this.picture();
    const fields = [
      ...this.fields(),
      modeOf(view) === "push" ? "pushing" : "",
      this.angle === 0 ? "" : `turned ${this.angle} deg`,
      this.flipped ? "flipped" : "",
    ];
    const markers = fault ? [{ shapes: [dot(fault.at, 5 * view.scale)], faulty: true }] : [];
    return {
      ...picture,
      status: fields.filter(Boolean).join("   "),
      ghosts: [...ghosts, ...markers],
      objection: fault && sentenceOf(fault),
    };
  }

  /** About how long all airlines would be, for a block whose preview has no design to tell. */
  estimatedAirlines(): Length | undefined {
    if (this.picture().design) return undefined;
    return this.estimate.get(this.inputs(), () => this.likeness().airlineLength(this.motion));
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
  protected abstract likeness(): Likeness;

  /** The tracks that join the block to what stays. */
  protected stretched(_motion: Motion): Change[] {
    return [];
  }

  private picture(): Picture {
    const { session, motion } = this;
    return this.shown.get(this.inputs(), () => {
      const held = this.held();
      if ((held.selected?.length ?? 0) <= MOST_SHOWN_IN_FULL) {
        const { design, fault } = this.outcome();
        return { ...held, design, fault };
      }
      const tracks = this.stretched(motion).flatMap((change) =>
        "table" in change && change.table === "tracks" ? (change.after ?? []) : [],
      );
      const ghosts = this.likeness().ghosts(motion, tracks, session.view.layer);
      return { selected: [], dimmed: true, ghosts, fault: this.likeness().fault(motion, tracks) };
    });
  }

  private outcome(): Outcome {
    return this.latest.get(this.inputs(), () => outcomeOf(this.session, this.propose(this.motion)));
  }

  private inputs(): unknown[] {
    const { design, view } = this.session;
    const { to, angle, flipped } = this.motion;
    return [design, to.x, to.y, angle, flipped, modeOf(view), ...this.settings()];
  }
}
