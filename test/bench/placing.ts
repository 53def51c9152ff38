import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { boardsUnder, DEMOS, haveJudges, SHARED } from "../support/outside.ts";
import { boardsCalled } from "./autorouting/boards.ts";
import { pictureOf } from "./autorouting/picture.ts";
import { placeAfresh, routeAfter } from "./placing/measure.ts";
import { placementPicture } from "./placing/picture.ts";
import { benchSpeed, TIME_LIMITS } from "./placing/speed.ts";
import { missedOnBoards, printBoard, printBoardsHead } from "./placing/tables.ts";

const CHOSEN_DEMOS = ["interf_u", "pic_programmer", "carte_test", "complex_hierarchy"];

const OPTIONS = {
  pictures: { type: "string" },
  seed: { type: "string" },
  unrouted: { type: "boolean" },
};

/**
 * `placing [SET or BOARD ...] [--pictures FOLDER] [--seed N] [--unrouted]`: the sets are demos,
 * samples and speed, whose boards are 100 and 1000.
 */
export async function benchPlacing(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const boards = allBoards();
  const unknown = positionals.filter((word) => boardsCalled(word, boards).length === 0);
  if (unknown.length > 0) return unknown.map((word) => `No set or board is called ${word}.`);
  const named = new Set(positionals.flatMap((word) => boardsCalled(word, boards)));
  const chosen = boards.filter((board) => named.size === 0 || named.has(board));
  const draw = async (name, paint) => {
    if (!values.pictures) return;
    mkdirSync(values.pictures, { recursive: true });
    writeFileSync(join(values.pictures, `${name}.png`), await paint());
  };
  const results = [];
  for (const board of chosen.filter(({ path }) => path)) {
    if (results.length === 0) printBoardsHead();
    results.push(await measure(board, values, draw));
    printBoard(results.at(-1));
  }
  const missed = missedOnBoards(results, boards.filter(({ set }) => set === "samples").length);
  const counts = chosen.filter(({ set }) => set === "speed").map(({ name }) => name);
  return counts.length > 0 ? [...missed, ...(await benchSpeed(counts, draw))] : missed;
}

function allBoards() {
  const generated = Object.keys(TIME_LIMITS).map((name) => ({ set: "speed", name }));
  if (!haveJudges()) return generated;
  const boardsIn = (set, folder) =>
    boardsUnder(folder).map((path) => ({ set, path, name: basename(path, ".kicad_pcb") }));
  return [
    ...boardsIn("demos", DEMOS).filter(({ name }) => CHOSEN_DEMOS.includes(name)),
    ...boardsIn("samples", join(SHARED, "samples/kicad")),
    ...generated,
  ];
}

/** Gives the figures, or a `failure` in words. */
async function measure({ set, name, path }, { seed, unrouted }, draw) {
  const facts = { name, isDemo: set === "demos" };
  try {
    const result = await placeAfresh(path, ...(seed ? ["--seed", seed] : []));
    await draw(`${name}-designer`, () =>
      placementPicture(result.original, `${name}, by its designer`),
    );
    await draw(`${name}-placed`, () => placementPicture(result.design, name));
    const routing = unrouted ? undefined : routeAfter(result);
    if (routing) await draw(`${name}-routed`, () => pictureOf(routing.routed, name));
    return { ...facts, ...result, routing };
  } catch (error) {
    return { ...facts, failure: error.message.trim().split("\n").at(-1) };
  }
}
