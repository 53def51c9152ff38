import { expect, test } from "vitest";
import { crossed } from "./crossed.ts";

const slotsOf = (work) => work.nets("U2.1", "U2.4", "U2.9", "U2.12");

/** The crossed gates, after their packages were made to differ or to be another kind of part. */
async function crossedWith({ prefix, part }) {
  const work = await crossed();
  if (prefix) work.change("partTypes", "74HC00", { prefix });
  if (part) work.change("parts", work.partId("U2"), part);
  return work;
}

test.each([
  ["a ganged switch", { prefix: "SW" }],
  ["a transformer", { prefix: "T" }],
  ["a package of another value", { part: { value: "74HC03" } }],
  ["a package on another supply", { part: { fields: { VCC: "+3V3" } } }],
])("no gate is swapped into %s", async (_, difference) => {
  const work = await crossedWith(difference);
  work.onBoard("U1.1");
  await expect(work.run("swap U2A")).resolves.toContain('not with "U2A"');
  expect(await work.run("swap U1B")).toContain("Swapped gates U1A and U1B");
});

test.each([
  ["like packages", {}, true],
  ["transistors that may be matched", { prefix: "Q" }, false],
  ["packages with other fields", { part: { fields: { Grade: "A" } } }, false],
])("automatic swaps between %s", async (_, difference, isSwapped) => {
  const work = await crossedWith(difference);
  const [net] = work.nets("R1.1");
  await work.run("autoswap between");
  expect(slotsOf(work).includes(net)).toBe(isSwapped);
});
