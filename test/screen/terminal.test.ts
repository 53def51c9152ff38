import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decode } from "sixel";
import { describe, expect, it } from "vitest";
import { dataPath } from "../../src/files/installation.ts";
import { EXAMPLE } from "../support/editor.ts";
import { scratch } from "../support/outside.ts";
import { onTerminal, until } from "../support/pty.ts";

const QUIT = "\x11";

function expectRestored({ emulator, output }) {
  expect(emulator.buffer.active.type).toBe("normal");
  expect(emulator.modes).toMatchObject({
    mouseTrackingMode: "none",
    bracketedPasteMode: false,
    wraparoundMode: true,
  });
  expect(output.lastIndexOf("\x1b[?25h")).toBeGreaterThan(output.lastIndexOf("\x1b[?25l"));
}

it("obeys keys typed before the first frame, resizes, ignores keys while too small, and quits with 0", async () => {
  const terminal = onTerminal([EXAMPLE]);
  await until(() => terminal.output, "\x1b[?1049h");
  terminal.type("fU1\r");
  await terminal.shows("U1  NE555");
  terminal.resize(60, 20);
  await terminal.shows("Keys are ignored");
  terminal.type("d");
  await new Promise((resolve) => setTimeout(resolve, 300));
  terminal.resize(140, 40);
  expect((await terminal.shows(/BOARD[\s\S]*F10 Menu/)).split("\n")[39]).toContain("F10 Menu");
  terminal.type(QUIT);
  expect(await terminal.exited).toBe(0);
  expectRestored(terminal);
});

it("tells Esc followed at once by a letter from an Alt key", async () => {
  const terminal = onTerminal([EXAMPLE]);
  await terminal.shows("MAIN");
  terminal.type("z\x1bs");
  await terminal.shows("SET");
  terminal.type(QUIT);
  expect(await terminal.exited).toBe(0);
});

it("offers the example and a new design when started bare", async () => {
  const terminal = onTerminal([]);
  await terminal.shows(/counter\.etch +example[\s\S]*New design/);
  terminal.type("\r");
  await terminal.shows("74LS161");
  terminal.type(QUIT);
  expect(await terminal.exited).toBe(0);
});

it("offers the user's templates there too", async () => {
  const path = dataPath("templates", "timer.etch");
  mkdirSync(dirname(path), { recursive: true });
  copyFileSync(EXAMPLE, path);
  const terminal = onTerminal([], { env: { XDG_DATA_HOME: process.env.XDG_DATA_HOME } });
  await terminal.shows(/timer +template/);
  terminal.type("timer\r");
  await terminal.shows("A new design, from timer");
  terminal.type(QUIT);
  expect(await terminal.exited).toBe(0);
});

it.each(["SIGTERM", "SIGHUP"])(
  "restores the terminal and rescues unsaved work on %s",
  async (signal) => {
    const folder = scratch();
    copyFileSync(EXAMPLE, join(folder, "mine.etch"));
    const terminal = onTerminal(["mine.etch"], { cwd: folder });
    await terminal.shows("MAIN");
    terminal.type("fU1\rd");
    await terminal.shows("Deleted U1");
    terminal.child.kill(signal);
    await terminal.exited;
    expectRestored(terminal);
    expect(readFileSync(join(folder, "mine.rescued.etch"), "utf8")).not.toContain("NE555");
    expect(readFileSync(join(folder, "mine.etch"), "utf8")).toContain("NE555");
  },
);

it.each([
  [["missing.etch"], {}, "etchkey: missing.etch: cannot read: no such file or folder"],
  [
    [EXAMPLE],
    { columns: 79 },
    "etchkey: the window is too small: it is 79x24, and Etchkey needs 80x24",
  ],
])("says in one line why it cannot start: %j %j", async (args, options, line) => {
  const terminal = onTerminal(args, options);
  expect(await terminal.exited).toBe(2);
  expect(terminal.screen().trim()).toBe(line);
  expect(terminal.emulator.buffer.active.type).toBe("normal");
});

it.each([{ TERM: "linux" }, { LANG: "C" }])("falls back to ASCII with %j", async (env) => {
  const terminal = onTerminal([EXAMPLE], { env });
  expect(await terminal.shows(/F10 ?Menu/)).toMatch(/^[ -~\n]+$/);
  terminal.type(QUIT);
  await terminal.exited;
});

describe("on a terminal with sixel", () => {
  const imagesIn = (text) =>
    [...text.matchAll(/\x1bP[\d;]*q([^\x1b]*)\x1b\\/g)].map(([, data]) => decode(data));

  it("sends the picture once, and then only the cells round the pointer", async () => {
    const terminal = onTerminal([EXAMPLE], { sixel: true });
    await terminal.shows(/errors 0/);
    const [whole] = imagesIn(terminal.output);
    expect([whole.width, whole.height]).toEqual([57 * 8, 18 * 17]);
    expect(new Set(whole.data32).size).toBeGreaterThan(5);
    const sent = terminal.output.length;
    terminal.type("\x1b[C");
    const patches = imagesIn(await until(() => terminal.output.slice(sent), /\x1b\\$/));
    expect(patches).toHaveLength(1);
    expect([patches[0].width, patches[0].height]).toEqual([7 * 8, 4 * 17]);
    terminal.type(QUIT);
    await terminal.exited;
  });

  it("uses braille all the same when told to", async () => {
    const terminal = onTerminal([EXAMPLE, "--graphics", "braille"], { sixel: true });
    await terminal.shows(/[⠁-⣿]/);
    terminal.type(QUIT);
    await terminal.exited;
    expect(terminal.output).not.toContain("\x1bP");
  });
});
