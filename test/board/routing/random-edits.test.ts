import fc from "fast-check";
import { expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { autoroute } from "../../../src/route/autoroute.ts";
import { board, surfacePad } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { randomEdits, runEdit } from "./random-edits.ts";
import { withPads } from "./support.ts";

const RUNS = Number(process.env.SWEEP ?? 6);

/** Eight nets that cross each other, between surface and through pads, so that it needs vias. */
async function crossedNets() {
  const design = [3, 6, 0, 5, 2, 7, 1, 4].reduce(
    (sofar, row, index) => {
      const left = withPads(sofar, `N${index}`, [[3, 3 + 2 * index]], surfacePad("1", 0, 0));
      return withPads(
        left,
        `N${index}`,
        [
          [21, 2.5 + 2.2 * row],
          [12, 2 + 2.3 * ((row * 3) % 8)],
        ].slice(0, 1 + (index % 2)),
      );
    },
    board(24, 20),
  );
  return applyChanges(design, (await autoroute(design)).changes);
}

const errors = (design) =>
  checkBoard(design).filter(
    ({ severity, rule }) => severity === "error" || rule === "hole-to-hole",
  );

it("random track edits add no violation and no open, and each is undone in one step", async () => {
  const routed = await crossedNets();
  expect(routed.vias.size).toBeGreaterThan(0);
  const done = new Set();
  const property = fc.asyncProperty(randomEdits(30), async (edits) => {
    const editor = await editing(routed);
    const { history } = editor.session;
    for (const edit of edits) {
      const { design, depth } = history;
      await runEdit(editor.session, edit);
      expect(errors(history.design)).toEqual([]);
      expect(airlinesOf(history.design)).toEqual([]);
      expect(history.depth - depth).toBeLessThanOrEqual(1);
      if (history.depth > depth) done.add(edit.kind);
      else
        expect([history.design.tracks, history.design.vias]).toEqual([design.tracks, design.vias]);
    }
    history.revertTo(0);
    expect([history.design.tracks, history.design.vias]).toEqual([routed.tracks, routed.vias]);
  });
  await fc.assert(property, { numRuns: RUNS, seed: 5, endOnFailure: true });
  expect([...done].sort()).toEqual([
    "chamfer",
    "corner",
    "cut",
    "drag via",
    "insert",
    "layer",
    "place via",
    "reroute",
    "round",
    "slide",
    "stubs",
    "via type",
    "width",
  ]);
}, 600_000);
