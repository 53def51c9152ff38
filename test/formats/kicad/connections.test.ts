import { describe, expect, test } from "vitest";
import { openDesign } from "../../../src/formats/index.ts";
import { CASES, caseProject, joinedProbes } from "./connection-cases.ts";
import { padsByNet, rewritten } from "./sheets.ts";

const EXPECTED = Object.entries(CASES).map(([title, drawn]) => [title, drawn.at(-1)]);

const { design } = await openDesign(caseProject());
const joined = joinedProbes(design, padsByNet(design));

describe("what a KiCad sheet joins", () => {
  test.each(EXPECTED)("%s", (title, probes) => {
    expect(joined[title]).toBe(probes);
  });

  test("is the same after writing and reading it", async () => {
    const { design: copy, notes } = await rewritten(design);
    expect(joinedProbes(copy, padsByNet(copy))).toEqual(Object.fromEntries(EXPECTED));
    expect(notes.join("\n")).not.toContain("check it there");
  });
});
