import { CopperDraft } from "../../../board/track-edits/draft.ts";
import { isAnchored } from "../../../board/track-edits/joints.ts";
import { nearEnd } from "../../../board/track-edits/lines.ts";
import type { Track } from "../../../design/artwork.ts";
import type { Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { distance } from "../../../geometry/point.ts";
import type { Session } from "../../session.ts";
import { DragTool } from "./drag-tool.ts";
import type { Hold } from "./dragging.ts";
import { editable } from "./pointed-copper.ts";

export { modeOf } from "./habits.ts";

/** Takes in hand a via, or the corner of a segment that the pointer is on, or else the segment. */
export function dragCopper(session: Session, thing: Ref): void {
  const { design, view } = session;
  const { id } = editable(session, thing);
  const board = new CopperDraft(design);
  const [track, via] = [board.track(thing), board.via(thing)];
  if (via) {
    takeInHand(session, { kind: "via", id, net: via.net, layer: via.from, at: via.at });
  } else if (track) {
    const corner = { net: track.net, layer: track.layer, at: nearEnd(track, view.pointer) };
    const nearEnough = Math.min(view.reach, distance(track.start, track.end) / 4);
    const isOnCorner = distance(corner.at, view.pointer) <= Math.max(nearEnough, track.width / 2);
    const isFree = isOnCorner && !isAnchored(board, corner);
    takeInHand(session, isFree ? { kind: "corner", id, ...corner } : wholeHold(session, id, track));
  } else {
    throw new Problem("There is no track or via under the pointer.");
  }
}

export function wholeHold({ view }: Session, id: string, { net, layer, mid }: Track): Hold {
  return { kind: mid ? "arc" : "segment", id, net, layer, at: mid ?? view.pointer };
}

/** The pointer goes to the hold, so that the place it is then sent to is where that goes. */
export function takeInHand(session: Session, hold: Hold): void {
  session.view.point(hold.at);
  session.tool = new DragTool(session, hold);
}
