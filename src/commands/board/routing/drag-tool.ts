import { Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import { subtract } from "../../../geometry/point.ts";
import { formatLength } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { type Drag, type Hold, planDrag } from "./dragging.ts";
import { anglesOf, habitsOf } from "./habits.ts";
import { pushReport } from "./pushed.ts";
import { ghostsOf } from "./route-preview.ts";

/** Carries a segment, corner or via with its tracks attached, until it is put down. */
export class DragTool implements Tool {
  readonly name = "drag";
  readonly holds = true;
  private swapped = false;
  private readonly drags = new Cache<Drag>();
  private readonly previews = new Cache<Preview>();

  constructor(
    private readonly session: Session,
    private readonly hold: Hold,
  ) {}

  swapBend(): void {
    this.swapped = !this.swapped;
  }

  preview(): Preview {
    const { view } = this.session;
    const drag = this.drag();
    return this.previews.get([drag, view.unit], () => {
      const { mode, corners } = habitsOf(view);
      const { x, y } = subtract(view.pointer, this.hold.at);
      const fields = [
        `Drag ${this.title}`,
        `${mode} ${anglesOf(corners)}`,
        `by ${formatLength(x, view.unit)}, ${view.length(y)}`,
      ];
      const ghosts = ghostsOf(drag.draft.edited, drag.objection !== undefined);
      const objection = drag.objection ?? (drag.obstacle && `It stops at ${drag.obstacle}.`);
      const selected = drag.pushed;
      return { status: fields.join("  "), design: drag.design, ghosts, selected, objection };
    });
  }

  accept(): void {
    const { session, title } = this;
    const drag = this.drag();
    if (drag.objection) throw new Problem(drag.objection);
    const pushed = pushReport(session.design, drag.design, drag.pushed);
    session.commit(`drag ${title}`, drag.changes, drag.design);
    session.tool = undefined;
    const reach = drag.obstacle ? ` as far as ${drag.obstacle}` : "";
    const moved = `Dragged the ${title}${reach}. ${pushed}`.trim();
    session.say(drag.changes.length > 0 ? moved : `The ${title} stays where it was.`);
  }

  back(): boolean {
    this.session.view.point(this.hold.at);
    return false;
  }

  private get title(): string {
    const { kind, net } = this.hold;
    return net === "" ? kind : `${kind} of ${net}`;
  }

  private drag(): Drag {
    const { design, view } = this.session;
    const { hold, swapped } = this;
    const { mode, corners } = habitsOf(view);
    const { x, y } = view.pointer;
    return this.drags.get([design, x, y, mode, corners, swapped], () => {
      return planDrag(design, hold, view.pointer, { mode, corners: anglesOf(corners), swapped });
    });
  }
}
