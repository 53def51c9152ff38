import { Problem } from "../../../files/problem.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Angle } from "../../../geometry/units.ts";
import { type Motion, mirrored, stillAt, turned } from "../../../schematic/edit/motion.ts";
import type { Session } from "../../session.ts";

/** Something that follows the pointer, and may be turned and mirrored on the way. */
export class Hand {
  private attitude: Motion;

  constructor(
    protected readonly session: Session,
    from: Point,
  ) {
    this.attitude = stillAt(from);
  }

  protected get motion(): Motion {
    return { ...this.attitude, at: this.session.view.pointer };
  }

  turn(angle: Angle): void {
    this.attitude = turned(this.attitude, rightAngle(angle));
  }

  mirror(): void {
    this.attitude = mirrored(this.attitude);
  }

  protected get isStraight(): boolean {
    return this.attitude.angle === 0 && !this.attitude.mirrored;
  }

  protected straighten(): void {
    this.attitude = stillAt(this.attitude.from);
  }
}

export function rightAngle(angle: Angle): Angle {
  if (angle % 90 !== 0) throw new Problem("On a sheet, things turn by right angles.");
  return angle;
}
