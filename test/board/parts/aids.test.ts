import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { movePoint, reposition } from "../../../src/commands/tools/reposition.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { mm } from "../../../src/geometry/units.ts";
import { BlockAirlines } from "../../../src/place/aids/block-airlines.ts";
import { congestionOf } from "../../../src/place/aids/congestion.ts";
import { placedLength } from "../../../src/place/aids/placed-airlines.ts";
import { FORCE } from "../../../src/tui/graphics/inks.ts";
import { unproject } from "../../../src/tui/graphics/painter.ts";
import { withWaiting } from "../../place/telesis-matrix.ts";
import {
  at,
  board,
  rectangle,
  surfacePad,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { scratch } from "../../support/outside.ts";

const withPin = (design, reference, place, net) =>
  withPart(design, reference, place, [throughPad("1", 0, 0)], { 1: net });

/** U1's pads are at 9,10 and 11,10. Net a pulls it 20 to the right, and b 15 down. */
function star() {
  const pads = [throughPad("1", 1, 0), throughPad("2", -1, 0)];
  const pins = [
    ["J1", [31, 10], "a"],
    ["J2", [9, 25], "b"],
    ["J3", [4, 25], "b"],
    ["J4", [60, 10], "a"],
  ];
  const chip = withPart(board(), "U1", [10, 10], pads, { 1: "a", 2: "b" });
  const design = pins.reduce((so, pin) => withPin(so, ...pin), chip);
  return withWaiting(design, (reference) => reference === "J4");
}

const secondRow = async (editor, keys) => (await editor.press(keys)).split("\n")[1];

async function figures(editor, command) {
  const file = join(scratch(), "figures.csv");
  await editor.press(`:${command} ${file}{ENTER}`);
  return readFileSync(file, "utf8").replaceAll('"', "").trim().split("\r\n");
}

describe("the length of the airlines", () => {
  it("leaves out parts that wait, and follows a part in hand, an edit and the unit", async () => {
    const editor = await editing(star());
    expect(await secondRow(editor, "")).toMatch(/air 40\.0 mm$/);
    expect(await secondRow(editor, "jJ1{ENTER}mj@-7.5,0{ENTER}")).toMatch(/32\.5 mm \(-7\.5\)$/);
    expect(await secondRow(editor, "<y:route-mode push{ENTER}")).toMatch(/flipped +air 33 -8$/);
    expect(await secondRow(editor, "{ENTER}")).toMatch(/air 32\.5 mm$/);
    expect(await secondRow(editor, "u{^U}")).toMatch(/air 1\.57 in$/);
  });

  it("is estimated for a block too large to be shown in full", async () => {
    const steps = Array.from({ length: 210 }, (_, step) =>
      track("a", [31, 10 - step / 50], [31, 10 - (step + 1) / 50]),
    );
    const editor = await editing(withRecords(star(), "tracks", ...steps), { columns: 130 });
    const row = await secondRow(editor, "j28,3{ENTER}bbj34,13{ENTER}emj@4,0{ENTER}");
    expect(row).toMatch(/air ~44\.0 mm \(\+4\.0\)$/);
    expect(await secondRow(editor, "{ENTER}")).toMatch(/air 44\.0 mm$/);
  });

  it("is estimated exactly where the block lands on nothing", () => {
    const pin = fc.tuple(fc.nat(30), fc.constantFrom("a", "b"), fc.boolean());
    fc.assert(
      fc.property(fc.array(pin, { minLength: 6, maxLength: 14 }), fc.nat(40), (pins, down) => {
        const design = pins.reduce(
          (so, [y, net], index) => withPin(so, `J${index}`, [6 * index, y], net),
          board(),
        );
        const ids = [...design.parts.keys()].filter((_, index) => pins[index][2]);
        const motion = { from: at(0, 0), to: at(3, down), angle: 0 };
        const moved = ids.flatMap((id) => reposition(design, { table: "parts", id }, motion));
        const block = new BlockAirlines(design, ({ owner }) => ids.includes(owner.id), false);
        expect(block.lengthAfter((point) => movePoint(point, motion))).toBeCloseTo(
          placedLength(applyChanges(design, moved)),
        );
      }),
      { seed: 3, numRuns: 30 },
    );
  });
});

describe("forces", () => {
  it("are listed with the most pulled part first, and the pointer follows", async () => {
    const editor = await editing(star());
    const screen = await editor.press("sdo");
    expect(screen).toMatch(/U1 +25 mm down right, by 2 airlines.*\n.*J1 +20 mm left, by 1 airline/);
    await editor.press("{DOWN}{ENTER}");
    expect(editor.session.view.pointer).toEqual(at(31, 10));
    await editor.press("jU1{ENTER}");
    expect(await editor.press(":inquire-fully{ENTER}")).toContain("Pulled 25 mm down right");
  });

  it("count only nets under a limit, which is saved and undone", async () => {
    const editor = await editing(star());
    expect(await figures(editor, "forces")).toEqual([
      "part,x_mm,y_mm,pull_x_mm,pull_y_mm,pull_mm,airlines",
      "U1,10,10,20,15,25,2",
      "J1,31,10,-20,0,20,1",
      "J2,9,25,-5,-15,15.811,2",
      "J3,4,25,5,0,5,1",
    ]);
    expect(await editor.press(":force-limit 2.5{ENTER}")).toContain("a whole number");
    expect(await editor.press("sdn3{ENTER}sdo")).toContain("No net of fewer than 3 pads");
    const saved = await editing(readEtch(writeEtch(editor.session.snapshot), "saved.etch"));
    expect(await figures(saved, "forces")).toHaveLength(1);
    await editor.press("u");
    expect(await figures(editor, "forces")).toHaveLength(5);
  });

  it("are drawn from a part in hand, the way that it is pulled", async () => {
    const pair = withPin(withPin(board(), "J1", [20, 15], "a"), "J2", [5, 15], "a");
    const editor = await editing(pair, { graphics: "sixel" });
    const arrowBetween = (minX, maxX) => {
      const { dots, width } = editor.headless.editor.display.backends.board.frame;
      return dots.some((ink, index) => {
        const x = ink === FORCE && unproject(editor.session.view, { x: index % width, y: 0 }).x;
        return x > mm(minX) && x < mm(maxX);
      });
    };
    await editor.press("sdfjJ2{ENTER}m");
    expect([arrowBetween(9, 11), arrowBetween(27, 29)]).toEqual([true, false]);
    await editor.press("j35,15{ENTER}");
    expect([arrowBetween(9, 11), arrowBetween(29, 31)]).toEqual([false, true]);
  });
});

describe("congestion", () => {
  const plain = (design) => ({
    ...design,
    rules: { ...design.rules, edgeClearance: mm(0.5) },
    netClasses: new Map([
      ["Default", { ...design.netClasses.get("Default"), trackWidth: mm(0.3), clearance: mm(0.2) }],
    ]),
  });
  const cutNear = async (design, axis, place) => {
    const rows = (await figures(await editing(plain(design)), "congestion")).map((row) =>
      row.split(","),
    );
    const [, , airlines, room] = rows.find((row) => row[0] === axis && Number(row[1]) >= place);
    return { airlines: Number(airlines), room: Number(room) };
  };
  const keepOut = (layers) => ({ layers, contours: [rectangle(18, 1, 22, 31)], bars: ["tracks"] });

  // Centre lines 0.5 mm apart may lie from 0.65 to 29.35 mm: 58 on each layer.
  it("counts the airlines through a cut, and the tracks that fit between edges and pads", async () => {
    expect(await cutNear(star(), "x", 20)).toEqual({ airlines: 1, room: 116 });
    expect(await cutNear(star(), "y", 20)).toEqual({ airlines: 1, room: 156 });
    // J1 bars 8.85 to 11.15 mm, which leaves 17 above it and 37 below.
    expect(await cutNear(star(), "x", 31)).toEqual({ airlines: 0, room: 108 });
  });

  it("finds less room past tracks, keep-outs, and layers that are not for that way", async () => {
    const wide = track("c", [15, 20], [25, 20], { width: mm(4.1) });
    expect((await cutNear(withRecords(star(), "tracks", wide), "x", 20)).room).toBe(58 + 34 + 14);
    const barred = withRecords(star(), "keepOuts", keepOut(["F.Cu"]));
    expect((await cutNear(barred, "x", 20)).room).toBe(58 + 1);
    const layerUses = { "F.Cu": { direction: "vertical" }, "B.Cu": { plane: true } };
    const oneWay = { ...star(), setup: { ...star().setup, layerUses } };
    expect((await cutNear(oneWay, "x", 20)).room).toBe(0);
    expect((await cutNear(oneWay, "y", 20)).room).toBe(78);
  });

  it("marks an overfull cut without colour, and follows a part in hand", async () => {
    const wall = { ...keepOut(["F.Cu", "B.Cu"]), contours: [rectangle(18, -1, 22, 31)] };
    const editor = await editing(withRecords(star(), "keepOuts", wall), { graphics: "ascii" });
    const foot = async (keys) => (await editor.press(keys)).split("\n").slice(18, 21).join("\n");
    expect(await editor.press("sdk")).toMatch(/X 18\.\d mm +1 airline, room for 0: overfull/);
    expect(await foot("{ESC}sdj")).toMatch(/100%.*XXX.*\n.*peak.*XXX/);
    expect(await foot("jJ1{ENTER}mj15,10{ENTER}")).toMatch(/^. +10%[^X]*$/);
  });

  it("needs an outline, and never writes over the design", async () => {
    const bare = await editing({ ...star(), graphics: new Map() });
    expect(await bare.press("sdjsdk")).toContain("the board has no outline");
    const editor = await editing(star());
    const { path } = editor.session.file;
    await editor.press(`:save{ENTER}:congestion ${path}{ENTER}`);
    expect(editor.session.message.text).toContain("is the design itself");
    expect(readEtch(readFileSync(path, "utf8"), path).parts.size).toBe(5);
  });

  it("is the same after any moves as when counted afresh", () => {
    const keepOuts = [{ layers: ["F.Cu"], contours: [rectangle(1, 1, 4, 4)], bars: ["tracks"] }];
    const guarded = withPart(star(), "U2", [25, 20], [surfacePad("1", 0, 0)], {}, { keepOuts });
    const start = withRecords(guarded, "tracks", track("c", [14, 4], [24, 7]));
    const ref = fc.constantFrom(
      { table: "tracks", id: "1" },
      ...[...start.parts.keys()].map((id) => ({ table: "parts", id })),
    );
    const step = fc.integer({ min: -9_000_000, max: 9_000_000 });
    const move = fc.tuple(ref, fc.record({ x: step, y: step }), fc.constantFrom(0, 30, 90));
    fc.assert(
      fc.property(fc.array(move, { minLength: 1, maxLength: 4 }), (moves) => {
        let design = start;
        for (const [thing, to, angle] of moves) {
          congestionOf(design);
          const motion = { from: at(20, 15), to: { x: mm(20) + to.x, y: mm(15) + to.y }, angle };
          design = applyChanges(design, reposition(design, thing, motion));
        }
        expect(congestionOf(design)).toEqual(
          congestionOf({ ...design, setup: { ...start.setup } }),
        );
      }),
      { seed: 7, numRuns: 25 },
    );
  });
});

it("still takes `display con` for contrast", async () => {
  const editor = await editing(star());
  await editor.press(":display con{ENTER}");
  expect(editor.session.view.shows("contrast")).toBe(true);
});
