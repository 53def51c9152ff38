import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { groupBy } from "../../src/geometry/group.ts";
import { haveJudges } from "../support/outside.ts";
import { allBoards, boardsCalled } from "./autorouting/boards.ts";
import { GNU_TIME, measure } from "./autorouting/measure.ts";
import { pictureOf } from "./autorouting/picture.ts";
import { printBoard, printSetFoot, printSetHead } from "./autorouting/tables.ts";
import { printTargets } from "./autorouting/targets.ts";

/** `autorouting [SET or BOARD ...] [--pictures FOLDER]`: the sets are dac2020, pcbench, reported and demos. */
export async function benchAutorouting(args) {
  if (!haveJudges()) return [];
  if (!existsSync(GNU_TIME)) return [`The autorouter was not measured, for want of ${GNU_TIME}.`];
  const options = { pictures: { type: "string" } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const boards = allBoards();
  const unknown = positionals.filter((word) => boardsCalled(word, boards).length === 0);
  if (unknown.length > 0) return unknown.map((word) => `No set or board is called ${word}.`);
  const chosen = new Set(
    positionals.length > 0 ? positionals.flatMap((word) => boardsCalled(word, boards)) : boards,
  );
  const results = [];
  for (const [set, members] of groupBy(chosen, (board) => board.set)) {
    results.push(...(await benchSet(set, members, values.pictures)));
  }
  return printTargets(results, boards);
}

async function benchSet(set, boards, pictures) {
  const results = [];
  printSetHead(set);
  for (const board of boards) {
    const result = await measure(board);
    results.push(result);
    printBoard(result);
    if (!pictures || result.failure) continue;
    mkdirSync(pictures, { recursive: true });
    writeFileSync(join(pictures, `${board.name}.png`), await pictureOf(result.output, board.name));
  }
  printSetFoot(set, results);
  return results;
}
