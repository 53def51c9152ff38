import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { openDesign } from "../../src/formats/index.ts";
import { toMm } from "../../src/geometry/units.ts";
import { layTrack } from "../../src/route/push/index.ts";
import { DEMOS, haveJudges, scratch } from "../support/outside.ts";
import { randomLeg, seeded } from "../support/pushes.ts";
import { percentile, press, printHead, printRow, SCREENS, start } from "./timing.ts";

const PUSH_MS = 50;
const LEGS = 400;
const LEGS_ON_SCREEN = 70;
/** A user takes this long to find the first pad, and the editor practises meanwhile. */
const PAUSE_MS = 1000;

const line = (text) => `:${text}\r`;
const jump = ({ x, y }) => `j${toMm(x)},${toMm(y)}`;

function timedLegs(design, fields) {
  const random = seeded(1);
  return Array.from({ length: LEGS }, () => {
    const request = randomLeg(design, random, fields);
    const began = performance.now();
    const leg = layTrack(design, request);
    return { request, ...leg, ms: performance.now() - began };
  });
}

/**
 * Times the key that points at the end of each leg, and the key that lays it. Then it is undone.
 * Only legs count that the editor says have pushed.
 */
async function onScreen(file, screen, legs) {
  const { terminal } = await start(file, { ...screen, emulated: true });
  await terminal.shows(/errors \d/);
  await press(terminal, line("zoom-width 60mm") + line("route-mode push"));
  await setTimeout(PAUSE_MS);
  const [pointing, laying] = [[], []];
  let takeBack = "";
  for (const { request } of legs) {
    await press(terminal, `${takeBack}${line(`layer ${request.layer}`)}${jump(request.from)}\rrb`);
    await press(terminal, jump(request.to));
    const pointed = await press(terminal, "\r");
    let laid = await press(terminal, "b");
    // A leg that falls short is laid by a second press.
    if (terminal.screen().includes("Again lays")) laid = await press(terminal, "b");
    if (terminal.screen().includes("Pushed")) {
      pointing.push(pointed.ms);
      laying.push(laid.ms);
    }
    takeBack = `e${line("undo")}`;
  }
  terminal.child.kill("SIGKILL");
  await terminal.exited;
  return { pointing, laying };
}

/** Prints how long a push takes, in the engine alone and with the repaint; gives the misses. */
export async function benchPushing() {
  if (!haveJudges()) return [];
  // A copy, since an editor that is cut off leaves a rescue file beside the design.
  const folder = scratch();
  cpSync(join(DEMOS, "video"), folder, { recursive: true });
  const file = join(folder, "video.kicad_pcb");
  const { design } = await openDesign(file);
  const missed = [];
  const report = (name, times) => {
    const figures = [0.5, 0.95, 1].map((share) => percentile(times, share));
    printRow(name, times.length, ...figures.map((ms) => ms?.toFixed(1)));
    if (!(figures[1] <= PUSH_MS)) missed.push(`a push in ${PUSH_MS} ms: ${name}`);
  };
  const timesOf = (legs) => legs.map(({ ms }) => ms);
  printHead("Legs of up to 6 mm", "Count", "Median, ms", "95th percentile", "Slowest");
  report("engine, walk mode", timesOf(timedLegs(design, { mode: "walk" })));
  const legs = timedLegs(design, { mode: "push" });
  const pushes = legs.filter(({ changes }) => changes.length > 0);
  report("engine, push mode", timesOf(legs));
  report("engine, those that moved copper", timesOf(pushes));
  const typed = pushes.filter(({ request }) => !request.via).slice(0, LEGS_ON_SCREEN);
  for (const screen of SCREENS) {
    const { pointing, laying } = await onScreen(file, screen, typed);
    report(`${screen.name}, pointing`, pointing);
    report(`${screen.name}, laying`, laying);
    if (laying.length < 0.75 * LEGS_ON_SCREEN)
      missed.push(`too few pushes were laid, ${screen.name}`);
  }
  return missed;
}
