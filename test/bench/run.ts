// Times the built program on a pseudo-terminal, from outside, as a user would feel it.
import { cpus } from "node:os";
import { join } from "node:path";
import { DEMOS, haveJudges, ROOT } from "../support/outside.ts";
import { onTerminal } from "../support/pty.ts";

const EXAMPLE = join(ROOT, "fixtures/examples/counter.etch");
const FIRST_FRAME_MS = 300;
const POINTER_STEP_MS = 16;
const STARTS = 7;
const STEPS = 100;
const QUIET_MS = 40;

const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

/** When the last byte came, once `complete` holds and the output has stayed quiet. */
function settled(terminal, complete = () => true) {
  return new Promise((resolve) => {
    let timer: NodeJS.Timeout;
    const listener = terminal.child.onData(() => {
      const now = performance.now();
      clearTimeout(timer);
      if (!complete()) return;
      timer = setTimeout(() => {
        listener.dispose();
        resolve(now);
      }, QUIET_MS);
    });
  });
}

async function start(file, screen) {
  const began = performance.now();
  const terminal = onTerminal([file], { ...screen, emulated: false });
  const drawn = () =>
    terminal.output.includes("Menu") && (!screen.sixel || terminal.output.endsWith("\x1b\\"));
  return { terminal, ms: (await settled(terminal, drawn)) - began };
}

async function press(terminal, keys) {
  const [began, before] = [performance.now(), terminal.output.length];
  terminal.type(keys);
  const ms = (await settled(terminal)) - began;
  return { ms, bytes: Buffer.byteLength(terminal.output.slice(before)) };
}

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

const boards = [["counter", EXAMPLE]];
if (haveJudges()) boards.push(["interf_u", join(DEMOS, "interf_u/interf_u.kicad_pcb")]);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
console.log(
  "| Board | Screen | First frame, ms | Pointer step, ms | 95th percentile | Bytes a step |",
);
console.log("|---|---|---|---|---|---|");
let missed = 0;
for (const [name, file] of boards) {
  for (const sixel of [false, true]) {
    for (const [columns, rows] of [
      [80, 24],
      [180, 50],
    ]) {
      const { first, median, slow, bytes } = await measure(file, { columns, rows, sixel });
      const screen = `${sixel ? "sixel" : "braille"} ${columns}x${rows}`;
      console.log(
        `| ${[name, screen, first.toFixed(0), median.toFixed(1), slow.toFixed(1), bytes].join(" | ")} |`,
      );
      if (file === EXAMPLE && (first > FIRST_FRAME_MS || slow > POINTER_STEP_MS)) missed++;
    }
  }
}
const targets = `a first frame within ${FIRST_FRAME_MS} ms and a pointer step within ${POINTER_STEP_MS} ms`;
console.log(
  missed === 0
    ? `\nThe example has ${targets}.`
    : `\nOn ${missed} screens the example misses ${targets}.`,
);
process.exitCode = missed === 0 ? 0 : 1;
