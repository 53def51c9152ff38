import { toMm } from "../../src/geometry/units.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { loadStrategy } from "../../src/route/strategies/shelf.ts";
import { logicBoard } from "../route/logic-board.ts";
import { printHead, printRow } from "./timing.ts";

const PACKAGES = 8;
const SEEDS = [1, 2, 3];

/** Prints what swapping pins and gates gains on generated boards of logic. It has no target. */
export async function benchSwapping() {
  printHead("Board", "Strategy", "Swaps", "Open", "Vias", "Track, mm");
  for (const seed of SEEDS) {
    const { design } = await logicBoard(PACKAGES, seed);
    for (const name of ["default", "swap"]) {
      const { notes, open, vias, length } = await autoroute(design, {
        strategy: loadStrategy(name),
      });
      const swaps = notes.filter((note) => note.startsWith("Swapped")).length;
      printRow(seed, name, swaps, open, vias, Math.round(toMm(length)));
    }
  }
  return [];
}
