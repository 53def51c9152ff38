import { join } from "node:path";
import { formatFor, openDesign, saveDesign } from "../../../src/formats/index.ts";
import { generatedBoard } from "../../support/generated-boards.ts";
import { scratch } from "../../support/outside.ts";
import { printHead, printRow } from "../timing.ts";
import { figuresOf } from "./figures.ts";
import { timed, unplacedIn } from "./measure.ts";
import { placementPicture } from "./picture.ts";

/** Seconds, by the number of parts. */
export const TIME_LIMITS = { 100: 10, 1000: 120 };

/** Times `etchkey place` on generated designs, and gives the targets that were missed. */
export async function benchSpeed(counts, draw) {
  printHead("Parts", "Seconds", "Limit", "Unplaced", "Overlaps", "Airlines, mm", "Decoupling, mm");
  const missed = [];
  for (const count of counts) {
    const [input, output] = ["in.etch", "out.etch"].map((name) => join(scratch(), name));
    await saveDesign(generatedBoard(Number(count)), input, { format: formatFor(input) });
    const seconds = timed("place", input, output);
    const { design } = await openDesign(output);
    const { overlaps, bareMm, decouplingMm } = await figuresOf(design);
    const faults = [unplacedIn(design).length, overlaps.length];
    const limit = TIME_LIMITS[count];
    printRow(
      count,
      seconds.toFixed(1),
      limit,
      ...faults,
      bareMm.toFixed(0),
      decouplingMm.toFixed(1),
    );
    if (seconds > limit) missed.push(`${count} parts took ${seconds.toFixed(1)} s, not ${limit}.`);
    if (faults.some(Boolean)) missed.push(`Of ${count} parts, some are unplaced or overlap.`);
    await draw(`${count}-parts`, () => placementPicture(design, `${count} parts`));
  }
  return missed;
}
