import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { copperOf } from "../../src/board/copper.ts";
import { applyChanges, invertChanges, put } from "../../src/design/change.ts";
import { boxAround, boxCorners, boxHolds } from "../../src/geometry/box.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { at, board, errorsOf, pour, rectangle, track, withRecords } from "../support/boards.ts";
import { pass, routedBy } from "./pass-boards.ts";
import { keepOut, routed, SURFACE, THROUGH, withPads } from "./support.ts";

const window = (x0, y0, x1, y1) => ({ kind: "window", box: boxAround([at(x0, y0), at(x1, y1)]) });
const openNets = (design) => airlinesOf(design).map(({ net }) => net);
const liesIn = ({ box }, items) =>
  items.every((item) => boxCorners(item.box).every((corner) => boxHolds(box, corner)));

/** P1 to P4 are on A, in a row, and P5 and P6 are on B. */
const chain = () =>
  withPads(
    board(30, 16),
    THROUGH,
    ...[3, 9, 17, 27].map((x) => ["A", x, 4]),
    ["B", 3, 12],
    ["B", 27, 12],
  );

const wired = (fields = {}) =>
  withRecords(
    chain(),
    "tracks",
    track("A", [3, 4], [6, 7], fields),
    track("A", [6, 7], [9, 4], fields),
    track("A", [9, 4], [13, 8]),
    track("A", [13, 8], [17, 4]),
    track("A", [17, 4], [27, 4]),
    track("B", [3, 12], [27, 12]),
  );

const keptIds = (before, after) =>
  [...before.tracks].filter(([id, each]) => after.tracks.get(id) === each).map(([id]) => id);

async function inScope(design, scope, options = {}) {
  const result = await autoroute(design, { scope, ...options });
  const after = applyChanges(design, result.changes);
  expect(errorsOf(after).filter(({ rule }) => rule !== "open")).toEqual([]);
  expect(applyChanges(after, invertChanges(result.changes))).toEqual(design);
  const old = new Set(copperOf(design));
  const added = copperOf(after).filter((item) => !old.has(item));
  return { ...result, after, added, tracks: [...after.tracks.values()] };
}

describe("a window", () => {
  test("routes and counts only the connections that lie in it", async () => {
    const scope = window(1, 1, 19, 15);
    const { after, added, open, connections } = await inScope(chain(), scope);
    expect({ open, connections }).toEqual({ open: 0, connections: 2 });
    expect(openNets(after)).toEqual(["A", "B"]);
    expect(liesIn(scope, added)).toBe(true);
  });

  test("leaves a connection open whose only way is outside", async () => {
    const design = withRecords(chain(), "keepOuts", keepOut(rectangle(5, -1, 7, 8)));
    const { failures, added } = await inScope(design, window(1, 1, 11, 7));
    expect(failures).toMatchObject([{ net: "A", reason: "barred" }]);
    expect(added).toEqual([]);
    expect((await inScope(design, window(1, 1, 11, 10))).open).toBe(0);
  });

  test("afresh lifts only what lies wholly in it, and joins the ends that this leaves", async () => {
    const [design, scope] = [wired(), window(1, 1, 14, 15)];
    const { after, added, connections } = await inScope(design, scope, { afresh: true });
    expect(keptIds(design, after)).toEqual(["4", "5", "6"]);
    expect(connections).toBe(2);
    expect(openNets(after)).toEqual([]);
    expect(liesIn(scope, added)).toBe(true);
  });

  test("takes a surface pad to its plane, also if that was never filled", async () => {
    const pads = withPads(withPads(board(20, 12), THROUGH, ["G", 17, 6]), SURFACE, ["G", 4, 6]);
    const design = withRecords(pads, "pours", pour("G", rectangle(1, 1, 19, 11)));
    expect(await inScope(design, window(1, 2, 8, 10))).toMatchObject({ open: 0, vias: 1 });
  });
});

describe("parts", () => {
  test("get the connections that end on their pads", async () => {
    const { after, connections } = await inScope(chain(), { kind: "parts", parts: ["2"] });
    expect(connections).toBe(2);
    const ends = airlinesOf(after).flatMap(({ from, to }) => [from.at.x, to.at.x].sort());
    expect(openNets(after)).toEqual(["A", "B"]);
    expect(ends).toContain(at(27, 4).x);
  });

  test("afresh lifts their tracks as far as the next pad, but none that is locked", async () => {
    const scope = { kind: "parts", parts: ["2"] };
    const [loose, locked] = [wired(), wired({ locked: true })];
    const { after } = await inScope(loose, scope, { afresh: true });
    expect([keptIds(loose, after), openNets(after)]).toEqual([["5", "6"], []]);
    const second = await inScope(locked, scope, { afresh: true });
    expect(keptIds(locked, second.after)).toEqual(["1", "2", "5", "6"]);
  });
});

test("one connection is routed alone, whichever end is named first", async () => {
  const scope = { kind: "connection", net: "A", from: at(17, 4), to: at(9, 4) };
  const { tracks, connections, open } = await inScope(chain(), scope, { afresh: true });
  expect({ connections, open }).toEqual({ connections: 1, open: 0 });
  expect(boxAround(tracks.flatMap(({ start, end }) => [start, end]))).toEqual(
    boxAround([scope.from, scope.to]),
  );
});

test("a scope and a list of nets narrow each other", async () => {
  const { after } = await inScope(chain(), window(0, 0, 30, 16), { nets: ["B"] });
  expect(openNets(after)).toEqual(["A", "A", "A"]);
});

test("no pass touches a net that is set to no autoroute", async () => {
  const plain = withPads(wired(), SURFACE, ["A", 22, 8]);
  const design = applyChanges(plain, [put(plain, "nets", "A", { noAutoroute: true })]);
  const passes = ["optimise", "lift-routing", "fan-out", "bus", "route"];
  const lines = passes.flatMap((kind) => pass(kind));
  const ofA = (each) => copperOf(each).filter(({ net }) => net === "A");
  const { after, notes } = await routedBy(lines, design, { afresh: true });
  expect(ofA(after)).toEqual(ofA(design));
  expect(notes).toEqual(["Set to no autoroute, and so left open: A"]);
  expect((await routed(design, { optimiseOnly: true, nets: ["A"] })).changes).toEqual([]);
});
