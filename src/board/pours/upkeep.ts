import { isDeepStrictEqual } from "node:util";
import { applyChanges, type Change, put, revise } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { outlineOf } from "../outline.ts";
import { frameRound } from "./frame.ts";
import { relayerKeepOuts } from "./keep-out-layers.ts";
import { isNear, isSameNet, largestFirst, type PlacedPour } from "./order.ts";
import { doubledPlanes } from "./planes.ts";
import { markStalePours } from "./stale.ts";

/**
 * What an edit means for the pours: those of the whole board follow its outline, the regions of a
 * plane keep their order, and all that it may affect become stale. `design` is from before the edit.
 * It throws a Problem if the edit gives a layer a second pour of the whole board.
 */
export function followPours(design: Design, changes: readonly Change[], edited: Design): Change[] {
  if (design.pours !== edited.pours) refuseDoubles(design, edited);
  const framing = [...reframe(edited), ...relayerKeepOuts(design, edited)];
  const framed = framing.length > 0 ? applyChanges(edited, framing) : edited;
  const ofPlanes =
    design.pours === framed.pours ? [] : [...restack(framed), ...recastLayers(design, framed)];
  const settled = ofPlanes.length > 0 ? applyChanges(framed, ofPlanes) : framed;
  return [...framing, ...ofPlanes, ...markStalePours(design, changes, settled)];
}

/**
 * Sets the priorities of planes and of a new pour so that the innermost has the copper. Smaller
 * pours that would vanish under one of those are raised too.
 */
export function restack(design: Design, newcomer?: Id): Change[] {
  const pours = largestFirst(design);
  const moved = new Map<Id, number>();
  const priorityOf = ({ id, pour }: PlacedPour): number => moved.get(id) ?? pour.priority;
  for (const [index, placed] of pours.entries()) {
    const { id, pour } = placed;
    const isFree = pour.plane || id === newcomer;
    if (!isFree && (moved.size === 0 || pour.locked)) continue;
    const isRival = (other: PlacedPour): boolean =>
      pour.plane ? other.pour.plane === true : !isSameNet(pour, other.pour);
    const beneath = pours
      .slice(0, index)
      .filter((other) => (isFree || moved.has(other.id)) && isRival(other))
      .filter((other) => isNear(placed, other, 0));
    const least = Math.max(-1, ...beneath.map(priorityOf)) + 1;
    const wanted = isFree ? least : Math.max(least, pour.priority);
    if (wanted !== pour.priority || id === newcomer) moved.set(id, wanted);
  }
  return pours
    .filter((placed) => priorityOf(placed) !== placed.pour.priority)
    .map((placed) =>
      put(design, "pours", placed.id, { ...placed.pour, priority: priorityOf(placed) }),
    );
}

/** A layer takes the role of a plane with its first plane, and gives it up with its last. */
function recastLayers(before: Design, after: Design): Change[] {
  const hasPlane = (design: Design, layer: Layer): boolean =>
    [...design.pours.values()].some(({ plane, layers }) => plane && layers.includes(layer));
  const recast = copperStack(after.setup.copperLayers).filter(
    (layer) => hasPlane(before, layer) !== hasPlane(after, layer),
  );
  if (recast.length === 0) return [];
  const layerUses = { ...after.setup.layerUses };
  for (const layer of recast) {
    const { plane, ...rest } = layerUses[layer] ?? {};
    layerUses[layer] = hasPlane(after, layer) ? { ...rest, plane: true } : rest;
  }
  return [revise(after, "setup", { layerUses })];
}

function refuseDoubles(before: Design, after: Design): void {
  const doubles = doubledPlanes(after);
  const [double] = doubles;
  if (!double || doubles.length <= doubledPlanes(before).length) return;
  const nets = double.regions.map(({ pour }) => pour.net || "no net").join(" and ");
  throw new Problem(`${double.layer} would be poured all over twice, with ${nets}.`);
}

/** While the outline is open, the frames stay as they were. */
function reframe(design: Design): Change[] {
  return [...design.pours].flatMap(([id, pour]) => {
    if (!pour.wholeBoard || outlineOf(design).areas.length === 0) return [];
    const [frame, ...cutOuts] = pour.contours;
    const wanted = frameRound(design, cutOuts);
    if (isDeepStrictEqual(frame, wanted)) return [];
    return [put(design, "pours", id, { ...pour, contours: [wanted, ...cutOuts] })];
  });
}
