import { join } from "node:path";
import { expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { subnetsOf } from "../../../src/board/connectivity.ts";
import { copperOf } from "../../../src/board/copper.ts";
import { isOutdated } from "../../../src/commands/board/live/live-check.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { withSeverities, withWaivers } from "../../../src/design/finding.ts";
import { differences } from "../../../src/live/differences.ts";
import { parseKeys } from "../../../src/script/keys.ts";
import { via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT } from "../../support/outside.ts";
import { EDITS, randomEdits } from "../../support/random-edits.ts";

const SEEDS = Number(process.env.LIVE_SEEDS ?? 2);
const STEPS = 2 * Object.keys(EDITS).length;
const ROUTED_EXAMPLE = join(ROOT, "fixtures/examples/counter.etch");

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

/** One with sheets, and one without whose vias keep only the rings that they need. */
async function routedBoards() {
  const withSheets = (await editing(process.env.LIVE_BOARD ?? ROUTED_EXAMPLE)).design;
  const editor = await editing();
  await editor.press(":autoroute{ENTER}");
  const atEnds = editor.tracks().filter((_, place) => place % 8 === 0);
  const vias = atEnds.map(({ net, end }) => via(net, 0, 0, { at: end, dropUnused: "all" }));
  return [withRecords(editor.design, "vias", ...vias), withSheets];
}

function batchCheck(design) {
  const againstSheets = withWaivers(design, withSeverities(design, differences(design)));
  const all = [...checkBoard(design), ...againstSheets];
  return all.filter((finding) => !finding.waived && !isOutdated(design, finding));
}

test(
  "after random edits the live findings are those of a check of the saved file",
  async () => {
    const boards = await routedBoards();
    const [done, rules] = [new Set(), new Set()];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const editor = await editing(boards[seed % 2]);
      editor.session.side = "board";
      const nextEdit = randomEdits(seed);
      for (let step = 0; step < STEPS; step++) {
        const before = editor.design;
        const { kind, keys } = nextEdit(before);
        await editor.headless.press(parseKeys(keys));
        if (editor.design !== before) done.add(kind);

        const reloaded = readEtch(writeEtch(editor.design), "copy.etch");
        const batch = batchCheck(reloaded);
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
