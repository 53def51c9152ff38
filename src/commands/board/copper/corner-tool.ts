import { type Handle, withHandleAt } from "../../../board/pours/contours.ts";
import { valueKey } from "../../../design/stacks.ts";
import { type Contour, contourEdges } from "../../../geometry/sketch.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { type FoundArea, reshape, reshapingFault } from "./areas.ts";

/** Carries one corner of a pour or keep-out with the pointer. */
export class CornerTool implements Tool {
  readonly name = "corner";
  readonly holds = true;

  constructor(
    private readonly session: Session,
    private readonly area: FoundArea,
    /** The area's own contours, or those with a new corner. */
    private readonly contours: readonly Contour[],
    private readonly handle: Handle,
  ) {}

  preview(): Preview {
    const { session, area } = this;
    const contours = this.carried();
    const objection = reshapingFault(session, area, contours);
    const shapes = contours.flatMap((contour) => contourEdges(contour));
    const status = `Corner of ${nameOf(session.design, area)}`;
    return { status, objection, ghosts: [{ shapes, faulty: objection !== undefined }] };
  }

  accept(): void {
    const { session, area } = this;
    const contours = this.carried();
    const isMoved = valueKey(contours) !== valueKey(area.record.contours);
    if (isMoved) reshape(session, "reshape", area, contours);
    session.tool = undefined;
    const name = nameOf(session.design, area);
    session.say(isMoved ? `Reshaped ${name}.` : "The corner stays where it was.");
  }

  back(): boolean {
    return false;
  }

  private carried(): Contour[] {
    return withHandleAt(this.contours, this.handle, this.session.view.pointer);
  }
}
