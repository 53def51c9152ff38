import { expect, it } from "vitest";
import { deliver } from "../../../src/tui/events.ts";
import { board, pour, rectangle, surfacePad, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { faults, fourLayers, run, to, viaPlaces, withPads, withPath } from "./support.ts";

it("a new way leaves the old one's vias to a plane that is not filled yet", async () => {
  let design = withPads(
    fourLayers(),
    "A",
    [
      [5, 15],
      [25, 15],
    ],
    surfacePad("1", 0, 0),
  );
  design = withPads(design, "A", [[35, 25]]);
  design = withPath(design, "A", [
    [5, 15],
    [10, 10],
  ]);
  design = withPath(
    design,
    "A",
    [
      [10, 10],
      [20, 10],
    ],
    { layer: "B.Cu" },
  );
  design = withPath(design, "A", [
    [20, 10],
    [25, 15],
  ]);
  design = withRecords(design, "vias", via("A", 10, 10), via("A", 20, 10));
  const plane = pour("A", rectangle(1, 1, 39, 29), { layers: ["In1.Cu"], stale: true });
  const editor = await editing(withRecords(design, "pours", plane));
  await editor.press(`${to(5, 15)}rb${to(15, 15)}b${to(25, 15)}b{ESC}${run("fill")}`);
  expect(editor.tracks().length).toBeGreaterThan(3);
  expect(faults(editor)).toEqual([]);
});

it("a via that is too near the edge cannot be dragged off the board", async () => {
  const editor = await editing(withRecords(board(), "vias", via("A", 0.5, 10)));
  await editor.press(`${to(0.5, 10)}td${to(-5, 10)}{ENTER}`);
  expect(viaPlaces(editor)).toEqual(["0.5,10"]);
});

it("Esc stops a long auto-finish, and leaves the board as it was", async () => {
  const design = withPads(board(200, 200), "A", [
    [5, 5],
    [195, 195],
  ]);
  const editor = await editing(design);
  await editor.press("rg");
  const finishing = editor.press("a");
  await expect.poll(() => editor.headless.screen(), { interval: 1 }).toContain("Auto-finish");
  deliver(editor.headless.editor, { kind: "key", key: "{ESC}" });
  await finishing;
  expect(editor.session.message.text).toBe("Stopped before a way was found.");
  expect(editor.tracks()).toEqual([]);
});

it("a track of no net joins only the pads that it is led to", async () => {
  const editor = await editing(
    withPads(board(), "", [
      [5, 10],
      [15, 10],
      [25, 10],
    ]),
  );
  expect(await editor.press(`${to(5, 10)}rb${to(25, 10)}bb`)).toContain("would join pad P2.1");
  expect(editor.tracks()).toEqual([]);
  await editor.press(`${to(15, 10)}b${to(25, 10)}e`);
  expect(editor.tracks()).toHaveLength(2);
});
