import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { totalLength } from "../../../src/board/statistics.ts";
import { applyChanges, put } from "../../../src/design/change.ts";
import { writeSession } from "../../../src/formats/specctra/session/write.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, throughPad, track, via, withPart, withRecords } from "../../support/boards.ts";
import { BOTH_ROUTED, exported, imported, session, steps, twoNets, wire } from "./exchange.ts";

const tracksOf = (design) => [...design.tracks.values()];
const revisedPart = (design, id, fields) =>
  applyChanges(design, [put(design, "parts", id, { ...design.parts.get(id), ...fields })]);
const placing = (...places) => ({
  head: `(placement (resolution um 10) (component J ${places.join(" ")}))`,
});

describe("routing", () => {
  it("replaces what is not locked", () => {
    const [locked, free] = [
      track("A", [5, 5], [5, 2], { locked: true }),
      track("A", [5, 5], [5, 8]),
    ];
    const before = withRecords(
      withRecords(twoNets(), "tracks", locked, free),
      "vias",
      via("A", 5, 8),
    );
    const { design, notes } = imported(before, session(BOTH_ROUTED));
    expect(tracksOf(design)).toEqual([
      locked,
      track("A", [5, 5], [25, 5]),
      track("B", [5, 15], [15, 15]),
      track("B", [15, 15], [25, 15], { layer: "B.Cu" }),
    ]);
    expect([...design.vias.values()]).toEqual([via("B", 15, 15)]);
    expect([airlinesOf(design), notes]).toEqual([[], []]);
  });

  it("adds only the rest of a wire that runs on from a locked track", () => {
    const locked = track("A", [10, 5], [15, 5], { locked: true });
    const { design } = imported(
      withRecords(twoNets(), "tracks", locked),
      session({ A: BOTH_ROUTED.A }),
    );
    expect(tracksOf(design)).toEqual([
      locked,
      track("A", [5, 5], [10, 5]),
      track("A", [15, 5], [25, 5]),
    ]);
  });

  it("ends a track on its pad, though the session has rounded the place", () => {
    const before = revisedPart(twoNets(), "1", {
      placement: { at: at(5.00004, 5), angle: 0, side: "front" },
    });
    expect(tracksOf(imported(before, session({ A: BOTH_ROUTED.A })).design)[0].start).toEqual(
      at(5.00004, 5),
    );
  });

  it("changes nothing that comes back from a DSN as it went, arcs included", async () => {
    const coordinate = fc.integer({ min: mm(2), max: mm(28) });
    const point = fc.record({ x: coordinate, y: coordinate });
    const run = fc.record({
      start: point,
      end: point,
      bulge: fc.constantFrom(0, mm(0.5)),
      locked: fc.boolean(),
      net: fc.constantFrom("A", "B", ""),
    });
    const property = fc.asyncProperty(
      fc.array(run, { minLength: 1, maxLength: 6 }),
      async (runs) => {
        const tracks = runs.map(({ bulge, start, end, ...rest }) => {
          const mid = {
            x: Math.round((start.x + end.x) / 2) + bulge,
            y: Math.round((start.y + end.y) / 2),
          };
          return { ...rest, layer: "F.Cu", width: mm(0.3), start, end, ...(bulge && { mid }) };
        });
        const vias = runs.map(({ end, net, locked }) => via(net, 0, 0, { at: end, locked }));
        const before = withRecords(withRecords(twoNets(), "tracks", ...tracks), "vias", ...vias);
        for (const source of [before, (await exported(before)).seen]) {
          const text = writeSession(source, "b.ses").files[0].content;
          // Other routers give whole steps.
          const rounded = text.replace(/-?\d+\.\d+(?=[\s)])/g, (number) =>
            Math.round(Number(number)),
          );
          for (const each of [text, rounded]) expect(imported(before, each).changes).toEqual([]);
        }
      },
    );
    await fc.assert(property, { seed: 11, numRuns: 30 });
  });

  it("gives a via without a drill that of the design's via of its size, or says that it guessed", () => {
    const stack = (name, size) =>
      `(padstack ${name} (shape (circle F.Cu ${size})) (shape (circle B.Cu ${size})))`;
    const text = session(
      { A: `(via usual ${steps([9, 9])}) (via big ${steps([12, 9])})` },
      { library: stack("usual", 8000) + stack("big", 12000) },
    );
    const before = applyChanges(twoNets(), [
      put(twoNets(), "nets", "A", { viaDrill: mm(0.3) }),
      put(twoNets(), "nets", "B", { viaDrill: mm(0.3) }),
    ]);
    const { design, notes } = imported(before, text);
    expect([...design.vias.values()].map(({ drill }) => drill)).toEqual([mm(0.3), mm(0.6)]);
    expect(notes).toEqual(["The via big has no drill, so it gets one half as wide as its pad."]);
  });

  it("takes an area once", () => {
    const text = session({
      A: `(wire (polygon F.Cu 0 ${steps([4, 4], [26, 4], [26, 6], [4, 6])}))`,
    });
    const { design } = imported(twoNets(), text);
    expect(airlinesOf(design).map(({ net }) => net)).toEqual(["B"]);
    expect(imported(design, text).changes).toEqual([]);
    expect(airlinesOf(imported(design, session({})).design)).toHaveLength(2);
  });

  it("names a net that the design lacks", () => {
    const { design, notes } = imported(
      twoNets(),
      session({ ...BOTH_ROUTED, C: wire("F.Cu", [1, 1], [2, 2]) }),
    );
    expect(notes).toEqual(["Left out the routing of nets that the design lacks: C."]);
    expect(totalLength(tracksOf(design))).toBe(mm(40));
  });

  it("stays when a session only places parts", () => {
    const before = withRecords(twoNets(), "tracks", track("A", [5, 5], [25, 5]));
    const { design } = imported(
      before,
      `(session b ${placing(`(place J2 ${steps([30, 5])} front 0)`).head})`,
    );
    expect([tracksOf(design), design.parts.get("2").placement.at]).toEqual([
      tracksOf(before),
      at(30, 5),
    ]);
  });
});

describe("parts", () => {
  it("move, turn and change sides, unless they are locked", () => {
    const places = [
      `(place J1 ${steps([6, 6])} front 0)`,
      `(place J2 ${steps([20, 8])} back 270)`,
      `(place J9 ${steps([1, 1])} front 0)`,
    ];
    const before = revisedPart(twoNets(), "1", { locked: true });
    const { design, notes } = imported(before, session({}, placing(...places)));
    expect(design.parts.get("1")).toBe(before.parts.get("1"));
    expect(design.parts.get("2").placement).toEqual({ at: at(20, 8), angle: 90, side: "back" });
    expect(notes).toEqual([
      "Moved to where the session has them: J2.",
      "The session moves locked parts, which stay: J1.",
      "The session places parts that the board lacks: J9.",
    ]);
  });

  it("stay where only an angle was cut short, or a namesake is meant", () => {
    let before = revisedPart(twoNets(), "1", {
      placement: { at: at(5, 5), angle: 338.5, side: "front" },
    });
    before = withPart(before, "J2", [35, 25], [throughPad("1", 0, 0)], {});
    const places = [
      `(place J1 ${steps([5, 5])} front 338)`,
      `(place J2 ${steps([35, 25])} front 0)`,
    ];
    expect(imported(before, session({}, placing(...places)))).toMatchObject({
      changes: [],
      notes: [],
    });
  });

  it("swap pins once, however often the session is read", () => {
    const crossed = { A: wire("F.Cu", [5, 5], [25, 15]), B: wire("B.Cu", [5, 15], [25, 5]) };
    const text = session(crossed, { head: "(was_is (pins J2-1 J2-2) (pins J2-2 J2-1))" });
    const { design, notes } = imported(twoNets(), text);
    expect(design.parts.get("2").padNets).toEqual({ 1: "B", 2: "A" });
    expect([airlinesOf(design), notes]).toEqual([[], ["Swapped: J2.1 to J2.2, J2.2 to J2.1."]]);
    expect(imported(design, text).changes).toEqual([]);
  });
});

it.each([
  ["", "b.ses: the file is empty"],
  ["(pcb b)", "b.ses:1: this is not a Specctra session"],
  [session(BOTH_ROUTED).slice(0, -4), "the file is cut short"],
  [session({ A: wire("In7.Cu", [5, 5], [6, 6]) }), 'b.ses:4: the design has no layer "In7.Cu"'],
  [session({ A: "(via nothing 0 0)" }), 'b.ses:4: there is no via "nothing" on two layers'],
  [session({ A: "(wire (path F.Cu 2500 0 0 x 1))" }), 'b.ses:4: "x" in "(path" is not a number'],
  [session({ A: "(wire (path F.Cu 2500 0 0 1e20 1))" }), "is beyond the limit of 2147 mm"],
  [session({ X: "", Y: "" }), `b.ses:4: the design lacks 2 of the session's 2 nets, such as "X"`],
  [session({}, { head: "(was_is (pins J2-1 J2-2))" }), "b.ses:1: the swaps do not give each"],
  [session({}, { head: "(was_is (pins J2-1 J7-2))" }), 'b.ses:1: the design has no pin "J7-2"'],
  ["(session b (routes))", 'b.ses:1: "(routes" lacks a resolution'],
])("refuses a bad session, case %#", (text, message) => {
  expect(() => imported(twoNets(), text)).toThrow(message);
});
