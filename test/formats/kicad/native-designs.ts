import fc from "fast-check";
import { DEFAULT_PAPER } from "../../../src/design/sheets.ts";
import { add } from "../../../src/geometry/point.ts";
import { netlistOf } from "../../../src/schematic/nets/netlist.ts";
import { placedGates } from "../../../src/schematic/placed-gate.ts";
import { bench, grid } from "../../live/bench.ts";

// Designs drawn in Etchkey, with what KiCad 6 has no words for.

function draw(desk, sheet, kind, fields) {
  return desk.add("items", { kind, sheet, ...fields });
}

function label(desk, sheet, text, at, scope = "local") {
  return draw(desk, sheet, "label", { text, at, scope, angle: 0 });
}

function addPage(desk, name) {
  return desk.add("sheets", { name, size: DEFAULT_PAPER, page: desk.design.sheets.size + 1 });
}

/** Labels the pins of the connector or resistor that it puts down, in their order. */
function wired(desk, sheet, type, names, scope = "local") {
  const id = desk.get(type, { sheet, at: grid(46, 10 + 4 * desk.spot) });
  const origin = desk.design.items.get(id).at;
  const { pins } = desk.design.partTypes.get(type).slots[0].symbol;
  for (const [index, name] of names.entries()) {
    label(desk, sheet, name, add(origin, pins[index].at), scope);
  }
}

/** Two copies of one sheet with a resistor each: a bus is dealt out, and a wire goes to both. */
async function iteratedBlock() {
  const desk = await bench();
  const stage = desk.sheet("Stage");
  const [each, common] = [grid(60, 12), grid(60, 14)];
  const pins = [
    { name: "IN", at: each, direction: "input" },
    { name: "OUT", at: common, direction: "output" },
  ];
  desk.block("L", stage, { at: grid(60, 10), pins, range: { first: 0, last: 1 } });
  wired(desk, stage, "R", ["IN", "OUT"], "port");
  draw(desk, "1", "wire", { start: grid(54, 12), end: each, bus: true });
  label(desk, "1", "D[1:0]", grid(55, 12));
  label(desk, "1", "SUM", common);
  wired(desk, "1", "CONN2", ["D0", "D1"]);
  wired(desk, "1", "CONN2", ["SUM"]);
  return desk;
}

/** The ports of two pages meet, and their local labels do not. */
async function twoPages() {
  const desk = await bench();
  for (const sheet of ["1", addPage(desk, "Second")]) {
    wired(desk, sheet, "CONN2", ["SHARED"], "port");
    wired(desk, sheet, "R", ["SHARED", "OWN"]);
    wired(desk, sheet, "C", ["OWN"]);
  }
  return desk;
}

/** Supplies that no symbol shows, of which one is sent to another net. */
async function hiddenSupplies() {
  const desk = await bench();
  for (const type of ["74LS00", "74LS00", "CONN2", "C"]) desk.get(type);
  desk.get("74LS04", { attributes: { VCC: "+3V3" } });
  desk.get("VCC", { at: desk.pin("J1.1").at });
  desk.get("GND", { at: desk.pin("J1.2").at });
  desk.get("VCC", { at: desk.pin("C1.1").at, attributes: { Value: "+3V3" } });
  for (const pin of ["U1.3", "U1.4", "U2.1"]) desk.label(pin, "X");
  return desk;
}

/** A pin swap, a De Morgan twin, and a gate that stands for two on a bus. */
async function packedGates() {
  const desk = await bench();
  const id = desk.get("74LS00", { twin: true });
  desk.change("items", id, { uses: { 1: { ...desk.gate("U1A").use, swaps: { 1: "2", 2: "1" } } } });
  desk.label("U1.2", "A");
  desk.get("74LS04", { copies: 2 });
  desk.label("U2.2", "B");
  busWithLabel(desk, "1", desk.pin("U2.1").at, "D[0..1]", "local");
  wired(desk, "1", "CONN2", ["D0", "D1"]);
  wired(desk, "1", "CONN2", ["A", "B"]);
  return desk;
}

/** How to draw each, and the pads that it joins. */
export const NATIVE = {
  "an iterated block": {
    draw: iteratedBlock,
    groups: ["J1.1 R2.1", "J1.2 R1.1", "J2.1 R1.2 R2.2"],
  },
  "two pages": { draw: twoPages, groups: ["C1.1 R1.2", "C2.1 R2.2", "J1.1 J2.1 R1.1 R2.1"] },
  "hidden supplies": {
    draw: hiddenSupplies,
    groups: ["C1.1 U2.14", "J1.1 U1.14", "J1.2 U1.7 U2.7", "U1.3 U1.4 U2.1"],
  },
  "swapped and iterated gates": {
    draw: packedGates,
    groups: ["J1.1 U2.1", "J1.2 U2.3", "J2.1 U1.2", "J2.2 U2.2 U2.4", "U1.14 U2.14", "U1.7 U2.7"],
  },
};

/** Gives a design a board, with its parts in a row. */
export function placed(desk) {
  desk.outline(30 * desk.references.length, 60);
  for (const [index, name] of desk.references.entries()) desk.place(name, 15 + 30 * index, 30);
  return desk;
}

const NETS = ["A", "B", "D0", "D1", "E0", "E1", "VCC", "U.A", "R/W", "~{A}"];
const BUSES = ["D[0..1]", "E[0..1]", "D[1:0]", "A,B", "{A B}", "U{A D0}"];
const SCOPES = ["local", "local", "port", "port", "global"];

/** Pages are 1 and 2. Sheet 3 may be on either, and sheet 4 on any of those. */
const SHEETS = ["1", "1", "2", "3", "3", "4"];

/** Where things on a sheet can meet, and a few points where nothing is yet. */
function spotsOn({ design }, sheet) {
  const gates = placedGates(design).filter(({ gate }) => gate.sheet === sheet);
  const items = [...design.items.values()].filter((item) => item.sheet === sheet);
  const lines = items.filter(({ start }) => start);
  return [
    ...gates.flatMap(({ pins }) => pins.map(({ at }) => at)),
    ...items.flatMap(({ pins = [] }) => pins.map(({ at }) => at)),
    ...lines.flatMap(({ start, end }) => [start, end]),
    grid(4, 4),
    grid(8, 4),
  ];
}

const STROKES = {
  gate(desk, sheet, pick) {
    const place = { at: grid(10 + 8 * pick([0, 1, 2, 3]), 10 + 4 * desk.spot) };
    const turn = { angle: pick([0, 90, 180, 270]), mirrored: pick([undefined, true]) };
    const copies = pick([undefined, undefined, undefined, 2]);
    desk.get(pick(["R", "74LS00", "LM358"]), { sheet, ...place, ...turn, copies });
  },
  labelled(desk, sheet, pick) {
    wired(desk, sheet, "R", [pick(NETS), pick(NETS)], pick(SCOPES));
  },
  power(desk, sheet, pick) {
    desk.get(pick(["VCC", "GND"]), { sheet, at: pick(spotsOn(desk, sheet)) });
  },
  wire(desk, sheet, pick) {
    const [start, end] = [pick(spotsOn(desk, sheet)), pick(spotsOn(desk, sheet))];
    const corner = { x: start.x, y: end.y };
    if (start.y !== end.y) draw(desk, sheet, "wire", { start, end: corner });
    if (start.x !== end.x) draw(desk, sheet, "wire", { start: corner, end });
  },
  label(desk, sheet, pick) {
    label(desk, sheet, pick(NETS), pick(spotsOn(desk, sheet)), pick(SCOPES));
  },
  bus(desk, sheet, pick) {
    busWithLabel(desk, sheet, pick(spotsOn(desk, sheet)), pick(BUSES), pick(SCOPES));
  },
  block(desk, sheet, pick) {
    if (sheet === "4") return;
    const inner = sheet === "3" ? "4" : pick(["3", "4"]);
    const row = 4 * desk.spot++;
    const [net, bus] = [pick(NETS), pick(BUSES)];
    const pins = [net, bus].map((name, index) => {
      return { name, at: grid(100, row + index + 1), direction: "passive" };
    });
    const range = pick([undefined, undefined, { first: 0, last: 1 }]);
    const box = { at: grid(100, row), size: grid(6, 3) };
    desk.block(`S${row}_`, inner, { sheet, ...box, pins, range });
    label(desk, sheet, pick(NETS), pins[0].at);
    wired(desk, inner, "R", [net, pick(NETS)], "port");
    busWithLabel(desk, sheet, pins[1].at, pick([bus, ...BUSES]), pick(SCOPES));
    busWithLabel(desk, inner, grid(90, row), bus, "port");
  },
};

function busWithLabel(desk, sheet, start, text, scope) {
  const end = { x: start.x - grid(2, 0).x, y: start.y };
  draw(desk, sheet, "wire", { start, end, bus: true });
  label(desk, sheet, text, end, scope);
}

const stroke = fc.record({
  kind: fc.constantFrom(...Object.keys(STROKES), "labelled", "labelled", "wire"),
  sheet: fc.constantFrom(...SHEETS),
  choices: fc.array(fc.nat(999), { minLength: 8, maxLength: 8 }),
});

export const scribbles = fc.record({
  paged: fc.boolean(),
  strokes: fc.array(stroke, { minLength: 1, maxLength: 30, size: "max" }),
});

/** The design that one of `scribbles` stands for. */
export async function scribbled({ paged, strokes }) {
  const desk = await bench();
  if (paged) addPage(desk, "Second");
  else desk.block("Second", desk.sheet("Second"), { at: grid(110, 0) });
  for (const name of ["Middle", "Leaf"]) desk.sheet(name);
  wired(desk, "1", "CONN2", ["D0", "A"]);
  for (const { kind, sheet, choices } of strokes) {
    const left = [...choices];
    STROKES[kind](desk, sheet, (among) => among[left.shift() % among.length]);
  }
  return desk.design;
}

/** Whether two gates wire the pin that they share to different nets, so that neither is right. */
export function hasSplitPin(design) {
  const { nets, netOfPad } = netlistOf(design);
  return nets.some((net) =>
    net.pins.some(({ gate, number }) => {
      const isWired = net.pins.length > 1 || net.named;
      return isWired && gate.use && netOfPad(gate.use.part, number) !== net;
    }),
  );
}
