import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { userPath } from "../../../src/files/installation.ts";
import {
  fenced,
  openNets,
  threeNets,
  viaNets,
  wasteful,
  withStray,
} from "../../support/autorouting.ts";
import { errorsOf, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { scratch } from "../../support/outside.ts";

describe("each share of the board is routed as one undo step", () => {
  it.each([
    ["a window from the pointer", "j2,2{ENTER}amwj38,18{ENTER}{ENTER}", "CC"],
    ["a window by its corners", ":autoroute-window 2,20 25,28{ENTER}", "ABC"],
    ["the selection", ":select-name P3,P4{ENTER}amw", "ACC"],
    ["the part under the pointer", "jP6{ENTER}amp", "AB"],
    ["parts by name", "j20,10{ENTER}ampP1,P4{ENTER}", "CC"],
    ["the connection from a pad", "jP7.1{ENTER}amc", "ABC"],
    ["the airline under the pointer", "j20,15{ENTER}amc", "ACC"],
    ["a net", ":autoroute-net C{ENTER}", "AB"],
  ])("%s", async (_, keys, open) => {
    const editor = await editing(threeNets);
    const made = 4 - open.length;
    expect(await editor.press(keys)).toContain(`Routed ${made} of ${made} connection`);
    expect(openNets(editor.design)).toBe(open);
    await editor.press("u");
    expect(editor.design.tracks.size).toBe(0);
  });
});

it("counts the whole board's open connections after a share, and says when none is left", async () => {
  const editor = await editing(threeNets);
  expect(await editor.press("jP6{ENTER}amp")).toContain("2 open on the board.");
  expect(await editor.press("aaaa")).toContain("Nothing to route. 0 open.");
});

it("names only what the optimiser changed", async () => {
  const bent = [track("A", [5, 5], [20, 9]), track("A", [20, 9], [35, 5])];
  const editor = await editing(withRecords(threeNets, "tracks", ...bent));
  expect(await editor.press("ata")).toMatch(/Optimised: [\d.]+ mm shorter\./);
});

it("offers the airline in the pop-up, and refuses where there is none", async () => {
  const editor = await editing(threeNets);
  expect(await editor.press("j20,15{ENTER} ")).toContain("Autoroute this airline");
  expect(await editor.press("{ESC}j20,10{ENTER} ")).not.toContain("Autoroute this airline");
  expect(await editor.press("{ESC}amc")).toContain("There is no airline at the pointer.");
  expect(await editor.press(":autoroute-window 2,2 2,9{ENTER}")).toContain("has no area");
});

it.each([
  ["the board", "ata", ""],
  ["a net", "j15,8{ENTER}atn", "BB"],
  ["a window", ":optimise-window 1,12 39,21{ENTER}", "AA"],
])("optimises %s, and routes nothing new", async (_, keys, left) => {
  const editor = await editing(wasteful);
  const before = editor.bytes();
  expect(await editor.press(keys)).toContain(`Optimised: ${4 - left.length} vias fewer`);
  expect([viaNets(editor.design), openNets(editor.design)]).toEqual([left, "CC"]);
  await editor.press("u");
  expect(editor.bytes()).toBe(before);
});

describe("failed connections", () => {
  it("are listed after a run, and the bar goes to each", async () => {
    const editor = await editing(fenced, { attended: true });
    const list = await editor.press("aa");
    expect(list).toContain("Routed 3 of 4 connections");
    expect(list).toMatch(/failed +B: P\d.1 to P\d.1: .*barred/);
    const before = editor.session.view.pointer;
    expect(await editor.press("{DOWN}{ENTER}")).toMatch(/B: .* is open: .*keep-out/);
    expect(editor.session.view.pointer).not.toEqual(before);
  });

  it("do not take the keys of a script, and can be listed later", async () => {
    const editor = await editing(fenced);
    expect(await editor.press("au")).toContain("The autorouter has not run.");
    expect(await editor.press("aa")).not.toContain("1 failed");
    expect(await editor.press("au")).toContain("Autorouter: 1 failed");
  });
});

describe("warnings", () => {
  it("come before routing, and hold up only the first run that goes on", async () => {
    const editor = await editing(withStray, { attended: true });
    expect(await editor.press("aa")).toMatch(/Before routing[\s\S]*P8/);
    await editor.press("{ESC}");
    expect(editor.design.tracks.size).toBe(0);
    await editor.press("aa");
    await editor.press("{ENTER}");
    expect(openNets(editor.design)).toBe("A");
    await editor.press("{ESC}u");
    expect(await editor.press("aa")).not.toContain("Before routing");
    expect(openNets(editor.design)).toBe("A");
  });

  it("hold up neither the recording of a macro nor its playing", async () => {
    const editor = await editing(withStray, { attended: true });
    await editor.press("%{F11}{ENTER}aa");
    expect(openNets(editor.design)).toBe("A");
    await editor.press("%u");
    expect(editor.design.tracks.size).toBe(0);
    expect(await editor.press("{F11}")).toContain("P8");
    expect(openNets(editor.design)).toBe("A");
  });
});

describe("settings", () => {
  const settings = ({ design }) => design.preferences.autorouter;

  it("are saved with the design, and leave it when they are the usual ones", async () => {
    const editor = await editing(threeNets);
    const before = editor.bytes();
    await editor.press(":autoroute-options 7 2 30 500 yes{ENTER}");
    const file = join(scratch(), "set.etch");
    writeFileSync(file, editor.bytes());
    const again = await editing(file);
    const wanted = { seed: 7, threads: 2, timeLimit: 30, memory: 500, keepTracks: true };
    expect(settings(again)).toEqual(wanted);
    expect(await again.press("amo")).toMatch(/Seed +7[\s\S]*Threads +2/);
    expect(await again.press("{ESC}aaau")).toMatch(/on\s+2\s+threads/);
    await editor.press(":autoroute-options 1 all none 2000 no{ENTER}");
    expect(editor.bytes()).toBe(before);
  });

  it("refuse nonsense, and a board that the memory would not hold", async () => {
    const editor = await editing(threeNets);
    expect(await editor.press(":autoroute-options 1 0 none 2000 no{ENTER}")).toContain(
      'Threads is "all" or a whole number',
    );
    expect(await editor.press(":autoroute-options 1 1 none 5 no{ENTER}aa")).toContain(
      "memory limit is 5 MB",
    );
  });

  it("stop a run at its time limit", async () => {
    const editor = await editing(threeNets);
    const screen = await editor.press(":autoroute-options 1 1 0.000001 2000 no{ENTER}aa");
    expect(screen).toContain("Stopped. Routed 0 of 4");
    expect(errorsOf(editor.design).filter(({ rule }) => rule !== "open")).toEqual([]);
  });

  it("use the user's own default strategy, where there is one", async () => {
    const editor = await editing(threeNets);
    const file = userPath("strategies", "default.toml");
    onTestFinished(() => rmSync(file));
    await editor.press("amkdefault{ENTER}");
    writeFileSync(file, 'summary = "Back"\n[[pass]]\ndo = "route"\nlayers = ["B.Cu"]\n');
    await editor.press("aa");
    expect(new Set(editor.tracks().map(({ layer }) => layer))).toEqual(new Set(["B.Cu"]));
  });

  it("hold a strategy, whose copy can be edited between runs", async () => {
    const editor = await editing(threeNets);
    expect(await editor.press("ams")).toMatch(/default +Negotiated[\s\S]*Passes: route/);
    await editor.press("{ESC}amkmine{ENTER}");
    const file = userPath("strategies", "mine.toml");
    expect(readFileSync(file, "utf8")).toContain("Negotiated");
    expect(settings(editor)).toEqual({ strategy: "mine" });
    expect(await editor.press(":autoroute-copy-strategy mine{ENTER}")).toContain("already");
    writeFileSync(file, 'summary = "Back"\n[[pass]]\ndo = "route"\nlayers = ["B.Cu"]\n');
    await editor.press("aa");
    expect(new Set(editor.tracks().map(({ layer }) => layer))).toEqual(new Set(["B.Cu"]));
    writeFileSync(file, 'summary = "Broken"\n[[pass]]\ndo = "fly"\n');
    expect(await editor.press("aa")).toMatch(/mine.toml:3/);
    await editor.press("ams{HOME}{ENTER}");
    expect(settings(editor)).toBeUndefined();
  });
});
