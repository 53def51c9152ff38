import { describe, expect, it } from "vitest";
import { applyChanges, put } from "../../../src/design/change.ts";
import { sweepOf } from "../../../src/geometry/arc.ts";
import { distance, samePoint } from "../../../src/geometry/point.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import {
  chain,
  faults,
  fourLayers,
  run,
  segments,
  to,
  vias,
  wired,
  withPads,
  withPath,
} from "./support.ts";

const ENDS = [
  [5, 15],
  [25, 15],
];
const open = withPads(board(), "A", ENDS);
const skew = withPads(board(), "A", [
  [5, 5],
  [25, 15],
]);
const smd = surfacePad("1", 0, 0);
const fromFirst = "jP1.1{ENTER}r";
const widths = (editor, net = "A") =>
  editor
    .tracks()
    .filter((each) => each.net === net)
    .map(({ width }) => width / mm(1));

describe("modes", () => {
  const blocked = withPads(open, "B", [[15, 15]]);

  it("walk round a pad", async () => {
    const editor = await editing(blocked);
    expect(await editor.press(`${fromFirst}gb`)).toContain("A: complete");
    expect(faults(editor)).toEqual([]);
  });

  it("stop at it, and lay the part before it only when asked again", async () => {
    const editor = await editing(blocked);
    expect(await editor.press(`${fromFirst}mmgb`)).toContain("Again lays it");
    expect(editor.tracks()).toEqual([]);
    await editor.press("b");
    expect(editor.tracks()[0].end.x / mm(13.875)).toBeCloseTo(1, 2);
    expect(faults(editor)).not.toContain("clearance");
  });

  it("push a track aside as the preview showed, and take it back with the corner", async () => {
    const design = wired(open, "B", [
      [8, 20],
      [12, 15.2],
      [18, 15.2],
      [22, 20],
    ]);
    const editor = await editing(design);
    await editor.press(`${fromFirst}mb${to(20, 15)}`);
    const preview = editor.session.tool.preview();
    expect(editor.design).toBe(design);
    expect(preview.selected.length).toBeGreaterThan(0);
    expect(editor.session.tool.preview()).toBe(preview);
    expect(await editor.press("b")).toContain("Pushed B.");
    expect(editor.design.tracks).toBe(preview.design.tracks);
    expect(segments(editor, "A")).toEqual(chain([5, 15], [20, 15]));
    expect(faults(editor)).not.toContain("clearance");
    await editor.press("{RUBOUT}");
    expect(editor.design.tracks).toEqual(design.tracks);
  });
});

describe("corners", () => {
  it.each([
    [
      "",
      [
        [5, 5],
        [15, 5],
        [25, 15],
      ],
    ],
    [
      "c",
      [
        [5, 5],
        [25, 5],
        [25, 15],
      ],
    ],
    [
      "cc",
      [
        [5, 5],
        [25, 15],
      ],
    ],
  ])("follow the style after %j", async (keys, path) => {
    const editor = await editing(skew);
    await editor.press(`${fromFirst}${keys}gb`);
    expect(segments(editor, "A")).toEqual(chain(...path));
  });

  it.each(["arc45", "arc90"])("are tangent arcs in %s, also between two legs", async (style) => {
    const editor = await editing(skew);
    await editor.press(`${fromFirst}${run(`route-corners ${style}`)}b${to(5, 12)}b{TAB}b`);
    const arcs = editor.tracks().filter(({ mid }) => mid);
    expect(arcs).toHaveLength(2);
    for (const arc of arcs) {
      const { center } = sweepOf(arc);
      for (const end of [arc.start, arc.end]) {
        const next = editor
          .tracks()
          .find(
            (each) => each !== arc && [each.start, each.end].some((point) => samePoint(point, end)),
          );
        const along =
          (next.end.x - next.start.x) * (end.x - center.x) +
          (next.end.y - next.start.y) * (end.y - center.y);
        expect(along / distance(next.start, next.end) / distance(end, center)).toBeCloseTo(0, 4);
      }
    }
    expect(faults(editor)).toEqual([]);
  });

  it("keep an arc off a pad inside the bend", async () => {
    const editor = await editing(withPads(skew, "B", [[23.85, 6.15]]));
    await editor.press(`${fromFirst}${run("route-corners arc90")}gb`);
    expect(sweepOf(editor.tracks().find(({ mid }) => mid)).radius).toBeLessThan(mm(1.1));
    expect(faults(editor)).toEqual([]);
  });
});

describe("widths", () => {
  it("neck down for one leg, and switch between thin and wide", async () => {
    const editor = await editing(open);
    await editor.press(`${fromFirst}bd${to(8, 15)}b${to(12, 15)}bh${to(16, 15)}bh{TAB}b`);
    expect(widths(editor)).toEqual([0.15, 0.25, 1, 0.25]);
  });

  describe("at pads that are too tight", () => {
    const form = { shape: "rect", size: at(1.5, 0.3) };
    const row = [-0.5, 0, 0.5].map((y, index) => surfacePad(`${index + 1}`, 0, y, { form }));
    const chip = (design, name, x, y) => withPart(design, name, [x, y], row, { 2: "A" });
    const tight = chip(chip(board(), "U1", 5, 15), "U2", 25, 18);

    it("neck by themselves, as little as they must", async () => {
      const editor = await editing(tight);
      expect(await editor.press("jU1.2{ENTER}rhgb")).toContain("A: complete");
      const [first, ...rest] = widths(editor);
      expect([first, rest.pop()]).toEqual([0.3, 0.3]);
      expect(new Set(rest)).toEqual(new Set([1]));
      expect(faults(editor)).toEqual([]);
    });

    it("do not when that is switched off", async () => {
      const editor = await editing(tight);
      await editor.press(`${run("route-options 1 2 2 0 no yes no")}jU1.2{ENTER}rhgb`);
      expect(editor.tracks()).toEqual([]);
    });

    it("never go below the least width of the net", async () => {
      const editor = await editing(
        applyChanges(tight, [put(tight, "nets", "A", { minWidth: mm(0.4) })]),
      );
      expect(await editor.press("jU1.2{ENTER}rgb")).toContain("! ");
      expect(editor.tracks()).toEqual([]);
    });
  });
});

describe("vias", () => {
  it("are the shortest type that joins the pair", async () => {
    const editor = await editing(withPads(fourLayers(), "A", ENDS));
    await editor.press(
      run("via-stack-add 0.6/0.3,F.Cu-In1.Cu", "via-stack-add 0.7/0.3,F.Cu-In2.Cu"),
    );
    await editor.press(`${fromFirst}bp${to(9, 15)}vp${to(12, 15)}vp${to(15, 15)}v`);
    expect(vias(editor).map(({ to: last }) => last)).toEqual(["In1.Cu", "In2.Cu", "B.Cu"]);
  });

  it("come by themselves beside a pad on the other side", async () => {
    const editor = await editing(
      withPads(withPads(board(), "A", [[5, 15]], smd), "A", [[25, 15]], smd, "back"),
    );
    expect(await editor.press(`${fromFirst}gb`)).toContain("A: complete");
    expect(vias(editor).map((each) => each.at)).toEqual([at(23.9, 15)]);
    expect(faults(editor)).toEqual([]);
  });

  it("take a connection between surface pads under a wall in three keys", async () => {
    const editor = await editing(
      withPath(withPads(board(), "A", ENDS, smd), "B", [
        [15, 0.5],
        [15, 29.5],
      ]),
    );
    expect(await editor.press(`${fromFirst}gvb`)).toContain("A: complete");
    expect(vias(editor).map((each) => each.at)).toEqual([at(6.1, 15), at(23.9, 15)]);
  });

  it("end a track in a plane of its net", async () => {
    const pads = withPads(withPads(board(), "A", [[5, 15]], smd), "A", [[25, 15]]);
    const editor = await editing(withRecords(pads, "pours", pour("A", rectangle(1, 1, 39, 29))));
    expect(await editor.press(`af${fromFirst}bv`)).toContain("A: complete");
    expect(vias(editor)).toHaveLength(1);
  });

  it("are refused to a net that may have none", async () => {
    const editor = await editing(applyChanges(open, [put(open, "nets", "A", { noVias: true })]));
    expect(await editor.press(`${fromFirst}b${to(9, 15)}v`)).toContain("A may have no via");
  });
});

describe("open connections", () => {
  const two = withPads(open, "B", [
    [5, 20],
    [25, 20],
  ]);

  it("take one key each", async () => {
    const editor = await editing(two);
    expect(await editor.press(`${fromFirst}ggg`)).toContain(
      "B: complete. Nothing is left to connect.",
    );
    expect(editor.tracks().map(({ start }) => start)).toEqual([at(5, 15), at(25, 20)]);
    await editor.press("eu");
    expect(editor.tracks()).toHaveLength(1);
  });

  it("can be left for later", async () => {
    const editor = await editing(two);
    expect(await editor.press(`${fromFirst}gx`)).toContain("Route B");
    expect(await editor.press("x")).toContain("Route A");
    expect(editor.design).toBe(two);
  });

  it("begin at the nearer end of the airline under the pointer", async () => {
    const editor = await editing(two);
    await editor.press(`${to(18, 20)}rb`);
    expect(editor.session.view.pointer).toEqual(at(25, 20));
  });

  it("have as many guides as are asked for", async () => {
    const editor = await editing(
      withPads(open, "A", [
        [5, 5],
        [30, 5],
        [35, 25],
      ]),
    );
    const guides = () => editor.session.tool.preview().ghosts[0].shapes.map(({ end }) => end);
    await editor.press(`${fromFirst}b${to(8, 15)}`);
    expect(guides()).toEqual([at(5, 5), at(25, 15)]);
    await editor.press("o{TAB}{TAB}1{TAB}1{ENTER}");
    expect(guides()).toEqual([at(5, 5), at(5, 15)]);
    expect(await editor.press(run("route-options 1 2 65 0 yes yes no"))).toContain("from 0 to 64");
  });

  it("can be laid fixed", async () => {
    const editor = await editing(skew);
    await editor.press(`${run("route-options 1 2 2 0 yes yes yes")}${fromFirst}gbe`);
    expect(editor.tracks().map(({ locked }) => locked)).toEqual([true, true]);
    await editor.press("u");
    expect(editor.tracks()).toEqual([]);
  });
});

describe("the autorouter's key", () => {
  const three = withPads(withPads(board(), "A", ENDS, smd), "A", [[35, 25]]);
  const walled = withPath(three, "B", [
    [15, 0.5],
    [15, 29.5],
  ]);

  it("finishes one connection from the last corner, at the width in hand, in one undo step", async () => {
    const editor = await editing(walled);
    expect(await editor.press(`${fromFirst}bw0.5{ENTER}t1/0.5{ENTER}${to(8, 12)}ba`)).toContain(
      "with 2 vias. A: 1 open",
    );
    expect(new Set(widths(editor))).toEqual(new Set([0.5]));
    expect(vias(editor).map(({ drill }) => drill)).toEqual([mm(0.5), mm(0.5)]);
    expect(
      editor
        .tracks()
        .filter(({ start, end }) => [start, end].some((point) => samePoint(point, at(8, 12)))),
    ).toHaveLength(2);
    expect(faults(editor)).not.toContain("clearance");
    await editor.press("eu");
    expect(editor.design.tracks).toEqual(walled.tracks);
  });

  it("serves a net that the autorouter otherwise leaves, on its own layers", async () => {
    const own = put(open, "nets", "A", { noAutoroute: true, layers: ["B.Cu"] });
    const editor = await editing(withPads(applyChanges(open, [own]), "B", [[15, 15]]));
    expect(await editor.press(`${fromFirst}ga`)).toContain("A: complete");
    expect(faults(editor)).toEqual([]);
  });

  it("goes far round when it must, and says when there is no way", async () => {
    const wall = (length) =>
      ["F.Cu", "B.Cu"].reduce(
        (design, layer) =>
          withPath(
            design,
            "B",
            [
              [15, 0.5],
              [15, length],
            ],
            { layer },
          ),
        open,
      );
    expect(await (await editing(wall(26))).press(`${fromFirst}ga`)).toContain("A: complete");
    expect(await (await editing(wall(29.5))).press(`${fromFirst}ga`)).toContain(
      "found no way to P2.1",
    );
  });
});

describe("a stretch that is routed anew", () => {
  const straight = wired(board(), "A", ENDS);
  const detour = `${to(10, 15)}rb${to(13, 12)}b${to(20, 15)}b`;

  it("replaces the old one", async () => {
    const editor = await editing(straight);
    expect(await editor.press(detour)).toContain("Removed the old way. A: complete");
    expect(segments(editor, "A")).toEqual(
      chain([5, 15], [10, 15], [13, 12], [17, 12], [20, 15], [25, 15]),
    );
    await editor.press("eu");
    expect(editor.design.tracks).toEqual(straight.tracks);
  });

  it("replaces a whole track from pad to pad, also where it begins along it", async () => {
    const editor = await editing(straight);
    await editor.press(`${fromFirst}b${to(12, 12)}bs{TAB}b`);
    expect(segments(editor, "A")).toEqual(chain([5, 15], [9, 15], [12, 12], [15, 15], [25, 15]));
  });

  it("keeps what feeds a branch", async () => {
    const editor = await editing(
      withPath(withPads(straight, "A", [[12, 22]]), "A", [
        [12, 22],
        [12, 15],
      ]),
    );
    await editor.press(detour);
    expect(segments(editor, "A")).toContain("10,15 12,15");
    expect(segments(editor, "A")).not.toContain("12,15 20,15");
    expect(faults(editor)).toEqual([]);
  });

  it.each([
    ["is locked", wired(board(), "A", ENDS, { locked: true }), ""],
    [
      "passes a pad",
      withPads(
        withPath(open, "A", [
          [5, 15],
          [15, 15],
          [25, 15],
        ]),
        "A",
        [[15, 15]],
      ),
      "",
    ],
    ["is to stay", straight, run("route-options 1 2 2 0 yes no no")],
  ])("leaves an old one that %s", async (_, design, keys) => {
    const editor = await editing(design);
    expect(await editor.press(keys + detour)).toContain("A: complete");
    expect(editor.tracks().slice(0, design.tracks.size)).toEqual([...design.tracks.values()]);
  });
});
