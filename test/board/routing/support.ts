import { checkBoard } from "../../../src/board/checks/index.ts";
import { applyChanges, revise } from "../../../src/design/change.ts";
import { toMm } from "../../../src/geometry/units.ts";
import { board, throughPad, track, withPart, withRecords } from "../../support/boards.ts";

export const run = (...lines) => lines.map((line) => `:${line}{ENTER}`).join("");
export const to = (x, y) => `j${x},${y}{ENTER}`;

/** One part for each pad, named P1, P2 and so on after those that are there. */
export function withPads(design, net, places, pad = throughPad("1", 0, 0), side = "front") {
  return places.reduce(
    (sofar, [x, y]) =>
      withPart(sofar, `P${sofar.parts.size + 1}`, [x, y, 0, side], [pad], { 1: net }),
    design,
  );
}

export function withPath(design, net, points, fields = {}) {
  const segments = points.slice(1).map((end, index) => track(net, points[index], end, fields));
  return withRecords(design, "tracks", ...segments);
}

/** A track with a pad at each end. */
export const wired = (design, net, points, fields) =>
  withPath(withPads(design, net, [points[0], points.at(-1)]), net, points, fields);

export const ARCH = [
  [5, 15],
  [10, 10],
  [20, 10],
  [25, 15],
];
export const arch = wired(board(), "A", ARCH);

export const fourLayers = () =>
  applyChanges(board(), [revise(board(), "setup", { copperLayers: 4 })]);

const spell = ({ x, y }) => `${Number(toMm(x).toFixed(3))},${Number(toMm(y).toFixed(3))}`;

/** The segments of a net, each as "x,y x,y", in an order that does not depend on the edit. */
export function segments(editor, net, layer) {
  return editor
    .tracks()
    .filter((each) => each.net === net && (!layer || each.layer === layer))
    .map(({ start, end }) => [spell(start), spell(end)].sort().join(" "))
    .sort();
}

export function chain(...points) {
  return points
    .slice(1)
    .map((end, index) => [points[index].join(), end.join()].sort().join(" "))
    .sort();
}

export const vias = (editor) => [...editor.design.vias.values()];
export const viaPlaces = (editor) =>
  vias(editor)
    .map((via) => spell(via.at))
    .sort();

/** The rules that the batch check finds broken, with opens and stubs. */
export const faults = ({ design }) =>
  checkBoard(design)
    .filter(({ severity, rule }) => severity === "error" || /stub|dangling/.test(rule))
    .map(({ rule }) => rule);
