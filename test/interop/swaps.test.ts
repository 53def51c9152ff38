import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { wrongCopper } from "../../src/board/wrong-copper.ts";
import { applyChanges } from "../../src/design/change.ts";
import { saveDesign } from "../../src/formats/index.ts";
import { kicadProject } from "../../src/formats/kicad/project-format.ts";
import { checkDesign } from "../../src/live/check.ts";
import { differences } from "../../src/live/differences.ts";
import { autoswap } from "../../src/place/swapping/autoswap.ts";
import { bench } from "../live/bench.ts";
import { DEMOS, haveJudges, scratch } from "../support/outside.ts";

const open = (name) => bench(join(DEMOS, name, `${name}.kicad_pro`));
const errors = (design) =>
  checkDesign(design).filter(({ rule, severity }) => severity === "error" && rule !== "open");

describe.runIf(haveJudges())("swaps on KiCad's demos", () => {
  it("leave no short on a routed and poured board once the marked copper is lifted", async () => {
    const work = await open("pic_programmer");
    for (const [pad, target] of [
      ["U2.2", "U2C"],
      ["R1.1", "R2"],
      ["R7.1", "R7"],
    ]) {
      work.onBoard(pad);
      expect(await work.run(`swap ${target}`)).toMatch(/^Swapped .* of copper wrong/);
    }
    await work.run("delete-wrong");
    await work.run("fill");
    expect([wrongCopper(work.design), differences(work.design)]).toEqual([[], []]);
    expect(errors(work.design)).toEqual([]);
  });

  it.each(["interf_u", "complex_hierarchy"])("keep %s whole through its files", async (name) => {
    const none = new Map();
    const design = { ...(await open(name)).design, tracks: none, vias: none, fills: none };
    const { changes, airlines } = autoswap(design);
    expect(airlines.after).toBeLessThan(airlines.before);
    const path = join(scratch(), `${name}.kicad_pro`);
    await saveDesign(applyChanges(design, changes), path, { format: kicadProject });
    const again = (await bench(path)).design;
    expect([differences(again), errors(again).length]).toEqual([[], errors(design).length]);
    expect(autoswap(again).airlines.before / airlines.after).toBeCloseTo(1, 6);
  });
});
