import { applyChanges, type Change } from "../../../design/change.ts";
import { Problem } from "../../../files/problem.ts";
import { type Point, subtract } from "../../../geometry/point.ts";
import { formatLength } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { snapPoints } from "./snaps.ts";

export interface Reshaping {
  /** Such as "move corner". */
  readonly label: string;
  readonly from: Point;
  changes(to: Point): Change[];
  /** Throws a Problem when the changes will not do. */
  check(changes: readonly Change[]): void;
}

/** Carries one point of a figure or dimension with the pointer. */
export class CornerTool implements Tool {
  readonly name = "sketch";
  readonly holds = true;

  constructor(
    private readonly session: Session,
    private readonly reshaping: Reshaping,
  ) {
    session.view.point(reshaping.from);
  }

  preview(): Preview {
    const { design, view } = this.session;
    const { x, y } = subtract(view.pointer, this.reshaping.from);
    const changes = this.reshaping.changes(view.pointer);
    const status = `Corner moved by ${formatLength(x, view.unit)}, ${view.length(y)}`;
    return { status, design: applyChanges(design, changes), objection: this.objectionTo(changes) };
  }

  accept(): void {
    const { session, reshaping } = this;
    const changes = reshaping.changes(session.view.pointer);
    reshaping.check(changes);
    session.commit(reshaping.label, changes);
    session.tool = undefined;
    session.say(
      changes.length > 0 ? "The corner is in its place." : "The corner stays where it was.",
    );
  }

  finish(): void {
    this.accept();
  }

  back(): boolean {
    return false;
  }

  stops(): readonly Point[] {
    return snapPoints(this.session);
  }

  private objectionTo(changes: readonly Change[]): string | undefined {
    try {
      this.reshaping.check(changes);
      return undefined;
    } catch (error) {
      if (error instanceof Problem) return error.message;
      throw error;
    }
  }
}
