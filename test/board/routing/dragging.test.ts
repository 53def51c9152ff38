import { describe, expect, it } from "vitest";
import { sweepOf } from "../../../src/geometry/arc.ts";
import { mm } from "../../../src/geometry/units.ts";
import { board, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import {
  ARCH,
  arch,
  chain,
  faults,
  run,
  segments,
  to,
  viaPlaces,
  wired,
  withPads,
  withPath,
} from "./support.ts";

const straight = wired(board(), "A", [
  [5, 15],
  [25, 15],
]);
const slide = (from, end) => `${to(...from)}ts${to(...end)}{ENTER}`;

describe("sliding a segment", () => {
  it.each([
    [
      "stretches its neighbours",
      arch,
      [15, 10],
      [17, 8],
      [
        [5, 15],
        [12, 8],
        [18, 8],
        [25, 15],
      ],
    ],
    [
      "ends where they meet",
      arch,
      [15, 10],
      [15, 3],
      [
        [5, 15],
        [15, 5],
        [25, 15],
      ],
    ],
    [
      "uses them up",
      arch,
      [15, 10],
      [15, 15],
      [
        [5, 15],
        [25, 15],
      ],
    ],
    [
      "passes their far ends",
      arch,
      [15, 10],
      [15, 17],
      [
        [5, 15],
        [7, 17],
        [23, 17],
        [25, 15],
      ],
    ],
    ["leaves pads at 45 degrees", straight, [15, 15], [15, 10], ARCH],
  ])("%s", async (_, design, from, end, path) => {
    const editor = await editing(design);
    const before = editor.bytes();
    await editor.press(slide(from, end));
    expect(segments(editor, "A")).toEqual(chain(...path));
    await editor.press("u");
    expect(editor.bytes()).toBe(before);
  });

  it.each([8, 12])("takes a branch along to y = %d", async (y) => {
    const editor = await editing(
      withPath(withPads(arch, "A", [[15, 20]]), "A", [
        [15, 20],
        [15, 10],
      ]),
    );
    await editor.press(slide([13, 10], [13, y]));
    expect(segments(editor, "A")).toContain(chain([15, 20], [15, y])[0]);
    expect(faults(editor)).toEqual([]);
  });

  it("leaves a locked neighbour where it is, and refuses a locked segment", async () => {
    const editor = await editing(arch);
    await editor.press(`${to(7.5, 12.5)}${run("fix-track segment")}`);
    expect(await editor.press("ts")).toContain("is locked");
    await editor.press(slide([15, 10], [15, 12]));
    expect(segments(editor, "A")).toEqual(chain([5, 15], [10, 10], [12, 12], [22, 12], [25, 15]));
  });

  it("changes nothing until it is put down", async () => {
    const editor = await editing(arch);
    await editor.press(`${to(15, 10)}ts${to(15, 8)}{ESC}`);
    expect(editor.design).toBe(arch);
  });
});

describe("at an obstacle", () => {
  const neighboured = wired(arch, "B", [
    [3, 8],
    [30, 8],
  ]);

  it("stops at the clearance", async () => {
    const editor = await editing(neighboured);
    expect(await editor.press(run("route-mode stop") + slide([15, 10], [15, 8]))).toContain(
      "as far as track B",
    );
    const top = Math.min(
      ...editor
        .tracks()
        .filter(({ net }) => net === "A")
        .map(({ start }) => start.y),
    );
    expect(top - mm(8.45)).toBeLessThan(mm(0.01));
    expect(faults(editor)).toEqual([]);
  });

  it("pushes it aside, and shows that first", async () => {
    const editor = await editing(neighboured);
    await editor.press(`${run("route-mode push")}${to(15, 10)}ts${to(15, 8)}`);
    const shown = editor.session.tool.preview().design;
    expect(await editor.press("{ENTER}")).toContain("Pushed B.");
    expect(editor.design.tracks).toEqual(shown.tracks);
    expect(segments(editor, "A")).toContain("12,8 18,8");
    expect(faults(editor)).toEqual([]);
  });

  it("leaves the board as it was when the push cannot succeed", async () => {
    const locked = wired(
      arch,
      "B",
      [
        [3, 8],
        [30, 8],
      ],
      { locked: true },
    );
    const editor = await editing(locked);
    expect(await editor.press(run("route-mode push") + slide([15, 10], [15, 8]))).toMatch(/! .*B/);
    expect(editor.design).toBe(locked);
  });

  it("walks round it", async () => {
    const editor = await editing(withPads(straight, "B", [[15, 12]]));
    await editor.press(slide([10, 15], [10, 12]));
    expect(segments(editor, "A").join()).toContain("8,12");
    expect(faults(editor)).toEqual([]);
  });
});

describe("dragging", () => {
  it("moves a corner at any angle, or with 45-degree bends", async () => {
    const editor = await editing(arch);
    await editor.press(`${to(10, 10)}td${to(10, 8)}{ENTER}`);
    expect(segments(editor, "A")).toEqual(
      chain([5, 15], [10, 10], [10, 8], [12, 10], [20, 10], [25, 15]),
    );
    await editor.press(`u${to(10, 10)}tdcc${to(10, 8)}{ENTER}`);
    expect(segments(editor, "A")).toEqual(chain([5, 15], [10, 8], [20, 10], [25, 15]));
  });

  it("moves a via with the tracks on both its layers", async () => {
    const front = withPath(
      withPads(board(), "A", [
        [5, 15],
        [25, 15],
      ]),
      "A",
      [
        [5, 15],
        [15, 15],
      ],
    );
    const both = withPath(
      front,
      "A",
      [
        [15, 15],
        [25, 15],
      ],
      { layer: "B.Cu" },
    );
    const editor = await editing(withRecords(both, "vias", via("A", 15, 15)));
    await editor.press(`${to(15, 15)}td${to(15, 12)}p`);
    expect(viaPlaces(editor)).toEqual(["15,12"]);
    expect(segments(editor, "A", "F.Cu")).toEqual(chain([5, 15], [12, 15], [15, 12]));
    expect(segments(editor, "A", "B.Cu")).toEqual(chain([15, 12], [18, 15], [25, 15]));
  });

  it("inserts a corner in one undo step", async () => {
    const editor = await editing(straight);
    await editor.press(`${run("route-corners any")}${to(12, 15)}ti${to(12, 20)}{ENTER}`);
    expect(segments(editor, "A")).toEqual(chain([5, 15], [12, 20], [25, 15]));
    await editor.press("u");
    expect(segments(editor, "A")).toEqual(chain([5, 15], [25, 15]));
  });

  it("gives a rounded corner another radius", async () => {
    const editor = await editing(
      wired(board(), "A", [
        [5, 5],
        [25, 5],
        [25, 25],
      ]),
    );
    await editor.press(`${to(25, 5)}tr{ENTER}${to(24.414, 5.586)}ts${to(23.5355, 6.4645)}{ENTER}`);
    const arc = editor.tracks().find(({ mid }) => mid);
    expect(sweepOf(arc).radius / mm(5)).toBeCloseTo(1, 3);
    expect(sweepOf(arc).center.x / mm(20)).toBeCloseTo(1, 3);
    expect(faults(editor)).toEqual([]);
  });
});
