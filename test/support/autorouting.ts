import { airlinesOf } from "../../src/board/airlines.ts";
import { keepOut, THROUGH, withPads } from "../route/support.ts";
import { board, rectangle, track, via, withRecords } from "./boards.ts";

/** Net A is P1 to P2 along the top, B is P3 to P4, and C runs through P5, P6 and P7 at the foot. */
export const threeNets = withPads(
  board(),
  THROUGH,
  ["A", 5, 5],
  ["A", 35, 5],
  ["B", 5, 15],
  ["B", 35, 15],
  ["C", 5, 25],
  ["C", 20, 25],
  ["C", 35, 25],
);

const fence = [rectangle(31, 11, 32, 19), rectangle(31, 11, 41, 12), rectangle(31, 18, 41, 19)].map(
  (wall) => keepOut(wall),
);

/** Net B cannot be routed. */
export const fenced = withRecords(threeNets, "keepOuts", ...fence);

/** The survey warns of P8. */
export const withStray = withPads(threeNets, THROUGH, ["A", 60, 5]);

function withDetour(design, net, y) {
  const tracks = [
    track(net, [5, y], [15, y + 3]),
    track(net, [15, y + 3], [25, y + 3], { layer: "B.Cu" }),
    track(net, [25, y + 3], [35, y]),
  ];
  const vias = [via(net, 15, y + 3), via(net, 25, y + 3)];
  return withRecords(withRecords(design, "tracks", ...tracks), "vias", ...vias);
}

/** A and B each have two needless vias, and C is open. */
export const wasteful = withDetour(withDetour(threeNets, "A", 5), "B", 15);

/** One letter for each open connection. */
export const openNets = (design) =>
  airlinesOf(design)
    .map(({ net }) => net)
    .sort()
    .join("");

export const viaNets = (design) => [...design.vias.values()].map(({ net }) => net).join("");
