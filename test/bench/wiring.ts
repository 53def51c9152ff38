import { cpSync } from "node:fs";
import { join } from "node:path";
import { DEMOS, etchkey, haveJudges, scratch } from "../support/outside.ts";
import { percentile, press, printHead, printRow, SCREENS, start } from "./timing.ts";

const WIRE_MS = 30;
const WIRES = 40;

/** The signal pins of the demo's largest chip. A wire between two joins two routed nets. */
function signalPins() {
  const nets = JSON.parse(etchkey("nets", join(DEMOS, "video/video.kicad_sch"), "--json").stdout);
  return Object.entries(nets)
    .filter(([name]) => name.startsWith("/"))
    .flatMap(([, pads]) => pads.find((pad) => pad.startsWith("U24.")) ?? []);
}

async function measure(screen, pins) {
  // A copy, since an editor that is cut off leaves a rescue file beside the design.
  const folder = scratch();
  cpSync(join(DEMOS, "video"), folder, { recursive: true });
  const file = join(folder, "video.kicad_sch");
  const { terminal } = await start(file, { ...screen, emulated: true });
  const jump = (index) => `j${pins[index]}`;
  const [reaching, ending] = [[], []];
  for (let wire = 0; wire < WIRES; wire++) {
    for (const keys of [`${jump(2 * wire)}\r`, "w", jump(2 * wire + 1)])
      await press(terminal, keys);
    reaching.push((await press(terminal, "\r")).ms);
    ending.push((await press(terminal, "e")).ms);
    await terminal.shows("! That joins");
  }
  terminal.child.kill("SIGKILL");
  await terminal.exited;
  return { "Reach the pin": reaching, "End the wire": ending };
}

/** Prints how long a wire takes to reach the nets, the board and the screen; gives the misses. */
export async function benchWiring() {
  if (!haveJudges()) return [];
  printHead("Screen", "Key", "First wire, ms", "Median", "95th percentile");
  const [missed, pins] = [[], signalPins()];
  for (const screen of SCREENS) {
    for (const [key, times] of Object.entries(await measure(screen, pins))) {
      const figures = [times[0], percentile(times, 0.5), percentile(times, 0.95)];
      printRow(screen.name, key, ...figures.map((ms) => ms.toFixed(1)));
      if (figures[1] > WIRE_MS) missed.push(`a wire in ${WIRE_MS} ms, ${screen.name}: ${key}`);
    }
  }
  return missed;
}
