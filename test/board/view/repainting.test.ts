import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { extentOf } from "../../../src/commands/extent.ts";
import { SWITCH_NAMES } from "../../../src/commands/switches.ts";
import { reposition } from "../../../src/commands/tools/reposition.ts";
import { View } from "../../../src/commands/view.ts";
import { applyChanges, remove } from "../../../src/design/change.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { BoardCanvas } from "../../../src/tui/graphics/board-canvas.ts";
import { at, rectangle, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT } from "../../support/outside.ts";

const opened = await openDesign(join(ROOT, "fixtures/examples/counter.etch"));
const keepOut = { layers: ["F.Cu"], contours: [rectangle(20, 20, 30, 28)], bars: ["vias"] };
const start = withRecords(
  withRecords(opened.design, "keepOuts", keepOut),
  "vias",
  via("GND", 9, 9),
);

const edit = fc.record({
  table: fc.constantFrom("parts", "tracks", "tracks", "vias", "keepOuts", "graphics", "pours"),
  pick: fc.nat(),
  by: fc.option(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }))),
  angle: fc.constantFrom(0, 33, 90),
  flipped: fc.boolean(),
});

function edited(design, { table, pick, by, angle, flipped }) {
  const ids = [...design[table].keys()];
  const ref = { table, id: ids[pick % ids.length] };
  if (ref.id === undefined) return design;
  if (!by) return applyChanges(design, [remove(design, ref)]);
  const motion = { from: at(30, 20), to: at(30 + by[0] / 3, 20 + by[1] / 3), angle, flipped };
  return applyChanges(design, reposition(design, ref, motion));
}

it.each([
  ["coarse", { width: 116, height: 72 }],
  ["fine", { width: 464, height: 306 }],
])("repaints %s dots after edits just as it would paint them afresh", (fineness, size) => {
  const scenario = [fc.array(edit, { minLength: 1, maxLength: 5 }), fc.subarray([...SWITCH_NAMES])];
  let changed = 0;
  fc.assert(
    fc.property(...scenario, fc.constantFrom(1, 2.3, 6), (edits, switches, zoom) => {
      const cells = { grain: { x: 1, y: 1 }, cell: { x: 2, y: 4 } };
      const view = new View(start.preferences, ["F.Cu", "B.Cu"], { ...size, ...cells });
      view.switches = new Set(switches);
      view.fit(extentOf(start));
      view.zoom(zoom, view.center);
      const canvas = new BoardCanvas(start, view, fineness);
      let design = start;
      for (const each of edits) {
        const before = canvas.raster.copy();
        design = edited(design, each);
        canvas.show(design);
        const afresh = new BoardCanvas(design, view, fineness);
        expect(Buffer.compare(canvas.raster.dots, afresh.raster.dots)).toBe(0);
        expect(Buffer.compare(canvas.tint.dots, afresh.tint.dots)).toBe(0);
        if (Buffer.compare(before.dots, canvas.raster.dots) !== 0) changed++;
      }
    }),
    { seed: 11, numRuns: 40 },
  );
  expect(changed).toBeGreaterThan(30);
});

it("shows the same after a via whether or not the other layer was painted beforehand", async () => {
  const frames = [];
  for (const prepares of [false, true]) {
    const editor = await editing(undefined, { graphics: "sixel" });
    const { display } = editor.headless.editor;
    const seen = [];
    for (const keys of [
      "jU1.3{ENTER}zirb",
      "j@-3,0{ENTER}",
      "v",
      "j@0,3{ENTER}v",
      "zo",
      "j@-2,0{ENTER}v",
      "e/",
    ]) {
      await editor.press(keys);
      seen.push(Buffer.from(display.backends.board.frame.dots).toString("base64"));
      if (prepares) display.prepare(editor.session);
    }
    expect(editor.design.vias.size).toBe(3);
    frames.push(seen);
  }
  expect(frames[1].map((frame, index) => frame === frames[0][index])).not.toContain(false);
});
