import type { Id } from "../design/design.ts";
import type { Layout } from "./core/layout.ts";
import type { Microns } from "./core/rect.ts";

/** A plug does not reach a mouth that is farther from the edge. */
const REACH: Microns = 5000;

/** The connectors that were put down with their mouths away from the edge. */
export function inlandConnectors({ movable, ground }: Layout): Id[] {
  return movable.flatMap(({ id, isDown, outwards: [way, other], spot: { pose, x, y } }) => {
    if (!isDown || way === undefined || other !== undefined) return [];
    const quarter = ((pose.isBack ? 4 - way : way) + pose.quarter) % 4;
    const gaps = [pose.body, pose.footing].map((it) => ground.shores.distance(it, x, y, quarter));
    return Math.min(...gaps) > REACH ? id : [];
  });
}
