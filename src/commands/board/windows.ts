import { Problem } from "../../files/problem.ts";
import { type Box, boxAround } from "../../geometry/box.ts";
import * as arg from "../arguments.ts";
import type { Session } from "../session.ts";
import type { Target } from "../thing.ts";
import { WindowTool } from "../tools/window.ts";

export const CORNERS = {
  corner: arg.optional(arg.target("Corner")),
  opposite: arg.optional(arg.target("Opposite corner")),
};

export interface WindowRequest {
  readonly title: string;
  readonly corner?: Target;
  readonly opposite?: Target;
  /** What to use where no corner is given. Without it, the user marks one from the pointer. */
  readonly otherwise?: Box;
}

export async function withWindow(
  session: Session,
  { title, corner, opposite, otherwise }: WindowRequest,
  use: (box: Box) => Promise<void>,
): Promise<void> {
  const within = async (box: Box): Promise<void> => {
    if (box.minX === box.maxX || box.minY === box.maxY)
      throw new Problem("The window has no area.");
    await use(box);
  };
  if (corner) await within(boxAround([corner.at, opposite?.at ?? session.view.pointer]));
  else if (otherwise) await within(otherwise);
  else session.tool = new WindowTool(session, title, within);
}
