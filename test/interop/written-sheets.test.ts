import { existsSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openDesign } from "../../src/formats/index.ts";
import { statedLink } from "../../src/formats/kicad/sheets/links.ts";
import { CASES, caseProject, DEPARTURES, joinedProbes } from "../formats/kicad/connection-cases.ts";
import { NATIVE, placed, scribbled, scribbles } from "../formats/kicad/native-designs.ts";
import { groupsOf, padsByNet, rewritten } from "../formats/kicad/sheets.ts";
import { etchkey, haveJudges, judge, scratch } from "../support/outside.ts";
import { haveEeschema, netlistByKicad } from "./eeschema.ts";
import { boardOf, disagreements, netsOf, projects, withoutBoard } from "./projects.ts";

/** KiCad takes seconds to start, so it judges reused sheets, buses and each later version. */
const JUDGED = [
  ...["complex_hierarchy", "video", "electric"],
  ...["CNH_Functional_Tester_1", "mackerel-08-v1", "VGA Card Pro", "Mini Auto Pilot"],
];

function converted(input, name) {
  const output = join(scratch(), name);
  const { status, stderr } = etchkey("convert", input, output);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toContain("check it there");
  return output;
}

const casesBut = (left) =>
  Object.fromEntries(
    Object.entries(CASES).flatMap(([title, drawn]) =>
      title in left ? [] : [[title, drawn.at(-1)]],
    ),
  );

describe.skipIf(!haveJudges())("written sheets", () => {
  test.each(projects())("of %s read back with the same nets", async (_, root) => {
    const { design } = await openDesign(withoutBoard(root));
    const copy = await rewritten(design, basename(root));
    expect(padsByNet(copy.design)).toEqual(padsByNet(design));
    expect(copy.notes.join("\n")).not.toMatch(/Global labels|Buses|check it there/);
  });
});

describe.skipIf(!haveJudges() || !haveEeschema())("KiCad 6 finds the same nets", () => {
  test.each(projects().filter(([name]) => JUDGED.includes(name)))("in %s, written", (_, root) => {
    const { nets } = netlistByKicad(converted(converted(root, "design.etch"), basename(root)));
    const authors = existsSync(boardOf(root))
      ? netsOf(boardOf(root), "board")
      : netlistByKicad(withoutBoard(root)).nets;
    expect(groupsOf(nets).length).toBeGreaterThan(9);
    expect(disagreements(nets, authors)).toEqual([]);
  });

  test("in the cases of what joins, but for its known faults", async () => {
    const root = caseProject();
    const { design } = await openDesign(root);
    expect(joinedProbes(design, netlistByKicad(root).nets)).toMatchObject(casesBut(DEPARTURES));
  });

  test("in all those cases once they are written", async () => {
    const { design, path } = await rewritten((await openDesign(caseProject())).design);
    expect(joinedProbes(design, netlistByKicad(path).nets)).toEqual(casesBut({}));
  });

  test.each(Object.entries(NATIVE))(
    "on both sides of a project with %s, and links them",
    async (_, { draw, groups }) => {
      const input = join(scratch(), "native.etch");
      writeFileSync(input, placed(await draw()).editor.bytes());
      const root = converted(input, "native.kicad_pro").replace(/pro$/, "sch");
      const { nets, links } = netlistByKicad(root);
      expect(groupsOf(nets)).toEqual(groups);
      expect(groupsOf(judge("kicad-judge", "nets", boardOf(root)))).toEqual(groups);
      for (const part of (await openDesign(root)).design.parts.values()) {
        expect(links[part.reference]).toContain(statedLink(part));
      }
    },
  );

  // Among these are buses that end on pins, labels that lie on one another and wires that overlap.
  const drawings = fc.sample(scribbles, { seed: 2, numRuns: 60 });
  test.each([4, 27, 41, 52, 53])("in random drawing %i", async (index) => {
    const design = await scribbled(drawings[index]);
    const { path } = await rewritten(design);
    expect(disagreements(netlistByKicad(path).nets, padsByNet(design))).toEqual([]);
  });
});
