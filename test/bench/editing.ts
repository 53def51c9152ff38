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
const STRIDE = 19;

const line = (text) => `:${text}\r`;
const jump = ({ x, y }) => `j${toMm(Math.round(x))},${toMm(Math.round(y))}\r`;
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
function roundAt({ start, end, width }, reference) {
  const middle = between(start, end);
  const wider = toMm(width + mm(0.005));
  return [
    ["Change a width", `${line("layer F.Cu")}${jump(middle)}:edit-track ${wider} F.Cu`, "\r"],
    ["Delete a segment", "", "d"],
    ["Lay a corner", `${jump(end)}d${jump(start)}rb${jump(middle)}`, "b"],
    ["Place a via", jump(end), "v"],
    ["Move a part", `e${line(`move ${reference}`)}j@0.635,0\r`, "\r"],
    ["Undo", "", "u"],
  ].map(([kind, before, key]) => ({ kind, before, key }));
}

/** The command and its live check, without a screen. It stops at an edit that is refused. */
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
    if (editor.design === design) break;
    times.push(performance.now() - began);
  }
  return times;
}

/** Rounds from all over the board, each tried out so that no refusal is timed as an edit. */
export async function rehearse(editor) {
  const { design, session } = editor;
  const [segments, parts] = [segmentsToVias(design), placedParts(design)];
  const edits = [];
  for (let trial = 0, rounds = 0; rounds < ROUNDS; trial++) {
    if (trial > 4 * ROUNDS) throw new Error(`edits are refused: ${session.message?.text}`);
    const { reference } = parts[(trial * STRIDE) % parts.length].part;
    const round = roundAt(segments[(trial * STRIDE) % segments.length], reference);
    const { depth } = session.history;
    if ((await withoutRepaint(editor, round)).length === round.length && !session.tool) {
      edits.push(...round);
      rounds++;
    } else {
      await editor.press("{ESC}{ESC}{ESC}");
      session.history.revertTo(depth);
    }
  }
  return edits;
}

async function onScreen(file, screen, edits) {
  const { terminal } = await start(file, { ...screen, emulated: true });
  await terminal.shows(/errors \d/);
  terminal.emulated = false;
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
  const edits = await rehearse(await editing(file));
  const bare = await withoutRepaint(await editing(file), edits);
  const kinds = [...new Set(edits.map(({ kind }) => kind))];
  const report = (name, times) => {
    const of = (kind) => times.filter((_, index) => !kind || edits[index].kind === kind);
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
