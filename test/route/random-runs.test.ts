import { expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { subnetsOf } from "../../src/board/connectivity.ts";
import { copperOf } from "../../src/board/copper.ts";
import { withoutWaiting } from "../../src/board/waiting.ts";
import { applyChanges, invertChanges } from "../../src/design/change.ts";
import { boxAround, boxCorners, boxHolds } from "../../src/geometry/box.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { listStrategies, loadStrategy } from "../../src/route/strategies/shelf.ts";
import { at, errorsOf } from "../support/boards.ts";
import { Dice, randomBoard } from "./random-board.ts";
import { withHandwork } from "./random-handwork.ts";

/** `ETCHKEY_RANDOM_RUNS=200` runs a longer sweep. */
const RUNS = Number(process.env.ETCHKEY_RANDOM_RUNS ?? 6);

const padGroups = (design) =>
  [...subnetsOf(design).values()].flat().map((it) => it.flatMap(({ pad }) => pad?.name ?? []));

const faultsOf = (design) =>
  errorsOf(withoutWaiting(design))
    .filter(({ rule }) => rule !== "open")
    .map(({ rule, objects }) => `${rule}: ${objects}`);

function randomOptions(design, dice) {
  const [airline] = airlinesOf(design);
  const scope = dice.pick([
    undefined,
    undefined,
    { kind: "window", box: boxAround([at(1, 1), at(dice.between(8, 20), 12)]) },
    { kind: "parts", parts: ["1"] },
    airline && { kind: "connection", net: airline.net, from: airline.from.at, to: airline.to.at },
  ]);
  const name = dice.chance(0.3) ? "default" : dice.pick(listStrategies()).name;
  const flag = dice.pick(["afresh", "optimiseOnly", "keepTracks", undefined]);
  return { scope, strategy: loadStrategy(name), ...(flag && { [flag]: true }) };
}

function stoppingAfter(reports) {
  let left = reports;
  return { progress: () => left--, stopped: () => left <= 0 };
}

function expectProtectedCopperKept(design, changes, { keepTracks, scope }) {
  const routing = changes.filter(({ table }) => table === "tracks" || table === "vias");
  const isProtected = ({ before, after }) =>
    before?.locked || (before && keepTracks) || design.nets.get((before ?? after).net)?.noAutoroute;
  expect(routing.filter(isProtected)).toEqual([]);
  if (!scope?.box) return;
  const ids = new Set(routing.map(({ table, id }) => `${table} ${id}`));
  const corners = [...copperOf(design), ...copperOf(applyChanges(design, changes))]
    .filter(({ owner }) => ids.has(`${owner.table} ${owner.id}`))
    .flatMap(({ box }) => boxCorners(box));
  expect(corners.filter((corner) => !boxHolds(scope.box, corner))).toEqual([]);
}

function expectNothingOpened(design, after) {
  expect(airlinesOf(after).length).toBeLessThanOrEqual(airlinesOf(design).length);
  const groups = padGroups(after);
  const isParted = (pads) => !groups.some((group) => pads.every((pad) => group.includes(pad)));
  expect(padGroups({ ...design, fills: new Map() }).filter(isParted)).toEqual([]);
}

test.each(Array.from({ length: RUNS }, (_, index) => index + 1))(
  "half-routed board %i is not harmed by any strategy, scope or stop",
  async (seed) => {
    const dice = new Dice(seed);
    const bare = randomBoard(seed, 8);
    const half = await autoroute(bare, { seed, nets: ["VCC", "N0", "N2", "N4"] });
    const design = await withHandwork(applyChanges(bare, half.changes), dice);
    const options = randomOptions(design, dice);
    const reports = dice.pick([dice.whole(0, 40), Infinity]);
    const run = () => autoroute(design, options, stoppingAfter(reports));
    const { changes } = await run();
    const after = applyChanges(design, changes);
    const [had, has] = [faultsOf(design), faultsOf(after)];
    const what = JSON.stringify({ ...options, strategy: options.strategy.name, reports });
    const gained = has.filter((fault) => !had.includes(fault));
    expect(has.length, `${what} ${gained}`).toBeLessThanOrEqual(had.length);
    expect(applyChanges(after, invertChanges(changes))).toEqual(design);
    expectProtectedCopperKept(design, changes, options);
    const lifts = options.afresh || options.strategy.name === "delete-violations";
    if (!lifts) expectNothingOpened(withoutWaiting(design), withoutWaiting(after));
    if (seed % 5 === 0) expect((await run()).changes).toEqual(changes);
  },
);
