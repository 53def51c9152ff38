import { join } from "node:path";
import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { ROOT, scratch } from "./outside.ts";

const SIXEL_REPLIES = "\x1b[?1;0;256S\x1b[6;17;8t\x1b[?63;4c";

/** The built program on a pseudo-terminal, with an emulator to read its screen. */
export function onTerminal(
  args,
  { columns = 80, rows = 24, sixel = false, emulated = true, env = {}, cwd = scratch() } = {},
) {
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const home = scratch();
  const base = {
    PATH: process.env.PATH,
    LANG: "C.UTF-8",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    XDG_CACHE_HOME: home,
    ETCHKEY_KICAD_LIBRARIES: "off",
  };
  const options = {
    name: env.TERM ?? "xterm-256color",
    cols: columns,
    rows,
    cwd,
    env: { ...base, ...env },
  };
  const child = spawn(process.execPath, [join(ROOT, "dist/etchkey.cjs"), ...args], options);
  const terminal = {
    child,
    emulator,
    emulated,
    output: "",
    exited: new Promise((resolve) =>
      child.onExit(({ exitCode }) => setTimeout(resolve, 50, exitCode)),
    ),
    type: (text) => child.write(text),
    screen() {
      const { active } = emulator.buffer;
      const line = (row) => active.getLine(active.baseY + row)?.translateToString(true);
      return Array.from({ length: emulator.rows }, (_, row) => line(row)).join("\n");
    },
    shows: (pattern) => until(() => terminal.screen(), pattern),
    resize(newColumns, newRows) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
  };
  child.onData((text) => {
    terminal.output += text;
    if (text.includes("\x1b[c")) child.write(sixel ? SIXEL_REPLIES : "\x1b[?62;22c");
    if (terminal.emulated) emulator.write(text);
  });
  return terminal;
}

/** Waits for some text to match, and gives it. */
export async function until(read, pattern) {
  for (const deadline = Date.now() + 20_000; Date.now() < deadline; ) {
    const text = read();
    if (typeof pattern === "string" ? text.includes(pattern) : pattern.test(text)) return text;
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
  throw new Error(`${pattern} never showed in:\n${read()}`);
}
