import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { openDesign } from "../../src/formats/index.ts";
import { drafting, line, mark, to, twoParts } from "../board/drafting/support.ts";
import { track, via, withRecords } from "../support/boards.ts";
import { DEMOS, etchkey, haveJudges, judge, ROOT, scratch } from "../support/outside.ts";

const onLayer = (layer) => line(`draft-set layer ${layer}`);

/** All but the lettering, whose font differs from KiCad's. */
const WITHOUT_LETTERS = [
  `${to(10, 0)}pcr3{ENTER}${to(39, 30)}pcc2{ENTER}`,
  `psc${onLayer("Edge.Cuts")}${mark(20, 25)}${mark(22, 25)}{ESC}`,
  `psp${onLayer("F.Mask")}${line("draft-set filled yes")}${mark(8, 22)}${mark(12, 22)}${to(10, 26)}e`,
  `psa${onLayer("B.Cu")}${line("draft-set pen 0.3")}${mark(26, 25)}${mark(28, 23)}${mark(30, 25)}{ESC}`,
  `ph${mark(5, 5)}s1{TAB}2{TAB}4{ENTER}<${mark(35, 6)}{ESC}`,
  `pe${mark(12, 15)}{ESC}${to(20, 18)}pv`,
  `${line("place-target 13-ring")}${mark(14, 6)}{ESC}`,
  `${line("place-target single")}${onLayer("User.Drawings")}${mark(-5, -5)}{ESC}`,
  `pda${mark(0, 30)}${mark(40, 0)}${mark(3, 34)}{ESC}`,
  `pdl${mark(40, 3)}${mark(3, 0)}${mark(9, -6)}{ESC}`,
  `pdu${line("draft-set unit in")}${line("draft-set format H=%n %u max")}${mark(0, 0)}${mark(3, 25.4)}${mark(-8, 9)}{ESC}`,
].join("");

const LETTERS = `pdm${mark(20, 6)}ptRev A{ENTER}${onLayer("B.Silkscreen")}${mark(20, 11)}`;

describe.skipIf(!haveJudges())("a board that is drafted by keys", () => {
  const [plain, lettered] = [scratch(), scratch()];
  const fileOf = (folder, end) => join(folder, "cam", `board-${end}`);

  beforeAll(async () => {
    const tracks = [
      track("A", [5, 15], [35, 15]),
      track("B", [5, 18], [20, 18], { layer: "B.Cu" }),
      track("B", [20, 18], [35, 18]),
    ];
    const editor = await drafting(
      withRecords(withRecords(twoParts(), "tracks", ...tracks), "vias", via("B", 20, 18)),
    );
    for (const [folder, keys] of [
      [plain, WITHOUT_LETTERS],
      [lettered, LETTERS],
    ]) {
      const [own, theirs] = ["etch", "kicad_pcb"].map((end) => join(folder, `board.${end}`));
      await editor.press(`${keys}${line(`save-as ${own}`)}${line(`export ${theirs}`)}{ESC}`);
      const run = etchkey("cam", own, "-o", join(folder, "cam"));
      expect(run.status, run.stderr).toBe(0);
    }
  });

  test("KiCad finds it clean, with the test points on their nets", () => {
    const board = join(lettered, "board.kicad_pcb");
    const { unconnected, violations } = judge("kicad-judge", "drc", board);
    expect({ unconnected, violations }).toEqual({ unconnected: 0, violations: {} });
    expect(judge("kicad-judge", "nets", board)).toEqual({
      A: ["J1.1", "R1.1", "TP1.1"],
      B: ["J1.2", "R1.2", "TP2.1"],
    });
  });

  test("KiCad measures its dimensions alike", () => {
    const script = join(ROOT, "test/interop/list-dimensions.py");
    const run = spawnSync("/usr/bin/python3", [script, join(lettered, "board.kicad_pcb")], {
      encoding: "utf8",
    });
    expect(JSON.parse(run.stdout || JSON.stringify(run.stderr))).toEqual({
      targets: 1,
      dimensions: [
        { text: "37.00 mm", bar: [40, -6, 3, -6] },
        { text: "50.00 mm", bar: [3, 34, 43, 4] },
        { text: "H=1.00 in max", bar: [-8, 0, -8, 25.4] },
      ],
    });
  });

  test("its copper, mask, outline and holes are those that KiCad plots", () => {
    const theirs = scratch();
    judge("kicad-judge", "plot", join(plain, "board.kicad_pcb"), theirs);
    const names = readdirSync(theirs).filter((name) =>
      /(_Cu|_Mask|Edge_Cuts)\.gbr$|\.drl$/.test(name),
    );
    expect(names).toHaveLength(7);
    for (const name of names) {
      const { b, differing } = judge("gerber-diff", join(theirs, name), join(plain, "cam", name));
      expect({ differing, isBlank: b === 0 }, name).toEqual({ differing: 0, isBlank: false });
    }
    expect(readFileSync(fileOf(plain, "PTH.drl"), "utf8")).toMatch(/X35\.?0*Y-4\.5/);
  });

  test.each([
    ["F_Cu", true],
    ["B_Cu", true],
    ["B_Silkscreen", true],
    ["F_Mask", false],
  ])("the lettering shows on %s: %s", (film, isThere) => {
    const { a, b } = judge(
      "gerber-diff",
      ...[plain, lettered].map((folder) => fileOf(folder, `${film}.gbr`)),
    );
    expect(Math.sign(b - a)).toBe(Number(isThere));
  });

  test("its parts list has no hole or test point", () => {
    const lists = readdirSync(join(plain, "cam")).filter((name) => name.endsWith(".csv"));
    const text = lists.map((name) => readFileSync(join(plain, "cam", name), "utf8")).join("");
    expect(text).toContain("R1");
    expect(text).not.toMatch(/\b(TP|H)\d/);
  });

  test("every dimension of a KiCad demo can be edited", async () => {
    const path = join(DEMOS, "interf_u/interf_u.kicad_pcb");
    const stated = readFileSync(path, "utf8").match(/\((dimension|target) /g);
    expect((await openDesign(path)).design.annotations.size).toBe(stated.length);
  });
});
