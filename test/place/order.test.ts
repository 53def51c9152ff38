import { describe, expect, it } from "vitest";
import { waitingParts } from "../../src/board/waiting.ts";
import { mm } from "../../src/geometry/units.ts";
import { bareLength } from "../../src/place/bare-airlines.ts";
import { placingOrder } from "../../src/place/order.ts";
import { board, track, withRecords } from "../support/boards.ts";
import { telesisMatrix, withPackage, withWaiting } from "./telesis-matrix.ts";

function orderOf(design, ioWeight, ids = waitingParts(design).map(({ id }) => id)) {
  return placingOrder(design, ids, ioWeight).map((id) => design.parts.get(id).reference);
}

/** Those named in `placed` are on the board. */
function circuit(parts, ...placed) {
  const design = Object.entries(parts).reduce(
    (so, [reference, nets], index) => withPackage(so, reference, [5 + 10 * index, 5], nets),
    board(),
  );
  return withWaiting(design, (reference) => !placed.includes(reference));
}

describe("the order of placing", () => {
  it("begins Telesis's example with U15, U09 and U01", () => {
    const order = orderOf(telesisMatrix());
    expect(order.slice(0, 3)).toEqual(["U15", "U09", "U01"]);
    expect(new Set(order).size).toBe(17);
  });

  it("weighs the connections to a connector", () => {
    const parts = { J1: ["a", "b"], U1: ["c", "d", "e"], U2: ["a", "b"], U3: ["c", "d", "e"] };
    const design = circuit(parts, "J1", "U1");
    expect(orderOf(design)).toEqual(["U2", "U3"]);
    expect(orderOf(design, 1)).toEqual(["U3", "U2"]);
  });

  it("leaves supplies out, and counts a bus once", () => {
    const parts = {
      U1: ["VCC", "GND", "bus", "a"],
      U2: ["VCC", "GND", "bus", "b"],
      U3: ["VCC", "GND", "bus", "", ""],
      U4: ["a", "b"],
    };
    expect(orderOf(circuit(parts, "U1", "U2"))).toEqual(["U4", "U3"]);
  });

  it("takes the larger of equals first, and then goes by reference, however they are given", () => {
    const design = circuit({ U10: ["a", "b"], U2: ["c", "d"], U30: ["e", "f", "g", "h"] });
    const ids = [...design.parts.keys()];
    expect(orderOf(design, 2, ids)).toEqual(["U30", "U2", "U10"]);
    expect(orderOf(design, 2, ids.toReversed())).toEqual(["U30", "U2", "U10"]);
  });

  it("counts neither a part that is to be placed nor one that waits as placed", () => {
    const design = circuit({ U1: ["a"], U2: ["a"], U3: ["b", "c", "d"], U4: ["a"] }, "U1", "U2");
    expect(orderOf(design, 2, ["1", "2", "3"])).toEqual(["U3", "U1", "U2"]);
  });
});

it("measures bare airlines without tracks and without the parts that wait", () => {
  const design = circuit({ U1: ["a"], U2: ["a"], U3: ["a"] }, "U1", "U2");
  expect(bareLength(withRecords(design, "tracks", track("a", [5, 5], [15, 5])))).toBe(mm(10));
});
