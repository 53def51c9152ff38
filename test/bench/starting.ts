import { join } from "node:path";
import { DEMOS, haveJudges, ROOT } from "../support/outside.ts";
import { percentile, press, printHead, printRow, SCREENS, start } from "./timing.ts";

const EXAMPLE = join(ROOT, "fixtures/examples/counter.etch");
const FIRST_FRAME_MS = 300;
const POINTER_STEP_MS = 16;
const STARTS = 7;
const STEPS = 100;

async function measure(file, screen) {
  const starts = [];
  const steps = [];
  for (let run = 1; run <= STARTS; run++) {
    const { terminal, ms } = await start(file, screen);
    starts.push(ms);
    for (let step = 0; run === STARTS && step < STEPS; step++) {
      steps.push(await press(terminal, `\x1b[${"CBDA"[Math.floor(step / 5) % 4]}`));
    }
    terminal.type("\x11");
    await terminal.exited;
  }
  const times = steps.map((step) => step.ms);
  const bytes = percentile(
    steps.map((step) => step.bytes),
    0.5,
  );
  return {
    first: percentile(starts, 0.5),
    median: percentile(times, 0.5),
    slow: percentile(times, 0.95),
    bytes,
  };
}

/** Prints first frames and pointer steps, and gives the targets that were missed. */
export async function benchStarting() {
  const designs = [["counter", EXAMPLE]];
  if (haveJudges()) designs.push(["interf_u", join(DEMOS, "interf_u/interf_u.kicad_pcb")]);
  printHead(
    "Design",
    "Screen",
    "First frame, ms",
    "Pointer step, ms",
    "95th percentile",
    "Bytes a step",
  );
  const missed = [];
  for (const [name, file] of designs) {
    for (const screen of SCREENS) {
      const { first, median, slow, bytes } = await measure(file, screen);
      printRow(name, screen.name, first.toFixed(0), median.toFixed(1), slow.toFixed(1), bytes);
      if (file !== EXAMPLE) continue;
      if (first > FIRST_FRAME_MS)
        missed.push(`a first frame in ${FIRST_FRAME_MS} ms, ${screen.name}`);
      if (slow > POINTER_STEP_MS)
        missed.push(`a pointer step in ${POINTER_STEP_MS} ms, ${screen.name}`);
    }
  }
  return missed;
}
