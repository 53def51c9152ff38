import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { mm } from "../../src/geometry/units.ts";
import { fabricationSet } from "../../src/output/fabrication.ts";
import {
  at,
  board,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";

async function fileOf(design, suffix) {
  const { files } = await fabricationSet(design, "demo");
  return files.find(({ path }) => path === `demo-${suffix}`).content;
}

const fourLayers = (design) => ({ ...design, setup: { ...design.setup, copperLayers: 4 } });
const withPad = (pad, angle = 0) => withPart(board(), "U1", [10, 5, angle], [pad], { 1: "A" });

/** Parts of one footprint, each with the given fields. */
function withParts(...all) {
  const design = withPart(board(), "Lib:R0603", [0, 0], [surfacePad("1", 0, 0)], {});
  const [model] = design.parts.values();
  const parts = all.map((fields, index) => [String(index + 1), { ...model, ...fields }]);
  return { ...design, parts: new Map(parts) };
}

test("the set has a file for each layer and span, all in the zip, and the same each time", async () => {
  const vias = [via("A", 1, 1, { to: "In1.Cu" }), via("A", 2, 2, { from: "In2.Cu", to: "In1.Cu" })];
  const make = () => fabricationSet(withRecords(fourLayers(board()), "vias", ...vias), "demo");
  const { files, notes } = await make();
  const sided = (side) => ["Mask", "Paste", "Silkscreen"].map((name) => `${side}_${name}`);
  const films = ["F_Cu", "In1_Cu", "In2_Cu", "B_Cu", ...sided("F"), ...sided("B"), "Edge_Cuts"];
  expect(files.map(({ path }) => path)).toEqual([
    ...films.map((name) => `demo-${name}.gbr`),
    ...["PTH", "NPTH", "front-in1", "in1-in2"].map((name) => `demo-${name}.drl`),
    ...["-job.gbrjob", "-bom.csv", "-pos.csv", ".zip"].map((name) => `demo${name}`),
  ]);
  const zipped = Object.entries(unzipSync(files.at(-1).content));
  const unzipped = zipped.map(([path, bytes]) => ({ path, content: strFromU8(bytes) }));
  expect(unzipped).toEqual(files.slice(0, -1));
  expect((await make()).files).toEqual(files);
  expect(notes).toEqual([]);
  const drilled = (name) => files.find(({ path }) => path === `demo-${name}.drl`).content;
  expect(drilled("PTH")).not.toContain("T1");
  expect(drilled("front-in1")).toMatch(/FileFunction,Plated,1,2,Blind\n.*T1\nX1.000Y-1.000\nM30/s);
  expect(drilled("in1-in2")).toMatch(/FileFunction,Plated,2,3,Buried\n.*T1\nX2.000Y-2.000\nM30/s);
});

test("a pad is a flash with its function, pad and net, and a track names no pad", async () => {
  const design = withRecords(
    withPad(surfacePad("1", 0, 0), 90),
    "tracks",
    track("A", [10, 5], [12, 5]),
  );
  const film = await fileOf(design, "F_Cu.gbr");
  expect(film).toContain("%TF.FileFunction,Copper,L1,Top*%");
  expect(film).toContain("%TA.AperFunction,SMDPad,CuDef*%\n%ADD10R,1.400000X1.000000*%");
  expect(film).toContain("%TO.P,U1,1*%\n%TO.N,A*%\nD10*\nX10000000Y-5000000D03*\n%TD.P*%");
  expect(film).toContain("D11*\nX10000000Y-5000000D02*\nX12000000Y-5000000D01*");
});

test("a turned pad is a macro, and a custom pad is one region", async () => {
  const square = { shape: "rect", size: at(2, 2) };
  const diamond = await fileOf(withPad(surfacePad("1", 0, 0, { form: square }), 45), "F_Cu.gbr");
  expect(diamond).toContain("4,1,4,-1.414214,0.000000,0.000000,1.414214,1.414214,0.000000,");
  const tail = { form: { kind: "line", start: at(0, 0), end: at(3, 0) }, width: mm(0.5) };
  const form = { ...square, primitives: [tail] };
  const custom = await fileOf(withPad(surfacePad("1", 0, 0, { form })), "F_Cu.gbr");
  expect(custom.match(/G36|D03/g)).toEqual(["G36"]);
});

test("arcs keep their direction, and those that a reader could mistake become lines", async () => {
  const film = (start, mid, end) =>
    fileOf(withRecords(board(), "tracks", track("A", start, end, { mid: at(...mid) })), "F_Cu.gbr");
  expect(await film([1, 5], [3, 3], [5, 5])).toContain("G02*\nX5000000Y-5000000I2000000J0D01*");
  expect(await film([1, 5], [3, 7], [5, 5])).toContain("G03*\nX5000000Y-5000000I2000000J0D01*");
  expect(await film([1, 5], [1.001, 5.0001], [1.002, 5])).not.toMatch(/G0[23]/);
  expect(await film([1, 5], [16, 5.001], [31, 5])).not.toMatch(/G0[23]/);
});

test("a name cannot end a command, start a line or leave the folder", async () => {
  const net = "A*%\nM02*,µ\\";
  const design = withPart(board(), "U*1", [10, 5], [throughPad("1,2", 0, 0)], { "1,2": net });
  const { files } = await fabricationSet(design, "../x\n*%");
  expect(files[0].path).toBe(".._x *%-F_Cu.gbr");
  expect(files[0].content).toContain("%TO.P,U\\u002A1,1\\u002C2*%");
  expect(files[0].content).toContain(
    "%TO.N,A\\u002A\\u0025\\u000AM02\\u002A\\u002C\\u00B5\\u005C*%",
  );
  expect(files[0].content).toContain("%TF.ProjectId,.._x \\u002A\\u0025,");
});

test("holes go by plating, smallest tool first, with slots and without repeats", async () => {
  const pads = [
    throughPad("1", 0, 0, { drill: at(1, 3) }),
    throughPad("2", 5, 0),
    throughPad("2", 5, 0),
    throughPad("", 10, 0, { kind: "hole", drill: at(3.2, 3.2) }),
  ];
  const design = withPart(board(), "J1", [10, 5], pads, {});
  const commands = async (name) => (await fileOf(design, name)).replace(/^;.*\n/gm, "").split("\n");
  expect((await commands("PTH.drl")).join(" ")).toBe(
    "M48 FMAT,2 METRIC T1C0.800 T2C1.000 % G90 G05 " +
      "T1 X15.000Y-5.000 T2 G00X10.000Y-4.000 M15 G01X10.000Y-6.000 M16 G05 M30 ",
  );
  expect(await commands("NPTH.drl")).toEqual(
    expect.arrayContaining(["T1C3.200", "X20.000Y-5.000"]),
  );
});

test("the job file gives the size and the layers", async () => {
  const job = JSON.parse(await fileOf(fourLayers(board(40, 30)), "job.gbrjob"));
  const specs = { Size: { X: 40, Y: 30 }, LayerNumber: 4, BoardThickness: 1.6 };
  expect(job.GeneralSpecs).toMatchObject(specs);
  expect(job.FilesAttributes).toContainEqual({
    Path: "demo-B_Cu.gbr",
    FileFunction: "Copper,L4,Bot",
    FilePolarity: "Positive",
  });
});

test("the parts list groups only what is the same to buy", async () => {
  const design = withParts(
    { reference: "R10", value: "1k", fields: { Sheetname: "b" } },
    { reference: "R2", value: "1k" },
    { reference: "R3", value: "1k", fields: { MPN: 'X"1' } },
    { reference: "R4", value: "1k", notFitted: true },
    { reference: "H1", omitFromPartsList: true },
  );
  expect((await fileOf(design, "bom.csv")).split("\r\n")).toEqual([
    '"Reference","Quantity","Value","Footprint","DNP","MPN"',
    '"R2,R10",2,"1k","Lib:R0603","",""',
    '"R3",1,"1k","Lib:R0603","","X""1"',
    '"R4",1,"1k","Lib:R0603","DNP",""',
    "",
  ]);
});

test("the placement file has fitted parts, with numbers as numbers and formulas as text", async () => {
  const design = withParts(
    { reference: "R1", value: "=1+1", placement: { at: at(1.5, 2), angle: 270, side: "back" } },
    { reference: "@R2", value: "\t-5V" },
    { reference: "R3", notFitted: true },
    { reference: "R4", omitFromPlacement: true },
    { reference: "R5", placement: undefined },
  );
  expect((await fileOf(design, "pos.csv")).split("\r\n").slice(1)).toEqual([
    `"'@R2","' -5V","R0603",0,0,0,"top"`,
    `"R1","'=1+1","R0603",1.5,-2,-90,"bottom"`,
    "",
  ]);
});

test("characters that the font lacks are reported, for the layers that are made", async () => {
  const text = { at: at(9, 9), angle: 0, size: at(1, 1), thickness: mm(0.15) };
  const texts = [
    { ...text, text: "中a中\u0007", layer: "F.Silkscreen" },
    { ...text, text: "文", layer: "F.Fab" },
  ];
  expect((await fabricationSet(withRecords(board(), "texts", ...texts), "demo")).notes).toEqual([
    "Text on F.Silkscreen has boxes in place of characters that the font lacks: 中 (U+4E2D), U+0007.",
  ]);
});

test("copper on a layer that the board lacks is reported", async () => {
  const stray = withRecords(board(), "tracks", track("A", [1, 1], [2, 2], { layer: "In1.Cu" }));
  expect((await fabricationSet(stray, "demo")).notes).toEqual([
    "Copper on In1.Cu is left out: the board has no such layer.",
  ]);
});
