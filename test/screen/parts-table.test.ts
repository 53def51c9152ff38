import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { put } from "../../src/design/change.ts";
import { blankDesign } from "../../src/design/design.ts";
import { parseKeys } from "../../src/script/keys.ts";
import { bench } from "../live/bench.ts";
import { editing } from "../support/editor.ts";

const OPEN = ":parts-table{ENTER}";

const valuesOf = (editor, ...references) => references.map((each) => editor.part(each).value);
const footprintOf = (editor, reference) =>
  editor.design.footprints.get(editor.part(reference).footprint).name;

describe("the parts table", () => {
  test("lists the parts in order, with its keys, at 80x24", async () => {
    const editor = await editing();
    const screen = await editor.press(OPEN);
    expect(screen).toMatch(/Reference +│ Value +│ Footprint.*\n│> │ C1 +│ 10u +│ Radial-2.54/);
    expect(screen).toMatch(/row 1 of 21.*\n F10 Accept all.*Ctrl-Z Undo\n Space Mark.*New field$/);
  });

  test("typing replaces cells, and all of it is one undo step", async () => {
    const editor = await editing();
    const before = editor.bytes();
    const screen = await editor.press(`${OPEN}{TAB}22u{ENTER}47 n{DOWN}{F3}{LEFT}0{^S}`);
    expect(valuesOf(editor, "C1", "C2", "C3", "C4")).toEqual(["22u", "47 n", "1000n", "100n"]);
    expect(screen).toContain("Changed Value of 3 parts.");
    await editor.press("{^Z}");
    expect(editor.bytes()).toEqual(before);
  });

  test("an entry on a marked row goes to all marked rows, and on another only there", async () => {
    const editor = await editing();
    await editor.press(`${OPEN}{R} {D}{D} 1u{ENTER}2u{ENTER}{F10}`);
    expect(valuesOf(editor, "C1", "C2", "C3", "C4")).toEqual(["1u", "10n", "1u", "2u"]);
  });

  test("rows are marked by a pattern in any column, or all at once", async () => {
    const editor = await editing();
    expect(await editor.press(`${OPEN}{R}{^F}blue{ENTER}`)).toContain('matches "blue"');
    await editor.press("{^U}R?d{ENTER}green{ENTER}{^A}{^A}{^N}Stock{ENTER}yes{F10}");
    expect(valuesOf(editor, "C4", "D1", "D4")).toEqual(["100n", "green", "green"]);
    expect([...editor.design.parts.values()].map((part) => part.fields?.Stock)).toEqual(
      Array(21).fill("yes"),
    );
  });

  test("fills down, and takes back its own last change", async () => {
    const editor = await editing();
    await editor.press(`${OPEN}{R}{^D}{^D}{^D}{^Z}{F10}`);
    expect(valuesOf(editor, "C2", "C3", "C4")).toEqual(["10u", "10u", "100n"]);
  });

  test("scrolls both ways, keeping the heading and the references in view", async () => {
    const editor = await editing();
    const fields = ["A", "B", "C"].map((name) => `{^N}${name}{ENTER}${name.repeat(30)}{TAB}`);
    const screen = await editor.press(`${OPEN}{END}${fields.join("")}`);
    expect(screen).toMatch(/Reference +│.* C +│\n/);
    expect(screen).toMatch(/> │ U2 +│.*CCC…/);
    expect(screen).toContain(`C: ${"C".repeat(30)}`);
    expect(screen).not.toMatch(/C1|Value/);
    expect(await editor.press("{HOME}{L}{L}{L}{L}")).toMatch(/> │ C1 +│ 10u.*more >/s);
  });

  test("a field needs a new name, and an empty cell removes it", async () => {
    const editor = await editing();
    expect(await editor.press(`${OPEN}{^N}value{ENTER}`)).toContain('a column "Value" already');
    await editor.press("{^U}Maker{ENTER}Acme{F10}");
    expect(editor.part("C1").fields).toEqual({ Maker: "Acme" });
    await editor.press(`${OPEN}{R}{R}{R}{DEL}{F10}`);
    expect(editor.part("C1").fields).toBeUndefined();
  });

  test("a placed part keeps its place and nets when its footprint changes", async () => {
    const editor = await editing();
    const { placement, padNets } = editor.part("R1");
    await editor.press(`${OPEN}{^F}R1{ENTER}{R}{R}chip-08{D}{ENTER}{F10}`);
    expect(footprintOf(editor, "R1")).toBe("Chip-0805");
    expect(editor.part("R1")).toMatchObject({ placement, padNets });
  });

  test("refuses a footprint that is unknown or would drop a connection", async () => {
    const editor = await editing();
    const screen = await editor.press(`${OPEN}{END}{R}{R}DIP-99{ENTER}`);
    expect(screen).toContain('No footprint is called "DIP-99".');
    expect(await editor.press("{^U}DIP-14{ENTER}")).toMatch(/DIP-14 has no pad .*16, which U2/);
    expect(await editor.press("{ESC}{F10}")).toContain("Nothing was changed.");
  });

  test("refuses a duplicate reference, but lets two parts exchange theirs", async () => {
    const editor = await editing();
    expect(await editor.press(`${OPEN}c2{F10}`)).toContain("C1 and C2 cannot both be c2.");
    await editor.press("C2{ENTER}C1{F10}");
    expect(valuesOf(editor, "C1", "C2")).toEqual(["10n", "10u"]);
  });

  test("Esc drops the entry, then asks before it drops the changes", async () => {
    const editor = await editing();
    expect(await editor.press(`${OPEN}{R}1{ENTER}2{ESC}`)).not.toContain("Keep the changes");
    expect(await editor.press("{ESC}{ENTER}")).toContain("Keep the changes");
    expect(await editor.press("{ESC}")).toMatch(/C1 +│ 1 /);
    await editor.press("{ESC}y");
    expect(valuesOf(editor, "C1", "C2")).toEqual(["1", "10n"]);
    await editor.press(`${OPEN}{R}3{ENTER}{ESC}n`);
    expect(valuesOf(editor, "C1")).toEqual(["1"]);
    expect(await editor.press(`${OPEN}{ESC}`)).toContain("MAIN");
  });

  test("Ctrl-Q asks about the table, and then about the design", async () => {
    const editor = await editing();
    expect(await editor.press(`${OPEN}{R}1{^Q}{^Q}`)).toContain("Keep the changes");
    expect(await editor.press("y")).toContain("ANSWER");
    expect(valuesOf(editor, "C1")).toEqual(["1"]);
  });

  test("on a sheet, changes reach the gates and suitable footprints come first", async () => {
    const editor = await bench();
    editor.get("7400");
    editor.get("7400");
    expect(await editor.press(`${OPEN}U7{TAB}74HC00{TAB}so`)).toMatch(/SOIC-14 +suits it/);
    await editor.press("{D}{F10}");
    expect(editor.gateNames).toEqual(["U7A", "U7B"]);
    expect(footprintOf(editor, "U7")).toBe("SOIC-14");
    const { gate, use } = editor.gate("U7B");
    expect({ ...gate.attributes, ...use.attributes }).toMatchObject({
      Value: "74HC00",
      Footprint: "SOIC-14",
    });
  });

  test("says when there are no parts", async () => {
    expect(await (await editing(blankDesign())).press(OPEN)).toContain("no parts yet");
  });
});

describe("set-parts", () => {
  test("sets a column by wildcard or list", async () => {
    const editor = await editing();
    await editor.press(
      ":set-parts c1,C3 value 22 pF{ENTER}:set-parts R* footprint chip-0603{ENTER}",
    );
    expect(valuesOf(editor, "C1", "C2", "C3")).toEqual(["22 pF", "10n", "22 pF"]);
    expect(["R1", "R6"].map((each) => footprintOf(editor, each))).toEqual(
      Array(2).fill("Chip-0603"),
    );
    await editor.press(':set-parts U? Maker Acme{ENTER}:set-parts U2 maker ""{ENTER}');
    expect([editor.part("U1").fields, editor.part("U2").fields]).toEqual([
      { Maker: "Acme" },
      undefined,
    ]);
  });

  test.each([
    ["R1,R99 Value 1k", 'No part matches "R99".'],
    ["R* Reference R9", "R1 and R2 cannot both be R9."],
    ['R1 Reference ""', "A reference is one word"],
    ["R1,U1 Footprint Chip-0603", "Chip-0603 has no pad 3, 4, 5, 6, 7, 8, which U1 needs."],
    ["C1 Footprint Chip-0603", "C1 is locked"],
  ])("%s changes nothing", async (line, message) => {
    const editor = await editing();
    const [id, part] = [...editor.design.parts].find(([, each]) => each.reference === "C1");
    editor.session.commit("lock", [put(editor.design, "parts", id, { ...part, locked: true })]);
    const before = editor.bytes();
    expect(await editor.press(`:set-parts ${line}{ENTER}`)).toContain(message);
    expect(editor.bytes()).toEqual(before);
  });
});

describe("a growable grid", () => {
  /** Gives the rows that the keys leave, and the screen before they are accepted. */
  async function grown(rows, keys) {
    const { headless, session } = await editing(blankDesign());
    const result = session.host.editGrid({ title: "Table", rows, growable: true });
    headless.editor.inputs.push(...parseKeys(keys));
    await headless.editor.inputs.idle();
    const screen = headless.screen();
    headless.editor.inputs.push("{F10}");
    return { rows: await result, screen };
  }

  test("gains rows and columns, and has a heading to edit", async () => {
    const { rows, screen } = await grown([], "Pin{TAB}{^N}Use{ENTER}{^R}clock{L}3{ENTER}");
    expect(rows).toEqual([
      ["Pin", "Use"],
      ["3", "clock"],
    ]);
    expect(screen).toContain("Ctrl-K Delete column");
  });

  test("loses rows and columns, but never its heading or last column", async () => {
    const start = [["a", "b"], ["1", "2"], ["3", "4"], ["5"]];
    const { rows } = await grown(start, "{^X}{D} {D} {^X}{R}{^K}{^K}");
    expect(rows).toEqual([["a"], ["5"]]);
  });

  test("comes back to where it began when any edits are undone", async () => {
    const start = [
      ["a", "b"],
      ["1", "2"],
    ];
    const keys = "x{ENTER} 幅{TAB} {U} {D} {L} {R} {SPACE} {DEL} {^A} {^D} {^R} {^N} {^X} {^K}";
    const edits = fc.array(fc.constantFrom(...keys.split(" ")), { minLength: 10, maxLength: 25 });
    const property = fc.asyncProperty(edits, async (pressed) => {
      const { rows } = await grown(start, pressed.join(""));
      expect(new Set(rows.map((row) => row.length)).size).toBe(1);
      const undone = await grown(start, pressed.join("") + "{^Z}".repeat(pressed.length));
      expect(undone.rows).toEqual(start);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
