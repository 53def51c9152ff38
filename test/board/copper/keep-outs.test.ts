import { expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { kicadBoard } from "../../../src/formats/kicad/board-format.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  board,
  rectangle,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { faultsOf, netAt, pinned, refilled, rows, through } from "../../support/pours.ts";

const KEEP_OUT = `ck${through([2, 2], [20, 20])}`;

it("has a form for layers, side, bars and height, which are saved", async () => {
  const editor = await editing(pinned());
  await editor.press(
    `${KEEP_OUT}e${rows({ 0: "lid", 1: "all", 2: "out", 3: "a", 5: "b", 9: "3" })}`,
  );
  await editor.press("{^S}");
  expect((await openDesign(editor.session.file.path)).design.keepOuts.get("1")).toEqual({
    ...{ name: "lid", layers: ["*.Cu"], outside: true, maxHeight: mm(3) },
    bars: ["vias", "pads", "pours", "parts"],
    contours: [rectangle(2, 2, 20, 20)],
  });
  await editor.press(":set-keep-out parts allowed{ENTER}");
  expect(editor.design.keepOuts.get("1").maxHeight).toBeUndefined();
});

it("needs a name to bar nothing", async () => {
  const editor = await editing(pinned());
  expect(await editor.press(`${KEEP_OUT}e${rows({ 3: "a", 4: "a", 6: "a" })}`)).toContain(
    "needs a name",
  );
});

it("bars the outside of its border, also in a KiCad board", async () => {
  const tracks = [track("A", [5, 10], [15, 10]), track("A", [25, 12], [35, 12])];
  const editor = await editing(withRecords(pinned(), "tracks", ...tracks));
  await editor.press(`cw{ENTER}${KEEP_OUT}:set-keep-out side outside{ENTER}`);
  const { files } = await kicadBoard.write(editor.design, "out.kicad_pcb");
  const written = files.find(({ path }) => path.endsWith("pcb")).content;
  const { design: back } = await kicadBoard.read(String(written), "out.kicad_pcb");
  for (const design of [await refilled(editor.design), await refilled(withStalePours(back))]) {
    expect([netAt(design, 15, 15), netAt(design, 25, 25)]).toEqual(["GND", "-"]);
    expect(faultsOf(design)).toEqual(["keep-out bars tracks"]);
  }
});

function withStalePours(design) {
  const pours = [...design.pours].map(([id, pour]) => [id, { ...pour, stale: true }]);
  return { ...design, pours: new Map(pours) };
}

it("can bar the autorouter alone", async () => {
  const pads = [throughPad("1", 0, 0), throughPad("2", 20, 0)];
  const editor = await editing(withPart(board(), "J1", [10, 15], pads, { 1: "A", 2: "A" }));
  await editor.press(`cx${through([18, -1], [22, 31])}aa`);
  expect(airlinesOf(editor.design)).toHaveLength(1);
  const byHand = withRecords(editor.design, "tracks", track("A", [10, 15], [30, 15]));
  expect(faultsOf(byHand)).toEqual([]);
  const { notes } = await kicadBoard.write(byHand, "out.kicad_pcb");
  expect(notes.join()).toContain("cannot hold a bar on the autorouter");
});
