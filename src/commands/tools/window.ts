import { Problem } from "../../files/problem.ts";
import { type Box, boxAround, boxCorners } from "../../geometry/box.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import { ringEdges } from "../../geometry/shape.ts";
import type { Session } from "../session.ts";
import type { Preview, Tool } from "../tool.ts";

/** Marks the rectangle between where it began and the pointer, and hands it to `use`. */
export class WindowTool implements Tool {
  readonly name = "window";
  private readonly corner: Point;

  constructor(
    private readonly session: Session,
    private readonly title = "Zoom window",
    private readonly use = (box: Box): void | Promise<void> => session.view.fit(box),
  ) {
    this.corner = session.view.pointer;
  }

  preview(): Preview {
    const shapes = ringEdges(boxCorners(this.box()));
    return { status: `${this.title}   Move to the opposite corner.`, ghosts: [{ shapes }] };
  }

  accept(): void | Promise<void> {
    const { view } = this.session;
    if (samePoint(this.corner, view.pointer))
      throw new Problem("Move to the opposite corner first.");
    this.session.tool = undefined;
    return this.use(this.box());
  }

  back(): boolean {
    return false;
  }

  private box(): Box {
    return boxAround([this.corner, this.session.view.pointer]);
  }
}
