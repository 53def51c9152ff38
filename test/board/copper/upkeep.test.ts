import { expect, it } from "vitest";
import { rectangle, track, withPart, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { faultsOf, go, netAt, pinned, refilled, through } from "../../support/pours.ts";

const line = (text) => `:${text}{ENTER}`;
const marks = (...places) => places.map((place) => `${go(...place)}{ENTER}`).join("");
const FOUR_LAYERS = line("layer-stack layers=4");

async function after(keys, design = pinned()) {
  const editor = await editing(design);
  await editor.press(keys);
  return editor;
}

it("keeps a plane out of a region without copper, also when only the plane is refilled", async () => {
  const region = line("draw-region VCC") + through([12, 10], [22, 20]);
  const editor = await after(`cy{ENTER}${region}`);
  await editor.press("cf");
  await editor.press(`fJ3{ENTER}m${go(31, 22)}{ENTER}`);
  expect([...editor.design.pours.values()].map(({ stale }) => stale)).toEqual([true, undefined]);
  const design = await refilled(editor.design);
  expect([netAt(design, 15, 15), netAt(design, 31, 25)]).toEqual(["-", "GND"]);
});

it("does not carry a fill over a dimension's figure when the whole board turns", async () => {
  const drawing = `pdu${line("draft-set layer F.Cu")}${marks([16, 8], [16, 22], [20, 15])}`;
  const editor = await after(`${line("pour-board GND all")}${drawing}{ESC}{ESC}`);
  await editor.press("cf");
  const { depth } = editor.session.history;
  await editor.press(`${line("mark-all")}m<{ENTER}`);
  expect(editor.session.history.depth).toBe(depth + 1);
  expect(faultsOf(await refilled(editor.design))).toEqual([]);
});

it.each([
  ["undeleting", `cd${line("plane A In2.Cu")}`, line("undelete")],
  ["flipping", "chmy", "{ENTER}"],
  ["its form", line("pour-board A F.Cu") + line("layer F.Cu"), line("set-pour layers all")],
])("refuses a second plane on a layer by %s", async (_, before, last) => {
  const planes = line("plane GND In1.Cu") + line("plane VCC In2.Cu");
  const editor = await after(FOUR_LAYERS + planes + go(15, 15) + before);
  const { design } = editor;
  expect(await editor.press(last)).toContain("would be poured all over twice");
  expect(editor.design).toBe(design);
});

it("does not undelete a plane onto a layer that has gone", async () => {
  const deleted = `${FOUR_LAYERS}${line("plane GND In1.Cu")}${go(15, 15)}cd`;
  const editor = await after(deleted + line("layer-stack layers=2") + line("undelete"));
  expect(editor.session.message.text).toBe("The board no longer has In1.Cu.");
  expect(editor.design.pours.size).toBe(0);
});

it("keeps new planes out of the keep-outs that were on every layer", async () => {
  const barring = (layers, ...box) => ({ layers, bars: ["pours"], contours: [rectangle(...box)] });
  const both = ["F.Cu", "B.Cu"];
  const antenna = { keepOuts: [barring(both, -2, -2, 2, 2)] };
  const drawn = [barring(both, 10, 10, 14, 14), barring(["F.Cu"], 10, 20, 14, 24)];
  const start = withRecords(
    withPart(pinned(), "U1", [20, 15], [], {}, antenna),
    "keepOuts",
    ...drawn,
  );
  const editor = await after(FOUR_LAYERS + line("plane GND In1.Cu"), start);
  const design = await refilled(editor.design);
  const inner = (x, y) => netAt(design, x, y, "In1.Cu");
  expect([inner(12, 12), inner(20, 15), inner(12, 22)]).toEqual(["-", "-", "GND"]);
});

/** A pour with a clearance of 1 mm, and a rule area from 15 to 25 mm along two tracks. */
async function withRuleArea(clearance, more = "") {
  const tracks = [track("A", [8, 15], [32, 15]), track("A", [18, 22], [22, 22])];
  const poured = line("pour-board GND F.Cu") + go(3, 27) + line("set-pour clearance 1");
  const area = line("draw-rule-area Mid") + through([15, 10], [25, 26]);
  const editor = await after(
    poured + area + more + line(`area-rules Mid clearance=${clearance}`),
    withRecords(pinned(), "tracks", ...tracks),
  );
  return refilled(editor.design);
}

it("lets a pour come closer to a track only within the rule area", async () => {
  const design = await withRuleArea(0.3);
  expect([netAt(design, 20, 15.7), netAt(design, 10, 15.7)]).toEqual(["GND", "-"]);
  expect([netAt(design, 10, 16.3), faultsOf(design)]).toEqual(["GND", []]);
});

it("applies the rules of an area of the outside to the outside", async () => {
  const design = await withRuleArea(2, line("set-keep-out side outside"));
  expect([netAt(design, 20, 23.5), netAt(design, 10, 16.5)]).toEqual(["GND", "-"]);
});
