import { join } from "node:path";
import { airlinesOf } from "../../src/board/airlines.ts";
import { runLine } from "../../src/commands/line.ts";
import { between, distance } from "../../src/geometry/point.ts";
import { mm, toMm } from "../../src/geometry/units.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, haveJudges } from "../support/outside.ts";
import { percentile, printHead, printRow } from "./timing.ts";

const ROUNDS = 40;

const jump = ({ x, y }) => `jump ${toMm(x)}mm,${toMm(y)}mm`;
const preview = (session) => !session.tool?.preview().objection;
const line = (text) => (session) => runLine(session, text);
const dragged = (mode) => [`route-mode ${mode}`, "slide", "jump @0.3mm,0.4mm"];
const aimed = (mode) => [`route-mode ${mode}`, "delete", "route-next"];

/** With the pointer on a segment: what leads up to the step, and the step that is timed. */
const STEPS = [
  ["Preview a leg, walking", aimed("walk"), preview],
  ["Preview a leg, pushing", aimed("push"), preview],
  ["Preview a slide, stopping", dragged("stop"), preview],
  ["Preview a slide, walking", dragged("walk"), preview],
  ["Preview a slide, pushing", dragged("push"), preview],
  ["Take a track to B.Cu", [], line("set-layer B.Cu track")],
  ["Auto-finish a deleted track", ["delete-track", "route-next"], line("route-finish")],
];

const WHOLE_BOARD = [
  "set-width 0.25mm board",
  "set-layer B.Cu like",
  "round-track 1mm board",
  "remove-stubs",
];

async function timed({ session }, track, before, step) {
  for (const each of ["layer F.Cu", jump(between(track.start, track.end)), ...before]) {
    await runLine(session, each);
  }
  airlinesOf(session.design);
  const began = performance.now();
  const done = await step(session);
  const ms = performance.now() - began;
  while (session.tool) await runLine(session, "cancel");
  session.history.revertTo(0);
  return { ms, done };
}

/** Prints how long the steps of hand routing take on `video`, without a screen. */
export async function benchRouting() {
  if (!haveJudges()) return [];
  const editor = await editing(join(DEMOS, "video/video.kicad_pcb"));
  const long = editor
    .tracks()
    .filter(({ layer, start, end }) => layer === "F.Cu" && distance(start, end) > mm(3));
  const tracks = long.filter((_, index) => index % Math.ceil(long.length / ROUNDS) === 0);
  printHead("Routing by hand on video", "Unhindered", "Median ms", "95% ms");
  for (const [name, before, step] of STEPS) {
    const results = [];
    for (const track of tracks) results.push(await timed(editor, track, before, step));
    const times = results.map(({ ms }) => ms);
    const done = `${results.filter((result) => result.done).length} of ${results.length}`;
    printRow(name, done, ...[0.5, 0.95].map((share) => percentile(times, share).toFixed(0)));
  }
  printHead("On all of video", "ms");
  for (const text of WHOLE_BOARD) {
    printRow(text, (await timed(editor, tracks[0], [], line(text))).ms.toFixed(0));
  }
  return [];
}
