import { Problem } from "../../files/problem.ts";
import { type Box, boxAround, boxCorners } from "../../geometry/box.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import { ringEdges } from "../../geometry/shape.ts";
import type { Session } from "../session.ts";
import type { Preview, Tool } from "../tool.ts";

/** Zooms to the rectangle between where it began and the pointer. */
export class WindowTool implements Tool {
  readonly name = "window";
  private readonly corner: Point;

  constructor(private readonly session: Session) {
    this.corner = session.view.pointer;
  }

  preview(): Preview {
    const shapes = ringEdges(boxCorners(this.box()));
    return { status: "Zoom window   Move to the opposite corner.", ghosts: [{ shapes }] };
  }

  accept(): void {
    const { view } = this.session;
    if (samePoint(this.corner, view.pointer))
      throw new Problem("Move to the opposite corner first.");
    view.fit(this.box());
    this.session.tool = undefined;
  }

  back(): boolean {
    return false;
  }

  private box(): Box {
    return boxAround([this.corner, this.session.view.pointer]);
  }
}
