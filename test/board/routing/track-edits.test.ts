import { describe, expect, it } from "vitest";
import { applyChanges, put } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, pour, rectangle, surfacePad, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import {
  ARCH,
  arch,
  chain,
  faults,
  fourLayers,
  run,
  segments,
  to,
  viaPlaces,
  vias,
  wired,
  withPads,
  withPath,
} from "./support.ts";

const elbow = wired(board(), "A", [
  [5, 5],
  [25, 5],
  [25, 25],
]);
const widths = (editor) => editor.tracks().map(({ width }) => width / mm(1));

describe("corners", () => {
  it("are made by a cut, but not in an arc", async () => {
    const editor = await editing(elbow);
    await editor.press(`${to(12, 5.1)}tc`);
    expect(segments(editor, "A")).toEqual(chain([5, 5], [12, 5], [25, 5], [25, 25]));
    expect(await editor.press(`${to(25, 5)}tr{ENTER}${to(24.414, 5.586)}tc`)).toContain(
      "cannot be cut",
    );
  });

  it("are rounded and chamfered", async () => {
    const editor = await editing(elbow);
    await editor.press(`${to(22, 5)}tr3{ENTER}`);
    expect(segments(editor, "A")).toEqual(chain([5, 5], [22, 5], [25, 8], [25, 25]));
    expect(editor.tracks().flatMap(({ mid }) => mid ?? [])).toEqual([at(24.12132, 5.87868)]);
    await editor.press(`u${to(22, 5)}th1{ENTER}`);
    expect(segments(editor, "A")).toEqual(chain([5, 5], [24, 5], [25, 6], [25, 25]));
    expect(editor.tracks().some(({ mid }) => mid)).toBe(false);
  });

  it("get a smaller arc where the one asked for would touch a pad", async () => {
    const editor = await editing(withPads(elbow, "B", [[23, 7]]));
    expect(await editor.press(run("round-track 6 board"))).toContain("1 by less for want of room");
    expect(faults(editor)).toEqual([]);
  });
});

describe("widths", () => {
  const branched = wired(
    arch,
    "A",
    [
      [25, 15],
      [35, 15],
    ],
    { width: mm(0.4) },
  );
  const twoNets = wired(
    wired(branched, "B", [
      [5, 22],
      [25, 22],
    ]),
    "C",
    [
      [5, 26],
      [25, 26],
    ],
    { width: mm(0.4) },
  );
  const further = wired(twoNets, "A", [
    [35, 15],
    [35, 5],
  ]);

  it.each([
    ["segment", [0.25, 0.6, 0.25, 0.4, 0.25, 0.4, 0.25]],
    ["track", [0.6, 0.6, 0.6, 0.4, 0.25, 0.4, 0.25]],
    ["net", [0.6, 0.6, 0.6, 0.6, 0.25, 0.4, 0.6]],
    ["alike-in-net", [0.6, 0.6, 0.6, 0.4, 0.25, 0.4, 0.6]],
    ["like", [0.6, 0.6, 0.6, 0.4, 0.6, 0.4, 0.6]],
    ["board", [0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6]],
  ])("go to the scope %s", async (scope, expected) => {
    const editor = await editing(further);
    await editor.press(`${to(15, 10)}tw0.6{TAB}${scope}{ENTER}`);
    expect(widths(editor)).toEqual(expected);
  });

  it("go to the selected block", async () => {
    const editor = await editing(arch);
    editor.session.view.selected = [
      { table: "tracks", id: "3" },
      { table: "parts", id: "1" },
    ];
    await editor.press(run("set-width 0.6 marked"));
    expect(widths(editor)).toEqual([0.25, 0.25, 0.6]);
  });

  it("leave out what would break a rule, and say so", async () => {
    const editor = await editing(withPads(arch, "B", [[15, 8.6]]));
    expect(await editor.press(`${to(15, 10)}tw1{ENTER}`)).toMatch(
      /Changed 2 segments. Left out 1: clearance/,
    );
    expect(widths(editor)).toEqual([1, 0.25, 1]);
    expect(await editor.press("{F3}1{ENTER}")).toContain("Not changed: clearance");
    expect(await editor.press("tw0.1{ENTER}")).toContain("width is 0.1 mm, needs 0.15 mm");
  });

  it("do not part tracks that only overlap", async () => {
    const wide = { width: mm(1) };
    const pads = withPads(board(), "A", [
      [5, 15],
      [25, 15],
    ]);
    const halves = withPath(
      withPath(
        pads,
        "A",
        [
          [5, 15],
          [15, 15],
        ],
        wide,
      ),
      "A",
      [
        [15.8, 15],
        [25, 15],
      ],
      wide,
    );
    const editor = await editing(halves);
    expect(await editor.press(run("set-width 0.25 board"))).toContain("it would open A");
    expect(editor.design).toBe(halves);
  });

  it("may mend a track that goes on breaking a rule, but not worsen it", async () => {
    const editor = await editing(
      withPads(wired(board(), "A", ARCH, { width: mm(0.6) }), "B", [[15, 8.85]]),
    );
    expect(await editor.press(to(13, 10) + run("set-width 0.65 segment"))).toContain("Not changed");
    expect(await editor.press(run("set-width 0.4 segment"))).toContain("Changed 1 segment.");
  });
});

describe("layers", () => {
  it("bring the vias that a segment needs, and drop them again", async () => {
    const editor = await editing(arch);
    expect(await editor.press(`${to(15, 10)}tl{TAB}segment{ENTER}`)).toContain("added 2 vias");
    expect(viaPlaces(editor)).toEqual(["10,10", "20,10"]);
    expect(await editor.press(run("set-layer B.Cu net"))).toContain(
      "Changed 2 segments, dropped 2 vias.",
    );
    expect(segments(editor, "A", "B.Cu")).toEqual(chain(...ARCH));
    expect(faults(editor)).toEqual([]);
  });

  it("keep vias off surface pads", async () => {
    const pads = withPads(
      board(),
      "A",
      [
        [5, 15],
        [25, 15],
      ],
      surfacePad("1", 0, 0),
    );
    const editor = await editing(
      withPath(pads, "A", [
        [5, 15],
        [25, 15],
      ]),
    );
    await editor.press(`${to(15, 15)}tl{ENTER}`);
    expect(segments(editor, "A", "B.Cu")).toEqual(chain([6.1, 15], [23.9, 15]));
    expect(viaPlaces(editor)).toEqual(["23.9,15", "6.1,15"]);
    expect(faults(editor)).toEqual([]);
  });

  it("leave out a segment that would cross another net", async () => {
    const editor = await editing(
      wired(
        arch,
        "B",
        [
          [15, 3],
          [15, 25],
        ],
        { layer: "B.Cu" },
      ),
    );
    expect(await editor.press(`${to(12, 10)}tl{ENTER}`)).toMatch(
      /added 2 vias. Left out 1: A is shorted/,
    );
    expect(segments(editor, "A", "F.Cu")).toEqual(chain([10, 10], [20, 10]));
    expect(faults(editor)).toEqual([]);
  });

  it("take the shortest via, and lengthen it when the track goes deeper", async () => {
    const editor = await editing(wired(fourLayers(), "A", ARCH));
    await editor.press(run("via-stack-add 0.6/0.3,F.Cu-In1.Cu Blind") + to(15, 10));
    await editor.press(run("edit-track 0.3 In1.Cu"));
    expect(vias(editor).map((each) => each.to)).toEqual(["In1.Cu", "In1.Cu"]);
    await editor.press(run("set-layer In2.Cu segment"));
    expect(vias(editor).map((each) => each.to)).toEqual(["B.Cu", "B.Cu"]);
    expect(faults(editor)).toEqual([]);
  });

  it("stay as they are for a net that may have no vias", async () => {
    const editor = await editing(applyChanges(arch, [put(arch, "nets", "A", { noVias: true })]));
    expect(await editor.press(to(15, 10) + run("set-layer B.Cu segment"))).toContain(
      "Not changed: no via",
    );
  });
});

describe("vias", () => {
  const area = rectangle(1, 1, 39, 29);
  const poured = withRecords(
    withPads(arch, "GND", [[33, 5]]),
    "pours",
    pour("GND", area, { layers: ["F.Cu", "B.Cu"] }),
  );

  it("change type with those like them, where they fit", async () => {
    const small = { diameter: mm(0.6), drill: mm(0.3) };
    const all = [via("B", 15, 20), via("C", 20, 20), via("C", 25, 20, small), via("D", 15, 9.2)];
    const editor = await editing(withRecords(arch, "vias", ...all));
    expect(await editor.press(`${to(15, 20)}tt1.2/0.6{TAB}like{ENTER}`)).toContain(
      "Changed 2 vias. Left out 1",
    );
    expect(vias(editor).map(({ diameter }) => diameter / mm(1))).toEqual([1.2, 1.2, 0.6, 0.8]);
  });

  it("are placed on the net of the track or pour there, and never on another's copper", async () => {
    const editor = await editing(poured);
    await editor.press(`${to(15, 10.1)}tv${to(30, 20)}tv`);
    expect(vias(editor)).toEqual([via("A", 15, 10), via("GND", 30, 20)]);
    expect(await editor.press(`${to(18, 10.5)}tv`)).toMatch(/! .*(shorted|clearance)/);
    expect(vias(editor)).toHaveLength(2);
  });

  it("stitch a pour", async () => {
    const editor = await editing(poured);
    expect(await editor.press(`af${to(30, 20)}tg5{ENTER}`)).toContain("Stitched GND with 30 vias.");
    expect(await editor.press("tu")).toContain("There are no stubs");
    await editor.press("af");
    expect(faults(editor)).toEqual([]);
  });
});

it("fixes a track against edits, and frees it", async () => {
  const editor = await editing(arch);
  expect(await editor.press(`${to(15, 10)}tf{ENTER}`)).toContain("Fixed 3 segments and 0 vias.");
  expect(await editor.press("tw0.5{ENTER}")).toContain("it is locked");
  expect(await editor.press("tn")).toContain("Deleted 0 segments");
  expect(await editor.press("te{ENTER}")).toContain("Unfixed 3 segments");
  expect(await editor.press("tn")).toContain("Deleted 3 segments");
});

describe("removing stubs", () => {
  it("follows them through vias, and leaves loops and locks", async () => {
    const loop = [
      [5, 15],
      [10, 20],
      [20, 20],
      [25, 15],
    ];
    const looped = withPath(
      withPath(arch, "A", loop),
      "A",
      [
        [25, 15],
        [30, 15],
      ],
      { locked: true },
    );
    const stub = withPath(
      withPath(looped, "A", [
        [15, 10],
        [15, 5],
      ]),
      "A",
      [
        [15, 5],
        [20, 5],
      ],
      { layer: "B.Cu" },
    );
    const editor = await editing(withRecords(stub, "vias", via("A", 15, 5), via("A", 12, 20)));
    expect(await editor.press("tu")).toContain("Deleted 2 segments and 2 vias.");
    expect(editor.design.tracks).toEqual(looped.tracks);
  });

  it("cuts back a segment that overshoots a branch", async () => {
    const pads = withPads(board(), "A", [
      [5, 15],
      [15, 5],
    ]);
    const editor = await editing(
      withPath(
        withPath(pads, "A", [
          [5, 15],
          [25, 15],
        ]),
        "A",
        [
          [15, 5],
          [15, 15],
        ],
      ),
    );
    expect(await editor.press("tu")).toContain("cut back 1 segment");
    expect(segments(editor, "A")).toEqual(chain([5, 15], [15, 15], [15, 5]));
  });

  it("takes one that is buried in a pad, but none that adds to its copper", async () => {
    const widened = withPath(
      arch,
      "A",
      [
        [25, 15],
        [25, 15.3],
      ],
      { width: mm(2) },
    );
    const editor = await editing(
      withPath(widened, "A", [
        [5, 15],
        [5, 15.3],
      ]),
    );
    expect(await editor.press("tu")).toContain("Deleted 1 segment");
    expect(editor.design.tracks).toEqual(widened.tracks);
  });

  it("keeps a via to a pour that is not filled yet", async () => {
    const pad = withPads(board(), "GND", [[5, 15]], surfacePad("1", 0, 0));
    const fanned = withRecords(
      withPath(pad, "GND", [
        [5, 15],
        [7, 15],
      ]),
      "vias",
      via("GND", 7, 15),
    );
    const editor = await editing(
      withRecords(fanned, "pours", pour("GND", rectangle(1, 1, 39, 29))),
    );
    expect(await editor.press("tu")).toContain("There are no stubs");
  });
});
