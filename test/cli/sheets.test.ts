import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bench } from "../live/bench.ts";
import { EXAMPLE } from "../support/editor.ts";
import { etchkey, scratch } from "../support/outside.ts";

/** Two outputs against each other, in parts that have no footprints. */
async function clashing() {
  const desk = await bench();
  for (const type of ["74LS04", "74LS00"]) desk.get(type, { attributes: { Footprint: "" } });
  for (const pin of ["U1.2", "U2.3"]) desk.label(pin, "X");
  desk.block("A", desk.sheet("spare"), { range: { first: 0, last: 1 } });
  return desk;
}

function saved(desk) {
  const path = join(scratch(), "design.etch");
  writeFileSync(path, desk.editor.bytes());
  return path;
}

function json(...args) {
  const { stdout, status } = etchkey(...args, "--json");
  return { status, result: JSON.parse(stdout) };
}

it("lists and counts the nets of a design that has only sheets", async () => {
  const file = saved(await clashing());
  const nets = { GND: ["U1.7", "U2.7"], VCC: ["U1.14", "U2.14"], X: ["U1.2", "U2.3"] };
  expect(json("nets", file, "--from", "sheets").result).toEqual(nets);
  expect(json("nets", file).result).toEqual(nets);
  expect(json("nets", file, "--from", "board").result).toEqual({});
  expect(json("info", file).result).toMatchObject({ parts: 2, nets: 3, pads: 9, sheets: 3 });
});

it("gives a finding its sheet and zone, and asks for no board before there is one", async () => {
  const file = saved(await clashing());
  const { status, result } = json("check", file);
  expect([status, result.open, result.errors, result.waived]).toEqual([1, 0, 1, 0]);
  expect(result.findings[0]).toMatchObject({
    rule: "pin-conflict",
    objects: ["pin U1.2", "pin U2.3"],
    sheet: "Main",
    zone: "A1",
  });
  expect(etchkey("check", file).stdout).toContain("joined in net X (sheet Main, zone A1)");
});

it("checks either side or both", async () => {
  const desk = await clashing();
  desk.track("A", [0, 0], [5, 0]);
  const file = saved(desk);
  const rules = (...flags) => json("check", file, ...flags).result.findings.map(({ rule }) => rule);
  expect(rules()).toEqual(expect.arrayContaining(["pin-conflict", "outline"]));
  expect(rules("--only", "erc")).not.toContain("outline");
  expect(rules("--only", "drc")).not.toContain("pin-conflict");
});

it("passes once the error is waived and saved", async () => {
  const file = saved(await clashing());
  const desk = await bench(file);
  await desk.press(":check{ENTER} {ESC}:save{ENTER}");
  const { status, result } = json("check", file);
  expect([status, result.errors, result.waived]).toEqual([0, 0, 1]);
  expect(result.findings).toHaveLength(result.warnings);
});

it("gives a board without sheets the same JSON as ever", () => {
  expect(Object.keys(json("check", EXAMPLE).result)).toEqual([
    "open",
    "errors",
    "warnings",
    "findings",
  ]);
});
