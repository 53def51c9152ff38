import { join } from "node:path";
import { editing } from "../support/editor.ts";
import { DEMOS, haveJudges } from "../support/outside.ts";
import { percentile, printHead, printRow } from "./timing.ts";

const STEP_MS = 100;
const STEPS = 20;
const WINDOW = "j100,70{ENTER}bbj150,110{ENTER}";

const CASES = [
  ["Move the part U11", "jU11{ENTER}m"],
  ["Drag that part", "jU11{ENTER}."],
  ["Mark a window", WINDOW],
  ["Move a block of 1,600 things", `${WINDOW}em`],
  ["Drag that block", `${WINDOW}e.`],
  ["Copy that block", `${WINDOW}ebc`],
  ["Move the whole board", "bam"],
];

/** Prints how long an arrow key takes with things of `video` in hand; gives the misses. */
export async function benchBlocks() {
  if (!haveJudges()) return [];
  const editor = await editing(join(DEMOS, "video/video.kicad_pcb"));
  const timed = async (keys) => {
    const began = performance.now();
    await editor.press(keys);
    return performance.now() - began;
  };
  printHead("In hand, braille 80x24", "Taking it up, ms", "Median step", "95th percentile");
  const missed = [];
  for (const [name, keys] of CASES) {
    const first = await timed(keys);
    const steps = [];
    for (let step = 0; step < STEPS; step++) steps.push(await timed("{RIGHT}"));
    await editor.press("{ESC}{ESC}");
    const [median, slow] = [0.5, 0.95].map((share) => percentile(steps, share));
    printRow(name, ...[first, median, slow].map((ms) => ms.toFixed(0)));
    if (slow > STEP_MS) missed.push(`a step in ${STEP_MS} ms: ${name}`);
  }
  return missed;
}
