import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { applyChanges, put } from "../../src/design/change.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { bench } from "../live/bench.ts";
import { etchkey, scratch } from "../support/outside.ts";

/** Two resistors, placed and joined by a track. */
async function finished() {
  const work = await bench();
  work.outline();
  for (const type of ["R", "R"]) work.get(type);
  work.joining = work.wire("R1.2", "R2.1");
  work.place("R1", 10, 20);
  work.place("R2", 35, 20);
  work.track(work.pad("R1.2").net, "R1.2", "R2.1");
  return work;
}

/** What `check` and `cam` make of a design. The films are written whatever they find. */
function verdicts({ design }) {
  const folder = scratch();
  const file = join(folder, "design.etch");
  writeFileSync(file, writeEtch(design));
  const check = etchkey("check", file, "--json");
  const cam = etchkey("cam", file, "-o", folder);
  expect(existsSync(join(folder, "design-F_Cu.gbr"))).toBe(true);
  const errors = JSON.parse(check.stdout).findings.filter(({ severity }) => severity === "error");
  const rules = errors.map(({ rule }) => rule);
  return { statuses: [check.status, cam.status], rules, warned: cam.stderr };
}

it("passes a finished design in silence", async () => {
  expect(verdicts(await finished())).toEqual({ statuses: [0, 0], rules: [], warned: "" });
});

it("fails a wired pin that has no pad, until that is waived", async () => {
  const work = await finished();
  work.get("LED", { attributes: { Footprint: work.part("R1").footprint } });
  work.wire("D1.A", "R2.2");
  work.place("D1", 20, 30);
  expect(verdicts(work)).toEqual({
    statuses: [1, 1],
    rules: ["missing-pad"],
    warned: expect.stringContaining("electrical error: D1 is wired at pin A"),
  });
  work.onSheet("D1.A");
  await work.run("waive");
  expect(verdicts(work)).toEqual({ statuses: [0, 0], rules: [], warned: "" });
});

it("fails a wired part that has lost its footprint", async () => {
  const work = await finished();
  work.onSheet("R2");
  await work.run("attribute Footprint Unheard-of");
  expect(verdicts(work)).toEqual({
    statuses: [1, 1],
    rules: ["no-footprint"],
    warned: expect.stringContaining("leave out 1 unplaced part: R2"),
  });
});

it("fails a part that still waits", async () => {
  const work = await finished();
  work.get("C");
  expect(verdicts(work)).toEqual({
    statuses: [1, 1],
    rules: ["unplaced"],
    warned: expect.stringContaining("leave out 1 unplaced part: C1"),
  });
});

it("fails a track whose wire is gone", async () => {
  const work = await finished();
  work.delete("items", work.joining);
  expect(verdicts(work)).toEqual({
    statuses: [1, 1],
    rules: ["wrong-copper"],
    warned: expect.stringContaining("1 piece of wrong copper"),
  });
});

it("does not call a board routed while it has wrong copper", async () => {
  const work = await finished();
  work.delete("items", work.joining);
  const file = join(scratch(), "design.etch");
  writeFileSync(file, writeEtch(work.design));
  const route = (...flags) => etchkey("route", file, "-o", `${file}.routed.etch`, ...flags);
  expect(route()).toMatchObject({ status: 1, stderr: expect.stringContaining("Wrong copper") });
  expect(route("--afresh").status).toBe(0);
});

it("warns of a board that differs from its sheets", async () => {
  const work = await finished();
  const revalued = put(work.design, "parts", work.partId("R1"), {
    ...work.part("R1"),
    value: "1k",
  });
  expect(verdicts({ design: applyChanges(work.design, [revalued]) })).toEqual({
    statuses: [0, 0],
    rules: [],
    warned: expect.stringContaining('differs from the sheets: the value is "1k" on the board'),
  });
});
