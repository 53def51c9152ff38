import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeEtch } from "../../src/design/file/write.ts";
import { openDesign } from "../../src/formats/index.ts";
import { withRow } from "../route/support.ts";
import {
  fenced,
  openNets,
  threeNets,
  viaNets,
  wasteful,
  withStray,
} from "../support/autorouting.ts";
import { at, board, errorsOf } from "../support/boards.ts";
import { etchkey, scratch } from "../support/outside.ts";
import { onTerminal } from "../support/pty.ts";

function filesFor(design) {
  const folder = scratch();
  writeFileSync(join(folder, "in.etch"), writeEtch(design));
  return [join(folder, "in.etch"), join(folder, "out.etch")];
}

async function route(design, ...flags) {
  const [input, output] = filesFor(design);
  const run = etchkey("route", input, "-o", output, "--threads", "1", ...flags);
  return { ...run, after: existsSync(output) ? (await openDesign(output)).design : undefined };
}

it.each([
  ["--net a --net c*", "B"],
  ["--part P1,P3", "CC"],
  ["--window 25,28,2,20", "ABC"],
])("routes only %s, and counts only that as open", async (flags, open) => {
  const { status, stdout, after } = await route(threeNets, ...flags.split(" "));
  expect([status, openNets(after)]).toEqual([0, open]);
  expect(stdout).toContain(`0 vias; 0 open, and ${open.length} on the rest of the board.\n`);
});

it("optimises alone, or keeps the tracks", async () => {
  const optimised = await route(wasteful, "--optimise");
  expect(optimised.stdout).toMatch(/^Optimised: 4 vias fewer, [\d.]+ mm shorter; 2 open/);
  expect([viaNets(optimised.after), openNets(optimised.after)]).toEqual(["", "CC"]);
  const kept = await route(wasteful, "--keep-tracks");
  expect([viaNets(kept.after), openNets(kept.after)]).toEqual(["AABB", ""]);
});

it("gives each failure in JSON", async () => {
  const { status, stdout } = await route(fenced, "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    connections: 4,
    completed: 3,
    open: 1,
    strategy: "default",
    threads: 1,
    stopped: false,
    failures: [{ net: "B", reason: "barred", at: [expect.any(Number), expect.any(Number)] }],
  });
});

it("warns first, and routes what it can", async () => {
  const { stderr, after } = await route(withStray);
  expect(stderr).toMatch(/^etchkey: [^\n]*P8[\s\S]* is open: /);
  expect(openNets(after)).toBe("A");
});

it("takes the design's strategy, unless another is named", async () => {
  const file = join(scratch(), "back.toml");
  writeFileSync(file, 'summary = "Back"\n[[pass]]\ndo = "route"\nlayers = ["B.Cu"]\n');
  const preferences = { ...threeNets.preferences, autorouter: { strategy: file } };
  const { after } = await route({ ...threeNets, preferences });
  expect(new Set([...after.tracks.values()].map(({ layer }) => layer))).toEqual(new Set(["B.Cu"]));
  const named = await route({ ...threeNets, preferences }, "--strategy", "default", "--json");
  expect(JSON.parse(named.stdout).strategy).toBe("default");
});

it("says that a missing strategy is the design's", async () => {
  const preferences = { ...threeNets.preferences, autorouter: { strategy: "theirs" } };
  const { stderr } = await route({ ...threeNets, preferences });
  expect(stderr).toMatch(/in.etch: The design's strategy: no strategy is called "theirs"/);
});

it("says how to go on from a session of another name, and does", () => {
  const [input] = filesFor(threeNets);
  const session = input.replace("in.etch", "half.ses");
  const flags = ["-o", session, "--threads", "1"];
  const { stderr } = etchkey("route", input, ...flags, "--time-limit", "0.001");
  expect(stderr).toContain(`Route the output again, with --design ${input}, to go on`);
  expect(etchkey("route", session, ...flags, "--design", input).status).toBe(0);
});

it("lists the strategies without a design", () => {
  expect(etchkey("route", "--list-strategies").stdout).toMatch(/^default +\w.*\n +Passes: route/);
  const [first] = JSON.parse(etchkey("route", "--list-strategies", "--json").stdout);
  expect(first).toMatchObject({ name: "default", passes: ["route"] });
});

it.each([
  ["--net Z", /in.etch: no net is called "Z"/],
  ["--part P1,Q9", /in.etch: no part on the board matches "Q9"/],
  ["--window 1,2,3", /two opposite corners/],
  ["--window 2,-2,30,-20", /in.etch: no net has copper in the window: .* within [\d,]+\n/],
  ["--keep-tracks --afresh", /cannot be used with/],
  ["--to ses -o -", /cannot write to standard output/],
  ["--optimise --afresh", /cannot be used with/],
  ["--strategy luck", /no strategy is called "luck"/],
  ["--memory 5", /in.etch: .*the memory limit is 5 MB/],
])("refuses %s", async (flags, cause) => {
  const { status, stderr, after } = await route(threeNets, ...flags.split(" "));
  expect([status, after]).toEqual([2, undefined]);
  expect(stderr).toMatch(cause);
});

describe("a long run shows its counts, and keeps legal copper", () => {
  const nets = Array.from({ length: 120 }, (_, index) => `D${index}`);
  const row = (design, reference, y, order) =>
    withRow(design, reference, [4, y], 0.8, at(0.4, 1.5), order);
  const knot = row(row(board(104, 24), "U1", 3, nets), "U2", 21, nets.toReversed());

  it.each(["SIGINT", "SIGTERM", "SIGHUP"])("on %s", async (signal) => {
    const [input, output] = filesFor(knot);
    const terminal = onTerminal(["route", input, "-o", output, "--threads", "1"]);
    await terminal.shows(/[1-9]\d* completed, \d+ failed, \d+ remaining/);
    terminal.child.kill(signal);
    expect(await terminal.exited).toBe(1);
    expect(terminal.output).toContain("Stopped early");
    const { design } = await openDesign(output);
    expect(design.tracks.size).toBeGreaterThan(0);
    expect(errorsOf(design).filter(({ rule }) => rule !== "open")).toEqual([]);
  });

  it("in the editor, on Ctrl-C", async () => {
    const terminal = onTerminal([filesFor(knot)[0]]);
    await terminal.shows("open 120");
    terminal.type(":autoroute-options 1 1 none 2000 no\raa");
    await terminal.shows(/Completed +[1-9][\s\S]*Open connections/);
    terminal.type("\x03");
    await terminal.shows(/errors 0[\s\S]*Stopped. Routed [1-9]\d* of 120/);
    terminal.type("\x11n");
    expect(await terminal.exited).toBe(0);
    expect(terminal.output).not.toContain("Warning");
  });
});
