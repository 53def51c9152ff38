import type { Ref } from "../../../design/design.ts";
import type { Session } from "../../session.ts";
import { MoveTool } from "../../tools/move.ts";
import { freeAmong } from "./selection.ts";

/** Takes a block in hand, without what is locked in it. */
export function pickUpBlock(session: Session, refs: readonly Ref[], dragging = false): MoveTool {
  const load = freeAmong(session.design, refs);
  const tool = new MoveTool(session, load);
  if (dragging) tool.toggleDrag();
  session.tool = tool;
  if (load.remark) session.say(load.remark);
  return tool;
}
