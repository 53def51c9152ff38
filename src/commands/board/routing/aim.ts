import { copperIndex } from "../../../board/copper.ts";
import { landLayers } from "../../../board/track-edits/draft.ts";
import type { Spot } from "../../../board/track-edits/joints.ts";
import type { Design } from "../../../design/design.ts";
import { boxAround } from "../../../geometry/box.ts";
import { touching } from "../../../geometry/distance.ts";
import type { Point } from "../../../geometry/point.ts";
import { dot } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import { type Landing, landingsAt } from "../../tools/landing.ts";
import { subnetAt, subnetHolding } from "./goals.ts";
import { isLaidSince } from "./legs/leg.ts";

/** What the pointer means to a track in hand. */
export interface Aim {
  readonly at: Point;
  /** Copper of the net that the track has not yet reached. It may be on another layer. */
  readonly goal?: Landing;
  /** It is on copper that the track was joined to before it began. */
  readonly rejoins?: boolean;
}

/** `before` is the design as it was when the track began. */
export function aimOf(session: Session, tip: Spot, width: Length, before: Design): Aim {
  const { design, view, copperLayers } = session;
  const { pointer } = view;
  const ofNet = (layers: readonly string[], reach: Length): Landing[] =>
    landingsAt(design, pointer, layers, reach).filter(({ item }) => item.net === tip.net);
  const own = subnetAt(design, tip);
  const isGoal = ({ item }: Landing): boolean => tip.net !== "" && !own?.includes(item);
  const goal =
    ofNet([tip.layer], view.reach).find(isGoal) ??
    ofNet(copperLayers, 0).find(isGoal) ??
    poursUnder(design, { ...tip, at: pointer }).find(isGoal);
  if (goal) return { at: goal.at, goal };
  const isOld = ({ item: { owner } }: Landing): boolean => !isLaidSince(before, owner, tip.net);
  const old = tip.net === "" ? undefined : ofNet([tip.layer], width / 2).find(isOld);
  const left = landingsAt(design, tip.at, [tip.layer], 0).map(({ item }) => item);
  if (old && (old.item.kind === "track" || !left.includes(old.item)))
    return { at: old.at, rejoins: true };
  const hole = ofNet([tip.layer], 0).find(({ item }) => item.hole);
  return { at: hole?.at ?? pointer };
}

export function isOnLayer({ item }: Landing, layer: string): boolean {
  return landLayers(item).includes(layer);
}

/** The pieces of the net's pours at a spot, but for loose ones. */
function poursUnder(design: Design, { net, layer, at }: Spot): Landing[] {
  return copperIndex(design)
    .search(boxAround([at]))
    .filter(({ kind, net: own }) => kind === "fill" && own === net)
    .filter((item) => touching([dot(at)], item.shapes.get(layer) ?? []))
    .filter((item) => subnetHolding(design, item)?.some(({ kind }) => kind !== "fill"))
    .map((item) => ({ item, at }));
}
