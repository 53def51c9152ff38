import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { child, children } from "../../../src/formats/sexpr/tree.ts";
import { scanSpecctra, words } from "../../../src/formats/specctra/read/syntax.ts";
import { writeSession } from "../../../src/formats/specctra/session/write.ts";
import { EXAMPLE } from "../../support/editor.ts";
import { etchkey, scratch } from "../../support/outside.ts";
import { designOf, dsn, fixture, fixtureText } from "./small-dsn.ts";

function partsOf(text) {
  const { root } = scanSpecctra(text);
  const nets = children(child(child(root, "routes"), "network_out"), "net");
  return {
    places: children(child(root, "placement"), "component").flatMap((each) =>
      children(each, "place").map((place) => words(place).join(" ")),
    ),
    padstacks: children(child(child(root, "routes"), "library_out"), "padstack").flatMap(words),
    nets: nets.flatMap(words),
    wires: nets.flatMap((net) =>
      children(net, "wire").map((wire) => words(wire.items[0]).join(" ")),
    ),
    vias: nets.flatMap((net) => children(net, "via").map((via) => words(via).join(" "))),
  };
}

const sessionOf = (design) => partsOf(writeSession(design, "board.ses").files[0].content);

test("KiCad gets back all wiring but what it fixed, and no reference that it made up", async () => {
  expect(sessionOf(await designOf(fixtureText("kicad")))).toEqual({
    places: ["J-1 40000 -100000 front 90", "Q1 240000 -60000 front 0", "Q2 240000 -140000 back 90"],
    padstacks: ["Via[0-1]_900:500_um"],
    nets: ["+5V"],
    wires: ["Top 4000 270000 -60000 270000 -90000 265000 -95000"],
    vias: ["Via[0-1]_900:500_um 265000 -95000"],
  });
});

test("a part that turns before it flips keeps its angle", async () => {
  const { places } = sessionOf(await designOf(fixtureText("eagle")));
  expect(places).toEqual(["X-1 508000 762000 front 0", "X 2032000 762000 back 90"]);
});

test.each([
  ["kicad", ["+5V", "GND", "Net-(Q1-B)"], /^Via\[0-1\]_/],
  ["eagle", ["D+", "N$1"], /^Round1\$15.748031$/],
  ["easyeda", ["D(0)", "D(1)"], /^via0$/],
])("%s's board is routed, and its session is the same by way of .etch", (host, nets, via) => {
  const [stored, direct, later] = ["board.etch", "board.ses", "board.ses"].map((name) =>
    join(scratch(), name),
  );
  for (const output of [stored, direct]) {
    const run = etchkey("route", fixture(host), "-o", output, "--threads", "1");
    expect(run.status, run.stdout + run.stderr).toBe(0);
  }
  expect(etchkey("convert", stored, later).status).toBe(0);
  const session = partsOf(readFileSync(direct, "utf8"));
  expect(session.nets).toEqual(nets);
  expect(session.padstacks[0]).toMatch(via);
  expect(readFileSync(later, "utf8")).toBe(readFileSync(direct, "utf8"));
});

test("no coordinate moves by half a nanometre, whatever the resolution", async () => {
  const designs = [
    [await designOf(fixtureText("easyeda")), 254],
    [await designOf(dsn().replace("mm 1000", "mm 7")), 1e6 / 7],
    [await designOf(dsn().replace("mm 1000", "mm 1000000")), 1],
  ];
  const length = fc.integer({ min: -2e9, max: 2e9 });
  const property = fc.property(
    fc.constantFrom(...designs),
    length,
    length,
    ([design, step], x, y) => {
      const track = {
        net: "N",
        layer: "F.Cu",
        width: 123_457,
        start: { x, y },
        end: { x: 1, y: -1 },
      };
      const [wire] = sessionOf({ ...design, tracks: new Map([["1", track]]) }).wires;
      const numbers = wire.split(" ").slice(1);
      expect(numbers.join("")).toMatch(/^[\d.-]+$/);
      expect(numbers.map((word) => Math.round(word * step) + 0)).toEqual([123_457, x, 0 - y, 1, 1]);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test("for LibrePCB, tracks meet at corners and reach the middles of pads", async () => {
  const wiring = `(wire (path top 0.25 10.6 10.2 20 10.2 20 10 30 10) (net N))
    (wire (path top 0.25 25 5 25 10) (net N))`;
  const wires = async (host) =>
    sessionOf(await designOf(dsn({ parser: `(host_cad ${host})`, wiring }))).wires;
  expect(await wires("LibrePCB")).toEqual([
    "top 250 10600 10200 20000 10200 20000 10000 25000 10000 30000 10000",
    "top 250 25000 5000 25000 10000",
    "top 250 10000 10000 10600 10200",
  ]);
  expect(await wires("KiCad")).toHaveLength(2);
});

test("a joint that no legal track can make is reported", async () => {
  const wiring = `(wire (path top 2 12 10 11.5 10) (net N)) (wire (path top 0.2 9 11.1 9.8 11.1) (net M))`;
  const design = await designOf(dsn({ parser: "(host_cad LibrePCB)", wiring }));
  expect(writeSession(design, "board.ses").notes).toEqual([
    expect.stringContaining("joins off its middle at 10, -10 mm"),
  ]);
});

test("polygons among the wires are given back", async () => {
  const wiring = "(wire (polygon top 0 20 20 25 20 25 25) (net M) (type protect))";
  for (const parser of ["", "(host_cad CadSoft)"]) {
    const { wires } = sessionOf(await designOf(dsn({ parser, wiring })));
    expect(wires).toEqual(["top 0 20000 20000 25000 20000 25000 25000"]);
  }
});

test("a design of our own gives a session with the names of its design file", () => {
  const [design, session] = ["board.dsn", "board.ses"].map((name) => join(scratch(), name));
  expect(etchkey("convert", EXAMPLE, design).status).toBe(0);
  const run = etchkey("route", EXAMPLE, "-o", session, "--threads", "1");
  expect(run.stderr).toContain("A session holds only");
  const { root } = scanSpecctra(readFileSync(design, "utf8"));
  const { nets, places } = partsOf(readFileSync(session, "utf8"));
  expect(nets.length).toBeGreaterThan(3);
  expect(children(child(root, "network"), "net").flatMap(words)).toEqual(
    expect.arrayContaining(nets),
  );
  const placed = children(child(root, "placement"), "component").flatMap((each) =>
    children(each, "place"),
  );
  const inSteps = placed
    .map(words)
    .map(([name, x, y, ...rest]) => [name, x * 10, y * 10, ...rest].join(" "));
  expect(places.toSorted()).toEqual(inSteps.toSorted());
});
