import { expect, test } from "vitest";
import { placedPads } from "../../../src/board/placed-part.ts";
import { UNWATCHED } from "../../../src/board/work.ts";
import { completeLine } from "../../../src/commands/line.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { differences } from "../../../src/live/differences.ts";
import { bareLength } from "../../../src/place/bare-airlines.ts";
import { autoswap, SWAP_KINDS } from "../../../src/place/swapping/autoswap.ts";
import { swapPass } from "../../../src/route/passes/swap.ts";
import { Random } from "../../../src/route/random.ts";
import { behaviourOf } from "./simulator.ts";
import { ttlBoard } from "./ttl-board.ts";

const STEPS = 40;
const SEEDS = Array.from({ length: Number(process.env.SWAP_SEEDS ?? 3) }, (_, index) => index + 1);

/** Gates with shared pins have the fewest legal swaps and the most pitfalls, so they get more. */
function byHand(command) {
  return async (work, pick) => {
    const pads = placedPads(work.design).filter(({ part }) => part.reference.startsWith("U"));
    const sharing = pads.filter(({ part }) => ["74114", "4539"].includes(part.value));
    const { name } = pick(pick([pads, sharing]));
    work.onBoard(name);
    if (command !== "swap" && work.pin(name) && pick([true, false])) work.onSheet(name);
    const lines = completeLine(work.session, `${command} `).map(({ text }) => text);
    await work.run(pick([...lines.filter((line) => line !== `${command} `), `${command} U1A`]));
  };
}

function automatically({ session, design }, pick) {
  const kinds = SWAP_KINDS.filter(() => pick([true, false]));
  const parts = [...design.parts.keys()].filter(() => pick([true, true, false]));
  session.history.commit("autoswap", autoswap(design, { kinds, parts }).changes);
}

const ACTIONS = [
  ...["swap", "swap", "swap-gates", "swap-gates", "swap-gates", "swap-pins"].map(byHand),
  automatically,
];

test.each(SEEDS)("no sequence of swaps changes what circuit %i does", async (seed) => {
  const work = await ttlBoard(seed);
  const random = new Random(seed);
  const pick = (list) => list[Math.floor(random.next() * list.length)];
  const { history } = work.session;
  const [start, depth, behaviour] = [work.design, history.depth, behaviourOf(work.design)];
  const seen = new Set([start]);
  const judge = (design) => {
    if (seen.has(design)) return;
    seen.add(design);
    expect(behaviourOf(design), work.session.message?.text).toEqual(behaviour);
    expect(differences(design)).toEqual([]);
  };
  for (let step = 0; step < STEPS; step++) {
    const undoes = history.depth > depth && random.next() < 0.1;
    await (undoes ? work.run("undo") : pick(ACTIONS)(work, pick));
    expect(work.session.message?.text ?? "").not.toContain("failed");
    judge(work.design);
  }
  expect(seen.size).toBeGreaterThan(STEPS / 3);
  judge(readEtch(writeEtch(work.design), "swapped.etch"));
  judge(swapPass(work.design, { isChosen: () => true, monitor: UNWATCHED }).design);
  while (history.depth > depth) history.undo();
  expect(writeEtch(work.design)).toEqual(writeEtch(start));
});

test("the simulator tells a legal swap from those that are not", async () => {
  const { design } = await ttlBoard(1);
  const crossed = (value, one, other) => {
    const parts = [...design.parts].map(([id, part]) => {
      const padNets = { ...part.padNets, [one]: part.padNets[other], [other]: part.padNets[one] };
      return [id, part.value === value ? { ...part, padNets } : part];
    });
    return behaviourOf({ ...design, parts: new Map(parts) });
  };
  const behaviour = behaviourOf(design);
  expect(crossed("7451", 1, 13)).toEqual(behaviour);
  for (const swap of [
    ["7451", 2, 4],
    ["7474", 2, 3],
    ["74114", 3, 2],
    ["74244", 1, 19],
    ["7400", 1, 4],
  ]) {
    expect(crossed(...swap), swap.join()).not.toEqual(behaviour);
  }
});

test("each kind of automatic swap shortens a TTL board's airlines, and all of them most", async () => {
  const { design } = await ttlBoard(1);
  const lengthAfter = (kinds) => {
    const { changes, airlines } = autoswap(design, { kinds });
    const after = applyChanges(design, changes);
    expect(airlines.after / bareLength(after)).toBeCloseTo(1, 2);
    expect(after.parts.size).toBe(design.parts.size);
    return bareLength(after) / bareLength(design);
  };
  const alone = SWAP_KINDS.map((kind) => lengthAfter([kind]));
  expect(Math.max(...alone)).toBeLessThan(1);
  expect(lengthAfter(SWAP_KINDS)).toBeLessThan(Math.min(0.85, ...alone));
});
