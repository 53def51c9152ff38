import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isAutomatic } from "../../src/schematic/nets/netlist.ts";
import { DEMOS, haveJudges } from "../support/outside.ts";
import { boardOf, disagreements, netsOf, projects, withoutBoard } from "./projects.ts";

const withBoards = projects().filter(([, root]) => existsSync(boardOf(root)));

describe.skipIf(!haveJudges())("with the board taken away", () => {
  // No author's sheets and board disagree, so no net is excused.
  test.each(withBoards)("the sheets of %s group and name pads as its board does", (_, root) => {
    const sheets = netsOf(withoutBoard(root), "sheets");
    const board = netsOf(boardOf(root), "board");
    expect(Object.values(board).some((pads) => pads.length > 1)).toBe(true);
    expect(disagreements(sheets, board)).toEqual([]);
    const named = Object.entries(sheets).filter(([name]) => !isAutomatic(name));
    expect(board).toMatchObject(Object.fromEntries(named));
  });

  test("a label that is misspelled shows as its net", () => {
    const root = join(DEMOS, "pic_programmer/pic_programmer.kicad_sch");
    const copy = withoutBoard(root);
    writeFileSync(
      copy,
      readFileSync(copy, "utf8").replace('(label "CLOCK-RB6"', '(label "CLOCK-RB5"'),
    );
    const nets = disagreements(netsOf(copy, "sheets"), netsOf(boardOf(root), "board"));
    expect(nets).toContainEqual(expect.stringContaining("CLOCK-RB6"));
  });
});
