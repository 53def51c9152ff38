import { cutSegment } from "../../../board/track-edits/cut.ts";
import { CopperDraft, type TrackModel } from "../../../board/track-edits/draft.ts";
import { dragCorner, dragVia, type WayFinder } from "../../../board/track-edits/drag-joint.ts";
import type { Spot } from "../../../board/track-edits/joints.ts";
import { bentPath, isDiagonal } from "../../../board/track-edits/lines.ts";
import { bendArc } from "../../../board/track-edits/rounding.ts";
import { slideSegment } from "../../../board/track-edits/slide.ts";
import { breachesOf, isLegal, objectionToEdit } from "../../../board/track-edits/verdict.ts";
import { applyChanges, type Change } from "../../../design/change.ts";
import type { Design, Id, Ref } from "../../../design/design.ts";
import { findingText } from "../../../design/finding.ts";
import { between, distance, type Point, round, subtract } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import { type Corners, layTrack, type Mode, makeRoom } from "../../../route/push/index.ts";

import { pushedIn } from "./pushed.ts";

/** What is in hand, and the point by which it is held. */
export interface Hold extends Spot {
  readonly kind: "segment" | "arc" | "corner" | "new corner" | "via";
  readonly id: Id;
}

export interface Manner {
  readonly mode: Mode;
  readonly corners: Corners;
  readonly swapped: boolean;
}

export interface Drag {
  readonly changes: readonly Change[];
  readonly design: Design;
  /** The dragged copper itself, without what was pushed. */
  readonly draft: CopperDraft;
  readonly pushed: readonly Ref[];
  /** Why it cannot be put down. */
  readonly objection?: string;
  /** What kept it from getting as far as was asked. */
  readonly obstacle?: string;
}

/** A drag that stops ends within this of its obstacle. */
const PRECISION = mm(0.005);

/** Works out where a hold goes when it is taken to a point. */
export function planDrag(design: Design, hold: Hold, to: Point, manner: Manner): Drag {
  const whole = obeying(drafted(design, hold, to, manner), manner.mode);
  if (!whole.objection || manner.mode === "push") return whole;
  const stopping = { ...manner, mode: "stop" } as const;
  let [free, blocked] = [hold.at, to];
  let best: CopperDraft | undefined;
  while (distance(free, blocked) > PRECISION) {
    const half = round(between(free, blocked));
    const draft = drafted(design, hold, half, stopping);
    if (draft.edited.every((item) => isLegal(design, item))) [free, best] = [half, draft];
    else blocked = half;
  }
  const partial = best && obeying(best, "stop");
  if (!partial || partial.objection) return whole;
  const [breach] = drafted(design, hold, blocked, stopping).edited.flatMap((item) =>
    breachesOf(design, item),
  );
  return { ...partial, obstacle: breach?.objects.at(-1) ?? (breach && findingText(breach)) };
}

/** A draft as an edit, with what it pushes aside in that mode, and the verdict on it. */
export function obeying(draft: CopperDraft, mode: Mode): Drag {
  const { design: before, changes: own } = draft;
  const room = mode === "push" && own.length > 0 ? makeRoom(before, own) : undefined;
  const changes = room?.changes ?? own;
  const design = changes.length > 0 ? applyChanges(before, changes) : before;
  // Copper that only breaks what it broke before may move, although no room can be made for it.
  const fault = objectionToEdit(before, design, changes);
  const objection = fault && (room?.objection ?? fault);
  return { changes, design, draft, pushed: pushedIn(changes, draft), objection };
}

function drafted(design: Design, hold: Hold, to: Point, manner: Manner): CopperDraft {
  const draft = new CopperDraft(design);
  const by = subtract(to, hold.at);
  const way = wayFinder(design, manner);
  if (hold.kind === "new corner") cutSegment(draft, hold.id, hold.at);
  if (hold.kind === "via") dragVia(draft, hold.id, to, way);
  else if (hold.kind === "segment") slideSegment(draft, hold.id, by, manner.corners === "90");
  else if (hold.kind !== "arc") dragCorner(draft, hold, to, way);
  else if (by.x !== 0 || by.y !== 0) bendArc(draft, hold.id, to);
  if (hold.kind === "segment" && manner.mode === "walk") walkRound(draft, manner.corners);
  return draft;
}

/** A stretched segment leaves its far end as it did, if it can. */
function wayFinder(design: Design, { mode, corners, swapped }: Manner): WayFinder {
  return ({ net, layer, width }: TrackModel, from, to, was) => {
    const diagonalFirst = isDiagonal(from, was) !== swapped;
    const request = { net, layer, width, from, to, corners, diagonalFirst };
    const leg = mode === "push" ? undefined : layTrack(design, { ...request, mode });
    return leg?.reached ? leg.path : bentPath(from, to, corners, diagonalFirst);
  };
}

function walkRound(draft: CopperDraft, corners: Corners): void {
  for (const item of draft.edited) {
    const track = draft.track(item.owner);
    if (!track || track.mid || isLegal(draft.design, item)) continue;
    const { net, layer, width, start: from, end: to } = track;
    const request = { net, layer, width, from, to, corners, diagonalFirst: false };
    const leg = layTrack(draft.design, { ...request, mode: "walk" });
    if (leg.reached) draft.putPath(track, leg.path, item.owner.id);
  }
}
