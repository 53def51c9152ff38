// Times the built program on a pseudo-terminal, from outside, as a user would feel it.
import { onTerminal } from "../support/pty.ts";

const QUIET_MS = 40;

export const SCREENS = [false, true].flatMap((sixel) =>
  [
    [80, 24],
    [180, 50],
  ].map(([columns, rows]) => ({
    columns,
    rows,
    sixel,
    name: `${sixel ? "sixel" : "braille"} ${columns}x${rows}`,
  })),
);

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHead(...titles) {
  console.log();
  printRow(...titles);
  console.log(`|${"---|".repeat(titles.length)}`);
}

export const percentile = (values, share) =>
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

export async function start(file, screen) {
  const began = performance.now();
  const terminal = onTerminal([file], { emulated: false, ...screen });
  const drawn = () =>
    terminal.output.includes("Menu") && (!screen.sixel || terminal.output.endsWith("\x1b\\"));
  return { terminal, ms: (await settled(terminal, drawn)) - began };
}

/** With `until`, it waits for that text among what the keys bring. */
export async function press(terminal, keys, until = "") {
  // Searching all that came before would cost the bench more time than the program takes.
  terminal.output = "";
  const began = performance.now();
  terminal.type(keys);
  const ms = (await settled(terminal, () => terminal.output.includes(until))) - began;
  return { ms, bytes: Buffer.byteLength(terminal.output) };
}
