import { applyChanges, type Change } from "../../design/change.ts";
import type { Ref } from "../../design/design.ts";
import { type Point, samePoint, subtract } from "../../geometry/point.ts";
import { type Angle, formatLength, normalAngle } from "../../geometry/units.ts";
import { nameOf } from "../describe.ts";
import type { Session } from "../session.ts";
import type { Preview, Tool } from "../tool.ts";
import { reposition } from "./reposition.ts";

/** Carries one thing with the pointer until it is put down. The design changes only then. */
export class MoveTool implements Tool {
  readonly name = "move";
  readonly holds = true;
  private readonly from: Point;
  private angle: Angle = 0;
  private flipped = false;

  constructor(
    private readonly session: Session,
    private readonly lifted: Ref,
    /** Where it is held, unless at the pointer, and what follows once it is put down. */
    private readonly errand?: { readonly from: Point; afterwards(): void },
  ) {
    this.from = errand?.from ?? session.view.pointer;
  }

  turn(angle: Angle): void {
    this.angle = normalAngle(this.angle + angle);
  }

  flip(): void {
    this.flipped = !this.flipped;
    this.angle = normalAngle(-this.angle);
  }

  preview(): Preview {
    const { design, view } = this.session;
    const { x, y } = subtract(view.pointer, this.from);
    const fields = [
      `Move ${nameOf(design, this.lifted)}`,
      `by ${formatLength(x, view.unit)}, ${view.length(y)}`,
      this.angle === 0 ? "" : `turned ${this.angle} deg`,
      this.flipped ? "flipped" : "",
    ];
    const status = fields.filter(Boolean).join("   ");
    return { status, design: applyChanges(design, this.changes()), lifted: this.lifted };
  }

  accept(): void {
    const { session } = this;
    const name = nameOf(session.design, this.lifted);
    const changes = this.changes();
    session.commit(`move ${name}`, changes);
    session.tool = undefined;
    session.goTo({ at: session.view.pointer, thing: this.lifted });
    session.say(changes.length > 0 ? `Moved ${name}.` : `${name} stays where it was.`);
    this.errand?.afterwards();
  }

  back(): boolean {
    if (!this.errand) this.session.goTo({ at: this.from, thing: this.lifted });
    return false;
  }

  private changes(): Change[] {
    const { from, angle, flipped } = this;
    const to = this.session.view.pointer;
    if (samePoint(from, to) && angle === 0 && !flipped) return [];
    return reposition(this.session.design, this.lifted, { from, to, angle, flipped });
  }
}
