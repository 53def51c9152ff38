import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { copperTouches } from "../../src/board/connectivity.ts";
import { copperIndex, copperOf } from "../../src/board/copper.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges } from "../../src/design/change.ts";
import { differences } from "../../src/live/differences.ts";
import { allSlots } from "../../src/live/slots.ts";
import { gateName, placedGates } from "../../src/schematic/placed-gate.ts";
import { bench } from "../live/bench.ts";
import { DEMOS, haveJudges } from "../support/outside.ts";

const PROJECTS = [
  "pic_programmer/pic_programmer",
  "complex_hierarchy/complex_hierarchy",
  "stickhub/StickHub",
];

const open = (project) => bench(join(DEMOS, `${project}.kicad_sch`));
const wiredGates = ({ design }) => placedGates(design).filter(({ use, pins }) => use && pins[0]);
const pinOf = (gate, pick) => `${gate.part.reference}.${pick(gate.pins).number}`;

/** Answers yes to joining nets, and closes any list. */
async function type(work, line) {
  const screen = await work.press(`:${line}{ENTER}`);
  await work.press(screen.includes("to it?") ? "y" : "{ESC}");
  expect(screen).not.toMatch(/failed and was taken back/);
}

function layoutOf({ parts, tracks, vias, pours, fills }) {
  const placed = [...parts.values()].map(({ footprint, placement, padNets }) => {
    return { footprint, placement, padNets };
  });
  return { placed, tracks, vias, pours, fills };
}

/** Each gives a command line for the gate that is pointed at. */
const EDITS = [
  () => "delete",
  () => "rename-net FRESH",
  () => "rename-net GND",
  () => "replace-part 74LS00",
  () => "attribute Footprint DIP-8",
  () => "accept-sheets all",
  (_, gate, pick) => `connect GND ${pinOf(gate, pick)}`,
  (work, gate, pick) => {
    const other = pick(wiredGates(work).filter(({ instance }) => instance === gate.instance));
    return `connect ${pinOf(gate, pick)} ${pinOf(other, pick)}`;
  },
  ({ design }, gate, pick) => {
    const alike = allSlots(design).filter(({ type }) => type.name === gate.type.name);
    return `${pick(["swap-gates", "pack-gate"])} ${pick(alike).name}`;
  },
];

/** Tracks, vias and fills that count as good, and touch copper of another net. */
async function shorts(edited) {
  const design = applyChanges(edited, await fillPours(edited, "stale"));
  const touchesForeign = (item) =>
    copperIndex(design)
      .search(item.box)
      .some((other) => !other.wrong && other.net !== item.net && copperTouches(item, other));
  return copperOf(design)
    .filter(({ kind, wrong }) => ["track", "via", "fill"].includes(kind) && !wrong)
    .filter(touchesForeign)
    .map(({ kind, net }) => `${kind} ${net}`);
}

describe.runIf(haveJudges()).each(PROJECTS)("%s, imported with its board", (project) => {
  it("keeps its layout through edits that leave the circuit alone", async () => {
    const work = await open(project);
    const layout = layoutOf(work.design);
    for (const line of ["value 42k", "attribute Maker Acme", "variable a b", "renumber * 500"]) {
      const { design } = work;
      work.onSheet(gateName(wiredGates(work)[0]));
      await type(work, line);
      expect(work.design).not.toBe(design);
    }
    expect(layoutOf(work.design)).toEqual(layout);
  });

  it("follows its sheets, marks all copper that goes wrong, and undoes to the byte", async () => {
    const work = await open(project);
    const bytes = work.editor.bytes();
    const choices = fc.array(fc.nat(9999), { minLength: 8, maxLength: 8 });
    let steps = 0;
    for (const run of fc.sample(fc.tuple(choices, choices, choices), { seed: 5, numRuns: 8 })) {
      for (const numbers of run) {
        const pick = (among) => among[numbers.pop() % among.length];
        const gate = pick(wiredGates(work));
        work.onSheet(pinOf(gate, pick));
        await type(work, pick(EDITS)(work, gate, pick));
        expect(differences(work.design).filter(({ key }) => key.includes(" pad "))).toEqual([]);
      }
      expect(await shorts(work.design)).toEqual([]);
      while (work.session.history.undo()) steps++;
      expect(work.editor.bytes() === bytes).toBe(true);
    }
    expect(steps).toBeGreaterThan(10);
  });
});
