import type { Spot } from "../../../../board/track-edits/joints.ts";
import type { Via } from "../../../../design/artwork.ts";
import type { Change } from "../../../../design/change.ts";
import type { Design } from "../../../../design/design.ts";
import type { Layer } from "../../../../design/layers.ts";
import type { ViaStack } from "../../../../design/stacks.ts";
import type { Point } from "../../../../geometry/point.ts";
import type { Length } from "../../../../geometry/units.ts";
import { type Corners, layTrack, type Mode } from "../../../../route/push/index.ts";

/** Where a leg is to go, and in what manner. */
export interface Wish {
  readonly from: Spot;
  readonly to: Point;
  readonly width: Length;
  readonly corners: Corners;
  readonly diagonalFirst: boolean;
  readonly mode: Mode;
  /** A via to stand at `to`. */
  readonly via?: ViaStack;
}

export interface Stroke {
  readonly layer: Layer;
  readonly width: Length;
  readonly path: readonly Point[];
}

/** The copper of a leg, as far as it gets. */
export interface Course {
  readonly strokes: readonly Stroke[];
  readonly via?: Via;
  /** To the copper that makes way. */
  readonly pushes: readonly Change[];
  /** Set when it does not get all the way. */
  readonly objection?: string;
}

export function directCourse(design: Design, { from, ...wish }: Wish): Course {
  const { net, layer, at } = from;
  const leg = layTrack(design, { ...wish, net, layer, from: at });
  return {
    strokes: [{ layer, width: wish.width, path: leg.path }],
    via: leg.reached && wish.via ? { ...wish.via, net, at: wish.to } : undefined,
    pushes: leg.changes,
    objection: leg.reached ? undefined : `Blocked: ${leg.objection ?? "there is no way through"}`,
  };
}

export function reversed(stroke: Stroke): Stroke {
  return { ...stroke, path: stroke.path.toReversed() };
}
