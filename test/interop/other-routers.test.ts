import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { padsByNet } from "../../src/board/nets.ts";
import { statisticsOf } from "../../src/board/statistics.ts";
import { openDesign } from "../../src/formats/index.ts";
import { writeDsn } from "../../src/formats/specctra/write/dsn.ts";
import { toMm } from "../../src/geometry/units.ts";
import { DEMOS, etchkey, haveJudges, judge, SHARED, scratch } from "../support/outside.ts";

const SAMPLES = join(SHARED, "samples/routing");

function figuresOf(design) {
  const { open, vias, trackLength } = statisticsOf(design);
  return { open, vias, lengthMm: expect.closeTo(toMm(trackLength), 0) };
}

describe.skipIf(!haveJudges())("another router", () => {
  test.each([
    "stickhub/StickHub",
    "custom_pads_test/custom_pads_test",
    "sonde xilinx/sonde xilinx",
  ])(
    "finds the connections of %s in our DSN, and the designer's routing complete and legal",
    async (name) => {
      const { design } = await openDesign(join(DEMOS, `${name}.kicad_pcb`));
      const path = join(scratch(), "b.dsn");
      writeFileSync(path, (await writeDsn(design, path)).files[0].content);
      const connections = [...padsByNet(design).values()].reduce(
        (sum, pads) => sum + pads.length - 1,
        0,
      );
      expect(judge("ses-judge", path)).toMatchObject({
        ...figuresOf(design),
        connections,
        open: 0,
        violations: 0,
      });
    },
  );

  test.each([
    ["dac2020/bm06", ".freerouting.ses"],
    ["dac2020/bm11", ".freerouting.ses"],
    ["reported/Issue690-ecc83", ".ses"],
    ["reported/Issue742-tastexx-pcb", ".ses"],
  ])("has its session for %s counted as the judge counts it", async (name, ending) => {
    const { design, notes } = await openDesign(join(SAMPLES, name + ending));
    expect(
      judge("ses-judge", join(SAMPLES, `${name}.dsn`), join(SAMPLES, name + ending)),
    ).toMatchObject(figuresOf(design));
    expect(notes.join()).not.toContain("Moved");
  });

  test.each(["ecc83/ecc83-pp_v2", "custom_pads_test/custom_pads_test"])(
    "routes %s to KiCad's satisfaction",
    (name) => {
      const folder = scratch();
      const [bare, dsn, ses, routed] = ["b.kicad_pcb", "b.dsn", "b.ses", "routed.kicad_pcb"].map(
        (each) => join(folder, each),
      );
      judge("kicad-judge", "unroute", join(DEMOS, `${name}.kicad_pcb`), bare);
      for (const args of [
        ["convert", bare, dsn],
        ["route", dsn, "-o", ses, "--threads", "1"],
        ["convert", ses, routed],
      ]) {
        const { status, stderr } = etchkey(...args);
        expect(status, stderr).toBe(0);
      }
      expect(judge("kicad-judge", "drc", routed)).toMatchObject({
        unconnected: 0,
        copperViolations: 0,
      });
    },
  );
});
