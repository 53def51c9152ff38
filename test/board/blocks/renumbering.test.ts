import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { writeSession } from "../../../src/formats/specctra/session/write.ts";
import { readWasIs, wasIsLines } from "../../../src/place/renumbering/was-is-file.ts";
import { Random } from "../../../src/route/random.ts";
import { at, board, errorsOf, pour, rectangle, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT, scratch } from "../../support/outside.ts";
import { netsOf } from "../../support/sheets.ts";
import { withResistor } from "./divider.ts";

const references = ({ design }) => [...design.parts.values()].map((it) => it.reference).join(" ");

/** Two rows of two, the right ones 2 mm higher, and then two on the back. */
function six(names = "R9 R8 R7 R6 R5 R4") {
  const places = [
    [10, 12],
    [30, 10],
    [10, 32],
    [30, 30],
    [50, 20],
    [70, 20],
  ];
  return names.split(" ").reduce(
    (design, name, index) => {
      const placement = { at: at(...places[index]), angle: 0, side: index < 4 ? "front" : "back" };
      return withResistor(design, name, [0, 0], ["", ""], { placement });
    },
    board(80, 60),
  );
}

describe("renumbering by position", () => {
  it.each([
    ["* rows top-left 5 1 all", "R1 R2 R3 R4 R6 R5"],
    ["* rows top-left 1 1 all", "R2 R1 R4 R3 R6 R5"],
    ["* columns top-left 5 1 all", "R1 R3 R2 R4 R6 R5"],
    ["* rows bottom-right 5 11 all", "R14 R13 R12 R11 R15 R16"],
    ["* rows top-left 5 1,101 all", "R1 R2 R3 R4 R102 R101"],
    ["R9,R6 rows top-left 5 4 all", "R6 R8 R7 R9 R5 R4"],
  ])("goes by %s", async (words, expected) => {
    const editor = await editing(six());
    await editor.press(`:renumber-board ${words}{ENTER}{ENTER}`);
    expect(references(editor)).toBe(expected);
  });

  it("gives unnumbered parts the free numbers, and leaves names and locked parts", async () => {
    const editor = await editing(six("R*** R1 R? LOGO C*** R3"));
    await editor.press(":renumber-board * rows top-left 5 1 unnumbered{ENTER}{ENTER}");
    expect(references(editor)).toBe("R2 R1 R4 LOGO C1 R3");
    const screen = await editor.press("bnR4{ENTER}bxk{ESC}oz{ENTER}{ENTER}");
    expect(screen).toContain("Renumbered 2 parts. Locked, and kept: R4.");
    expect(references(editor)).toBe("R1 R2 R4 LOGO C1 R3");
  });

  it("offers the selection, and lists what was and what is", async () => {
    const editor = await editing(six());
    expect(await editor.press("bnR8 R7{ENTER}oz{ENTER}")).toMatch(/R8 +R1[^\n]*\n.*R7 +R2/);
    expect(references(editor)).toBe("R9 R1 R2 R6 R5 R4");
  });

  it("takes the sheets along and keeps the copper, in one undo step", async () => {
    const editor = await editing(join(ROOT, "fixtures/examples/counter.etch"));
    const { design } = editor;
    editor.session.side = "board";
    await editor.press(":renumber-board * columns bottom-right 2 1 all{ENTER}{ENTER}");
    const now = new Map(
      [...design.parts].map(([id, it]) => [it.reference, editor.design.parts.get(id).reference]),
    );
    expect([...now].filter(([was, is]) => was !== is).length).toBeGreaterThan(3);
    const wordsOf = (nets) => nets.map((line) => line.split(" ").sort().join()).sort();
    const renamed = (line) => line.replace(/\w+(?=\.)/g, (was) => now.get(was));
    expect(wordsOf(netsOf(editor.design))).toEqual(wordsOf(netsOf(design).map(renamed)));
    expect(editor.design.tracks).toBe(design.tracks);
    expect(errorsOf(editor.design)).toEqual([]);
    await editor.press("u");
    expect(editor.design.parts).toEqual(design.parts);
  });

  it("renames the nets that are named after pins, with their copper and rules", async () => {
    const [one, two] = ["Net-(R1-Pad1)", "Net-(R2-Pad1)"];
    let design = withResistor(board(80, 60), "R2", [10, 10], [two, one]);
    design = withResistor(design, "R1", [30, 10], [one, "unconnected-(R1-Pad2)"]);
    design = withResistor(design, "R3", [10, 30], [two, "Net-(R11-Pad1)"]);
    design = withRecords(
      design,
      "tracks",
      track(one, [12, 10], [28, 10]),
      track(two, [8, 10], [8, 30]),
    );
    design = withRecords(design, "pours", pour(two, rectangle(2, 2, 9, 40)));
    const custom = [
      { name: "near", condition: `A.insideCourtyard('r2') && B.NetName == '${one}'` },
      { name: "of", condition: "A.Parent.Reference != 'R1' || A.memberOfFootprint('R*')" },
      { name: "wild", condition: "A.NetName == 'Net-(R1-*'" },
    ];
    design = applyChanges(design, [
      put(design, "nets", one, { priority: 7 }),
      revise(design, "rules", { special: { custom } }),
    ]);
    const editor = await editing(design);
    const before = editor.bytes();
    expect(await editor.press("oz{ENTER}{ENTER}")).toContain("name others now: wild.");
    expect(editor.design.rules.special.custom.map(({ condition }) => condition)).toEqual([
      `A.insideCourtyard('R1') && B.NetName == '${two}'`,
      "A.Parent.Reference != 'R2' || A.memberOfFootprint('R*')",
      "A.NetName == 'Net-(R1-*'",
    ]);
    expect([...editor.design.parts.values()].map(({ padNets }) => Object.values(padNets))).toEqual([
      [one, two],
      [two, "unconnected-(R2-Pad2)"],
      [one, "Net-(R11-Pad1)"],
    ]);
    expect(editor.tracks().map(({ net, wrong }) => wrong ?? net)).toEqual([two, one]);
    expect([...editor.design.pours.values()][0].net).toBe(one);
    expect([...editor.design.nets]).toEqual([[two, { priority: 7 }]]);
    await editor.press("u");
    expect(editor.bytes()).toBe(before);
  });

  it("still answers a Specctra design in its own names, also after saving", async () => {
    const editor = await editing(join(ROOT, "fixtures/specctra/kicad.dsn"));
    const [before, session] = [references(editor), writeSession(editor.design, "a.ses").files];
    for (const first of [11, 21]) {
      await editor.press(`:renumber-board * rows top-left 5 ${first} all{ENTER}{ENTER}`);
    }
    const file = join(scratch(), "saved.etch");
    writeFileSync(file, editor.bytes());
    const again = await editing(file);
    expect(references(again)).not.toBe(before);
    expect(writeSession(again.design, "a.ses").files).toEqual(session);
  });
});

describe("was/is files", () => {
  it("writes the last list, which does the same to a copy of the board", async () => {
    const [editor, copy] = [await editing(six()), await editing(six())];
    const file = join(scratch(), "WAS_IS.REA");
    expect(await editor.press(`:was-is-write ${file}{ENTER}`)).toContain(
      "Nothing has been renumbered.",
    );
    await editor.press(`oz{ENTER}{ENTER}oyw${file}{ENTER}`);
    expect(readFileSync(file, "utf8")).toBe("R9  R1\nR8  R2\nR7  R3\nR6  R4\nR4  R5\nR5  R6\n");
    await copy.press(`oyr${file}{ENTER}{ENTER}`);
    expect(references(copy)).toBe(references(editor));
    expect(await editor.press("uoyw")).toContain("Nothing has been renumbered.");
  });

  it("writes the list of the sheets' renumbering too", async () => {
    const editor = await editing(join(ROOT, "fixtures/examples/counter.etch"));
    const file = join(scratch(), "list");
    await editor.press(`:renumber U* 11{ENTER}{ENTER}oyw${file}{ENTER}`);
    expect(readFileSync(file, "utf8")).toMatch(/^U\d {2}U11\nU\d {2}U12\n/);
  });

  it("reads a file as DOS, Notepad or a spreadsheet saves it", async () => {
    const text = "Was\tIs\r\n\r\n r9\tR8 \r\nR8   R9\r\n";
    const sheet = 'Was;Is\n;\nR9;R8;\n"R8", R9\n';
    for (const bytes of [`${text}\x1a`, Buffer.from(`\ufeff${text}`, "utf16le"), sheet]) {
      const [editor, file] = [await editing(six()), join(scratch(), "list")];
      writeFileSync(file, bytes);
      await editor.press(`:was-is-read ${file}{ENTER}{ENTER}`);
      expect(references(editor)).toBe("R8 R9 R7 R6 R5 R4");
    }
  });

  it.each([
    ["R9 R1\nR3 R2", "list:2: no part is called R3"],
    ["R9 R1\n\nR9 R2", "list:3: R9 is on line 1 too"],
    ["R9 R8", "list:1: two parts would be called R8"],
    ["R9 R1\nR8 r1", "list:2: two parts would be called r1"],
    ["H* H1", "list:1: several parts are called H*"],
    ["R9 R1 R2", 'list:1: expected the old and the new reference, not "R9 R1 R2"'],
    [`R9 ${"R".repeat(200)}`, "list:1: over 200 characters"],
    ["\n", "list: it lists no references"],
  ])("refuses %j", (text, message) => {
    expect(() => readWasIs(six("R9 R8 H* H*"), text, "list")).toThrow(message);
  });

  it("reads back any list that it writes", () => {
    const [random, design] = [new Random(7), six()];
    for (let round = 0; round < 200; round++) {
      const names = [...design.parts].map(([id, { reference }]) => {
        const odd = Array.from({ length: 4 }, () => random.pick([...'R7 "é#;'])).join("");
        return { id, was: reference, is: `${id}${odd}x` };
      });
      expect(readWasIs(design, wasIsLines(names).join("\n"), "list").names).toEqual(names);
    }
  });
});
