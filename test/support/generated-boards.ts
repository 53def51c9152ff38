// Unplaced boards of any size, made of small computers that talk to each other.
import { boxArea } from "../../src/geometry/box.ts";
import { toMm } from "../../src/geometry/units.ts";
import { extentOf } from "../../src/library/footprints/drafting.ts";
import { findFootprint, footprintTexts } from "../../src/library/footprints/index.ts";
import { at, board } from "./boards.ts";

const SHELF_PITCH = 25;
const ASPECT = 1.4;

const bus = (name, count, first = 0) =>
  Array.from({ length: count }, (_, index) => `${name}${first + index}`);

const resistor = (value, ...nets) => ["R", value, "Chip-0805", nets];
const capacitor = (value, ...nets) => ["C", value, "Chip-0805", nets];
const decouplers = (count) => Array(count).fill(capacitor("100n", "VCC", "GND"));

/**
 * A design of parts that wait beside an empty board. Each is `[reference, value, footprint, nets]`,
 * with the nets in the order of the pads' numbers or by number. Sizes are in millimetres.
 */
export function boardWith(list, width = 100, height = 80) {
  const footprints = new Map(list.map(([, , name]) => [name, findFootprint(name)]));
  const columns = Math.ceil(Math.sqrt(list.length));
  const parts = list.map(([reference, value, footprint, nets], index) => {
    const numbers = [...new Set(footprints.get(footprint).pads.flatMap((pad) => pad.number || []))];
    const entries = Array.isArray(nets)
      ? nets.map((net, place) => [numbers[place], net])
      : Object.entries(nets);
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const shelf = at(width + SHELF_PITCH * (column + 1), SHELF_PITCH * row);
    return {
      reference,
      value,
      footprint,
      placement: { at: shelf, angle: 0, side: "front", waiting: true },
      padNets: Object.fromEntries(entries.filter(([, net]) => net)),
      texts: footprintTexts(footprints.get(footprint)),
    };
  });
  const byId = new Map(parts.map((part, index) => [String(index + 1), part]));
  return { ...board(width, height), footprints, parts: byId };
}

/** Exactly `count` parts, all waiting, whose extents cover `density` of the board. */
export function generatedBoard(count, { density = 0.35, copperLayers = 4 } = {}) {
  const drafts = powerSupply();
  for (let unit = 1; drafts.length < count; unit++) drafts.push(...computer(unit));
  const numbers = new Map();
  const list = drafts.slice(0, count).map(([prefix, ...rest]) => {
    numbers.set(prefix, (numbers.get(prefix) ?? 0) + 1);
    return [`${prefix}${numbers.get(prefix)}`, ...rest];
  });
  const covered = list.reduce((sum, [, , name]) => sum + boxArea(extentOf(findFootprint(name))), 0);
  const height = Math.ceil(toMm(Math.sqrt(covered / density / ASPECT)));
  const design = boardWith(list, Math.ceil(height * ASPECT), height);
  return { ...design, setup: { ...design.setup, copperLayers } };
}

function powerSupply() {
  return [
    ["J", "Power", "Terminal-2", ["VIN", "GND"]],
    ["U", "LM1117-5.0", "SOT-223", ["GND", "VCC", "VIN"]],
    ["C", "47u", "Electrolytic-SMD-6.3", ["VIN", "GND"]],
    ["C", "22u", "Tantalum-B", ["VCC", "GND"]],
    capacitor("100n", "VIN", "GND"),
    ...decouplers(1),
  ];
}

/** Its nets are its own, but for the supplies and the links to the next and to one far away. */
function computer(unit) {
  const own = (net) => {
    if (net === "" || net === "VCC" || net === "GND") return net;
    if (net.startsWith("NEXT")) return `${unit + 1}/LINK${net.slice(4)}`;
    return net === "PARTY" ? `PARTY${unit % 5}` : `${unit}/${net}`;
  };
  const parts = [...processor(), ...memory(), ...port(), ...amplifier()];
  return parts.map(([prefix, value, footprint, nets]) => [prefix, value, footprint, nets.map(own)]);
}

function processor() {
  const sides = [
    [...bus("LINK", 3), "RESET", "VCC", "GND", "XOUT", "XIN", "PARTY", "SENSE", "DRIVE"],
    ["WR", "RD", "ALE", "PAGE", "IRQ", "VCC", "GND", ...bus("A", 4, 8)],
    [...bus("A", 3, 12), "", "VCC", "GND", "AREF", ...bus("D", 4)],
    [...bus("D", 4, 4), "VCC", "GND", ...bus("NEXT", 3), "", ""],
  ];
  return [
    ["U", "MCU", "QFP-44-10x10-0.8", sides.flat()],
    ...decouplers(4),
    capacitor("100n", "AREF", "GND"),
    ["Y", "16MHz", "HC-49-SMD", ["XIN", "XOUT"]],
    capacitor("22p", "XIN", "GND"),
    capacitor("22p", "XOUT", "GND"),
    resistor("10k", "VCC", "RESET"),
    resistor("4k7", "VCC", "IRQ"),
  ];
}

function memory() {
  const low = bus("A", 8).reverse();
  const ram = ["A14", "A12", ...low, ...bus("D", 3), "GND", ...bus("D", 5, 3), "RAM", "A10"];
  const gates = ["PAGE", "PAGE", "RAM", "RAM", "WR", "STROBE", "GND"];
  return [
    ["U", "62256", "SOP-28", [...ram, "RD", "A11", "A9", "A8", "A13", "WR", "VCC"]],
    ["U", "74HC573", "SOIC-20W", ["GND", ...bus("D", 8), "GND", "ALE", ...low, "VCC"]],
    ["U", "74HC00", "SOIC-14", [...gates, "IRQ", "KEY", "RD", "", "VCC", "VCC", "VCC"]],
    ...decouplers(3),
    ["C", "10u", "Tantalum-A", ["VCC", "GND"]],
  ];
}

function port() {
  const lamps = [0, 1, 2, 3].flatMap((bit) => [
    resistor("330", `Q${bit}`, `LAMP${bit}`),
    ["D", "red", "LED-0805", ["GND", `LAMP${bit}`]],
  ]);
  const outputs = bus("Q", 8).reverse();
  return [
    ["U", "74HC574", "SOIC-20W", ["GND", ...bus("D", 8), "GND", "STROBE", ...outputs, "VCC"]],
    ...decouplers(1),
    ["J", "Port", "Header-2x5", ["VCC", ...bus("OUT", 4, 4), "KEY", "IN", "LOAD", "GND", "GND"]],
    ...[4, 5, 6, 7].map((bit) => resistor("100", `Q${bit}`, `OUT${bit}`)),
    ...lamps,
    ["Q", "BC847", "SOT-23", ["BASE", "GND", "LOAD"]],
    resistor("2k2", "DRIVE", "BASE"),
    ["D", "1N4148", "SOD-123", ["VCC", "LOAD"]],
  ];
}

function amplifier() {
  return [
    ["U", "LM358", "SOIC-8", ["MID", "MINUS", "PLUS", "GND", "MID", "SENSE", "SENSE", "VCC"]],
    ...decouplers(1),
    resistor("10k", "IN", "PLUS"),
    resistor("100k", "PLUS", "GND"),
    resistor("47k", "MID", "MINUS"),
    resistor("10k", "MINUS", "GND"),
    capacitor("1n", "MID", "MINUS"),
  ];
}
