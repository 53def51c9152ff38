import { expect } from "vitest";
import { mm } from "../../../src/geometry/units.ts";
import { layTrack } from "../../../src/route/push/index.ts";
import { at, track, withRecords } from "../../support/boards.ts";
import { newFaults, withLeg } from "../../support/pushes.ts";
import { THROUGH, withPads } from "../support.ts";

export const VIA = { diameter: mm(0.8), drill: mm(0.4), from: "F.Cu", to: "B.Cu" };

/** Lays a leg of the net HEAD, and insists that the board is no worse for it. */
export function lay(design, from, to, fields = {}) {
  const request = {
    net: "HEAD",
    layer: "F.Cu",
    width: mm(0.25),
    from: at(...from),
    to: at(...to),
    corners: "45",
    diagonalFirst: false,
    mode: "push",
    ...fields,
  };
  const leg = layTrack(design, request);
  const after = withLeg(design, request, leg);
  expect(newFaults(design, after, request.net)).toEqual([]);
  return { ...leg, after };
}

/** Adds a track through some points, with a pad at each end. */
export function withWire(design, net, points, fields = {}) {
  const tracks = points.slice(1).map((end, index) => track(net, points[index], end, fields));
  const ends = [points[0], points.at(-1)].map((point) => [net, ...point]);
  return withRecords(withPads(design, THROUGH, ...ends), "tracks", ...tracks);
}

export const tracksOf = (design, net) =>
  [...design.tracks.values()].filter((each) => each.net === net);

export const lowest = (tracks) => Math.max(...tracks.flatMap(({ start, end }) => [start.y, end.y]));

export function isRegular({ start, end }) {
  const [across, down] = [Math.abs(end.x - start.x), Math.abs(end.y - start.y)];
  return Math.min(across, down, Math.abs(across - down)) <= 100;
}
