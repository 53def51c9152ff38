import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copperOf, trackCopper, viaCopper } from "../../../src/board/copper.ts";
import { readCondition } from "../../../src/board/rules/condition.ts";
import { banOn, clearanceBetween, limitsOf, routingSizes } from "../../../src/board/rules.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { Problem } from "../../../src/files/problem.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { readRules } from "../../../src/formats/kicad/rules/read.ts";
import { mm } from "../../../src/geometry/units.ts";
import { errorsOf, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { scratch } from "../../support/outside.ts";
import { fourLayers } from "../routing/support.ts";
import { after, ruledBoard, withCustom } from "./support.ts";

const read = (text) => readRules(text, "/somewhere/b.kicad_dru", ["Ground"]);
const GOOD = "(rule good (constraint clearance (min 0.3mm)) (condition \"A.Type == 'Via'\"))";

function rulesFile(content) {
  const path = join(scratch(), "fab.kicad_dru");
  writeFileSync(path, content);
  return path;
}

describe("a .kicad_dru", () => {
  test("is read in all its spellings", () => {
    const { rules, notes } = read(`(version 1)
      # (rule "old" (constraint clearance (min 9mm)))
      (rule 'two words' # a remark
        (severity warning) (layer "Ground")
        (constraint track_width (min "8 mil") (opt 0.1mm + 0.2mm) (max 0.1in))
        (constraint disallow buried_via)
        (condition "A.NetName == '#1' ||
                    A.NetName == 'X'"))`);
    expect(notes).toEqual([]);
    expect(rules).toEqual([
      {
        name: "two words",
        severity: "warning",
        layers: ["Ground"],
        width: { min: 203_200, usual: mm(0.3), max: mm(2.54) },
        disallow: ["blind_via", "buried_via"],
        condition: "A.NetName == '#1' || A.NetName == 'X'",
      },
    ]);
  });

  test.each([
    ["(constraint clearance (min 1mm)) (constraint skew (max 1mm))", /does not check "skew"/],
    ["(constraint disallow track footprint)", /"disallow footprint"/],
    ["(constraint clearance (min 0.2))", /has no unit/],
    ["(constraint clearance (min 9999mm))", /larger than any board/],
    ["(constraint clearance (min 1mm/0))", /larger than any board/],
    ["(constraint clearance (min 1mm)) (layer Top)", /no layer is called "Top"/],
    ["(constraint clearance (min 1mm)) (colour red)", /clause "colour"/],
    ["(constraint clearance (min 1mm)", /brackets or quotes/],
    [
      "(constraint clearance (min 1mm)) (condition \"A.fromTo('a','b')\")",
      /A.fromTo\(\) is not known/,
    ],
    [
      '(constraint clearance (min 1mm)) (condition "A.constructor == 1")',
      /A.constructor is not known/,
    ],
    ["(constraint clearance (min 1mm)) (condition \"A.Type = 'Via'\")", /"=" is out of place/],
    ['(constraint clearance (min 1mm)) (condition "A.Type == \'Via")', /quote is not closed/],
    [`(constraint clearance (min 1mm)) (condition "${"(".repeat(60)}")`, /nested more than 50/],
    ['(constraint clearance (min 1mm)) (condition "A.Width > 0.2")', /"0.2" has no unit/],
    ["", /no constraint/],
  ])("leaves out a whole rule with %s, and names it", (body, cause) => {
    const { rules, notes } = read(`(version 1)\n${GOOD}\n\n(rule "bad one"\n${body})\n${GOOD}`);
    expect(rules.map(({ name }) => name)).toEqual(["good", "good"]);
    expect(notes).toEqual([
      expect.stringMatching(/^b.kicad_dru:4: the rule "bad one" is not applied/),
    ]);
    expect(notes[0]).toMatch(cause);
  });

  test("accounts for every rule however it is damaged, and refuses one that is too large", () => {
    const damage = fc.tuple(fc.nat(GOOD.length), fc.nat(3), fc.constantFrom(..."()\"'#!&. x1\n"));
    const accounts = fc.property(damage, ([at, lost, put]) => {
      const { rules, notes } = read(`${GOOD}\n${GOOD.slice(0, at) + put + GOOD.slice(at + lost)}`);
      expect(rules.length + notes.length).toBeGreaterThanOrEqual(at < 6 ? 1 : 2);
    });
    fc.assert(accounts, { seed: 1, numRuns: 300 });
    expect(() => read(GOOD.repeat(2002))).toThrow(Problem);
  });

  test("is read by a command, however it was saved, and its severities hold", async () => {
    const text = `(version 1)\r\n(rule "Wide µ" (severity warning) (constraint track_width (min 1mm)))\r\n(rule odd (constraint skew (max 1mm)))\r\n`;
    const path = rulesFile(Buffer.from(`\ufeff${text}\x1a`, "utf16le"));
    const editor = await after(
      [],
      withRecords(ruledBoard(), "tracks", track("B", [5, 15], [35, 15])),
    );
    expect(await editor.press(`srur${path}{ENTER}`)).toMatch(/fab.kicad_dru:3: the rule "odd"/);
    expect(await editor.press("{ESC}srul")).toMatch(/Wide µ.*\n.*track_width min 1 mm/);
    expect(errorsOf(editor.design).map(({ rule }) => rule)).toEqual(["open", "open"]);
    expect(await editor.press("{ESC}ac")).toMatch(/1 warning/);
  });
});

test("a layer keeps a name that a custom rule uses", async () => {
  const path = rulesFile('(rule thin (layer "Ground") (constraint track_width (min 1mm)))');
  const editor = await after(["layer-rules B.Cu name=Ground", `custom-rules-import ${path}`]);
  expect(routingSizes(editor.design, "A", "B.Cu").trackWidth).toBe(mm(1));
  expect(await editor.press(":layer-rules B.Cu name=Earth{ENTER}")).toMatch(/"thin" names Ground/);
});

describe("a condition", () => {
  const design = ruledBoard();
  const things = {
    pad: copperOf(design).find((item) => item.pad?.name === "J1.3"),
    inner: trackCopper(track("A", [16, 15], [18, 15]), "1"),
    crossing: trackCopper(track("B", [10, 15], [18, 15], { layer: "B.Cu", width: mm(1) }), "2"),
    via: viaCopper(via("", 2, 2), "3", 2),
  };

  test.each([
    ["A.NetClass == 'high'", "pad"],
    ["A.hasNetclass('H*')", "pad"],
    ["A.NetName != '?'", "pad via"],
    ["A.Pad_Type != 'SMD'", "pad"],
    ["A.Via_Type == 'Through' && !A.isMicroVia()", "via"],
    ["A.isPlated()", "pad via"],
    ["A.Layer == 'B.Cu'", "crossing"],
    ["A.existsOnLayer('B.Cu')", "pad crossing via"],
    ["A.intersectsArea('Mid')", "inner crossing"],
    ["A.enclosedByArea('Mid')", "inner"],
    ["A.memberOfFootprint('J?')", "pad"],
    ["A.Width > 0.5mm", "crossing"],
    ["A.Type == 'Via' || A.Type == 'Pad' && A.NetName == 'HV'", "pad"],
    ["A.Type == 'Via' || (A.Type == 'Pad' && A.NetName == 'HV')", "pad via"],
    ["B.Type != 'Via'", ""],
  ])("%s holds for: %s", (text, expected) => {
    const { holds } = readCondition(text);
    const found = Object.keys(things).filter((name) => holds({ design, a: things[name] }));
    expect(found.join(" ")).toBe(expected);
  });
});

describe("an export to KiCad", () => {
  async function exported(editor, path = join(scratch(), "out.kicad_pcb")) {
    const screen = await editor.press(`:export ${path}{ENTER}`);
    const text = readFileSync(path.replace("_pcb", "_dru"), "utf8");
    return { path, screen, text, design: (await openDesign(path)).design };
  }

  test("keeps the rules that are not applied, drops deleted ones, and says what is lost", async () => {
    const file = `(version 1)\n# mine\n${GOOD}\n(rule odd (constraint skew (max 1mm)))\n`;
    const editor = await after([]);
    await editor.press(`:custom-rules-import ${rulesFile(file)}{ENTER}{ESC}`);
    expect((await exported(editor)).text).toBe(file);
    await editor.press("{ESC}:custom-rules-delete g*{ENTER}:net-rules A push=no{ENTER}");
    const { text, screen } = await exported(editor);
    expect(text).toBe("(version 1)\n\n(rule odd (constraint skew (max 1mm)))\n");
    expect(screen).toMatch(/cannot hold the nets'/);
  });

  test("replaces the rules that it wrote before", async () => {
    const editor = await after(["net-rules A vias=none", "layer-rules B.Cu use=plane"]);
    const first = await exported(editor);
    expect(first.design.setup.layerUses).toEqual({ "B.Cu": { plane: true } });
    await editor.press(`{ESC}:net-rules A vias=any{ENTER}:export ${first.path}{ENTER}y`);
    expect(readFileSync(first.path.replace("_pcb", "_dru"), "utf8").trim()).toBe("(version 1)");
  });

  const size = fc.constantFrom(0.1, 0.16, 0.3, 0.5, 0.8);
  const line = fc
    .tuple(
      fc.constantFrom(
        ...["F.Cu", "B.Cu"].flatMap((on) => [
          `layer-rules ${on} clearance`,
          `layer-rules ${on} least-width`,
        ]),
        ...["A", "HV"].flatMap((net) => [
          `net-rules ${net} clearance`,
          `net-rules ${net} least-width`,
        ]),
        ...["area-rules Mid clearance", "area-rules Mid least-width", "fab-limits clearance"],
        ...[
          "kind-clearances track via",
          "kind-clearances pour track",
          "class-clearances High Default",
        ],
      ),
      size,
    )
    .map((parts) => parts.join("="));
  const imported = `(version 1)
    (rule wide (layer B.Cu) (condition "A.Type == 'Via'") (constraint clearance (min 0.7mm)))
    (rule tight (condition "A.NetName == 'B' && B.Type == 'Via'") (constraint clearance (min 0.12mm)))
    (rule thin (condition "A.NetName == 'A'") (constraint track_width (min 0.12mm)))`;

  /** Every figure between tracks, vias and a pour of each net, in the area and outside it. */
  function figures(design) {
    const items = ["A", "B", "HV"].flatMap((net) =>
      [8, 20].flatMap((x) => [
        trackCopper(track(net, [x, 15], [x, 16]), "t"),
        trackCopper(track(net, [x, 15], [x, 16], { layer: "B.Cu" }), "t"),
        viaCopper(via(net, x, 15), "v", 2),
      ]),
    );
    const fill = { kind: "fill", net: "B", owner: { table: "pours", id: "1" } };
    return items.map((a) => [
      limitsOf(design, a).minWidth,
      Boolean(banOn(design, a)),
      [...a.shapes.keys()].map((layer) =>
        [...items, ...(layer === "B.Cu" ? [fill] : [])]
          .filter((b) => b.net !== a.net && (b.shapes?.has(layer) ?? true))
          .map((b) => clearanceBetween(design, a, b, layer)),
      ),
    ]);
  }

  test("says the same in KiCad's terms, where the last match wins", async () => {
    const start = withRecords(ruledBoard(), "pours", pour("B", rectangle(1, 1, 9, 9)));
    const file = rulesFile(imported);
    const same = fc.asyncProperty(
      fc.array(line, { minLength: 2, maxLength: 7 }),
      fc.boolean(),
      async (lines, imports) => {
        const first = imports ? `custom-rules-import ${file}` : "net-rules B layers=F.Cu vias=none";
        const editor = await after([first, ...lines], start);
        expect(figures((await exported(editor)).design)).toEqual(figures(editor.design));
      },
    );
    await fc.assert(same, {
      seed: 2,
      numRuns: Number(process.env.RULE_MIXES ?? 12),
      endOnFailure: true,
    });
  });
});

test("a damaged condition in a design is refused with its file and line", async () => {
  const text = writeEtch(withCustom(ruledBoard(), [{ name: "gap", condition: "A.Typo == 'Via'" }]));
  const path = join(scratch(), "damaged.etch");
  writeFileSync(path, text);
  const line = text.split("\n").findIndex((each) => each.startsWith("rules")) + 1;
  await expect(openDesign(path)).rejects.toThrow(
    `damaged.etch:${line}: the condition of rule "gap" cannot be read: A.Typo is not known`,
  );
});

test("a later rule for the inner layers leaves a via the limits of the outer ones", async () => {
  const file = rulesFile(`
    (rule o (layer outer) (constraint edge_clearance (min 2mm)) (constraint annular_width (min 0.5mm)))
    (rule i (layer inner) (constraint edge_clearance (min 0.4mm)) (constraint annular_width (min 0.1mm)))`);
  const drilled = withRecords(fourLayers(), "vias", via("A", 1.5, 10));
  const { design } = await after([`custom-rules-import ${file}`], drilled);
  expect(errorsOf(design).map(({ rule }) => rule)).toEqual(["edge-clearance", "annular-ring"]);
});

test("undoing added layers takes them out of the pair", async () => {
  const { session } = await after(["layer-stack layers=4", "route-pair In2.Cu", "undo"]);
  expect(session.view.pair).toEqual(["F.Cu", "B.Cu"]);
});
