import { readStrategy } from "../../src/route/strategies/read.ts";
import { loadStrategy } from "../../src/route/strategies/shelf.ts";
import {
  at,
  board,
  rectangle,
  surfacePad,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { keepOut, routed, SURFACE, withPads, withRow } from "./support.ts";

export const names = (prefix, count) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index}`);

export const pass = (kind, ...lines) => ["[[pass]]", `do = "${kind}"`, ...lines];

/** Routes by a shipped strategy, or by one that is given as the lines of its file. */
export function routedBy(strategy, design, options = {}, monitor = undefined) {
  const parsed = Array.isArray(strategy)
    ? readStrategy(['summary = ""', ...strategy].join("\n"), "own.toml")
    : loadStrategy(strategy);
  return routed(design, { seed: 1, strategy: parsed, ...options }, monitor);
}

/** Dual-in-line chips side by side, with like pins on one net. */
export function memoryBoard(chips = 3, pins = 5) {
  const pads = [0, 7.62].flatMap((x, column) =>
    names("", pins).map((_, row) => throughPad(String(column * pins + row + 1), x, row * 2.54)),
  );
  const nets = Object.fromEntries(pads.map(({ number }) => [number, `A${number}`]));
  return names("U", chips).reduce(
    (design, name, index) => withPart(design, name, [4 + index * 12.7, 4], pads, nets),
    board(chips * 12.7 + 4, pins * 2.54 + 6),
  );
}

/** An array of balls at 1.5 mm, each with a pad of a row at the top of the board to go to. */
export function arrayBoard(side = 4, angle = 0) {
  const form = { shape: "circle", size: at(0.6, 0.6) };
  const place = (line) => (line - (side - 1) / 2) * 1.5;
  const nets = names("B", side * side);
  const balls = nets.map((_, index) =>
    surfacePad(String(index + 1), place(index % side), place(Math.floor(index / side)), { form }),
  );
  const padNets = Object.fromEntries(nets.map((net, index) => [index + 1, net]));
  const design = withPart(board(side * side * 1.5 + 4, 20), "U1", [14, 13, angle], balls, padNets);
  return withRow(design, "J1", [3, 3], 1.5, at(0.6, 1.5), nets);
}

/** On one layer, the track of A walls B.1 in, although A could go round the other side. */
export const walled = (fields = {}) => {
  const pads = withPads(
    board(16, 14),
    SURFACE,
    ["A", 1.2, 7],
    ["A", 14.8, 7],
    ["B", 8, 4],
    ["B", 8, 9],
  );
  const others = withPads(pads, SURFACE, ["C", 2, 12.6], ["C", 6, 12.6]);
  const closed = withRecords(others, "keepOuts", keepOut(rectangle(0, 0, 16, 14), ["B.Cu"]));
  const edges = [rectangle(0, 0, 0.7, 14), rectangle(15.3, 0, 16, 14)].map((it) => keepOut(it));
  return withRecords(
    withRecords(closed, "keepOuts", ...edges),
    "tracks",
    track("A", [1.2, 7], [14.8, 7], fields),
    track("C", [2, 12.6], [4, 11.6]),
    track("C", [4, 11.6], [6, 12.6]),
  );
};
