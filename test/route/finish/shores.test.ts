import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { mm } from "../../../src/geometry/units.ts";
import { board, pour, rectangle, withRecords } from "../../support/boards.ts";
import { keepOut, THROUGH, withClass, withPads } from "../support.ts";
import { drawn, polished, seated } from "./support.ts";

const FRONT = { layers: ["F.Cu"] };
const found = (design, ...rules) => checkBoard(design).filter(({ rule }) => rules.includes(rule));
const ditch = (design, ...corners) =>
  withRecords(design, "keepOuts", keepOut(rectangle(...corners), ["F.Cu"], ["pours"]));

describe("where tracks meet a pour", () => {
  test.each([0, 1, 2, 3])("a wide bridge is no stub, with corner %i first", async (first) => {
    const pads = withPads(board(), THROUGH, ["GND", 5, 15], ["GND", 35, 15]);
    const corners = rectangle(1, 1, 39, 29);
    const contour = [...corners.slice(first), ...corners.slice(0, first)];
    const poured = withRecords(
      ditch(pads, 19.8, 0, 20.2, 30),
      "pours",
      pour("GND", contour, FRONT),
    );
    const wide = withClass(poured, "GND", 0.8, 0.2);
    const design = drawn(wide, "GND", "19.5,10 20.5,10", { width: mm(0.8) });
    expect(found((await seated(design)).rough.design, "stub")).toHaveLength(1);
    const { after } = await polished(design);
    expect(found(after, "stub")).toEqual([]);
    expect(airlinesOf(after)).toEqual([]);
  });

  test("a relief that is left one spoke gets a track as its second", async () => {
    const pads = withPads(board(), THROUGH, ["GND", 20, 15], ["A", 5, 13.5], ["A", 35, 13.5]);
    const walled = ditch(ditch(pads, 17, 12, 23, 14.9), 17, 12, 19.7, 18);
    const poured = withRecords(walled, "pours", pour("GND", rectangle(1, 1, 39, 29), FRONT));
    const tied = drawn(
      withPads(poured, THROUGH, ["GND", 5, 25], ["GND", 9, 25]),
      "GND",
      "5,25 9,25",
    );
    const design = drawn(tied, "A", "5,13.5 35,13.5");
    expect(found((await seated(design)).rough.design, "starved-thermal")).toHaveLength(1);
    const { after } = await polished(design);
    expect(found(after, "starved-thermal", "stub")).toEqual([]);
  });
});
