import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { openDesign } from "../../src/formats/index.ts";
import { parseKeys } from "../../src/script/keys.ts";
import { randomEdits, runEdit } from "../board/routing/random-edits.ts";
import { errorsOf } from "../support/boards.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, haveJudges, judge, scratch } from "../support/outside.ts";

const DEMO = join(DEMOS, "ecc83/ecc83-pp.kicad_pcb");
const MOST_KEYS_PER_CONNECTION = 12;

async function byKiCad({ design }) {
  const path = join(scratch(), "board.kicad_pcb");
  await (await editing(design)).press(`:export ${path}{ENTER}`);
  return judge("kicad-judge", "drc", path);
}

/** The pour goes too, so that ground must be routed like any other net. */
async function withoutPour() {
  const { design } = await openDesign(DEMO);
  return { ...design, pours: new Map(), fills: new Map() };
}

/**
 * It knows only what the screen says. Where the track is blocked it tries the other layer, and
 * then leaves the connection for later.
 */
async function routeAll(editor, most) {
  const keys = [];
  const press = (text) => {
    keys.push(...parseKeys(text));
    return editor.press(text);
  };
  await press("rg");
  while (keys.length <= most) {
    let screen = await press("g");
    if (/^ ! /m.test(screen)) screen = await press("/g");
    if (/^ ! /m.test(screen)) screen = await press("x");
    if (screen.includes("Nothing is left to connect.")) break;
  }
  await press("e");
  return keys;
}

it.skipIf(!haveJudges())("routes all of ecc83-pp by hand in few keys", async () => {
  const editor = await editing({ ...(await withoutPour()), tracks: new Map(), vias: new Map() });
  const connections = airlinesOf(editor.design).length;
  expect(connections).toBe(20);
  expect(await byKiCad(editor)).toMatchObject({ unconnected: connections });

  const keys = await routeAll(editor, MOST_KEYS_PER_CONNECTION * connections);
  console.log(`${keys.length} keys for ${connections} connections: ${keys.join("")}`);
  expect(keys.length).toBeLessThanOrEqual(MOST_KEYS_PER_CONNECTION * connections);
  expect(errorsOf(editor.design)).toEqual([]);
  expect(await byKiCad(editor)).toMatchObject({ unconnected: 0, copperViolations: 0 });
});

it.skipIf(!haveJudges())("KiCad passes a board after random track edits", async () => {
  const editor = await editing(await withoutPour());
  await editor.press("aa");
  const { depth } = editor.session.history;
  const [edits] = fc.sample(randomEdits(120), { numRuns: 1, seed: Number(process.env.SEED ?? 1) });
  for (const edit of edits) await runEdit(editor.session, edit);
  expect(editor.session.history.depth - depth).toBeGreaterThan(40);
  expect(errorsOf(editor.design)).toEqual([]);
  expect(await byKiCad(editor)).toMatchObject({ unconnected: 0, copperViolations: 0 });
});
