import { describe, expect, test } from "vitest";
import { placedPads } from "../../../src/board/placed-part.ts";
import { applyChanges, put } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { checkDesign } from "../../../src/live/check.ts";
import { bestSite } from "../../../src/place/best-site.ts";
import { pinPairCost } from "../../../src/place/core/sites.ts";
import { boardWith } from "../../support/generated-boards.ts";

const EVEN = { x: 1, y: 1 };

describe("the cost of a pair of pins", () => {
  test.each([
    // across, down, grid, weights, cost
    [300, 400, [100, 100], [1, 1], 650],
    [-300, 400, [100, 100], [1, 1], 650],
    [1000, 0, [100, 100], [1, 1], 500],
    [500, 500, [100, 100], [1, 1], 1000],
    [700, 0, [700, 1400], [1, 1], 700],
    [0, 1400, [700, 1400], [1, 1], 700],
    [700, 1400, [700, 1400], [1, 1], 2800],
    [1400, 700, [1400, 700], [1, 1], 2800],
    [100, 100, [100, 100], [3, 1], 300],
    [100, 100, [700, 1400], [2, 5], 850],
  ])("%d by %d on a grid of %j with weights %j is %d", (across, down, grid, weights, cost) => {
    const point = ([x, y]) => ({ x, y });
    expect(pinPairCost(across, down, point(grid), point(weights))).toBeCloseTo(cost);
  });
});

const moved = (design, id, placement) =>
  applyChanges(design, [put(design, "parts", id, { ...design.parts.get(id), placement })]);

/** From each pad of a part to the nearest other pad of its net. */
function costAt(design, id, grid, weights) {
  const pads = placedPads(design).filter(({ net }) => net !== "");
  const costOf = ({ net, center }) =>
    Math.min(
      ...pads
        .filter((mate) => mate.net === net && mate.partId !== id)
        .map(({ center: { x, y } }) => pinPairCost(x - center.x, y - center.y, grid, weights)),
    );
  return pads.filter(({ partId }) => partId === id).reduce((sum, pad) => sum + costOf(pad), 0);
}

const isClear = (design) =>
  checkDesign(design).every(({ rule }) => !/courtyard|clearance|short/.test(rule));

describe("the best site", () => {
  const signals = (name, count) => Array.from({ length: count }, (_, bit) => `${name}${bit}`);
  const list = [
    ["J1", "In", "Header-2x5", signals("A", 10)],
    ["J2", "Out", "Header-2x5", [...signals("B", 4), "A3", "A4"]],
    ["U1", "Logic", "DIP-14", [...signals("A", 10), ...signals("B", 4)]],
  ];
  const grid = { x: mm(17.78), y: mm(35.56) };
  const front = (x, y) => ({ at: { x, y }, angle: 0, side: "front" });

  test.each([
    [EVEN, 30, 20],
    [EVEN, 120, 110],
    [{ x: 1, y: 6 }, 120, 60],
    [{ x: 6, y: 1 }, 120, 60],
  ])("is the free grid point of least cost, with weights %j", (weights, x, y) => {
    const board = boardWith(list, 180, 150);
    const design = moved(moved(board, "1", front(mm(x), mm(y))), "2", front(mm(80), mm(130)));
    const manner = { turning: "none", chipGrid: grid };
    const best = bestSite(design, "3", {
      ...manner,
      levelWeight: weights.x,
      uprightWeight: weights.y,
    });

    const cost = (placement) => costAt(moved(design, "3", placement), "3", grid, weights);
    const sites = Array.from({ length: 55 }, (_, index) => {
      const [column, row] = [index % 11, Math.floor(index / 11)];
      return front((best.at.x % grid.x) + column * grid.x, (best.at.y % grid.y) + row * grid.y);
    }).filter((site) => isClear(moved(design, "3", site)));
    expect(sites.length).toBeGreaterThan(20);
    expect(cost(best)).toBeCloseTo(Math.min(...sites.map(cost)));
  });
});
