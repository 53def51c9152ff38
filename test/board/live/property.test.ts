import { expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { subnetsOf } from "../../../src/board/connectivity.ts";
import { copperOf } from "../../../src/board/copper.ts";
import { isOutdated } from "../../../src/commands/board/live/live-check.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { editing } from "../../support/editor.ts";
import { EDITS, randomEdits } from "../../support/random-edits.ts";

const SEEDS = Number(process.env.LIVE_SEEDS ?? 3);
const STEPS = 60;

const nameOf = ({ owner, place }) => `${owner.table} ${owner.id} ${place}`;

/** All that is revised from one design to the next. */
const derivedFrom = (design) => ({
  copper: copperOf(design).map((item) => [nameOf(item), item.net, ...item.shapes.keys()].join()),
  subnets: [...subnetsOf(design)].map(([net, all]) => [
    net,
    all.map((each) => each.map(nameOf).join()),
  ]),
  airlines: airlinesOf(design).map(({ from, to }) => [from.at, to.at]),
});

/** Routed and poured. Every other via keeps only the rings that it needs. */
async function routedBoard() {
  const editor = await editing();
  await editor.press(":autoroute{ENTER}");
  const vias = [...editor.design.vias].map(([id, via], place) => [
    id,
    place % 2 ? { ...via, dropUnused: "all" } : via,
  ]);
  return [editor.design, { ...editor.design, vias: new Map(vias) }];
}

test(
  "after random edits the live findings are those of a check of the saved file",
  async () => {
    const boards = await routedBoard();
    const [done, rules] = [new Set(), new Set()];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const editor = await editing(boards[seed % 2]);
      const nextEdit = randomEdits(seed);
      for (let step = 0; step < STEPS; step++) {
        const before = editor.design;
        const { kind, keys } = nextEdit(before);
        await editor.press(keys);
        if (editor.design !== before) done.add(kind);

        const reloaded = readEtch(writeEtch(editor.design), "copy.etch");
        const batch = checkBoard(reloaded).filter(
          (each) => !each.waived && !isOutdated(reloaded, each),
        );
        const where = `seed ${seed}, step ${step}: ${keys}`;
        expect(editor.session.live.finish()?.findings, where).toEqual(batch);
        expect(derivedFrom(editor.design), where).toEqual(derivedFrom(reloaded));
        for (const { rule } of batch) rules.add(rule);
      }
    }
    expect(Object.keys(EDITS).filter((kind) => !done.has(kind))).toEqual([]);
    expect([...rules]).toEqual(
      expect.arrayContaining(["open", "short", "clearance", "keep-out", "edge-clearance"]),
    );
  },
  60_000 * SEEDS,
);
