import { cpSync } from "node:fs";
import { join } from "node:path";
import { airlinesOf } from "../../src/board/airlines.ts";
import { placedParts } from "../../src/board/placed-part.ts";
import { between, distance, samePoint } from "../../src/geometry/point.ts";
import { mm, toMm } from "../../src/geometry/units.ts";
import { parseKeys } from "../../src/script/keys.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, haveJudges, scratch } from "../support/outside.ts";
import { percentile, press, printHead, printRow, SCREENS, start } from "./timing.ts";

const EDIT_MS = 30;
const ROUNDS = 20;

const line = (text) => `:${text}\r`;
const jump = ({ x, y }) => `j${toMm(Math.round(x))},${toMm(Math.round(y))}\r`;
const spread = (list) =>
  Array.from({ length: ROUNDS }, (_, round) => list[Math.floor((round * list.length) / ROUNDS)]);

/** Long segments on the front that lead to a via. */
function segmentsToVias({ tracks, vias }) {
  const long = [...tracks.values()].filter(
    ({ layer, start, end }) => layer === "F.Cu" && distance(start, end) > mm(3),
  );
  return [...vias.values()].flatMap(
    ({ at }) => long.find((track) => samePoint(track.end, at)) ?? [],
  );
}

/** Each edit has the keys that lead up to it, and the one key that is timed. */
export function editsOf(design) {
  const parts = spread(placedParts(design).filter(({ part }) => !part.locked));
  return spread(segmentsToVias(design)).flatMap(({ start, end, width }, round) => {
    const middle = between(start, end);
    const { reference } = parts[round].part;
    return [
      ["Change a width", `${line("layer F.Cu")}${jump(middle)}:edit-track ${toMm(width + mm(0.005))} F.Cu`, "\r"],
      ["Delete a segment", "", "d"],
      ["Lay a corner", `${jump(end)}d${jump(start)}rb${jump(middle)}`, "b"],
      ["Place a via", jump(end), "v"],
      ["Move a part", `e${line(`move ${reference}`)}j@0.635,0\r`, "!"],
      ["Undo", "", "u"],
    ].map(([kind, before, key]) => ({ kind, before, key }));
  });
}

/** The command and its live check, without a screen. An edit that was refused has no time. */
async function withoutRepaint(editor, edits) {
  const type = (keys) => editor.headless.press(parseKeys(keys.replaceAll("\r", "{ENTER}")));
  const check = () => [editor.session.live.finish(), airlinesOf(editor.design)];
  const times = [];
  for (const { before, key } of edits) {
    await type(before);
    check();
    const [design, began] = [editor.design, performance.now()];
    await type(key);
    check();
    times.push(editor.design === design ? undefined : performance.now() - began);
  }
  return times;
}

async function onScreen(file, screen, edits) {
  const { terminal } = await start(file, { ...screen, emulated: true });
  await terminal.shows(/errors \d/);
  await press(terminal, line("zoom-width 60mm"));
  const times = [];
  for (const { before, key } of edits) {
    if (before !== "") await press(terminal, before);
    times.push((await press(terminal, key)).ms);
  }
  terminal.child.kill("SIGKILL");
  await terminal.exited;
  return times;
}

/** Prints how long an edit takes with its live check and repaint; gives the misses. */
export async function benchEditing() {
  if (!haveJudges()) return [];
  // A copy, since an editor that is cut off leaves a rescue file beside the design.
  const folder = scratch();
  cpSync(join(DEMOS, "video"), folder, { recursive: true });
  const file = join(folder, "video.kicad_pcb");
  const editor = await editing(file);
  const edits = editsOf(editor.design);
  const bare = await withoutRepaint(editor, edits);
  const kinds = [...new Set(edits.map(({ kind }) => kind))];
  const report = (name, times) => {
    const of = (kind) =>
      times.filter((_, index) => bare[index] && (!kind || edits[index].kind === kind));
    const figures = [0.5, 0.95].map((share) => percentile(of(), share));
    const medians = kinds.map((kind) => percentile(of(kind), 0.5));
    printRow(name, of().length, ...[...figures, ...medians].map((ms) => ms?.toFixed(1)));
    return figures[1];
  };
  printHead("Screen", "Edits", "Median, ms", "95th percentile", ...kinds);
  report("none", bare);
  const missed = [];
  for (const screen of SCREENS) {
    const slow = report(screen.name, await onScreen(file, screen, edits));
    if (slow > EDIT_MS) missed.push(`an edit in ${EDIT_MS} ms, ${screen.name}`);
  }
  return missed;
}
