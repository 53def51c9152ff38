import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { applyChanges, revise } from "../../src/design/change.ts";
import { mm } from "../../src/geometry/units.ts";
import { listStrategies, loadStrategy } from "../../src/route/strategies/shelf.ts";
import { at, board, rectangle, track, via, withRecords } from "../support/boards.ts";
import { arrayBoard, memoryBoard, pass, routedBy, walled } from "./pass-boards.ts";
import { keepOut, routed, SURFACE, THROUGH, withPads } from "./support.ts";

const layersOf = (tracks) => [...new Set(tracks.map(({ layer }) => layer))].sort();
const openNets = ({ after }) => airlinesOf(after).map(({ net }) => net);

/** Two surface pads, with a wall on their side that reaches so far to either side of their line. */
function hurdle(reach) {
  const height = 2 * reach + 4;
  const pads = withPads(board(14, height), SURFACE, ["A", 3, reach + 2], ["A", 11, reach + 2]);
  return withRecords(pads, "keepOuts", keepOut(rectangle(6.5, 2, 7.5, height - 2), ["F.Cu"]));
}

/** The board as it is when the step with this number is to begin. */
function stoppedAt(step, strategy, design) {
  let isStopped = false;
  const progress = (_, detail) => {
    isStopped ||= Number.parseInt(detail, 10) >= step && /^\d+\//.test(detail);
  };
  return routedBy(strategy, design, {}, { progress, stopped: () => isStopped });
}

test("every shipped strategy loads, and no two are alike", () => {
  const all = listStrategies().map(({ name }) => loadStrategy(name));
  const distinct = new Set(all.map(({ settings, passes }) => JSON.stringify([settings, passes])));
  expect(distinct.size).toBe(all.length);
  expect(loadStrategy("default").passes).toEqual([{ kind: "route", settings: {} }]);
});

describe("OrCAD's methods", () => {
  test("standard lays the patterns of memory, and routes the rest", async () => {
    const design = withPads(memoryBoard(2, 3), THROUGH, ["X", 14, 1.5], ["X", 16, 12]);
    const [memory, standard] = [
      await routedBy("memory", design),
      await routedBy("standard", design),
    ];
    expect([openNets(memory), standard.open]).toEqual([["X"], 0]);
    expect(standard.tracks).toEqual(expect.arrayContaining(memory.tracks));
  });

  test("maze takes vias where the default goes round", async () => {
    const design = hurdle(8);
    expect([(await routedBy("maze", design)).vias, (await routed(design)).vias]).toEqual([2, 0]);
  });

  test("maximal takes vias where maze goes round", async () => {
    const design = hurdle(4.5);
    const [maximal, maze] = [await routedBy("maximal", design), await routedBy("maze", design)];
    expect([maximal.vias, maze.vias]).toEqual([2, 0]);
    expect(maximal.length).toBeLessThan(maze.length);
  });

  test.each(["minimal", "bartels-initial"])("%s moves nothing out of the way", async (name) => {
    expect(await routedBy(name, walled())).toMatchObject({ open: 1, changes: [] });
    expect((await routedBy(name, hurdle(4))).open).toBe(0);
  });

  test("preferred-direction changes layer to turn", async () => {
    const design = withPads(board(20, 16), THROUGH, ["A", 3, 3], ["A", 17, 13]);
    const { tracks, vias } = await routedBy("preferred-direction", design);
    const level = tracks.filter(({ start, end }) => Math.abs(start.x - end.x) > mm(1));
    const upright = tracks.filter(({ start, end }) => Math.abs(start.y - end.y) > mm(1));
    expect([vias > 0, layersOf(level).length, layersOf(upright).length]).toEqual([true, 1, 1]);
    expect(layersOf(level)).not.toEqual(layersOf(upright));
    expect((await routed(design)).vias).toBe(0);
  });

  test("via-reduction takes a longer way round than the usual optimiser", async () => {
    const walls = [8, 12, 16, 20, 24, 28, 32].map((x, index) =>
      keepOut(index % 2 ? rectangle(x, -1, x + 1, 14) : rectangle(x, 2, x + 1, 17), ["F.Cu"]),
    );
    const pads = withPads(board(40, 16), SURFACE, ["A", 3, 8], ["A", 37, 8]);
    const tracks = [
      track("A", [3, 8], [5, 8]),
      track("A", [5, 8], [35, 8], { layer: "B.Cu" }),
      track("A", [35, 8], [37, 8]),
    ];
    const wired = withRecords(withRecords(pads, "keepOuts", ...walls), "tracks", ...tracks);
    const design = withRecords(wired, "vias", via("A", 5, 8), via("A", 35, 8));
    expect((await routed(design, { optimiseOnly: true })).after.vias.size).toBe(2);
    expect((await routedBy("via-reduction", design)).after.vias.size).toBe(0);
  });

  test("sweep begins in the densest window, and ends with what no window holds", async () => {
    const places = [2, 5].flatMap((y) => [74, 84].map((x) => [`D${y}`, x, y]));
    const others = [
      ["L", 3, 3],
      ["L", 12, 3],
      ["W", 2, 8],
      ["W", 86, 8],
    ];
    const design = withPads(board(88, 10), THROUGH, ...places, ...others);
    expect(openNets(await stoppedAt(2, "sweep", design))).toEqual(["L", "W"]);
    expect(openNets(await stoppedAt(3, "sweep", design))).toEqual(["W"]);
    expect((await routedBy("sweep", design)).open).toBe(0);
  });
});

describe("the other systems' passes", () => {
  /** E is easy, and A needs two vias. */
  const mixed = () => withPads(hurdle(14), THROUGH, ["E", 2, 4], ["E", 2, 10]);

  test.each([
    ["telesis", 3],
    ["bartels", 2],
  ])("%s first makes the connections that need no via and no detour", async (name, step) => {
    expect(openNets(await stoppedAt(step, name, mixed()))).toEqual(["A"]);
    expect((await routedBy(name, mixed())).open).toBe(0);
  });

  test("telesis keeps each connection to one pair of layers", async () => {
    const pads = withPads(board(20, 10), THROUGH, ["A", 3, 5], ["A", 17, 5]);
    const four = applyChanges(pads, [revise(pads, "setup", { copperLayers: 4 })]);
    const walls = (...lists) =>
      lists.map((layers, index) =>
        keepOut(rectangle(6 + 7 * index, -1, 7 + 7 * index, 11), layers),
      );
    const [first, second] = [
      ["F.Cu", "B.Cu", "In1.Cu"],
      ["F.Cu", "B.Cu", "In2.Cu"],
    ];
    const inner = await routedBy("telesis", withRecords(four, "keepOuts", ...walls(first, second)));
    expect([inner.open, layersOf(inner.tracks)]).toEqual([0, ["In1.Cu", "In2.Cu"]]);
    const across = withRecords(four, "keepOuts", ...walls(first, ["B.Cu", "In1.Cu", "In2.Cu"]));
    expect([(await routedBy("telesis", across)).open, (await routed(across)).open]).toEqual([1, 0]);
  });

  test("bartels rips up where its initial passes fail", async () => {
    expect((await routedBy("bartels", walled())).open).toBe(0);
  });

  test("calay lays buses and stubs first, and leaves no stub unused", async () => {
    const design = withPads(memoryBoard(2, 3), SURFACE, ["S", 3, 12], ["S", 9, 12.4]);
    const { tracks: bus } = await routedBy(pass("bus"), design);
    const { open, vias, tracks } = await routedBy("calay", design);
    expect({ open, vias }).toEqual({ open: 0, vias: 0 });
    expect(tracks).toEqual(expect.arrayContaining(bus));
  });
});

test("fan-out leaves an array by dog-bones, and completes it", async () => {
  const design = arrayBoard(3);
  const barred = withRecords(design, "keepOuts", keepOut(rectangle(0, 7, 18, 8), ["F.Cu"]));
  const { open, after } = await stoppedAt(4, "fan-out", barred);
  const places = [...after.vias.values()].map((each) => each.at);
  expect(open).toBe(0);
  expect(places).toEqual(expect.arrayContaining([at(11.75, 10.75), at(14.75, 13.75)]));
});

test.each([
  ["single-sided", "B.Cu"],
  ["single-sided-front", "F.Cu"],
])("%s lays all on %s", async (name, layer) => {
  const ends = [
    ["A", 3, 7],
    ["A", 13, 7],
    ["B", 8, 3],
    ["B", 8, 11],
  ];
  const { open, vias, tracks } = await routedBy(name, withPads(board(16, 14), THROUGH, ...ends));
  expect([open, vias, layersOf(tracks)]).toEqual([0, 0, [layer]]);
});

test("a pass overrides the strategy's limits", async () => {
  const limits = ["most-vias = 0", "most-detour = 1"];
  expect((await routedBy([...limits, ...pass("route")], hurdle(4))).open).toBe(1);
  const { open, vias } = await routedBy(
    [...limits, ...pass("route", "most-detour = 9")],
    hurdle(4),
  );
  expect({ open, vias }).toEqual({ open: 0, vias: 0 });
});
