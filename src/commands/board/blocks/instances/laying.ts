import { liftRouting, routingInTheWay } from "../../../../board/blocks/lifting.ts";
import { boxOfRecords, changedRefs, RefSet } from "../../../../board/blocks/records.ts";
import { applyChanges } from "../../../../design/change.ts";
import { add, ORIGIN, type Point } from "../../../../geometry/point.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import { confirms } from "../../../confirm.ts";
import type { Session } from "../../../session.ts";
import type { Motion } from "../../../tools/reposition.ts";
import { shift } from "../carrying.ts";
import { asPart } from "../part-sets.ts";
import { listed, sentences, titleOf } from "../selection.ts";
import { commitOutcome, type Outcome, outcomeOf, sentenceOf, shortIn } from "../settling.ts";
import { anchoring, type Model, type Plan, pairsFor, planFor, proposalOf } from "./plan.ts";
import { InstanceTool } from "./tool.ts";

/** Takes the other uses of a sheet one after another, and makes one undo step of them all. */
export class Laying {
  private readonly depth: number;
  private readonly done: string[] = [];
  private readonly missed = new Set<string>();
  /** Routing that was laid here is not lifted for the next use. */
  private readonly laid = new RefSet();
  private fault: string | undefined;
  private lastPlace: Point | undefined;

  constructor(
    private readonly session: Session,
    private readonly model: Model,
    private readonly remark: string,
  ) {
    this.depth = session.history.depth;
  }

  /** Lays out those that have an anchor and fit round it, and takes the rest in hand. */
  async anchor(uses: readonly Instance[]): Promise<void> {
    const { session, model } = this;
    const rest: Instance[] = [];
    for (const use of uses) {
      const pairs = pairsFor(session.design, model, use);
      const motion = anchoring(session.design, pairs);
      const plan = motion && planFor(session.design, model, pairs, motion);
      const outcome = plan && (await this.fitted(use, plan, motion));
      if (outcome) this.commit(use, plan, outcome);
      else rest.push(use);
    }
    this.carry(rest);
  }

  carry([use, ...rest]: readonly Instance[]): void {
    if (!use) return;
    const { session, model } = this;
    const pairs = pairsFor(session.design, model, use);
    const plan = planFor(session.design, model, pairs);
    const start = anchoring(session.design, pairs) ?? this.besideLast();
    const more = rest.length > 0 ? `   ${rest.length} more` : "";
    session.tool = new InstanceTool(session, plan, start, {
      title: `Lay out ${use.name} like ${model.instance.name}${more}`,
      withWayCleared: (motion) => this.withWayCleared(use, plan, motion),
      putDown: (outcome) => {
        this.commit(use, plan, outcome);
        this.lastPlace = session.view.pointer;
        this.carry(rest);
      },
    });
    const { objection } = session.tool.preview();
    session.say(sentences(this.report(), `${use.name} is in hand.`, objection));
  }

  private besideLast(): Motion {
    const { design, view } = this.session;
    const [anchor = ""] = this.model.parts;
    const from = design.parts.get(anchor)?.placement?.at ?? ORIGIN;
    const { minX, maxX } = boxOfRecords(design, this.model.parts.map(asPart));
    const step = (Math.ceil((maxX - minX) / view.grid) + 2) * view.grid;
    return shift(from, add(this.lastPlace ?? from, { x: step, y: 0 }));
  }

  private async fitted(use: Instance, plan: Plan, motion: Motion): Promise<Outcome | undefined> {
    const outcome =
      (await this.withWayCleared(use, plan, motion)) ??
      outcomeOf(this.session, proposalOf(plan, motion));
    return shortIn(outcome) ? undefined : outcome;
  }

  private async withWayCleared(use: Instance, plan: Plan, motion: Motion) {
    const { session } = this;
    const proposal = proposalOf(plan, motion);
    if (!outcomeOf(session, proposal).fault) return undefined;
    const after = applyChanges(session.design, proposal.changes);
    const { refs } = plan.replica;
    const spared = new RefSet([...refs, ...plan.spared, ...this.laid]);
    const lifts = liftRouting(after, routingInTheWay(after, refs), [], spared);
    if (lifts.length === 0) return undefined;
    const outcome = outcomeOf(session, { ...proposal, changes: [...proposal.changes, ...lifts] });
    const question = `Lift ${titleOf(after, changedRefs(lifts))} to make way for ${use.name}?`;
    return !shortIn(outcome) && (await confirms(session, question)) ? outcome : undefined;
  }

  private commit(use: Instance, { replica, missed, leads, spared }: Plan, outcome: Outcome): void {
    const label = `lay out like ${this.model.instance.name}`;
    commitOutcome(this.session, label, outcome, "");
    const kept = new RefSet([...replica.refs, ...spared]);
    this.session.commit(label, liftRouting(this.session.design, [], leads, kept));
    this.session.history.mergeSince(this.depth, label);
    this.done.push(use.name);
    for (const ref of replica.refs) this.laid.add(ref);
    for (const name of missed) this.missed.add(name);
    this.fault ??= outcome.fault && sentenceOf(outcome.fault);
    this.session.say(this.report());
  }

  private report(): string {
    const { done, missed, model } = this;
    return sentences(
      done.length > 0 ? `Laid out ${listed(done)} like ${model.instance.name}.` : "",
      this.remark,
      missed.size > 0 ? `Not repeated: ${listed([...missed])}.` : "",
      this.fault,
    );
  }
}
