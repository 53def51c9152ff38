import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openDesign } from "../../src/formats/index.ts";
import { gatesByPart } from "../../src/schematic/placed-gate.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, etchkey, haveJudges, judge, scratch } from "../support/outside.ts";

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
    const editor = await editing(join(DEMOS, "complex_hierarchy/complex_hierarchy.kicad_pcb"));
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
});
