import { describe, expect, test } from "vitest";
import { differences } from "../../../src/live/differences.ts";
import { placedGates } from "../../../src/schematic/placed-gate.ts";
import { global, opened, sheet, symbol, uuid } from "./sheets.ts";

const NETS = ["", "X", "Y"];

function footprint(reference, net, link) {
  return `(footprint "lib:Dot" (layer "F.Cu") (at 10 10) ${link ? `(path "/${uuid(link)}")` : ""}
    (fp_text reference "${reference}" (at 0 0) (layer "F.SilkS"))
    (fp_text value "POINT" (at 0 0) (layer "F.Fab"))
    (pad "1" smd rect (at 0 0) (size 1 1) (layers "F.Cu") (net ${NETS.indexOf(net)} "${net}")))`;
}

function board(...footprints) {
  const nets = NETS.map((name, number) => `(net ${number} "${name}")`);
  return `(kicad_pcb (version 20211014) (generator test)
    (layers (0 "F.Cu" signal) (31 "B.Cu" signal)) ${nets.join(" ")} ${footprints.join("\n")})`;
}

const SHEET = sheet([
  symbol("POINT", "TP1", 2, 2, { id: 11 }),
  symbol("POINT", "TP2", 2, 2, { id: 12 }),
  global("X", 2, 2),
]);

const beside = (...footprints) =>
  opened({ "top.kicad_sch": SHEET, "top.kicad_pcb": board(...footprints) });

/** For each symbol, the reference and the net of its footprint. */
const footprintsOf = (design) =>
  placedGates(design).map(({ part }) => part.placement && `${part.reference} ${part.padNets[1]}`);

const said = (design) => differences(design).map(({ message }) => message);

describe("sheets and the board beside them", () => {
  test.each(["pro", "pcb", "sch"])("are one design when the .kicad_%s is opened", async (end) => {
    const files = {
      "top.kicad_pro": {},
      "top.kicad_sch": SHEET,
      "top.kicad_pcb": board(footprint("TP1", "X", 11), footprint("TP2", "X", 12)),
    };
    const { design, notes, sources } = await opened({ [`top.kicad_${end}`]: "", ...files });
    expect(footprintsOf(design)).toEqual(["TP1 X", "TP2 X"]);
    expect([design.parts.size, sources.length, notes, said(design)]).toEqual([2, 3, [], []]);
  });

  test("meet by link before reference, and the board's reference stands", async () => {
    const { design, notes } = await beside(footprint("TP1", "X", 12), footprint("TP9", "X", 11));
    expect(footprintsOf(design)).toEqual(["TP9 X", "TP1 X"]);
    expect(notes).toContain("TP1 on sheet top, zone A1 takes the board's name, TP9.");
  });

  test("meet by reference where the links are absent or stale", async () => {
    const { design } = await beside(footprint("TP2", "X"), footprint("TP1", "X", 77));
    expect(footprintsOf(design)).toEqual(["TP1 X", "TP2 X"]);
  });

  test("keep parts that only one of them has", async () => {
    const { design } = await beside(
      footprint("TP1", "X"),
      footprint("H1", ""),
      footprint("H1", ""),
    );
    const references = [...design.parts.values()].map(({ reference }) => reference);
    expect(references).toEqual(["TP1", "H1", "H1", "TP2"]);
    expect(said(design)).toEqual(["TP2 is missing from the board"]);
  });

  test("leave a pad on the board's net where they disagree, as a finding", async () => {
    const { design } = await beside(footprint("TP1", "X", 11), footprint("TP2", "Y", 12));
    expect(footprintsOf(design)).toEqual(["TP1 X", "TP2 Y"]);
    expect(said(design)).toEqual(["the pad is on Y, its pin on X"]);
  });

  test("open as the board alone when the root sheet is damaged", async () => {
    const files = { "top.kicad_pcb": board(footprint("TP1", "X")), "top.kicad_sch": "(kicad_sch" };
    const { design, notes } = await opened(files);
    expect([design.parts.size, design.sheets.size]).toEqual([1, 0]);
    expect(notes.at(-1)).toMatch(/^The sheets were left out: .*top.kicad_sch:1/);
  });
});
