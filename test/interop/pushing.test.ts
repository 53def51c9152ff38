import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fillPours } from "../../src/board/pours/fill.ts";
import { markStalePours } from "../../src/board/pours/stale.ts";
import { applyChanges } from "../../src/design/change.ts";
import { kicadBoard } from "../../src/formats/kicad/board-format.ts";
import { layTrack } from "../../src/route/push/index.ts";
import { DEMOS, haveJudges, judge, scratch } from "../support/outside.ts";
import { newFaults, openedNets, randomLeg, seeded, withLeg } from "../support/pushes.ts";
import { openBoard } from "./variants.ts";

const QUICK = ["sonde xilinx/sonde xilinx", "stickhub/StickHub", "test_xil_95108/carte_test"];
const SLOW = [
  "complex_hierarchy/complex_hierarchy",
  "interf_u/interf_u",
  "pic_programmer/pic_programmer",
  "kit-dev-coldfire-xilinx_5213/kit-dev-coldfire-xilinx_5213",
  "video/video",
];
const BOARDS = process.env.PUSH_SWEEP ? [...QUICK, ...SLOW] : QUICK;
const LEGS = process.env.PUSH_SWEEP ? 300 : 80;

/** What KiCad makes of a design, and the design with its pours refilled. */
async function judged(stale) {
  const design = applyChanges(stale, await fillPours(stale, "all"));
  const output = join(scratch(), "pushed.kicad_pcb");
  for (const { path, content } of (await kicadBoard.write(design, output)).files) {
    writeFileSync(path, content);
  }
  return { design, ...judge("kicad-judge", "drc", output) };
}

/** Lays random legs one after another, as `keep` says, and counts those that pushed. */
function pushedAbout(start, keep) {
  const random = seeded(1);
  let [design, pushes] = [start, 0];
  for (let step = 0; step < LEGS; step++) {
    const request = randomLeg(design, random);
    const leg = layTrack(design, request);
    if (leg.changes.length === 0) continue;
    const after = keep(design, request, leg);
    expect(newFaults(design, after), `step ${step}`).toEqual([]);
    design = applyChanges(after, markStalePours(design, [], after));
    pushes++;
  }
  expect(pushes).toBeGreaterThan(LEGS / 8);
  return design;
}

describe.skipIf(!haveJudges()).each(BOARDS)("on %s, KiCad finds", (name) => {
  const open = () => openBoard(join(DEMOS, `${name}.kicad_pcb`));

  test("no violation after random legs, and only the opens that Etchkey finds", async () => {
    const start = await open();
    const { design, unconnected, copperViolations } = await judged(pushedAbout(start, withLeg));
    expect(copperViolations).toBe(0);
    // A leg itself may cut a pour apart.
    expect(unconnected > 0).toBe(openedNets(start, design).length > 0);
  });

  test("no open or stub in what the legs pushed", async () => {
    const onlyPushes = (design, _, { changes }) => applyChanges(design, changes);
    const verdict = await judged(pushedAbout(await open(), onlyPushes));
    expect(verdict).toMatchObject({ unconnected: 0, copperViolations: 0 });
    expect(Object.keys(verdict.violations).filter((kind) => kind.endsWith("dangling"))).toEqual([]);
  });
});
