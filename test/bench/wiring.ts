import { cpSync } from "node:fs";
import { join } from "node:path";
import { DEMOS, haveJudges, scratch } from "../support/outside.ts";
import { percentile, press, printHead, printRow, SCREENS, start } from "./timing.ts";

const WIRE_MS = 30;
const WIRES = 40;

async function measure(screen) {
  // A copy, since an editor that is cut off leaves a rescue file beside the design.
  const folder = scratch();
  cpSync(join(DEMOS, "video"), folder, { recursive: true });
  const file = join(folder, "video.kicad_sch");
  const { terminal } = await start(file, { ...screen, emulated: true });
  // Each wire joins two pins of the demo's largest chip, and so mostly two routed nets.
  const jump = (pin) => `jU24.${pin}\r`;
  await press(terminal, `${jump(1)}zt`);
  const times = [];
  for (let wire = 0; wire < WIRES; wire++) {
    for (const keys of [jump(2 * wire + 2), "w", jump(2 * wire + 3)]) await press(terminal, keys);
    times.push((await press(terminal, "e")).ms);
    await terminal.shows(/That joins|\n \S+: \w+\./);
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
