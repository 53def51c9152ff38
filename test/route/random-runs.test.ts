import { expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { subnetsOf } from "../../src/board/connectivity.ts";
import { copperOf } from "../../src/board/copper.ts";
import { applyChanges, invertChanges } from "../../src/design/change.ts";
import { boxAround, boxCorners, boxHolds } from "../../src/geometry/box.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { Random } from "../../src/route/random.ts";
import { listStrategies, loadStrategy } from "../../src/route/strategies/shelf.ts";
import { at, errorsOf } from "../support/boards.ts";
import { randomBoard } from "./random-board.ts";

/** `ETCHKEY_RANDOM_RUNS=200` runs a longer sweep. */
const RUNS = Number(process.env.ETCHKEY_RANDOM_RUNS ?? 6);

const padGroups = (design) =>
  [...subnetsOf(design).values()].flat().map((it) => it.flatMap(({ pad }) => pad?.name ?? []));

function randomOptions(design, random) {
  const pick = (choices) => choices[Math.floor(random.next() * choices.length)];
  const [airline] = airlinesOf(design);
  const scope = pick([
    undefined,
    { kind: "window", box: boxAround([at(1, 1), at(8 + 12 * random.next(), 12)]) },
    { kind: "parts", parts: ["1"] },
    airline && { kind: "connection", net: airline.net, from: airline.from.at, to: airline.to.at },
  ]);
  let reports = pick([3, 20, Infinity, Infinity]);
  const monitor = { progress: () => reports--, stopped: () => reports <= 0 };
  const strategy = loadStrategy(pick(listStrategies()).name);
  return [{ scope, strategy, afresh: random.next() < 0.3 }, monitor];
}

test.each(Array.from({ length: RUNS }, (_, index) => index + 1))(
  "half-routed board %i is not harmed by any strategy, scope or stop",
  async (seed) => {
    const bare = randomBoard(seed, 8);
    const half = await autoroute(bare, { seed, nets: ["VCC", "N0", "N2", "N4"] });
    const design = applyChanges(bare, half.changes);
    const [options, monitor] = randomOptions(design, new Random(seed));
    const { changes } = await autoroute(design, options, monitor);
    const after = applyChanges(design, changes);
    const faultsOf = (each) => errorsOf(each).filter(({ rule }) => rule !== "open");
    expect(faultsOf(after).length).toBeLessThanOrEqual(faultsOf(design).length);
    expect(applyChanges(after, invertChanges(changes))).toEqual(design);
    expect(changes.filter(({ before }) => before?.locked)).toEqual([]);
    const [was, is] = [new Set(copperOf(design)), new Set(copperOf(after))];
    const corners = [...was, ...is]
      .filter((item) => item.kind !== "fill" && was.has(item) !== is.has(item))
      .flatMap(({ box }) => boxCorners(box));
    const window = options.scope?.box ?? boxAround(corners);
    expect(corners.filter((corner) => !boxHolds(window, corner))).toEqual([]);
    if (options.afresh) return;
    expect(airlinesOf(after).length).toBeLessThanOrEqual(airlinesOf(design).length);
    const groups = padGroups(after);
    const isParted = (pads) => !groups.some((group) => pads.every((pad) => group.includes(pad)));
    expect(padGroups({ ...design, fills: new Map() }).filter(isParted)).toEqual([]);
  },
);
