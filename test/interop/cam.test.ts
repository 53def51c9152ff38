import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { DEMOS, etchkey, haveJudges, judge, scratch } from "../support/outside.ts";
import { padZoo } from "./pad-zoo.ts";

const JUDGED = /(_Cu|_Mask|Edge_Cuts)\.gbr$|\.drl$/;

/** The ends of each routed slot with its tool's size. gerbv draws no routed slot. */
function slotsIn(path) {
  const text = readFileSync(path, "utf8");
  const sizes = new Map([...text.matchAll(/^(T\d+)C(.*)/gm)].map(([, tool, size]) => [tool, size]));
  const commands = text.matchAll(/^(T\d+)$|^G00X(.*)Y(.*)\nM15\nG01X(.*)Y(.*)\nM16/gm);
  const slots = [];
  let size = 0;
  for (const [, tool, ...figures] of commands) {
    if (tool) size = Number(sizes.get(tool));
    const ends = [figures.slice(0, 2), figures.slice(2)].map((end) => end.map(Number).join());
    if (!tool) slots.push(`${size} ${ends.sort().join(" ")}`);
  }
  return slots.sort();
}

function expectSameAsKicad(board, judged) {
  const [theirs, ours] = [scratch(), scratch()];
  judge("kicad-judge", "plot", board, theirs);
  const run = etchkey("cam", board, "-o", ours);
  // 1 is a warning of open connections or errors, with the files still written.
  expect([0, 1], run.stderr).toContain(run.status);
  const names = readdirSync(theirs).filter((name) => judged.test(name));
  expect(readdirSync(ours).filter((name) => judged.test(name))).toEqual(names);
  for (const name of names) {
    const pair = [join(theirs, name), join(ours, name)];
    const { a, b, differing } = judge("gerber-diff", ...pair);
    expect({ differing, blank: b === 0 }, name).toEqual({ differing: 0, blank: a === 0 });
    if (name.endsWith("F_Cu.gbr")) expect(a, name).toBeGreaterThan(0);
    if (name.endsWith(".drl")) expect(slotsIn(pair[1]), name).toEqual(slotsIn(pair[0]));
  }
}

describe.skipIf(!haveJudges())("etchkey cam beside KiCad's plot", () => {
  test.each([
    "pic_programmer/pic_programmer",
    "stickhub/StickHub",
    "custom_pads_test/custom_pads_test",
  ])("%s without text has the same copper, mask, outline and holes", (demo) => {
    const board = join(scratch(), `${basename(demo)}.kicad_pcb`);
    judge("kicad-judge", "untext", join(DEMOS, `${demo}.kicad_pcb`), board);
    expectSameAsKicad(board, JUDGED);
  });

  test("every shape of pad is the same on every film, at any angle and margin", () => {
    const board = join(scratch(), "zoo.kicad_pcb");
    writeFileSync(board, padZoo("(pad_to_mask_clearance 0.1) (pad_to_paste_clearance -0.05)"));
    expectSameAsKicad(board, /\.(gbr|drl)$/);
  });
});
