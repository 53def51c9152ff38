import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { leavingNets } from "../../src/board/blocks/extract.ts";
import { placedPads } from "../../src/board/placed-part.ts";
import { openDesign } from "../../src/formats/index.ts";
import { gatesByPart } from "../../src/schematic/placed-gate.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, etchkey, haveJudges, judge, scratch } from "../support/outside.ts";
import { disagreements, netsOf } from "./projects.ts";

const HIERARCHY = join(DEMOS, "complex_hierarchy/complex_hierarchy.kicad_pcb");

const verdictOn = (path) => {
  const { open, errors } = JSON.parse(etchkey("check", path, "--only", "drc", "--json").stdout);
  return { open, errors };
};

describe.skipIf(!haveJudges())("blocks of KiCad's demos", () => {
  it("KiCad passes a board that was turned by an odd angle and flipped, with its old fills", async () => {
    const demo = join(DEMOS, "pic_programmer/pic_programmer.kicad_pcb");
    const turned = join(scratch(), "turned.kicad_pcb");
    const keys = "babxu:rotate 37.3{ENTER}ymj@11.1mm,-7.7mm{ENTER}{ENTER}";
    expect(etchkey("play", demo, "--keys", keys, "-o", turned).status).toBe(0);
    const [before, after] = [demo, turned].map((path) => judge("kicad-judge", "drc", path));
    // Text that is kept upright lands elsewhere on a board that is upside down, so silk may differ.
    expect(after).toEqual({ ...before, violations: after.violations });
    expect(after).toMatchObject({ unconnected: 0, copperViolations: 0, pads: 247 });
    const { parts } = (await openDesign(turned)).design;
    const { angle, side } = [...parts.values()].find(
      ({ reference }) => reference === "U1",
    ).placement;
    expect([Math.round((angle % 90) * 10), side]).toEqual([527, "back"]);
    expect(verdictOn(turned)).toEqual(verdictOn(demo));
  });

  it("lays out the second use of a sheet like the first", async () => {
    const editor = await editing(HIERARCHY);
    const gates = [...gatesByPart(editor.design)].map(([id, [gate]]) => ({ id, gate }));
    const inUse = (name) => gates.filter(({ gate }) => gate.instance.name === name);
    const [model, twins] = [inUse("ampli_ht_vertical"), inUse("ampli_ht_horizontal")];
    await editor.press(":unroute{ENTER}babxu:select-by sheet ampli_ht_vertical{ENTER}");
    expect(editor.session.view.selected).toHaveLength(model.length);
    expect(await editor.press("bro{ENTER}")).toMatch(/Laid out round U4\. *\n/);
    const placeOf = ({ id }) => editor.design.parts.get(id).placement.at;
    const apart = (a, b) => Math.hypot(placeOf(a).x - placeOf(b).x, placeOf(a).y - placeOf(b).y);
    const twinOf = ({ gate }) => twins.find((each) => each.gate.id === gate.id);
    expect(model.length).toBeGreaterThan(20);
    for (const part of model) {
      expect(apart(twinOf(part), twinOf(model[0]))).toBeCloseTo(apart(part, model[0]), -1);
    }
  });

  it("gives the second use of a sheet the copper of the first, as KiCad sees it", async () => {
    const editor = await editing(HIERARCHY);
    const [copied, twin] = [join(scratch(), "copied.kicad_pcb"), "ampli_ht_horizontal"];
    await editor.press("babxu{ESC}:block-instances in-hand U3{ENTER}j@0,150mm{ENTER}{ENTER}");
    expect(editor.session.message.text).toContain(`Laid out ${twin} like ampli_ht_vertical.`);
    expect(editor.session.message.text).not.toContain("Not repeated");
    await editor.press(`:export ${copied}{ENTER}{ESC}`);
    await editor.press(`:select-by sheet ${twin}{ENTER}`);
    const leaving = leavingNets(editor.design, editor.session.view.selected);
    const open = airlinesOf(editor.design).map(({ net }) => net);
    expect(open.filter((net) => !leaving.has(net))).toEqual([]);
    const verdict = judge("kicad-judge", "drc", copied);
    expect(verdict).toMatchObject({ unconnected: open.length, copperViolations: 0 });
  });

  it("renumbers a project with a reused sheet, and KiCad finds the board as sound", async () => {
    const renumbered = join(scratch(), "complex_hierarchy.kicad_pcb");
    const editor = await editing(HIERARCHY);
    await editor.press(`babxu{ESC}oz{ENTER}`);
    expect(await editor.press("{ENTER}")).toMatch(/Renumbered \d\d parts/);
    await editor.press(`:export ${renumbered.replace(/pcb$/, "pro")}{ENTER}{ESC}`);
    const { design } = await openDesign(renumbered);
    const pads = placedPads(design);
    const afterPins = pads.filter(({ net }) => net.startsWith("Net-("));
    expect(afterPins.length).toBeGreaterThan(50);
    for (const { net } of afterPins) {
      const named = net.replace(/^Net-\((.*)-Pad(.*)\)$/, "$1.$2");
      expect(pads.find(({ name }) => name === named).net).toBe(net);
    }
    expect(disagreements(netsOf(renumbered, "sheets"), netsOf(renumbered, "copper"))).toEqual([]);
    const [before, after] = [HIERARCHY, renumbered].map((it) => judge("kicad-judge", "drc", it));
    expect(after).toEqual({ ...before, violations: after.violations });
  });
});
