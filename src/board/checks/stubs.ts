import { type Point, samePoint } from "../../geometry/point.ts";
import { anchorPoints } from "../airlines.ts";
import { connects } from "../contact.ts";
import { type Copper, copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { DOUBTFUL, findingOn } from "../finding.ts";
import { looseEnd, spareEnd } from "../track-edits/loose-ends.ts";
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
