import type { Copper } from "../../../../board/copper.ts";
import { describeCopper } from "../../../../board/culprits.ts";
import { CopperDraft } from "../../../../board/track-edits/draft.ts";
import type { Spot } from "../../../../board/track-edits/joints.ts";
import { removeLoop } from "../../../../board/track-edits/loops.ts";
import { easeCorners } from "../../../../board/track-edits/rounding.ts";
import { awaitedPoursAt } from "../../../../board/track-edits/stubs.ts";
import { isLegal, objectionToEdit, routingRefs } from "../../../../board/track-edits/verdict.ts";
import type { NetName } from "../../../../design/artwork.ts";
import { applyChanges, type Change } from "../../../../design/change.ts";
import type { Design, Id, Ref } from "../../../../design/design.ts";
import type { Layer } from "../../../../design/layers.ts";
import { Problem } from "../../../../files/problem.ts";
import { boxAround } from "../../../../geometry/box.ts";
import type { Point } from "../../../../geometry/point.ts";
import { subnetAt } from "../goals.ts";
import type { Habits } from "../habits.ts";
import type { Course } from "./course.ts";

/** A course as an edit of the design. */
export interface Leg {
  readonly changes: readonly Change[];
  readonly design: Design;
  /** The new copper. */
  readonly laid: readonly Copper[];
  readonly pushed: readonly Ref[];
  readonly end: Spot;
  /** Why it does not get all the way. */
  readonly objection?: string;
  /** It breaks a rule itself, so that not even a part of it may be laid. */
  readonly isFaulty?: boolean;
  /** Only the engine has judged it. The second opinion waits until it is laid, to keep pointing quick. */
  readonly isUnchecked?: boolean;
  /** It has replaced an older way between its ends. */
  readonly replaces?: boolean;
}

/** `layer` is where the track goes on from the end of a course that gets all the way. */
export function legAlong(
  design: Design,
  from: Spot,
  course: Course,
  layer: Layer,
  habits: Habits,
): Leg {
  const { net } = from;
  const { strokes, via, pushes } = course;
  const draft = new CopperDraft(pushes.length > 0 ? applyChanges(design, pushes) : design);
  for (const { layer, width, path } of strokes) draft.putPath({ net, layer, width }, path);
  if (via) draft.putVia(via);
  if (habits.corners.startsWith("arc") && draft.edited.length > 0) {
    const spots = strokes.flatMap(({ layer, path }) => path.map((at) => ({ net, layer, at })));
    const allows = (item: Copper): boolean => isLegal(draft.design, item);
    easeCorners(draft, spots, { kind: "arc", size: habits.radius, allows }, 0.5);
  }
  const at = strokes.at(-1)?.path.at(-1) ?? from.at;
  const end = { net, at, layer: course.objection ? from.layer : layer };
  const isEnginesOwn =
    pushes.length > 0 && strokes.length === 1 && !habits.corners.startsWith("arc");
  const leg = (isEnginesOwn ? uncheckedLeg : judgedLeg)(
    design,
    draft,
    pushes,
    end,
    course.objection,
  );
  const passed = net === "" && !leg.isFaulty ? padPassed(draft, from, at) : undefined;
  if (!passed) return leg;
  const objection = `It would join ${describeCopper(design, passed)} on its way`;
  return { ...leg, objection, isFaulty: true };
}

/** No rule keeps a track of no net from pads of no net, but only those at its ends were asked for. */
function padPassed(draft: CopperDraft, from: Spot, to: Point): Copper | undefined {
  const wanted = [from.at, to].flatMap((at) => draft.near(from.net, boxAround([at])));
  return draft.edited
    .flatMap((item) => draft.contacts(item))
    .find((item) => item.pad && !wanted.includes(item));
}

/** `draft` is of the design with `pushes` applied. */
export function judgedLeg(...plan: Parameters<typeof uncheckedLeg>): Leg {
  const leg = uncheckedLeg(...plan);
  const fault = objectionToEdit(plan[0], leg.design, leg.changes);
  return {
    ...leg,
    objection: leg.objection ?? fault,
    isFaulty: Boolean(fault),
    isUnchecked: false,
  };
}

function uncheckedLeg(
  before: Design,
  draft: CopperDraft,
  pushes: readonly Change[],
  end: Spot,
  shortfall?: string,
): Leg {
  const changes = [...pushes, ...draft.changes];
  const design = changes.length > 0 ? applyChanges(before, changes) : before;
  const [laid, pushed] = [draft.edited, routingRefs(pushes)];
  return { changes, design, laid, pushed, end, objection: shortfall, isUnchecked: true };
}

/** Refuses a leg that only the engine has judged, if the checker disagrees. */
export function requireLegal(before: Design, { isUnchecked, design, changes }: Leg): void {
  const fault = isUnchecked ? objectionToEdit(before, design, changes) : undefined;
  if (fault) throw new Problem(fault);
}

/** Whether copper of a net is newer than a design. Its id may be one that a push has freed. */
export function isLaidSince(before: Design, { table, id }: Ref, net: NetName): boolean {
  return (table === "tracks" || table === "vias") && before[table].get(id)?.net !== net;
}

/** The leg, less the old way that a track from `start` has made needless. */
export function withoutLoop(leg: Leg, start: Spot, beforeTrack: Design): Leg {
  const draft = new CopperDraft(leg.design);
  const isNew = (ref: Ref): boolean => isLaidSince(beforeTrack, ref, start.net);
  if (!removeLoop(draft, start, leg.end, isNew)) return leg;
  const { changes } = draft;
  const design = applyChanges(leg.design, changes);
  if (objectionToEdit(leg.design, design, changes)) return leg;
  const poursIn = (board: Design): Id[] => awaitedPoursAt(board, subnetAt(board, start) ?? []);
  const kept = poursIn(design);
  if (poursIn(leg.design).some((id) => !kept.includes(id))) return leg;
  return { ...leg, changes: [...leg.changes, ...changes], design, replaces: true };
}
