import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { UNWATCHED } from "../../src/board/work.ts";
import { wrongCopper } from "../../src/board/wrong-copper.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { openDesign } from "../../src/formats/index.ts";
import { mm } from "../../src/geometry/units.ts";
import { differences } from "../../src/live/differences.ts";
import { swapPass } from "../../src/route/passes/swap.ts";
import { placedGates } from "../../src/schematic/placed-gate.ts";
import { bench } from "../live/bench.ts";
import { etchkey, scratch } from "../support/outside.ts";
import { logicBoard } from "./logic-board.ts";

const swapped = (design, order = {}) =>
  swapPass(design, { isChosen: () => true, monitor: UNWATCHED, ...order });

/** What the board's pads make of each gate on the sheets: its inputs in any order, and its output. */
function circuitOf(design) {
  return placedGates(design).map(({ pins, use }) =>
    pins
      .map(({ pin, number }) => `${pin.type} ${design.parts.get(use.part).padNets[number]}`)
      .sort(),
  );
}

/** One gate whose inputs lead to two locked resistors, crosswise. */
async function crossed() {
  const work = await bench();
  for (const type of ["74HC00", "R", "R"]) work.get(type);
  work.wire("U1.1", "R1.1");
  work.wire("U1.2", "R2.1");
  work.outline();
  work.place("U1", 40, 20);
  work.place("R1", 10, 17);
  work.place("R2", 10, 5);
  for (const name of ["R1", "R2"]) work.change("parts", work.partId(name), { locked: true });
  return work;
}

test("the editor swaps, routes and keeps the circuit, all in one undo step", async () => {
  const work = await logicBoard(2);
  work.session.side = "board";
  await work.press(":autoroute-strategy swap{ENTER}");
  const before = work.design;
  await work.press(":autoroute{ENTER}");
  expect(work.design.tracks.size).toBeGreaterThan(0);
  expect(work.design.items).not.toEqual(before.items);
  expect(circuitOf(work.design)).toEqual(circuitOf(before));
  expect(differences(work.design)).toEqual([]);
  await work.press("{ESC}:undo{ENTER}");
  expect(writeEtch(work.design)).toEqual(writeEtch(before));
});

test("the command line lists each swap and saves the sheets with it", async () => {
  const [input, output] = ["in.etch", "out.etch"].map((name) => join(scratch(), name));
  writeFileSync(input, writeEtch((await crossed()).design));
  const run = etchkey("route", input, "-o", output, "--strategy", "swap", "--threads", "1");
  expect(run.status).toBe(0);
  expect(run.stderr).toContain("Swapped pins 1 and 2 of U1");
  const { design } = await openDesign(output);
  expect(placedGates(design)[0].use.swaps).toEqual({ 1: "2", 2: "1" });
  expect(differences(design)).toEqual([]);
});

test.each([1, 2, 3])("swaps untangle board %i, and a second pass finds less", async (seed) => {
  const { design } = await logicBoard(4, seed);
  const first = swapped(design);
  const [long, short, many, few] = first.notes[0].match(/\d+/g).map(Number);
  expect(short).toBeLessThan(0.9 * long);
  expect(few).toBeLessThan(many / 2);
  expect(circuitOf(first.design)).toEqual(circuitOf(design));
  expect(differences(first.design)).toEqual([]);
  expect(swapped(first.design).notes.length).toBeLessThan(first.notes.length / 2);
});

test("locked parts, routed pads, and nets and parts that are not chosen stay", async () => {
  const staysWith = async (prepare, order) => {
    const work = await crossed();
    prepare(work);
    return swapped(work.design, order).design === work.design;
  };
  const nothing = () => {};
  const stub = (work) => work.track(work.pad("U1.1").net, "U1.1", [30, 5]);
  const window = { minX: 0, minY: 0, maxX: mm(20), maxY: mm(20) };
  expect(await staysWith(nothing)).toBe(false);
  expect(await staysWith((work) => work.change("parts", work.partId("U1"), { locked: true }))).toBe(
    true,
  );
  expect(await staysWith(stub)).toBe(true);
  expect(await staysWith(nothing, { isChosen: () => false })).toBe(true);
  expect(await staysWith(nothing, { parts: [] })).toBe(true);
  expect(await staysWith(nothing, { window })).toBe(true);
});

test("an unnamed net can still be told after a swap, and keeps its copper", async () => {
  const work = await crossed();
  const net = work.pad("R1.1").net;
  work.track(net, "R1.1", [5, 25]);
  const { design, formerName } = swapped(work.design);
  const now = design.parts.get(work.partId("R1")).padNets[1];
  expect(design.parts.get(work.partId("U1")).padNets[2]).toBe(now);
  expect([formerName(now), [...design.tracks.values()][0].net]).toEqual([net, now]);
  expect(wrongCopper(design)).toEqual([]);
});

test("a net is not moved to a pad that lacks its clearance", async () => {
  const work = await crossed();
  work.change("nets", work.pad("U1.1").net, { clearance: mm(1.5) });
  expect(swapped(work.design).design).toBe(work.design);
});
