import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { placedPads } from "../../src/board/placed-part.ts";
import { waitingParts } from "../../src/board/waiting.ts";
import { readEtch } from "../../src/design/file/read.ts";
import { between, distance } from "../../src/geometry/point.ts";
import { toMm } from "../../src/geometry/units.ts";
import { bareLength } from "../../src/place/bare-airlines.ts";
import { errorsOf } from "../support/boards.ts";
import { etchkey, scratch } from "../support/outside.ts";
import { at, connect, drawing, netsOf, put } from "../support/sheets.ts";
import { withOwnLibraries } from "../support/workshop.ts";
import { CONVERTER } from "./old-tutorials.ts";

withOwnLibraries();

const run = (line) => `:${line}{ENTER}`;
const goTo = ({ x, y }) => at(`${toMm(x)}mm,${toMm(y)}mm`);
const waiting = ({ design }) =>
  waitingParts(design)
    .map(({ part }) => part.reference)
    .sort();
const padOf = ({ design }, name) => placedPads(design).find((pad) => pad.name === name);
const fixedCopper = ({ design }) =>
  [...design.tracks, ...design.vias].filter(([, it]) => it.locked);
const faults = ({ design }) => errorsOf(design).map(({ message }) => message);

async function placeByHandAndReset(editor) {
  await editor.does("{F2}100x80{ENTER}");
  expect(waiting(editor)).toEqual(["R1", "U1", "U10", "U2", "U3"]);
  await editor.does(`pp${put("20,20", "40,20", "60,20", "80,20", "50,50")}`);
  expect(waiting(editor)).toEqual([]);
  await editor.does("bapau{ENTER}{ESC}");
  expect(waiting(editor)).toHaveLength(5);
}

async function fillMatrixAndImprove(editor) {
  await editor.does("px{TAB}10,10,90,70{TAB}3x2{ENTER}");
  expect([waiting(editor), editor.session.message.text]).toEqual([
    [],
    expect.stringContaining("3 x 2 cells"),
  ]);
  const plain = await editor.does("{F9}");
  expect(await editor.does("sdf")).not.toBe(plain);
  expect(await editor.does("sdfsdo")).toMatch(/U3 +[\d.]+ mm up right, by 7 airlines/);
  await editor.does("{ESC}");
  expect(await editor.does("jU10{ENTER}oenU3{ENTER}")).toMatch(/Airlines .* shorter/);
  const good = bareLength(editor.design);
  expect(await editor.does("jU1{ENTER}oenU2{ENTER}")).toMatch(/Airlines .* longer/);
  await editor.does("oul");
  expect(bareLength(editor.design)).toBeLessThanOrEqual(good + 1);
}

async function swapAndAdjust(editor) {
  const [first, second] = ["U3.1", "U3.2"].map((name) => padOf(editor, name).net);
  await editor.does(`${at("U3.1")}${run("swap-pins 2")}`);
  expect(["U3.1", "U3.2"].map((name) => padOf(editor, name).net)).toEqual([second, first]);
  await editor.does(`${at("U3.4")}${run("swap-gates U3D")}`);
  expect(await editor.does("{F2}")).toContain("U3D");
  expect(netsOf(editor.design).join("\n")).toMatch(/^D0: .*U3\.2\nD1: .*U3\.1\nD2: .*U3\.13$/m);
  await editor.does(`ql{F2}bnU1 U2{ENTER}${at("50,22")}blp{ENTER}{ESC}`);
  expect(["U1", "U2"].map((name) => toMm(editor.part(name).placement.at.y))).toEqual([22, 22]);
}

/** A box cannot have a footprint, so each part goes inside its block, and is wired to the ports. */
async function addTwoChips(editor) {
  const chip = (block, reference, pins, pads, ports) => [
    `${at(block)}qeln${block}4{ENTER}${pins}{ENTER}`,
    `{F2}${reference}{ENTER}${run(`pad-dual ${pads}`)}{ENTER}p`,
    `xx${put("4,3")}{ESC}eern${reference}{ENTER}`,
    connect(...ports.split(" ").map((port) => `${port} ${reference}.${port}`)),
    "ql",
  ];
  await editor.does(
    "{F2}",
    ...chip("DAC", "IC1", "D0..D3 REF OUT GND VCC=14", "14 0.1in 0.3in", "D0 D1 D2 D3 REF OUT"),
    ...chip(
      "REGISTER",
      "IC2",
      "D0..D3 LOAD GND",
      "6 0.1in 0.25in rect-1.6x1mm",
      "D0 D1 D2 D3 LOAD",
    ),
    "{F2}",
  );
  expect(padOf(editor, "IC1.6").net).toBe(padOf(editor, "U10.4").net);
  expect(padOf(editor, "IC2.1")).toMatchObject({ net: "D0", pad: { kind: "surface" } });
  await editor.does(run("place-matrix IC* 60,45,95,75 auto auto keep references"));
  await editor.does("bnIC*{ENTER}pau{ENTER}{ESC}");
  expect(waiting(editor)).toEqual(["IC1", "IC2"]);
  await editor.does("pg{ENTER}{ENTER}");
  expect([waiting(editor), editor.session.tool]).toEqual([[], undefined]);
}

/** The vias lie under the chips, where no other part can have come. */
async function fixGroundAndRoute(editor) {
  const under = (name) => `${at(name)}${at("@0.15in,0")}`;
  await editor.does(`${at("U3.7")}rb${under("U3.7")}v${at("U1.13")}${at("@-0.15in,0")}v`);
  await editor.does(`${at("U1.13")}e`, `${under("U3.7")}${run("fix-track net")}`);
  const fixed = fixedCopper(editor);
  expect(fixed.filter(([, { drill }]) => drill)).toHaveLength(2);
  expect(new Set(fixed.map(([, { net }]) => net))).toEqual(new Set(["GND"]));
  await editor.does(run("autoroute-afresh"));
  expect(fixedCopper(editor)).toEqual(fixed);
  expect(faults(editor)).toEqual([]);
}

async function editCopper(editor) {
  const longest = editor
    .tracks()
    .filter(({ locked }) => !locked)
    .sort((a, b) => distance(b.start, b.end) - distance(a.start, a.end));
  const middleOf = ({ layer, start, end }) => run(`layer ${layer}`) + goTo(between(start, end));
  await editor.does(run("route-mode push"));
  const tries = longest.flatMap((each) => ["1,1", "-1,-1", "1,-1"].map((by) => [each, by]));
  let message = "";
  for (const [each, by] of tries) {
    await editor.press(`${middleOf(each)}td${at(`@${by}`)}{ENTER}`);
    message = editor.session.message?.text ?? "";
    if (message.includes("Pushed")) break;
    await editor.press("{ESC}");
  }
  expect(message).toContain("Pushed");

  const [id, via] = [...editor.design.vias].find(([, { locked }]) => locked);
  await editor.does(`${goTo(via.at)}${run("unfix-track net")}td${at("@0,-0.3")}{ENTER}`);
  expect(editor.design.vias.get(id).at).not.toEqual(via.at);
  expect(faults(editor)).toEqual([]);

  const signal = editor.tracks().filter(({ net }) => net === padOf(editor, "R1.2").net);
  const [cut] = signal.sort((a, b) => distance(b.start, b.end) - distance(a.start, a.end));
  await editor.does(`${middleOf(cut)}d`);
  expect(airlinesOf(editor.design).map(({ net }) => net)).toEqual([cut.net]);
  await editor.does("u");
}

async function addAreas(editor) {
  await editor.does(run("layer B.Cu"), `cpGND{ENTER}${at("1,1")}b${at("99,79")}e`);
  await editor.does(at("50,2"), run("set-pour pattern grid"));
  await editor.does(`ck${at("0.5,0.5")}b${at("1.5,1.5")}e`, "cf");
  const [[id, pour]] = editor.design.pours;
  expect(pour).toMatchObject({ net: "GND", hatch: expect.anything() });
  expect(editor.design.fills.get(id).pieces.length).toBeGreaterThan(0);
  expect([editor.design.keepOuts.size, faults(editor)]).toEqual([1, []]);
}

function saveAndLoad(editor) {
  const file = join(scratch(), "example.etch");
  writeFileSync(file, editor.bytes());
  const netsFrom = (side) => JSON.parse(etchkey("nets", file, "--from", side, "--json").stdout);
  expect(netsOf(readEtch(readFileSync(file, "utf8"), file))).toEqual(netsOf(editor.design));
  expect(netsFrom("copper")).toEqual(netsFrom("sheets"));
}

it("lays out and routes Prisma's converter", async () => {
  const editor = await drawing(CONVERTER);
  await placeByHandAndReset(editor);
  await fillMatrixAndImprove(editor);
  await swapAndAdjust(editor);
  await addTwoChips(editor);
  await fixGroundAndRoute(editor);
  await editCopper(editor);
  await addAreas(editor);
  saveAndLoad(editor);
});
