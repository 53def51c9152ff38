import { expect, test } from "vitest";
import { UNWATCHED } from "../../../src/board/work.ts";
import { routeOnThreads } from "../../../src/commands/work/routing.ts";
import { autoroute } from "../../../src/route/autoroute.ts";
import { crossedBus } from "../support.ts";

test("threads give the best board of their seeds, and the same one each time", async () => {
  const design = crossedBus(17);
  const alone = [await autoroute(design, { seed: 3 }), await autoroute(design, { seed: 4 })];
  const [best, worse] = alone.sort((a, b) => a.vias - b.vias || a.length - b.length);
  expect(best.changes).not.toEqual(worse.changes);
  for (let run = 0; run < 2; run++) {
    const { changes } = await routeOnThreads(design, { seed: 3, threads: 2 }, UNWATCHED);
    expect(changes).toEqual(best.changes);
  }
});

test("the meter counts the same work each time", async () => {
  const ticks = async () => {
    const meter = new Int32Array(1);
    await autoroute(crossedBus(), {}, { ...UNWATCHED, meter });
    return meter[0];
  };
  const first = await ticks();
  expect(first).toBeGreaterThan(0);
  expect(await ticks()).toBe(first);
});
