import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { applyChanges, remove } from "../../src/design/change.ts";
import { openDesign } from "../../src/formats/index.ts";
import { checkAgainstSheets } from "../../src/live/check.ts";
import { checkSheets } from "../../src/schematic/checks/index.ts";
import { netlistOf } from "../../src/schematic/nets/netlist.ts";
import { DEMOS, haveJudges, SHARED } from "../support/outside.ts";

/** The warnings of each project, by rule. Those that are not named have none. */
const WARNINGS = {
  electric: { "no-footprint": 54, "hanging-wire": 1 },
  "kit-dev-coldfire-xilinx_5213": { "hanging-wire": 4, "two-names": 2 },
  laser_driver: { "no-footprint": 13 },
  pspice: { "no-footprint": 23 },
  rectifier: { "no-footprint": 5 },
  sallen_key: { "no-footprint": 8 },
  v_i_sources: { "no-footprint": 36 },
  video: { "port-direction": 1, "one-pin-net": 1 },
  "processor.Z80": { "package-conflict": 1 },
  CNH_Functional_Tester_1: { "unfed-power": 1 },
  "Mini Auto Pilot": {
    "port-mismatch": 1,
    "hanging-wire": 1,
    "lone-label": 6,
    "two-names": 2,
    "open-pin": 27,
  },
};

function rootsUnder(folder) {
  if (!existsSync(folder)) return [];
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const isRoot = (path) =>
    [".kicad_pro", ".kicad_pcb"].some((end) => paths.includes(path.replace(/\.kicad_sch$/, end)));
  return paths.filter((path) => path.endsWith(".kicad_sch") && isRoot(path)).sort();
}

describe.runIf(haveJudges())("finished designs", () => {
  const roots = [DEMOS, join(SHARED, "samples/kicad")].flatMap(rootsUnder);

  it.each(roots)("%s has no error on its sheets, and only the known warnings", async (path) => {
    const { design } = await openDesign(path);
    expect(design.sheets.size).toBeGreaterThan(0);
    const errors = checkAgainstSheets(design).filter(({ severity }) => severity === "error");
    expect(errors.map(({ message }) => message)).toEqual([]);
    const counts = {};
    for (const { rule } of checkSheets(design)) counts[rule] = (counts[rule] ?? 0) + 1;
    expect(counts).toEqual(WARNINGS[basename(path, ".kicad_sch")] ?? {});
  });

  it("notices the loss of any wire that parts a net", async () => {
    const { design } = await openDesign(join(DEMOS, "pic_programmer/pic_programmer.kicad_sch"));
    const netCount = (each) => netlistOf(each).nets.filter(({ pads }) => pads.length > 0).length;
    const cut = [...design.items]
      .filter(([, item]) => item.kind === "wire")
      .map(([id]) => applyChanges(design, [remove(design, { table: "items", id })]))
      .filter((each) => netCount(each) > netCount(design));
    expect(cut.length).toBeGreaterThan(100);
    const differs = (each) => checkAgainstSheets(each).some(({ rule }) => rule === "board-differs");
    expect(cut.filter(differs)).toHaveLength(cut.length);
    // The sheets alone cannot tell where both halves are sound nets.
    const open = cut.filter((each) => checkSheets(each).length > 0);
    expect(open.length).toBeGreaterThan(0.9 * cut.length);
  });
});
