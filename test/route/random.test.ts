import { expect, test } from "vitest";
import { surveyBoard } from "../../src/route/survey/index.ts";
import { errorsOf } from "../support/boards.ts";
import { randomBoard } from "./random-board.ts";
import { routed } from "./support.ts";

/** `ETCHKEY_RANDOM_BOARDS=200` runs a longer sweep. */
const SWEEP = Number(process.env.ETCHKEY_RANDOM_BOARDS ?? 0);
const FEW = [3, 10, 17, 22, 25, 35];
const seeds = SWEEP > 0 ? Array.from({ length: SWEEP }, (_, index) => index + 1) : FEW;

const faultsOf = (design) =>
  errorsOf(design)
    .filter(({ rule }) => rule !== "open")
    .map(({ message, objects }) => `${message}: ${objects}`);

test.each(seeds)("random board %i gains no violation, and repeats", async (seed) => {
  const design = randomBoard(seed);
  const { after, changes, open, failures, connections } = await routed(design, { seed });
  expect(faultsOf(after)).toEqual(faultsOf(design));
  expect(failures).toHaveLength(open);
  expect((await routed(randomBoard(seed), { seed })).changes).toEqual(changes);
  if (SWEEP > 0) return;
  expect(surveyBoard(design)).toEqual([]);
  expect(connections).toBeGreaterThan(0);
  expect(open).toBe(0);
});
