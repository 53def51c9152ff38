import { describe, expect, it } from "vitest";
import { applyChanges, revise } from "../../../src/design/change.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { faultsOf, go, netAt, pinned, refilled, rows, through } from "../../support/pours.ts";

const POUR = `cp{ENTER}${through([2, 2], [20, 20])}`;

async function poured(design = pinned()) {
  const editor = await editing(design);
  await editor.press(POUR + go(12, 12));
  return editor;
}

const pourOf = ({ design }, id = "1") => design.pours.get(id);

describe("drawing", () => {
  it("refuses an outline that crosses itself or is flat, and lets the user mend it", async () => {
    const editor = await editing(pinned());
    const crossed = await editor.press(`cp{ENTER}${through([2, 2], [20, 20], [20, 2], [2, 20])}`);
    expect(crossed).toContain("crosses itself at 11, 11 mm");
    expect(await editor.press(`{RUBOUT}${go(30, 30)}e`)).toContain("has no area");
    expect(editor.design.pours.size).toBe(0);
    await editor.press(`${go(2, 20)}e`);
    expect(pourOf(editor).contours).toEqual([[at(2, 2), at(20, 20), at(2, 20)]]);
    expect(editor.session.tool).toBeUndefined();
  });

  it("makes arcs and circles", async () => {
    const editor = await editing(pinned());
    await editor.press(
      `cp{ENTER}${go(2, 2)}b${go(20, 2)}b${go(25, 7)}a${through([20, 12], [2, 12])}`,
    );
    await editor.press(`${go(14, 7)}ccc${go(12, 7)}b${go(16, 7)}ae`);
    const design = await refilled(editor.design);
    const places = [
      [24.5, 7],
      [24.5, 3],
      [14, 8.8],
      [15.8, 8.8],
    ];
    expect(places.map(([x, y]) => netAt(design, x, y))).toEqual(["GND", "-", "-", "GND"]);
  });

  it("puts a new pour above those round it, and below those inside it", async () => {
    const editor = await editing(pinned());
    await editor.press(`cpVCC{ENTER}${through([28, 2], [38, 10])}cw{ENTER}`);
    await editor.press(`cpA{ENTER}${through([28, 20], [38, 28])}`);
    const design = await refilled(editor.design);
    expect([8, 15, 22].map((y) => netAt(design, 33, y))).toEqual(["VCC", "GND", "A"]);
    expect([...design.pours.values()].map(({ priority }) => priority)).toEqual([1, 0, 1]);
  });

  it("pours the whole board, and follows its outline in the same undo step", async () => {
    const editor = await editing(pinned());
    await editor.press("cw{TAB}all{ENTER}");
    const before = editor.bytes();
    await editor.press(`${go(20, 30)}m${go(20, 33)}{ENTER}`);
    const design = await refilled(editor.design);
    expect([1, 32].map((y) => netAt(design, 20, y, "B.Cu"))).toEqual(["-", "GND"]);
    await editor.press("u");
    expect(editor.bytes()).toEqual(before);
    expect(await editor.press("cw{ENTER}")).toContain("poured with GND already");
  });
});

describe("the form", () => {
  const everything = {
    ...["shield", "VCC", "b.cu, F.Cu", "3", "0.35", "0.3", "lines", "0.5", "1.5", "30"],
    ...{ 10: "holes", 11: "thermal", 12: "0.45", 13: "0.6", 14: "4 mm2", 15: "round 2" },
  };

  it("fits the screen, and sets all of a pour in one step that is saved", async () => {
    const editor = await poured();
    const before = editor.bytes();
    expect(await editor.press("ce")).toMatch(/Name.*Least width.*Corners +sharp/s);
    await editor.press(`${rows(everything)}{^S}`);
    const { design } = await openDesign(editor.session.file.path);
    expect(design.pours.get("1")).toEqual({
      ...{ name: "shield", net: "VCC", layers: ["F.Cu", "B.Cu"], priority: 3, stale: true },
      ...{ clearance: mm(0.35), minWidth: mm(0.3), thermalGap: mm(0.45), spokeWidth: mm(0.6) },
      ...{ connection: "thermal-holes", thermalVias: true, islands: 4 },
      hatch: { width: mm(0.5), gap: mm(1.5), angle: 30, lines: true },
      smoothing: { kind: "fillet", radius: mm(2) },
      contours: [rectangle(2, 2, 20, 20)],
    });
    await editor.press("ce{ENTER}u");
    expect(editor.bytes()).toEqual(before);
  });

  it.each([
    [{ 4: "0" }, "Clearance must be from 0.001"],
    [{ 5: "0" }, "Least width must be from 0.001"],
    [{ 3: "1.5" }, "Priority is a whole number"],
    [{ 2: "In1.Cu" }, 'no copper layer "In1.Cu"'],
    [{ 7: "1" }, "A solid pour has no hatch"],
    [{ 6: "grid", 8: "0" }, "Hatch gap must be from 0.001"],
    [{ 5: "0.01", 6: "grid", 7: "0.01", 8: "0.01" }, "too fine"],
    [{ 14: "0" }, "must be above 0"],
    [{ 15: "round 0" }, "must be from 0.001"],
  ])("stays open on %j", async (texts, reason) => {
    const editor = await poured();
    const { design } = editor;
    const screen = await editor.press(`ce${rows(texts)}`);
    expect(screen).toContain(reason);
    expect(screen).toContain("Spoke width");
    expect(editor.design).toBe(design);
  });

  it("gives lines of hatch, and reliefs to vias", async () => {
    const editor = await poured(withRecords(pinned(), "vias", via("GND", 15, 15)));
    await editor.press(":set-pour vias thermal{ENTER}");
    const relieved = await refilled(editor.design);
    expect([netAt(relieved, 15.6, 15), netAt(relieved, 15.42, 15.42)]).toEqual(["-", "GND"]);
    await editor.press(`ce${rows({ 6: "lines", 7: "1", 8: "1", 9: "0" })}`);
    const design = await refilled(editor.design);
    const along = (y) => new Set([4, 5, 6, 7, 8, 9].map((x) => netAt(design, x + 0.5, y)));
    expect([along(10.5), along(11.5)]).toEqual([new Set(["GND"]), new Set(["-"])]);
    expect(faultsOf(design)).toEqual([]);
  });

  it("is applied to all pours but the locked", async () => {
    const editor = await poured();
    await editor.press(`cpVCC{ENTER}${through([28, 2], [38, 10])}`);
    await editor.press(`cpA{ENTER}${through([28, 20], [38, 28])}:toggle-lock{ENTER}`);
    expect(await editor.press("ce")).toContain("is locked");
    const screen = await editor.press(`${go(12, 12)}:set-pour pattern grid{ENTER}ca`);
    expect(screen).toContain("Changed 1 other pour. Left 1 locked pour alone.");
    expect(pourOf(editor, "2")).toMatchObject({ net: "VCC", hatch: pourOf(editor).hatch });
    expect(pourOf(editor, "3").hatch).toBeUndefined();
  });
});

describe("shaping", () => {
  it("moves, adds and deletes corners, each in one step", async () => {
    const editor = await poured();
    await editor.press(`${go(18, 18)}ccm${go(24, 22)}{ENTER}`);
    await editor.press(`${go(10, 3)}cca${go(12, 1)}{ENTER}${go(3, 18)}ccd`);
    expect(pourOf(editor).contours).toEqual([[at(2, 2), at(12, 1), at(20, 2), at(24, 22)]]);
    await editor.press("uuu");
    expect(pourOf(editor).contours).toEqual([rectangle(2, 2, 20, 20)]);
  });

  it("keeps a corner in hand where the outline would cross itself", async () => {
    const editor = await poured();
    expect(await editor.press(`${go(18, 18)}ccm${go(10, 0)}{ENTER}`)).toContain("crosses itself");
    expect(editor.session.tool.name).toBe("corner");
    await editor.press(`{ESC}${go(18, 18)}ccd`);
    expect(await editor.press(`${go(4, 4)}ccd`)).toContain("has no area");
  });

  it("makes cut-outs only inside, and closes them again", async () => {
    const editor = await poured();
    expect(await editor.press(`ccc${through([15, 15], [25, 18])}`)).toContain("meets another");
    expect(await editor.press(`{RUBOUT}${through([22, 15], [25, 18])}`)).toContain(
      "must lie inside",
    );
    await editor.press(`{RUBOUT}${through([10, 10], [14, 14])}`);
    expect(netAt(await refilled(editor.design), 12, 12)).toBe("-");
    expect(await editor.press(`${go(17, 17)}ccx`)).toContain("in no cut-out");
    await editor.press(`${go(12, 12)}ccx`);
    expect(netAt(await refilled(editor.design), 12, 12)).toBe("GND");
  });

  it("cuts a pour of the whole board across the board's edge", async () => {
    const editor = await editing(pinned());
    await editor.press(`cw{ENTER}ccc${through([15, 25], [20, 35])}`);
    const design = await refilled(editor.design);
    expect([14, 17].map((x) => netAt(design, x, 28))).toEqual(["GND", "-"]);
    expect(await editor.press(`${go(1, 1)}ccm`)).toContain("follows the board's outline");
  });
});

describe("finding", () => {
  it("lists the areas, and goes to one for Edit", async () => {
    const editor = await poured();
    const screen = await editor.press(`/ck${through([25, 12], [30, 16])}/af${go(12, 12)}cl`);
    expect(screen).toMatch(/pour GND +F.Cu +3\d\d[.\d]* mm2.*keep-out +B.Cu +tracks vias pours/s);
    expect(await editor.press("{DOWN}{ENTER}e")).toContain("Side of border");
    expect(editor.session.view.layer).toBe("B.Cu");
  });

  it("picks from inside, the innermost first, for any verb", async () => {
    const editor = await poured();
    await editor.press(`ck${through([8, 8], [16, 16])}${go(12, 12)}`);
    expect(await editor.press("d")).toContain("nothing under the pointer");
    expect(await editor.press(`${go(18, 18)}e`)).toContain("Spoke width");
    await editor.press(`{ESC}${go(12, 12)}`);
    await editor.press("chchd");
    expect([editor.design.pours.size, editor.design.keepOuts.size]).toEqual([0, 1]);
    await editor.press(`u${go(12, 12)}cd`);
    expect([editor.design.pours.size, editor.design.keepOuts.size]).toEqual([1, 0]);
  });
});

describe("special rules", () => {
  const crossed = withRecords(pinned(), "tracks", track("A", [12, 8], [12, 16]));
  const ruled = (editor, special) =>
    editor.session.commit("rules", [revise(editor.design, "rules", { special })]);

  it("of a layer make the pours stale, and hold on that layer alone", async () => {
    const editor = await editing(withRecords(crossed, "vias", via("A", 20, 20)));
    await editor.press("cw{TAB}all{ENTER}af");
    ruled(editor, { layers: { "F.Cu": { clearance: mm(1) } } });
    const design = await refilled(editor.design);
    expect(["F.Cu", "B.Cu"].map((layer) => netAt(design, 21, 20, layer))).toEqual(["-", "GND"]);
    expect(faultsOf(design)).toEqual([]);
  });

  it("of an area hold for the pours that reach it, also after it is renamed", async () => {
    const editor = await poured(crossed);
    await editor.press(`crHV{ENTER}${through([10, 7], [14, 17])}af`);
    expect(netAt(editor.design, 13, 12)).toBe("GND");
    ruled(editor, { areas: { HV: { clearance: mm(1.5) } } });
    await editor.press(":set-keep-out name mains{ENTER}");
    expect(Object.keys(editor.design.rules.special.areas)).toEqual(["mains"]);
    const design = await refilled(editor.design);
    expect([netAt(design, 13.5, 12), netAt(design, 13.7, 12)]).toEqual(["-", "GND"]);
    expect(faultsOf(design)).toEqual([]);
  });

  it("leave a disabled layer bare", async () => {
    const layerUses = { "B.Cu": { disabled: true } };
    const editor = await editing(applyChanges(crossed, [revise(crossed, "setup", { layerUses })]));
    await editor.press("cw{TAB}all{ENTER}");
    const design = await refilled(editor.design);
    expect(["F.Cu", "B.Cu"].map((layer) => netAt(design, 20, 20, layer))).toEqual(["GND", "-"]);
  });
});
