import { join } from "node:path";
import { DEMOS, haveJudges } from "../support/outside.ts";
import { percentile, press, printHead, printRow, SCREENS, start } from "./timing.ts";

const WIRE_MS = 30;
const WIRES = 40;

/** Wires go from pin to pin of the demo's largest chip, and most of them join two routed nets. */
const FIRST_PIN = "U24.5";

async function measure(screen) {
  const file = join(DEMOS, "video/video.kicad_sch");
  const { terminal } = await start(file, { ...screen, emulated: true });
  await press(terminal, `j${FIRST_PIN}\rzt`);
  const times = [];
  for (let wire = 0; wire < WIRES; wire++) {
    for (const key of "w\t") await press(terminal, key);
    times.push((await press(terminal, "e")).ms);
    await terminal.shows(/That joins|\n \S+: \w+\./);
    await press(terminal, "\t");
  }
  terminal.child.kill("SIGKILL");
  await terminal.exited;
  return times;
}

/** Prints how long a wire takes to reach the nets, the board and the screen; gives the misses. */
export async function benchWiring() {
  if (!haveJudges()) return [];
  printHead("Screen", "First wire, ms", "Median", "95th percentile");
  const missed = [];
  for (const screen of SCREENS) {
    const times = await measure(screen);
    const figures = [times[0], percentile(times, 0.5), percentile(times, 0.95)];
    printRow(screen.name, ...figures.map((ms) => ms.toFixed(1)));
    if (figures[2] > WIRE_MS) missed.push(`a wire in ${WIRE_MS} ms, ${screen.name}`);
  }
  return missed;
}
