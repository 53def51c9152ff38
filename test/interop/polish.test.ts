import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openDesign, saveDesign } from "../../src/formats/index.ts";
import { blemishesOf } from "../route/finish/blemishes.ts";
import { polished } from "../route/finish/support.ts";
import { haveJudges, judge, SHARED, scratch } from "../support/outside.ts";

const SAMPLES = join(SHARED, "samples/routing/dac2020");
const SHOWS_FIGURES = Boolean(process.env.POLISH_FIGURES);
const BOARDS = SHOWS_FIGURES ? ["bm01", "bm02", "bm04", "bm07", "bm08", "bm10"] : ["bm02", "bm07"];

describe.skipIf(!haveJudges())("the polish of Freerouting's published session", () => {
  test.each(BOARDS)("for %s is shorter and tidier, and legal by the judge", async (name) => {
    const { design, format } = await openDesign(join(SAMPLES, `${name}.freerouting.ses`));
    const { after } = await polished(design);
    const session = join(scratch(), `${name}.ses`);
    await saveDesign(after, session, { format });
    const verdict = judge("ses-judge", join(SAMPLES, `${name}.dsn`), session);
    expect(verdict).toMatchObject({ open: 0, violations: 0 });
    const [rough, smooth] = [design, after].map((each) => blemishesOf(each));
    if (SHOWS_FIGURES) {
      const figures = ["corners", "rightAngles", "acute", "crumbs", "vias", "millimetres"];
      const cells = figures.map((key) => `${Math.round(rough[key])} to ${Math.round(smooth[key])}`);
      console.log(`| ${[name, ...cells].join(" | ")} |`);
    }
    expect(smooth).toMatchObject({ acute: 0, skew: 0, stubs: 0 });
    expect(smooth.corners).toBeLessThan(rough.corners);
    expect(smooth.millimetres).toBeLessThan(rough.millimetres);
  });
});
