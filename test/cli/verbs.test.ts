import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { writeEtch } from "../../src/design/file/write.ts";
import { at, board, throughPad, track, withPart, withRecords } from "../support/boards.ts";
import { EXAMPLE } from "../support/editor.ts";
import { etchkey, ROOT, scratch } from "../support/outside.ts";

const folder = scratch();
const path = (name) => join(folder, name);
const read = (name) => readFileSync(path(name), "utf8");
const json = (...args) => JSON.parse(etchkey(...args, "--json").stdout);

function file(name, content) {
  writeFileSync(path(name), typeof content === "string" ? content : writeEtch(content));
  return path(name);
}

const pads = [throughPad("1", 0, 0), throughPad("2", 10, 0), throughPad("3", 20, 0)];
const row = withPart(board(), "J1", [5, 5], pads, { 1: "A", 2: "B", 3: "A" });
const shorted = file("shorted.etch", withRecords(row, "tracks", track("A", [5, 5], [14.3, 5])));
const routed = path("routed.etch");

beforeAll(() => {
  expect(etchkey("route", EXAMPLE, "-o", routed).status).toBe(0);
});

it("info counts", () => {
  const figures = {
    parts: 1,
    nets: 2,
    pads: 3,
    tracks: 1,
    vias: 0,
    open: 1,
    airlineMm: 10.7,
    sheets: 0,
    copperLayers: 2,
  };
  expect(json("info", shorted)).toEqual(figures);
});

it("nets tells what was meant from what the copper does", () => {
  expect(json("nets", shorted)).toEqual({ A: ["J1.1", "J1.3"], B: ["J1.2"] });
  expect(json("nets", shorted, "--from", "copper")).toEqual({
    "A+B": ["J1.1", "J1.2"],
    A: ["J1.3"],
  });
  expect(json("nets", routed, "--from", "copper")).toEqual(json("nets", routed, "--from", "board"));
});

it("check exits with 1 on findings, and leaves what is open out of the errors", () => {
  const run = etchkey("check", shorted, "--json");
  const { open, errors, warnings, findings } = JSON.parse(run.stdout);
  expect([run.status, open, errors]).toEqual([1, 1, findings.length - warnings - 1]);
  const short = findings.find((finding) => finding.rule === "short");
  expect(Object.keys(short)).toEqual(["rule", "severity", "message", "at", "objects"]);
  expect(short.objects).toContain("pad J1.2");
  expect(short.at[0]).toBeCloseTo(14.3, 0);
  expect(etchkey("check", routed, "--only", "drc").status).toBe(0);
});

it("route repeats itself, and with more threads is no worse", () => {
  etchkey("route", EXAMPLE, "-o", path("again.etch"));
  expect(read("again.etch")).toBe(read("routed.etch"));
  expect(
    etchkey("route", routed, "--afresh", "--threads", "2", "-o", path("two.etch")).status,
  ).toBe(0);
  expect(json("info", path("two.etch")).vias).toBeLessThanOrEqual(json("info", routed).vias);
});

it("route writes what it has when its time is up, and exits with 1", () => {
  expect(etchkey("route", EXAMPLE, "--time-limit", "0.01", "-o", path("hurried.etch")).status).toBe(
    1,
  );
  expect(json("check", path("hurried.etch")).errors).toBe(0);
});

it("fill connects the pads of the pour", () => {
  etchkey("fill", EXAMPLE, "-o", path("filled.etch"));
  expect(json("info", path("filled.etch")).open).toBeLessThan(json("info", EXAMPLE).open - 8);
});

it("convert goes by content and by --to, and opens a project's board", () => {
  expect(etchkey("convert", routed, path("k.kicad_pcb")).status).toBe(0);
  expect(etchkey("convert", path("k.kicad_pro"), path("k.data"), "--to", "etch").status).toBe(0);
  expect(json("info", path("k.data"))).toEqual(json("info", routed));
  const project = `${read("k.kicad_pro")} `;
  writeFileSync(path("k.kicad_pro"), project);
  etchkey("convert", path("k.kicad_pcb"), path("k.copy"), "--to", "kicad");
  expect(read("k.kicad_pro")).toBe(project);
});

it("keeps and mentions a project file that is in the way of the output's", () => {
  file("other.kicad_pro", "{}");
  expect(etchkey("convert", routed, path("other.kicad_pcb")).stderr).toContain(
    "other.kicad_pro.bak",
  );
  expect(read("other.kicad_pro.bak")).toBe("{}");
});

it("cam refills only what is stale or empty, and warns of what is open", () => {
  const clean = etchkey("cam", routed, "-o", path("fab"));
  expect([clean.status, clean.stderr]).toEqual([0, ""]);
  expect(readdirSync(path("fab"))).toEqual(
    expect.arrayContaining(["routed-F_Cu.gbr", "routed-PTH.drl", "routed.zip"]),
  );
  const unrouted = etchkey("cam", EXAMPLE, "-o", path("early"));
  expect(unrouted.status).toBe(1);
  expect(unrouted.stderr).toMatch(/Refilled 1 stale or empty pour[\s\S]*\d+ open connections/);
});

it("never hands on a stale fill: KiCad's file and the films get a fresh one", () => {
  etchkey("play", routed, "--keys", "fH1{ENTER}mj60,38{ENTER}p", "-o", path("stale.etch"));
  expect(read("stale.etch")).toContain('"stale":true');
  expect(etchkey("cam", path("stale.etch"), "-o", path("fresh")).stderr).toContain("Refilled 1");
  etchkey("convert", path("stale.etch"), path("fresh.kicad_pcb"));
  expect(json("check", path("fresh.kicad_pcb")).errors).toBe(0);
});

it("play presses keys and macros, and prints the last screen", () => {
  const macros = file("m.mac", "{F5}=fU1{ENTER}d{}");
  const run = etchkey(
    "play",
    EXAMPLE,
    "--macros",
    macros,
    "--keys",
    "{F5}",
    "--screen",
    "-o",
    path("p.etch"),
  );
  expect(run.stdout).toContain("Deleted U1.");
  expect(json("info", path("p.etch")).parts).toBe(20);
  expect(etchkey("play", "--keys", "z", "--screen").stdout).toMatch(/untitled[\s\S]*ZOOM/);
});

it("npm start, without a terminal, routes, checks, plots and draws the example", () => {
  const run = spawnSync(process.execPath, ["build/start.mjs"], { cwd: ROOT, encoding: "utf8" });
  expect(run.status).toBe(0);
  expect(run.stdout).toMatch(/0 open, 0 errors[\s\S]*counter\.zip[\s\S]*[⠁-⣿]/);
});

describe("bad input gets one line and exit 2, and leaves no output", () => {
  const example = readFileSync(EXAMPLE, "utf8");
  const edge = {
    layer: "Edge.Cuts",
    width: 0,
    form: { kind: "line", start: at(0, 0), end: at(40, 0) },
  };
  const open = file("open.etch", { ...row, graphics: new Map([["1", edge]]) });
  const out = path("out.etch");
  it.each([
    ["a missing file", ["convert", path("none"), out], /none: cannot read: no such file/],
    ["a folder", ["info", folder], /it is a folder/],
    ["an empty file", ["info", file("empty.etch", "")], /empty.etch: the file is empty/],
    [
      "a truncated file",
      ["convert", file("cut.etch", example.slice(0, 900)), out],
      /cut.etch:\d+: .*cut short/,
    ],
    [
      "a foreign file",
      ["convert", file("x.kicad_pcb", "%PDF-1.4\x1b[2J"), out],
      /x.kicad_pcb:1: not a format/,
    ],
    ["an open outline to fill", ["fill", open, "-o", out], /open.etch: .*outline/],
    ["an open outline to plot", ["cam", open, "-o", out], /open.etch: .*outline/],
    ["an unwritable file", ["route", EXAMPLE, "-o", path("no/out.etch")], /out.etch: cannot write/],
    ["an unwritable folder", ["cam", EXAMPLE, "-o", join(open, "fab")], /fab: cannot write/],
    [
      "a folder that takes no new ones",
      ["cam", EXAMPLE, "-o", "/proc/none/fab"],
      /fab: cannot write/,
    ],
    ["an unknown extension", ["convert", EXAMPLE, path("out.doc")], /cannot tell which format/],
    ["a mistyped verb", ["chek", EXAMPLE], /"chek" is not a verb/],
    ["a wrong option", ["route", EXAMPLE, "-o", out, "--seed", "x"], /--seed/],
    [
      "an unknown key",
      ["play", EXAMPLE, "--keys", "{NOPE}", "-o", out],
      /no key is called \{NOPE\}/,
    ],
    [
      "an unknown keymap",
      ["play", "--keys", "z", "--keymap", "emacs"],
      /no keymap is called "emacs"/,
    ],
    ["sheets of a bare board", ["nets", EXAMPLE, "--from", "sheets"], /has no sheets/],
    ["the editor without a terminal", [EXAMPLE], /needs a terminal/],
  ])("%s", (_, args, cause) => {
    const run = etchkey(...args);
    expect([run.status, run.stdout]).toEqual([2, ""]);
    expect(run.stderr).toMatch(/^etchkey: [^\n]+\n$/);
    expect(run.stderr).toMatch(cause);
    expect(existsSync(out)).toBe(false);
  });
});
