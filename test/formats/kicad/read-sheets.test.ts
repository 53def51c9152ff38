import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { openDesign } from "../../../src/formats/index.ts";
import { variable } from "../../../src/formats/kicad/spelling.ts";
import { mm } from "../../../src/geometry/units.ts";
import { placedGates } from "../../../src/schematic/placed-gate.ts";
import {
  alias,
  block,
  bus,
  definition,
  global,
  label,
  opened,
  POINT,
  padsByNet,
  pin,
  port,
  project,
  property,
  RELEASES,
  sheet,
  symbol,
  uuid,
  wire,
} from "./sheets.ts";

const netsOf = async (files) => padsByNet((await opened(files)).design);
const alone = (items, options) => ({ "top.kicad_sch": sheet(items, options) });

/** A one-pin part with a label on it. */
const probe = (reference, text, x, kind = label) => [
  symbol("POINT", reference, x, 30),
  kind(text, x, 30),
];

describe("a sheet that is used twice", () => {
  const blocks = [1, 2].map((n) => block(`S${n}`, "stage.kicad_sch", 10 * n, 0, { id: 10 + n }));
  const stage = (more, version) =>
    sheet([symbol("POINT", "TP?", 2, 2, { id: 20, more }), label("X", 2, 2)], { version, id: 2 });
  const use = (path, reference) => `(path "${path}" (reference "${reference}") (unit 1))`;
  const EXPECTED = { "/S1/X": ["TP1.1"], "/S2/X": ["TP2.1"] };

  test("has its references in the root in KiCad 6", async () => {
    const uses = [1, 2].map((n) => use(`/${uuid(10 + n)}/${uuid(20)}`, `TP${n}`));
    const root = sheet([blocks, `(symbol_instances ${uses.join(" ")})`]);
    expect(await netsOf({ "top.kicad_sch": root, "stage.kicad_sch": stage() })).toEqual(EXPECTED);
  });

  test.each([7, 8, 9, 10])("has them in its symbols, by project, in KiCad %i", async (release) => {
    const version = RELEASES[release];
    const uses = (name, prefix) => {
      const paths = [1, 2].map((n) => use(`/${uuid(1)}/${uuid(10 + n)}`, prefix + n));
      return `(project "${name}" ${paths.join(" ")})`;
    };
    const files = {
      "top.kicad_sch": sheet(blocks, { version }),
      "stage.kicad_sch": stage(`(instances ${uses("other", "J")} ${uses("top", "TP")})`, version),
    };
    expect(await netsOf(files)).toEqual(EXPECTED);
  });

  test("keeps them when the root was copied and has another uuid", async () => {
    const paths = [1, 2].map((n) => use(`/${uuid(99)}/${uuid(10 + n)}`, `TP${n}`));
    const files = {
      "top.kicad_sch": sheet(blocks, { version: RELEASES[8] }),
      "stage.kicad_sch": stage(`(instances (project "old" ${paths.join(" ")}))`, RELEASES[8]),
    };
    expect(await netsOf(files)).toEqual(EXPECTED);
  });
});

describe("what differs between versions", () => {
  const supply = (more) => ({ "1_1": [pin("1", { name: "VCC", type: "power_in", more })] });

  test.each([
    [6, "VCC"],
    [7, "VCC"],
    [8, "+5V"],
    [10, "+5V"],
  ])("in KiCad %i, a VCC symbol whose value is +5V is on %s", async (release, net) => {
    const definitions = [POINT, definition("VCC", supply("hide"), "(power)")];
    const items = [symbol("VCC", "#PWR1", 2, 2, { value: "+5V" }), symbol("POINT", "TP1", 2, 2)];
    const files = alone(items, { definitions, version: RELEASES[release] });
    const { design, notes } = await opened(files);
    expect(padsByNet(design)).toEqual({ [net]: ["TP1.1"] });
    expect(notes.join().includes('read "+5V" is on net VCC')).toBe(net === "VCC");
  });

  test.each([
    ["hide", { VCC: ["U1.1"] }],
    ["(hide yes)", { VCC: ["U1.1"] }],
    ["(hide no)", {}],
  ])("a power input marked %s", async (mark, nets) => {
    const options = { definitions: [definition("IC", supply(mark))], version: RELEASES[9] };
    expect(await netsOf(alone([symbol("IC", "U1", 2, 2)], options))).toEqual(nets);
  });

  test("a local power symbol of KiCad 10 stays on its sheet", async () => {
    const definitions = [POINT, definition("VCC", supply(""), "(power local)")];
    const options = { definitions, version: RELEASES[10] };
    const fed = (n) => [symbol("VCC", `#PWR${n}`, 2, 2), symbol("POINT", `TP${n}`, 2, 2)];
    const files = {
      "top.kicad_sch": sheet([fed(1), block("S", "s.kicad_sch", 10, 0)], options),
      "s.kicad_sch": sheet(fed(2), options),
    };
    expect(await netsOf(files)).toEqual({ "/VCC": ["TP1.1"], "/S/VCC": ["TP2.1"] });
  });

  test.each([
    [9, ["U1.[1,3-4]"]],
    [10, ["U1.1", "U1.3", "U1.4"]],
  ])("a stack of pin numbers in KiCad %i", async (release, pads) => {
    const definitions = [definition("IC", { "1_1": [pin("[1,3-4]")] })];
    const items = [symbol("IC", "U1", 2, 2), global("X", 2, 2)];
    const files = alone(items, { definitions, version: RELEASES[release] });
    expect(await netsOf(files)).toEqual({ X: pads });
  });

  test("the jumpered pins of KiCad 10 are one net", async () => {
    const pins = { "1_1": [pin("1"), pin("2", { x: 2 }), pin("3", { x: 4 })] };
    const definitions = [definition("LINK", pins, '(jumper_pin_groups ("1" "3"))')];
    const items = [symbol("LINK", "JP1", 2, 2), global("X", 2, 2)];
    const files = alone(items, { definitions, version: RELEASES[10] });
    expect(await netsOf(files)).toEqual({ X: ["JP1.1", "JP1.3"] });
  });

  test.each(["convert", "body_style"])("(%s 2) takes the pins of the other body", async (word) => {
    const definitions = [definition("GATE", { "1_1": [pin("1")], "1_2": [pin("1", { x: 3 })] })];
    const items = [symbol("GATE", "U1", 2, 2, { more: `(${word} 2)` }), global("X", 5, 2)];
    expect(await netsOf(alone(items, { definitions }))).toEqual({ X: ["U1.1"] });
  });

  test("KiCad 10 lists several pages in the project", async () => {
    const page = (n) =>
      sheet([probe(`TP${n}`, "OWN", 2), probe(`J${n}`, "ALL", 6, global)], { id: n });
    const pages = [1, 2].map((n) => ({ filename: `p${n}.kicad_sch`, name: `P${n}` }));
    const files = {
      "top.kicad_pro": { schematic: { top_level_sheets: pages } },
      "p1.kicad_sch": page(1),
      "p2.kicad_sch": page(2),
    };
    const nets = { "/P1/OWN": ["TP1.1"], "/P2/OWN": ["TP2.1"], ALL: ["J1.1", "J2.1"] };
    expect(await netsOf(files)).toEqual(nets);
    const second = join(dirname(project(files)), "p2.kicad_sch");
    expect(padsByNet((await openDesign(second)).design)).toEqual(nets);
  });

  test("what the model does not hold is named", async () => {
    const items = ["(rule_area (polyline))", '(netclass_flag "")', "(novelty 1)"];
    expect((await opened(alone(items, { version: RELEASES[9] }))).notes).toEqual([
      "A rule area on a sheet has no effect here.",
      "A net class flag on a sheet has no effect here.",
      'KiCad\'s "novelty" on a sheet is not shown.',
    ]);
  });
});

describe("a bus alias", () => {
  const drawn = [
    [bus(10, 2, 20, 2), label("A{SPI}", 12, 2), probe("TP1", "A.CLK", 2), probe("TP2", "A.D1", 6)],
    block("S", "s.kicad_sch", 20, 0, { pins: { "{SPI}": 2 } }),
  ];
  const inside = [port("{SPI}", 2, 2), probe("J1", "CLK", 2), probe("J2", "D1", 6)];
  const members = ["CLK", "D[0..1]"];
  const JOINED = { "/A.CLK": ["J1.1", "TP1.1"], "/A.D1": ["J2.1", "TP2.1"] };

  test("holds from any sheet", async () => {
    const inner = sheet([inside, alias("SPI", ...members)]);
    expect(await netsOf({ ...alone(drawn), "s.kicad_sch": inner })).toEqual(JOINED);
  });

  test("holds from the project of KiCad 10", async () => {
    const settings = { schematic: { bus_aliases: { SPI: members } } };
    const files = { ...alone(drawn), "s.kicad_sch": sheet(inside), "top.kicad_pro": settings };
    expect(await netsOf(files)).toEqual(JOINED);
  });

  test("that nothing defines joins no members", async () => {
    const nets = await netsOf({ ...alone(drawn), "s.kicad_sch": sheet(inside) });
    expect(Object.values(nets).map((pads) => pads.length)).toEqual([1, 1, 1, 1]);
  });
});

describe("a symbol", () => {
  test.each([
    [0, "", 13, 9],
    [90, "", 9, 7],
    [180, "", 7, 11],
    [270, "", 11, 13],
    [0, "(mirror x)", 13, 11],
    [0, "(mirror y)", 7, 9],
    [90, "(mirror x)", 9, 13],
    [90, "(mirror y)", 11, 7],
  ])("at %i degrees %s has its pin at %i, %i", async (angle, more, x, y) => {
    const definitions = [definition("ARM", { "1_1": [pin("1", { x: 3, y: 1 })] })];
    const { design } = await opened(
      alone([symbol("ARM", "U1", 10, 10, { angle, more })], { definitions }),
    );
    expect(placedGates(design)[0].pins[0].at).toEqual({ x: mm(2.54 * x), y: mm(2.54 * y) });
  });

  test("shares its part with the other units of its reference, and their common pins", async () => {
    const units = { "0_1": [pin("9", { y: 2 })], "1_1": [pin("1")], "2_1": [pin("2")] };
    const items = [
      [symbol("DUAL", "U1", 2, 4), symbol("DUAL", "U1", 8, 4, { unit: 2 })],
      [wire(2, 4, 8, 4), label("X", 3, 4), label("Y", 8, 2)],
    ];
    const { design, notes } = await opened(
      alone(items, { definitions: [definition("DUAL", units)] }),
    );
    expect([design.parts.size, notes]).toEqual([1, []]);
    expect(padsByNet(design)).toEqual({ "/X": ["U1.1", "U1.2"], "/Y": ["U1.9"] });
  });

  test("takes its pins from the one that it extends, or that its lib_name names", async () => {
    const definitions = [POINT, '(symbol "lib:HEIR" (extends "POINT"))'];
    const items = [
      symbol("HEIR", "U1", 2, 2),
      symbol("GONE", "U2", 2, 2, { more: '(lib_name "lib:POINT")' }),
      global("X", 2, 2),
    ];
    expect(await netsOf(alone(items, { definitions }))).toEqual({ X: ["U1.1", "U2.1"] });
  });

  test("has no pads if it, or its block, is excluded from the board", async () => {
    const more = "(on_board no)";
    const items = [
      [probe("TP1", "X", 2, global), symbol("POINT", "TP2", 2, 30, { more })],
      block("S", "s.kicad_sch", 10, 0, { more }),
    ];
    const files = { ...alone(items), "s.kicad_sch": sheet(probe("TP3", "X", 2, global)) };
    expect(await netsOf(files)).toEqual({ X: ["TP1.1"] });
  });
});

test.each([
  ["the project's variable", "RAIL", "3V3"],
  ["the block's name", "SHEETNAME", "Left"],
  ["the block's field", "WAY", "7"],
])("a label may hold %s", async (_, name, value) => {
  const files = {
    ...alone([
      probe("TP1", `N_${value}`, 2, global),
      block("Left", "s.kicad_sch", 10, 0, { more: property("WAY", "7", 2) }),
    ]),
    "s.kicad_sch": sheet(probe("TP2", `N_${variable(name)}`, 2, global)),
    "top.kicad_pro": { text_variables: { RAIL: "3V3" } },
  };
  expect(await netsOf(files)).toEqual({ [`N_${value}`]: ["TP1.1", "TP2.1"] });
});

describe("a sheet's file", () => {
  const withInner = (named) => ({
    ...alone([probe("TP1", "µΩ", 2, global), block("S", named, 10, 0)]),
    "parts/inner.kicad_sch": sheet(probe("TP2", "µΩ", 2, global)),
    "top.kicad_pro": {},
  });
  const JOINED = { µΩ: ["TP1.1", "TP2.1"] };

  test.each([
    "parts/inner.kicad_sch",
    "Parts\\\\INNER.kicad_sch",
    `${variable("KIPRJMOD")}/parts/inner.kicad_sch`,
  ])("is found as %s", async (named) => {
    expect(await netsOf(withInner(named))).toEqual(JOINED);
  });

  test("opens its whole project, at that sheet", async () => {
    const root = project(withInner("parts/inner.kicad_sch"));
    const inner = await openDesign(join(dirname(root), "parts/inner.kicad_sch"));
    expect(padsByNet(inner.design)).toEqual(JOINED);
    expect([inner.design.sheets.get(inner.sheet).name, inner.path]).toEqual(["inner", root]);
  });

  test.each([
    ["CRLF and Ctrl-Z", (text) => Buffer.from(`${text.replaceAll("\n", "\r\n")}\x1a`)],
    ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["blank lines", (text) => Buffer.from(`\n\n${text.replaceAll("\n", "\n\n")}`)],
  ])("reads the same with %s", async (_, saved) => {
    const files = withInner("parts/inner.kicad_sch");
    for (const name of ["top.kicad_sch", "parts/inner.kicad_sch"]) files[name] = saved(files[name]);
    expect(await netsOf(files)).toEqual(JOINED);
  });
});
