import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Problem } from "../../src/files/problem.ts";
import { mm } from "../../src/geometry/units.ts";
import { readStrategy } from "../../src/route/strategies/read.ts";
import { listStrategies, loadStrategy } from "../../src/route/strategies/shelf.ts";

let home = "";
const save = (name, bytes) => {
  const path = join(home, "etchkey", "strategies", name);
  writeFileSync(path, bytes);
  return path;
};

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "strategies-"));
  mkdirSync(join(home, "etchkey", "strategies"), { recursive: true });
  vi.stubEnv("XDG_CONFIG_HOME", home);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

const TEXT = `summary = "Mine"
via-cost = 30

[[pass]]
do = "route"
most-detour = "100mil"
layers = ["solder", "in1.cu"]

[[pass]]
do = "fan-out"
`;

test("a file gives its settings and passes, and leaves the rest unsaid", () => {
  expect(loadStrategy(save("Mine.toml", TEXT))).toEqual({
    name: "mine",
    summary: "Mine",
    settings: { viaCost: 30 },
    passes: [
      { kind: "route", settings: { mostDetour: mm(2.54), layers: ["B.Cu", "In1.Cu"] } },
      { kind: "fan-out", pads: "all" },
    ],
  });
});

test("it reads the same in capitals and UTF-16, with DOS line ends and end mark", () => {
  const clean = loadStrategy(save("mine.toml", TEXT));
  const dos = `\ufeff${TEXT.toUpperCase().replaceAll("\n", "\r\n")}\x1a`;
  save("mine.toml", Buffer.from(dos, "utf16le"));
  expect(loadStrategy("MINE")).toEqual({ ...clean, summary: "MINE" });
});

test("the user's files are listed with the shipped ones, and hide those of their name", () => {
  save("maze.toml", TEXT);
  save("broken.toml", "summary = 3");
  const listed = listStrategies();
  const summaryOf = (wanted) => listed.find(({ name }) => name === wanted).summary;
  expect(listed[0].name).toBe("default");
  expect([summaryOf("maze"), loadStrategy("maze").summary]).toEqual(["Mine", "Mine"]);
  expect(summaryOf("broken")).toMatch(/broken.toml:1: summary: expected string, not 3$/);
});

test("an unknown name is answered with the known ones", () => {
  expect(() => loadStrategy("fast")).toThrow(/no strategy is called "fast": there is default, bar/);
  expect(() => loadStrategy(join(home, "none.toml"))).toThrow(/none.toml: cannot read: no such/);
});

test.each([
  ["via-cost = 30", "via-cots = 30", /^s:2: via-cots: there is no such setting/],
  ["via-cost = 30", "via-cost = -1", /^s:2: via-cost: expected >=0, not -1/],
  ["via-cost = 30", "via-cost = nan", /^s:2: via-cost: expected number/],
  ["via-cost = 30", "most-vias = 1.5", /^s:2: most-vias: expected a whole number/],
  ["via-cost = 30", "via-cost = ", /^s:2: not TOML/],
  ['"100mil"', '"far"', /^s:6: pass.most-detour: expected a length from 0 to 2000 mm/],
  ['"in1.cu"', '\n"F.Mask"', /^s:8: pass.layers: expected a copper layer/],
  ['"fan-out"', '"fanout"', /^s:10: pass.do: expected .*"fan-out".*, not "fanout"/],
  ['"fan-out"', '"fan-out"\nvia-cost = 3', /^s:11: pass.via-cost: there is no such setting/],
  ['do = "fan-out"', "", /^s:9: pass.do: it is missing/],
  [/\[\[pass.*/s, "", /^s:1: pass: it is missing/],
  [/.*/s, "", /^s:1: summary: it is missing/],
  [/$/, '[[pass]]\ndo = "swap"\n'.repeat(99), /^s:4: pass: expected from 1 to 100 passes/],
  [/$/, "#".repeat(70_000), /^s: larger than the limit of 64 kB/],
  ["30", "[".repeat(30_000), /^s:2: not TOML/],
])("mistake %# is named with its line", (right, wrong, message) => {
  const read = () => readStrategy(TEXT.replace(right, wrong), "s");
  expect(read).toThrow(Problem);
  expect(read).toThrow(message);
});

test("a summary cannot send escapes to the terminal", () => {
  expect(readStrategy(TEXT.replace("Mine", "a\\u001b[2Jb"), "s").summary).toBe("a [2Jb");
});
