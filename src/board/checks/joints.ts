import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import type { Layer } from "../../design/layers.ts";
import { gap } from "../../geometry/distance.ts";
import { distance, nearestOnLine, type Point, samePoint } from "../../geometry/point.ts";
import { type Dot, dot, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperOf } from "../copper.ts";
import { findingOn, shortfall } from "../finding.ts";
import { TOLERANCE } from "../rules.ts";
import { poursLast } from "../track-edits/loose-ends.ts";
import { eachOf } from "./engine/index.ts";
import { isAnchored, isKin } from "./stubs.ts";

/** Ends of tracks that only just catch the copper which they are to join. */
export const joints = eachOf({
  subjects: copperOf,
  judge(track, { design, near }) {
    const [[layer, [shape] = []] = []] = track.shapes;
    if (track.kind !== "track" || track.wrong || !layer || !shape || !("start" in shape)) return [];
    const kin = near(copperOf, track.box, isKin).toSorted(poursLast);
    if (isAnchored(track, kin)) return [];
    return [shape.start, shape.end].flatMap((end) =>
      narrowJoint(design, track, layer, dot(end, shape.width), kin),
    );
  },
});

function narrowJoint(
  design: Design,
  track: Copper,
  layer: Layer,
  end: Dot,
  kin: readonly Copper[],
): Finding[] {
  const { minConnection, minTrackWidth } = design.rules;
  const needed = Math.min(end.width, minConnection || minTrackWidth);
  let widest: { other: Copper; neck: Length } | undefined;
  for (const other of kin) {
    for (const shape of other.shapes.get(layer) ?? []) {
      const neck = neckBetween(track, end, shape);
      if (neck >= needed - TOLERANCE) return [];
      if (neck > (widest?.neck ?? 0)) widest = { other, neck };
    }
  }
  if (!widest) return [];
  const sizes = shortfall(design, "joint", Math.round(widest.neck), needed);
  const facts = { rule: "connection-width", ...sizes, at: end.at, layer } as const;
  return [findingOn(design, [track, widest.other], facts)];
}

/** The width of the copper that a track's round end shares with a shape. */
function neckBetween(track: Copper, end: Dot, shape: Shape): Length {
  const radius = end.width / 2;
  const depth = -gap(end, shape, 0);
  if (depth <= 0) return 0;
  const [[body] = []] = track.shapes.values();
  const isDeeperElsewhere = body !== undefined && -gap(body, shape, 0) > depth + TOLERANCE;
  if (depth >= radius || isDeeperElsewhere) return end.width;
  const center = roundPartNear(shape, end.at);
  if (!center) return 2 * Math.sqrt(depth * (2 * radius - depth));
  const apart = distance(center, end.at);
  const toChord = (apart ** 2 + radius ** 2 - (shape.width / 2) ** 2) / (2 * apart);
  // A small end that lies deep in a large one is held across its whole width.
  return toChord >= Math.min(radius, apart) ? end.width : 2 * Math.sqrt(radius ** 2 - toChord ** 2);
}

/** The centre of a shape's edge where that is a circle near a point. */
function roundPartNear(shape: Shape, point: Point): Point | undefined {
  if (shape.kind === "dot") return shape.at;
  if (shape.kind !== "line") return undefined;
  const nearest = nearestOnLine(point, shape.start, shape.end);
  return [shape.start, shape.end].find((end) => samePoint(end, nearest));
}
