import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../../../src/files/write.ts";
import { kicadBoard } from "../../../src/formats/kicad/board-format.ts";
import { kicadProject } from "../../../src/formats/kicad/project-format.ts";
import { differences } from "../../../src/live/differences.ts";
import { bench } from "../../live/bench.ts";
import { scratch } from "../../support/outside.ts";
import { crossed } from "./crossed.ts";

/** The design as it comes back from a KiCad project, which holds no swap classes. */
async function throughKicad({ design }, revise = (text) => text) {
  const folder = scratch();
  const [project, sheet] = ["board.kicad_pro", "board.kicad_sch"].map((name) => join(folder, name));
  writeFiles((await kicadProject.write(design, project)).files);
  writeFileSync(sheet, revise(readFileSync(sheet, "utf8")));
  return bench(project);
}

async function swapAt(work, pad, line) {
  work.onBoard(pad);
  return work.run(line);
}

test("KiCad's units swap, and their inputs by the classes of our part of that name", async () => {
  const work = await throughKicad(await crossed());
  expect(await swapAt(work, "U1.1", "swap U1.2")).toContain("Swapped pins 1 and 2 of U1");
  expect(await swapAt(work, "U1.1", "swap U2C")).toContain("Swapped gates U1A and U2C");
  expect(await swapAt(work, "R1.1", "swap-pins")).toBe("No pin can swap with R1.1.");
  const again = await throughKicad(work);
  expect(again.nets("U2.10", "U2.9", "U2.8")).toEqual(again.nets("R1.1", "R2.1", "R2.2"));
  expect([work, again].flatMap(({ design }) => differences(design))).toEqual([]);
});

test("a symbol with another pinout than its name has takes no classes", async () => {
  const work = await throughKicad(await crossed(), (text) => text.replaceAll("74HC00", "74HC02"));
  expect(await swapAt(work, "U1.2", "swap-pins")).toBe("No pin can swap with U1.2.");
});

test("a board that is written alone after swaps warns of its schematic", async () => {
  const work = await throughKicad(await crossed());
  const notes = async () => (await kicadBoard.write(work.design, "alone.kicad_pcb")).notes.join();
  for (const [pad, line, parts] of [
    ["U1.1", "swap U1.2", "U1"],
    ["U1.1", "swap U1.2"],
    ["U1.1", "swap U2A", "U1, U2"],
    ["U1.1", "swap U2A"],
    ["U1.1", "swap U2"],
  ]) {
    await swapAt(work, pad, line);
    expect((await notes()).match(/of (.*) were swapped.*no longer agrees/)?.[1], line).toBe(parts);
  }
  expect(await notes()).not.toContain("fixes");
  await work.run("swap-fix U1A");
  expect(await notes()).toContain("The fixes against automatic swaps were left out.");
});
