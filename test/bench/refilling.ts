import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { editing } from "../support/editor.ts";
import { DEMOS, haveJudges } from "../support/outside.ts";
import { percentile, printHead, printRow } from "./timing.ts";

/** Their pins go through both planes. */
const PARTS = ["D1", "D2", "D3"];

/** How long a refill in the background takes on `video`, and how long it ever holds up a key. */
export async function benchRefilling() {
  if (!haveJudges()) return [];
  const editor = await editing(join(DEMOS, "video/video.kicad_pcb"), { refillsInBackground: true });
  const isStale = () => [...editor.design.pours.values()].some(({ stale }) => stale);
  const [lasted, held] = [[], []];
  for (const part of PARTS) {
    await editor.press(`j${part}{ENTER}mj@0.1,0{ENTER}!`);
    if (!isStale()) throw new Error(`Moving ${part} made no pour stale.`);
    const [began, delay] = [performance.now(), monitorEventLoopDelay({ resolution: 1 })];
    delay.enable();
    while (isStale()) await sleep(5);
    editor.headless.screen();
    await sleep(5);
    delay.disable();
    lasted.push(performance.now() - began);
    held.push(delay.max / 1e6);
  }
  editor.headless.editor.background.close();
  printHead("Refill in the background, on `video`", "Median", "Worst");
  const row = (title, values) =>
    printRow(title, ...[0.5, 1].map((share) => `${percentile(values, share).toFixed(0)} ms`));
  row("From the edit to the new copper", lasted);
  row("Longest wait of a key meanwhile, with the repaint", held);
  return [];
}
