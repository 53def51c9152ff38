import fc from "fast-check";
import { expect, it } from "vitest";
import { evaluateLength, evaluateNumber } from "../../src/geometry/arithmetic.ts";
import { mm, parseLength } from "../../src/geometry/units.ts";

it.each([
  ['0.1"+2mm', "mm", 4.54],
  ["1+10mil", "mm", 1.254],
  ["1+10mil", "in", 25.654],
  ["3*50MIL", "mm", 3.81],
  ["(12 - 2) / 4", "mm", 2.5],
  ["2+3*4", "mm", 14],
  ['1/8"', "mm", 3.175],
  ["(1+2)in/3", "mm", 25.4],
  ["-(1mm-3mm)", "in", 2],
  ["2*-.5", "mm", -1],
])("works out %s in %s", (text, unit, wanted) => {
  expect(evaluateLength(text, unit)).toBe(mm(wanted));
});

it.each([
  "",
  "mm",
  "1+",
  "(1",
  "1)",
  "1 2",
  "2mm*3mm",
  "1/0",
  "0/0",
  "3m",
  "1e3",
  "(1mm)in",
  "3000",
  "infinity",
])("refuses %j", (text) => expect(evaluateLength(text, "mm")).toBeUndefined());

it("refuses deep brackets at once", () => {
  expect(evaluateLength(`${"(".repeat(1e5)}1${")".repeat(1e5)}`, "mm")).toBeUndefined();
});

it("works out plain numbers, but none with a unit", () => {
  expect(["360/8", "-90", "1mm"].map(evaluateNumber)).toEqual([45, -90, undefined]);
});

it("reads a single length as files do, and adds two to within a nanometre", () => {
  const length = fc
    .tuple(fc.integer({ min: 0, max: 300_000 }), fc.constantFrom("", "mm", "in", '"', "mil", "um"))
    .map(([digits, unit]) => `${digits / 10_000}${unit}`);
  fc.assert(
    fc.property(length, length, fc.constantFrom("mm", "in"), (a, b, unit) => {
      expect(evaluateLength(a, unit)).toBe(parseLength(a, unit));
      const difference = parseLength(a, unit) - parseLength(b, unit);
      expect(Math.abs(evaluateLength(`${a}-${b}`, unit) - difference)).toBeLessThanOrEqual(1);
    }),
    { seed: 5 },
  );
});
