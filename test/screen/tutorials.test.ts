import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isWaiting } from "../../src/board/waiting.ts";
import { editing } from "../support/editor.ts";
import { etchkey, etchkeyIn, ROOT, scratch } from "../support/outside.ts";
import { tutorialKeys } from "../support/tutorial.ts";
import { CONVERTER, DEMO, REG4 } from "./old-tutorials.ts";

const json = (...args) => JSON.parse(etchkey(...args, "--json").stdout);

function play(keys) {
  const file = join(scratch(), "played.etch");
  const { status, stderr } = etchkey("play", "--keys", keys, "-o", file);
  expect([status, stderr]).toEqual([0, ""]);
  return file;
}

describe("the tutorial in the manual", () => {
  it("goes from an empty sheet to Gerbers, and makes the example", () => {
    const folder = scratch();
    const played = etchkeyIn(folder, "play", "--keys", tutorialKeys().join(""), "--screen");
    expect([played.status, played.stderr]).toEqual([0, ""]);
    expect(played.stdout).toMatch(/open 0 +errors 0[\s\S]*Wrote 15 files to counter-fab\.\n/);
    const file = join(folder, "counter.etch");
    expect(json("check", file)).toMatchObject({ open: 0, errors: 0, warnings: 0 });
    expect(json("nets", file, "--from", "copper")).toEqual(json("nets", file, "--from", "sheets"));
    expect(json("nets", file).GND).toContain("U2.8");
    expect(readdirSync(join(folder, "counter-fab"))).toContain("counter-F_Cu.gbr");

    // The router may improve, so the example's copper is judged by the checks instead.
    const example = join(ROOT, "fixtures/examples/counter.etch");
    const drawn = (path) => readFileSync(path, "utf8").replace(/^(track|via) .*\n/gm, "");
    expect(drawn(example)).toBe(drawn(file));
    expect(json("check", example)).toMatchObject({ open: 0, errors: 0, warnings: 0 });
  });

  it("opens at 80x24 on a counter that can be read", async () => {
    const screen = await (await editing(join(ROOT, "fixtures/examples/counter.etch"))).press("");
    expect(screen).toMatch(/GND◁─+3┤A +QA├14─[\s\S]*─2┤>CLK[\s\S]*VCC◁─+1┤\/CLR[\s\S]*74LS161/);
  });
});

it("builds ECS's register of four latches", async () => {
  const file = play(REG4);
  const nets = json("nets", file, "--from", "sheets");
  expect(nets.ENAB).toHaveLength(8);
  expect(nets["L0/N1"]).toEqual(["U1.3", "U4.1"]);
  const inLatches = [0, 1, 2, 3].flatMap((latch) => [1, 2, 3].map((net) => `L${latch}/N${net}`));
  expect(Object.keys(nets).filter((name) => name.includes("/"))).toEqual(inLatches);
  const editor = await editing(file);
  expect(await editor.press("c")).toContain("5 sheets with 16 gates");
  await editor.press("{ESC}jL0{ENTER}qe");
  expect(await editor.press("jD{ENTER}")).toContain("port D  net D0");
  expect(await editor.press("jEN{ENTER}")).toContain("port EN  net ENAB, 8 pins");
  expect(await editor.press("jQ{ENTER}")).toContain("port Q  net Q0");
  expect(await editor.press("qlkk")).not.toContain("hanging wire end");
  expect(await editor.press("{ESC}qljQ1{ENTER}dokk")).toContain("hanging wire end (sheet Main,");
});

it("builds Prisma's converter, which leaves five packages to place", async () => {
  const file = play(CONVERTER);
  const editor = await editing(file);
  const parts = [...editor.design.parts.values()];
  expect(parts.map(({ reference, value }) => `${reference} ${value}`).sort()).toEqual([
    "R1 R",
    "U1 7476",
    "U10 LM339",
    "U2 7476",
    "U3 7408",
  ]);
  expect(parts.filter(isWaiting)).toHaveLength(5);
  const spare = await editor.press("ol");
  expect(spare.match(/U(3|10)[A-D]\b(?=.*(7408|LM339))/g)).toEqual(
    "U3C U3D U10B U10C U10D".split(" "),
  );
  expect(json("nets", file, "--from", "sheets")).toMatchObject({
    D0: ["U1.12", "U1.15", "U1.9", "U3.1"],
    D1: ["U1.11", "U3.2"],
    D2: ["U2.15", "U3.5"],
    D3: ["U2.11"],
    "COUNTER/CLK": ["U1.1", "U1.6", "U2.1", "U2.6"],
    "V-": ["U10.12"],
  });
});

it("builds the two sheets of Bartels' demo", () => {
  const file = play(DEMO);
  expect(json("info", file)).toMatchObject({ sheets: 2, parts: 23, nets: 17, open: 52 });
  const nets = Object.values(json("nets", file, "--from", "sheets"));
  expect(nets.flat()).toHaveLength(69);
  const switches = (pin, first) =>
    Array.from({ length: 11 - first }, (_, index) => `SW${first + index}.${pin}`).join(" ");
  const expected = [
    "R1.1 SW1.2 U1.1, R2.1 SW2.2 U1.5, R3.1 SW3.2 U1.8, R4.1 SW4.2 U1.12",
    "R1.2 U1.3 U1.6, R2.2 U1.4 U1.9, R3.2 U1.10 U1.13, R4.2 R5.1 U1.11",
    "Q1.2 R5.2, D1.A K1.A2 Q1.3, J1.4 K1.NO1, J1.5 K1.NC1, J1.6 K1.NO2, J1.7 K1.NC2",
    `C2.2 R6.1 ${switches(1, 1)} U1.2, C1.1 C2.1 J1.1 Q1.1 ${switches(2, 5)} U1.7`,
    "C1.2 D1.K J1.9 K1.A1 K1.C1 K1.C2 R6.2 U1.14",
  ].flatMap((line) => line.split(", "));
  const sorted = (groups) => groups.map((pads) => pads.toSorted().join(" ")).sort();
  expect(sorted(nets)).toEqual(sorted(expected.map((line) => line.split(" "))));
  expect(json("check", file)).toMatchObject({ errors: 0, warnings: 0 });
});
