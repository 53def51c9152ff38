import { checkBoard } from "../../../src/board/checks/index.ts";
import { copperIndex } from "../../../src/board/copper.ts";
import { routingSizes } from "../../../src/board/rules.ts";
import { boxAround, growBox } from "../../../src/geometry/box.ts";
import { touching } from "../../../src/geometry/distance.ts";
import { groupBy } from "../../../src/geometry/group.ts";
import { distance, nearestOnLine } from "../../../src/geometry/point.ts";
import { dot } from "../../../src/geometry/shape.ts";

/** Ends of tracks this close together meet. */
const NEAR = 1_000;
const PLAY_DEGREES = 1;

const lengthOf = ({ start, end }) => distance(start, end);
const bearing = (from, to) => (Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI;
const apart = (a, b, period) => {
  const rest = Math.abs(a - b) % period;
  return Math.min(rest, period - rest);
};

/**
 * What a person would not draw, counted from a design's records alone. `corners` are the bends
 * between two tracks, and `necked` is the share of all length that is narrower than its class.
 */
export function blemishesOf(design, angle = 0) {
  const tracks = [...design.tracks.values()].filter(({ mid }) => !mid);
  const meetings = meetingsOf(tracks);
  const bends = meetings.filter(
    ({ angles }) => angles.length === 1 && angles[0] < 180 - PLAY_DEGREES,
  );
  const corners = bends.filter((meeting) => !liesOnLand(design, meeting));
  const usual = ({ net, layer }) => routingSizes(design, net, layer);
  const isCrumb = (track) => lengthOf(track) < Math.min(track.width, usual(track).clearance) / 2;
  const isSkew = ({ start, end }) => apart(bearing(start, end), angle, 45) > PLAY_DEGREES;
  const sum = (some) => some.reduce((total, track) => total + lengthOf(track), 0);
  const acute = meetings.filter(({ angles }) => angles.some((each) => each < 90 - PLAY_DEGREES));
  return {
    acute: acute.length,
    skew: tracks.filter(isSkew).length,
    crumbs: tracks.filter(isCrumb).length,
    stubs: checkBoard(design).filter(({ rule }) => ["stub", "dangling-via"].includes(rule)).length,
    corners: corners.length,
    rightAngles: corners.filter(({ angles }) => apart(angles[0], 90, 360) <= PLAY_DEGREES).length,
    vias: design.vias.size,
    millimetres: sum(tracks) / 1e6,
    necked: sum(tracks.filter((track) => track.width < usual(track).trackWidth)) / sum(tracks),
  };
}

/** Each point where a track ends on another, with the angles between all that leave it. */
function meetingsOf(tracks) {
  return [...groupBy(tracks, ({ net, layer }) => `${layer} ${net}`).values()].flatMap((kin) => {
    const tips = groupBy(
      kin.flatMap(({ start, end }) => [start, end]),
      ({ x, y }) => `${x} ${y}`,
    );
    return [...tips.values()].map(([at]) => {
      const bearings = kin
        .filter(({ start, end }) => distance(at, nearestOnLine(at, start, end)) <= NEAR)
        .flatMap(({ start, end }) => [start, end].filter((tip) => distance(tip, at) > NEAR))
        .map((tip) => bearing(at, tip));
      const angles = bearings.flatMap((one, index) =>
        bearings.slice(index + 1).map((other) => apart(one, other, 360)),
      );
      return { at, angles, net: kin[0].net, layer: kin[0].layer };
    });
  });
}

function liesOnLand(design, { at, net, layer }) {
  return copperIndex(design)
    .search(growBox(boxAround([at]), NEAR))
    .filter((item) => item.net === net && (item.pad || item.kind === "via"))
    .some(({ shapes }) => touching([dot(at)], shapes.get(layer) ?? []));
}
