import { describe, expect, it } from "vitest";
import { placedParts } from "../../src/board/placed-part.ts";
import { applyChanges } from "../../src/design/change.ts";
import { mm, toMm } from "../../src/geometry/units.ts";
import { autoplace } from "../../src/place/autoplace.ts";
import { seatOf } from "../../src/place/core/overhang.ts";
import { lyingIn, placedAt, withChange } from "../support/autoplacing.ts";
import {
  at,
  board,
  errorsOf,
  rectangle,
  throughPad,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { boardWith } from "../support/generated-boards.ts";

const AT_ONCE = { progress() {}, stopped: () => true };

const placed = (design, options = {}) =>
  autoplace(design, { effort: "quick", ...options }, AT_ONCE);
const reasonsOf = ({ misfits }) => misfits.map(({ reason }) => reason).join();
const faultsOf = (design) => errorsOf(design).filter(({ rule }) => rule !== "open");
const oneChip = (width, height) => boardWith([["U1", "NE555", "DIP-8", ["A", "B"]]], width, height);
const covered = (design, fields) =>
  withRecords(design, "keepOuts", { contours: [rectangle(0, 0, 40, 27)], ...fields });

describe("a misfit is told what is in its way", () => {
  const chip = oneChip(40, 30);
  const low = covered(chip, { layers: ["F.Cu"], bars: ["parts"], maxHeight: mm(3) });
  const window = (maxX, maxY) => ({ window: { minX: 0, minY: 0, maxX: mm(maxX), maxY: mm(maxY) } });

  it.each([
    ["as the board is smaller", oneChip(40, 6)],
    ["as the window is smaller", chip, window(30, 5)],
    ["where a height of 5 mm is allowed", withChange(low, "U1", { height: mm(5) })],
    ["its height is not known", low],
    ["outside the keep-outs", covered(chip, { layers: ["F.Cu"], bars: ["parts"] })],
    ["on its grid", chip, { chipGrid: at(50, 50) }],
  ])("%s", async (words, design, options) => {
    expect(reasonsOf(await placed(design, options))).toContain(words);
  });

  it("and a narrow board lacks only what it must widen by", async () => {
    const { lackingArea } = await placed(oneChip(40, 8));
    const widened = (area) => placed(oneChip(40, 8 + area / 40), { chipGrid: at(0.1, 0.1) });
    expect((await widened(1.5 * lackingArea)).misfits).toEqual([]);
    expect((await widened(0.75 * lackingArea)).misfits).toHaveLength(1);
  });
});

it.each(["parts", "tracks"])("leads may come through where the back bars %s", async (what) => {
  const design = covered(oneChip(40, 30), { layers: ["B.Cu"], bars: [what] });
  const { changes, misfits } = await placed(design);
  expect([misfits, faultsOf(applyChanges(design, changes))]).toEqual([[], []]);
});

it("keeps the wide clearance of a rule only round the net that it names", async () => {
  const custom = [{ name: "mains", condition: "A.NetName == 'L'", clearance: { min: mm(6) } }];
  const chip = oneChip(16, 16);
  const design = { ...chip, rules: { ...chip.rules, special: { custom } } };
  expect((await placed(design)).misfits).toEqual([]);
});

it("lets the courtyard of a header as long as the board reach over its ends", async () => {
  const design = boardWith([["J1", "Pins", "Header-1x10", ["A", "B"]]], 26, 12);
  const { changes, misfits } = await placed(design, { chipGrid: at(0.1, 0.1) });
  const after = applyChanges(design, changes);
  expect([misfits, faultsOf(after)]).toEqual([[], []]);
  expect(placedParts(after)[0].box.minX).toBeLessThan(0);
});

it("keeps the parts of a framed board out of the frame", async () => {
  const form = { kind: "rect", start: at(-40, -40), end: at(60, 60) };
  const laid = placedAt(oneChip(20, 20), { U1: [10, 10] });
  const panel = withRecords(laid, "graphics", { layer: "Edge.Cuts", width: mm(0.1), form });
  const { changes } = await placed(panel, { parts: ["1"] });
  expect(lyingIn(applyChanges(panel, changes), 0, 0, 20, 20)).toBe("U1");
});

describe("a right-angle connector", () => {
  const drawn = (layer, ...corners) => ({
    layer,
    width: mm(0.1),
    form: { kind: "polygon", corners: rectangle(...corners) },
  });
  const [flange, shell] = [drawn("F.Fab", -8, -2, 8, 5), drawn("F.Fab", -4, 5, 4, 11)];
  const graphics = [flange, shell, drawn("F.Courtyard", -8.5, -2.5, 8.5, 11.5)];
  const pads = [1, 2, 3, 4].map((number) => throughPad(`${number}`, 2.5 * number - 6.25, 0));
  const nets = { 1: "A", 2: "B", 3: "C", 4: "D" };
  const socketOn = (side, width, height) => {
    const design = withPart(board(width, height), "J1", [9, 9, 0, side], pads, nets, {
      name: "Horizontal",
      graphics,
    });
    return withPart(design, "R1", [1.5, 1.5], [throughPad("1", 0, 0), throughPad("2", 0, 2)], {
      1: "A",
      2: "B",
    });
  };

  it("meets the edge with its flange, or with the line that its footprint draws for that", () => {
    const footprint = socketOn("front").footprints.get("J1");
    const mark = {
      layer: "User.Drawings",
      width: 0,
      form: { kind: "line", start: at(-3, 3), end: at(3, 3) },
    };
    const marked = { ...footprint, graphics: [...graphics, mark] };
    expect([footprint, marked].map((each) => toMm(seatOf(each).maxY))).toEqual([5, 3]);
  });

  it("is named if its mouth cannot come to an edge", async () => {
    const window = { minX: mm(15), minY: mm(15), maxX: mm(45), maxY: mm(45) };
    const notesOf = async (options) =>
      (await placed(socketOn("back", 60, 60), { parts: ["1"], ...options })).notes;
    expect(await notesOf({ window })).toEqual(["No place at an edge for the mouth of J1"]);
    expect(await notesOf({})).toEqual([]);
  });

  it.each(["front", "back"])(
    "on the %s may have its shell off the board, and no more",
    async (side) => {
      const design = socketOn(side, 44, 10);
      const { changes, misfits } = await placed(design, { parts: ["1"] });
      const after = applyChanges(design, changes);
      const [{ box }] = placedParts(after);
      expect([misfits, faultsOf(after)]).toEqual([[], []]);
      expect(Math.max(-box.minY, box.maxY - mm(10))).toBeGreaterThan(mm(4));
      expect(reasonsOf(await placed(socketOn(side, 44, 7), { parts: ["1"] }))).toContain("no room");
    },
  );
});

it("leaves the other parts alone when no part that was asked for could fit", async () => {
  const design = withPart(oneChip(40, 6), "H1", [9, 3], [throughPad("1", 0, 0)], {});
  const { changes, misfits } = await placed(design);
  expect([changes, misfits.length]).toEqual([[], 1]);
});
