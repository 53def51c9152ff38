import type { Proposal } from "../../../../board/blocks/faults.ts";
import { applyChanges } from "../../../../design/change.ts";
import { Cache } from "../../../../geometry/memo.ts";
import type { Session } from "../../../session.ts";
import type { Preview } from "../../../tool.ts";
import type { Motion } from "../../../tools/reposition.ts";
import { shift } from "../carrying.ts";
import { BoardHand } from "../hand.ts";
import { Likeness } from "../likeness.ts";
import type { Outcome } from "../settling.ts";
import { type Plan, proposalOf } from "./plan.ts";

export interface Errand {
  readonly title: string;
  /** The outcome once the routing in the way is lifted, if that helps and the user agrees. */
  withWayCleared(motion: Motion): Promise<Outcome | undefined>;
  putDown(outcome: Outcome): void;
}

/** One use of a sheet in hand, laid out like the model. */
export class InstanceTool extends BoardHand {
  readonly name = "instance";
  private readonly drawn = new Cache<Likeness>();

  constructor(
    session: Session,
    private readonly plan: Plan,
    start: Motion,
    private readonly errand: Errand,
  ) {
    super(session, start.from);
    this.angle = start.angle;
    this.flipped = start.flipped;
    session.view.point(start.to);
  }

  override async accept(): Promise<void> {
    const outcome = await this.errand.withWayCleared(this.motion);
    return outcome ? this.putDown(outcome) : super.accept();
  }

  back(): boolean {
    return false;
  }

  protected fields(): string[] {
    return [this.errand.title];
  }

  protected held(): Pick<Preview, "selected"> {
    return { selected: this.plan.replica.refs };
  }

  protected settings(): readonly unknown[] {
    return [];
  }

  protected propose(motion: Motion): Proposal {
    return proposalOf(this.plan, motion);
  }

  protected likeness(): Likeness {
    const { cleared, replica } = this.plan;
    return this.drawn.get([], () => {
      const atRest = replica.changes(shift(this.from, this.from));
      return new Likeness(applyChanges(cleared, atRest), replica.refs);
    });
  }

  protected putDown(outcome: Outcome): void {
    this.session.tool = undefined;
    this.errand.putDown(outcome);
  }
}
