import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { placedPads } from "../../src/board/placed-part.ts";
import { readEtch } from "../../src/design/file/read.ts";
import { at, board, surfacePad, withPart } from "../support/boards.ts";
import { editing } from "../support/editor.ts";

describe("moving", () => {
  it("puts a part down where it is carried, and undo and redo follow", async () => {
    const editor = await editing();
    const before = editor.bytes();
    expect(await editor.press("fU2{ENTER}mj@2,-3{ENTER}")).toContain("Move U2   by 2, -3 mm");
    expect(editor.bytes()).toBe(before);
    expect(await editor.press("p")).toContain("counter.etch*");
    expect(editor.part("U2").placement.at).toEqual(at(43.91, 18.59));
    expect(await editor.press("{^Z}")).toContain("Undid move U2.");
    expect(editor.bytes()).toBe(before);
    await editor.press("{^Y}");
    expect(editor.part("U2").placement.at).toEqual(at(43.91, 18.59));
  });

  it("leaves the part alone on Esc", async () => {
    const editor = await editing();
    const before = editor.bytes();
    await editor.press(":move U1{ENTER}{R}{R}<y{ESC}");
    expect(editor.bytes()).toBe(before);
  });

  it("asks which part when there is nothing under the pointer", async () => {
    const editor = await editing();
    expect(await editor.press("j60,3{ENTER}m")).toContain("Move which part:");
    expect(await editor.press("c1{ENTER}")).toContain("Move C1");
  });

  it("has the airlines follow the part in hand", async () => {
    const editor = await editing();
    await editor.press("aa");
    expect(await editor.press("fR3{ENTER}m")).toContain("open 0");
    expect(await editor.press("j@0,-7{ENTER}")).toContain("open 2");
  });

  it("turns and flips about the pointer, the same in hand as in place", async () => {
    const design = withPart(
      board(),
      "R1",
      [10, 10],
      [surfacePad("1", 2, 1), surfacePad("2", -2, -1)],
      {},
    );
    for (const keys of ["<y", "m<yp"]) {
      const editor = await editing(design);
      await editor.press(`jR1{ENTER}${keys}`);
      const [pad] = placedPads(editor.design);
      expect([pad.center, pad.layers[0]]).toEqual([at(9, 8), "B.Cu"]);
    }
  });

  it("refuses a locked part, and says how to free it", async () => {
    const editor = await editing();
    expect(await editor.press("fU1{ENTER}skm")).toContain("U1 is locked");
    expect(await editor.press("skm")).toContain("Move U1");
  });

  it("marks the pour as stale, and undo takes that back too", async () => {
    const editor = await editing();
    expect(await editor.press("affU1{ENTER}<")).toContain("pours stale");
    expect(await editor.press("u")).not.toContain("pours stale");
  });
});

it("deletes what the message line names", async () => {
  const editor = await editing();
  expect(await editor.press("jR1.2{ENTER}")).toContain("R1.2  DIS  10k");
  expect(await editor.press("d")).toContain("Deleted R1.");
  expect(editor.part("R1")).toBeUndefined();
});

describe("forms", () => {
  it("sets a part's fields, and stays on one that will not do", async () => {
    const editor = await editing();
    const screen = await editor.press("fR1{ENTER}{F3}{TAB}4k7{TAB}wide{ENTER}");
    expect(screen).toContain('X: "wide" is not a length');
    await editor.press("{^U}1in{ENTER}");
    expect(editor.part("R1")).toMatchObject({ value: "4k7", placement: { at: at(25.4, 7.62) } });
  });

  it("changes nothing when accepted as it is, in either unit", async () => {
    const editor = await editing();
    await editor.press("fR1{ENTER}e{ENTER}{^U}e{ENTER}");
    expect(editor.session.history.depth).toBe(0);
  });
});

it("offers in the pop-up only what suits the thing under the pointer", async () => {
  const editor = await editing();
  const onPad = await editor.press("jU1.3{ENTER} ");
  expect(onPad).toContain("Route from here");
  expect(onPad).not.toContain("Delete whole track");
  await editor.press("y");
  expect(editor.part("U1").placement.side).toBe("back");
});

it("draws an outline and a keep-out on an empty design", async () => {
  const editor = await editing();
  await editor.press("qbj0,0{ENTER}pobj50,30{ENTER}ej5,5{ENTER}pkbj9,5{ENTER}bj9,9{ENTER}e");
  expect([...editor.design.graphics.values()][0].form.corners).toContainEqual(at(50, 0));
  expect([...editor.design.keepOuts.values()][0].contours).toEqual([
    [at(5, 5), at(9, 5), at(9, 9)],
  ]);
  expect(await editor.press("ac")).toContain("Checked: 0 open, 0 errors");
});

it("survives random keys: the design still loads, and undoing all restores every byte", async () => {
  const single = [
    ..."dehijklmnrsuvwxyzb;<>/+-!, 12",
    "{ESC}",
    "{ENTER}",
    "{TAB}",
    "{R}",
    "{D}",
    "{RUBOUT}",
    "{^Y}",
    "{PGUP}",
  ];
  const key = fc.constantFrom(
    ...single,
    "{ESC}{ESC}{ESC}nrb{TAB}",
    "{ESC}{ESC}{ESC}{TAB}m{R}p",
    "{ESC}{ESC}{ESC}po",
  );
  // Left out: the keys that start a worker or write a file.
  const property = fc.asyncProperty(
    fc.array(key, { minLength: 150, maxLength: 150 }),
    async (keys) => {
      const failures = [];
      const editor = await editing(undefined, { onFailure: (message) => failures.push(message) });
      const before = editor.bytes();
      for (const each of keys) await editor.press(each);
      expect(
        failures.filter((message) => /failed and was taken back|Cannot read/.test(message)),
      ).toEqual([]);
      expect(readEtch(editor.bytes(), "random.etch").parts.size).toBe(editor.design.parts.size);
      await editor.press("{ESC}".repeat(5));
      await editor.press("u".repeat(editor.session.history.depth));
      expect(editor.bytes()).toBe(before);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 8, endOnFailure: true });
});

it("undoes an edit together with the refill that a check added to it", async () => {
  const editor = await editing();
  await editor.press("af");
  const before = editor.bytes();
  expect(await editor.press("fU1{ENTER}yac{ESC}u")).toContain("Undid flip U1.");
  expect(editor.bytes()).toBe(before);
});
