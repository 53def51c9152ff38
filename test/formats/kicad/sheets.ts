import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatFor, openDesign, saveDesign } from "../../../src/formats/index.ts";
import { netlistOf } from "../../../src/schematic/nets/netlist.ts";
import { scratch } from "../../support/outside.ts";
import { throughEtch } from "./boards.ts";

// Small KiCad sheets as text. Coordinates are in tenths of an inch.

/** The file version that each release of KiCad writes. */
export const RELEASES = { 6: 20211123, 7: 20230121, 8: 20231120, 9: 20250114, 10: 20260306 };

export const xy = (x, y) => `${(x * 2.54).toFixed(4)} ${(y * 2.54).toFixed(4)}`;
export const uuid = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`;

const FONT = "(effects (font (size 1.27 1.27)))";
const line = (kind) => (x1, y1, x2, y2) => `(${kind} (pts (xy ${xy(x1, y1)}) (xy ${xy(x2, y2)})))`;
const named = (kind) => (text, x, y) => `(${kind} "${text}" (at ${xy(x, y)} 0) ${FONT})`;

export const wire = line("wire");
export const bus = line("bus");
export const label = named("label");
export const global = named("global_label");
export const port = named("hierarchical_label");
export const junction = (x, y) => `(junction (at ${xy(x, y)}))`;
export const noConnect = (x, y) => `(no_connect (at ${xy(x, y)}))`;
export const tap = (x, y, dx, dy) => `(bus_entry (at ${xy(x, y)}) (size ${xy(dx, dy)}))`;
export const alias = (name, ...members) =>
  `(bus_alias "${name}" (members ${members.map((each) => `"${each}"`).join(" ")}))`;
export const property = (name, value, id) =>
  `(property "${name}" "${value}" (id ${id}) (at 0 0 0) ${FONT})`;

/** Its place is in the library's coordinates, where Y runs upwards. */
export const pin = (number, { name = "~", type = "passive", x = 0, y = 0, more = "" } = {}) =>
  `(pin ${type} line (at ${xy(x, y)} 0) (length 0) ${more} (name "${name}") (number "${number}"))`;

/** `units` are lists of pins and shapes, by such as `1_1`. */
export function definition(name, units, more = "") {
  const drawn = Object.entries(units).map(
    ([unit, items]) => `(symbol "${name}_${unit}" ${items.join(" ")})`,
  );
  return `(symbol "lib:${name}" ${more} ${property("Reference", "U", 0)} ${drawn.join(" ")})`;
}

export function symbol(type, reference, x, y, options = {}) {
  const { value = type, unit = 1, angle = 0, id, more = "" } = options;
  return `(symbol (lib_id "lib:${type}") (at ${xy(x, y)} ${angle}) ${more} (unit ${unit})
    ${id ? `(uuid ${uuid(id)})` : ""}
    ${property("Reference", reference, 0)} ${property("Value", value, 1)})`;
}

/** Two by twenty in size. Its pins are on its left side, by their rows. */
export function block(name, file, x, y, { pins = {}, id, more = "" } = {}) {
  const drawn = Object.entries(pins).map(
    ([text, row]) => `(pin "${text}" input (at ${xy(x, row)} 180) ${FONT})`,
  );
  return `(sheet (at ${xy(x, y)}) (size ${xy(2, 20)}) ${id ? `(uuid ${uuid(id)})` : ""}
    ${property("Sheet name", name, 0)} ${property("Sheet file", file, 1)} ${more} ${drawn.join(" ")})`;
}

export const POINT = definition("POINT", { "1_1": [pin("1")] });

export function sheet(items, { definitions = [POINT], version = RELEASES[6], id = 1 } = {}) {
  return `(kicad_sch (version ${version}) (generator test) (uuid ${uuid(id)}) (paper "A4")
  (lib_symbols ${definitions.join("\n")})
  ${items.flat(2).join("\n")}\n)\n`;
}

/** Writes files into a new folder, and gives the path of the first. */
export function project(files) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isSettings = typeof text === "object" && !Buffer.isBuffer(text);
    writeFileSync(join(folder, name), isSettings ? JSON.stringify(text) : text);
  }
  return join(folder, Object.keys(files)[0]);
}

export const opened = (files) => openDesign(project(files));

/** The pads of each net that the board would have, by its name. */
export function padsByNet(design) {
  const nets = netlistOf(design).nets.filter(({ name, pads }) => name !== "" && pads.length > 0);
  return Object.fromEntries(
    nets.map(({ name, pads }) => [name, pads.map((pad) => pad.name).sort()]),
  );
}

/** The nets that join pads, whatever their names. */
export function groupsOf(nets) {
  const joining = Object.values(nets).filter((pads) => new Set(pads).size > 1);
  return joining.map((pads) => [...new Set(pads)].sort().join(" ")).sort();
}

/** Writes a design into a new folder, by way of its own file, and reads it back. */
export async function rewritten(design, name = "out.kicad_sch") {
  const path = join(scratch(), name);
  const notes = await saveDesign(throughEtch(design), path, { format: formatFor(path) });
  const reading = await openDesign(path);
  return { path, notes, design: reading.design, readingNotes: reading.notes };
}
