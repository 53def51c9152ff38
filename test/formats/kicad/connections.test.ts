import { beforeAll, describe, expect, test } from "vitest";
import { openDesign } from "../../../src/formats/index.ts";
import { CASES, caseProject, joinedProbes } from "./connection-cases.ts";
import { padsByNet, rewritten } from "./sheets.ts";

const EXPECTED = Object.entries(CASES).map(([title, drawn]) => [title, drawn.at(-1)]);

describe("what a KiCad sheet joins", () => {
  let design;
  let joined;

  beforeAll(async () => {
    ({ design } = await openDesign(caseProject()));
    joined = joinedProbes(design, padsByNet(design));
  });

  test.each(EXPECTED)("%s", (title, probes) => {
    expect(joined[title]).toBe(probes);
  });

  test("is the same after writing and reading it", async () => {
    const { design: copy, notes } = await rewritten(design);
    expect(joinedProbes(copy, padsByNet(copy))).toEqual(Object.fromEntries(EXPECTED));
    expect(notes.join("\n")).not.toContain("check it there");
  });
});
