import { type Design, sameRef } from "../../design/design.ts";
import { boxHolds, growBox } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { distance, type Point, samePoint } from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import { anchorPoints } from "../airlines.ts";
import { connects } from "../contact.ts";
import { type Copper, copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { DOUBTFUL, findingOn } from "../finding.ts";
import { looseEnd } from "../track-edits/loose-ends.ts";
import { eachOf } from "./engine/index.ts";

/** Tracks that lead nowhere, and vias that join no two layers. */
export const stubs = eachOf({
  subjects: copperOf,
  judge(item, { design, near }) {
    if (!isRouting(item) || item.wrong) return [];
    const around = near(copperOf, item.box, isKin);
    if (isAnchored(item, around)) return [];
    const kin = around.filter((other) => connects(item, other));
    const at = looseEnd(item, kin);
    if (item.kind === "via") {
      const message = "a via joins no two layers";
      return at ? [findingOn(design, [item], { rule: "dangling-via", message, at })] : [];
    }
    const rule = "stub";
    if (at) return [findingOn(design, [item], { rule, message: "a track ends on nothing", at })];
    const spare = spareEnd(design, item, kin);
    const message = "a track ends on the copper where it begins";
    return spare ? [findingOn(design, [item], { rule, ...DOUBTFUL, message, at: spare })] : [];
  },
});

export function isKin(other: Copper, item: Copper): boolean {
  return other.net === item.net && other !== item;
}

/** Most tracks run exactly from one pad, via or corner to another, and need no measuring. */
export function isAnchored(track: Copper, kin: readonly Copper[]): boolean {
  const [[layer = "", [shape] = []] = []] = track.shapes;
  if (!shape || !("start" in shape)) return false;
  const isHeld = (end: Point, far: Point): boolean =>
    kin.some((other) => {
      if (other.kind === "fill" || !other.shapes.has(layer)) return false;
      const points = anchorPoints(other);
      return points.some((at) => samePoint(at, end)) && !points.some((at) => samePoint(at, far));
    });
  return isHeld(shape.start, shape.end) && isHeld(shape.end, shape.start);
}

/** Nearly every end is held by something that is quicker to measure than a pour. */
export function poursLast(a: Copper, b: Copper): number {
  return Number(a.kind === "fill") - Number(b.kind === "fill");
}

/** As in KiCad 6, copper that lies under both ends holds only the one nearer to its own origin. */
function spareEnd(design: Design, track: Copper, kin: readonly Copper[]): Point | undefined {
  const [[layer, [shape] = []] = []] = track.shapes;
  if (!layer || !shape || !("start" in shape)) return undefined;
  const { start, end, width } = shape;
  const mayHoldBoth = ({ kind, box }: Copper): boolean =>
    kind === "fill" || [start, end].every((point) => boxHolds(growBox(box, width / 2), point));
  if (!kin.some(mayHoldBoth)) return undefined;
  const held = new Set<Point>();
  for (const other of kin.toSorted(poursLast)) {
    const pieces =
      other.kind === "fill" ? kin.filter((it) => sameRef(it.owner, other.owner)) : [other];
    const shapes = pieces.flatMap((piece) => piece.shapes.get(layer) ?? []);
    const met = [start, end].filter((point) => touching([dot(point, width)], shapes));
    const away = (point: Point): number =>
      Math.min(...originsOf(design, other).map((origin) => distance(origin, point)));
    const [first] = met.length === 2 ? [away(start) < away(end) ? start : end] : met;
    if (first) held.add(first);
    if (held.size === 2) return undefined;
  }
  return held.has(start) ? end : start;
}

function originsOf(design: Design, item: Copper): readonly Point[] {
  if (item.kind !== "fill") return anchorPoints(item);
  return design.pours.get(item.owner.id)?.contours[0]?.slice(0, 1) ?? [];
}
