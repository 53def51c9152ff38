import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copperOf } from "../../../src/board/copper.ts";
import { isOnBoard, outlineOf } from "../../../src/board/outline.ts";
import {
  clearanceBetween,
  netClassOf,
  trackLayersOf,
  viaTypesOf,
} from "../../../src/board/rules.ts";
import { violationsOf } from "../../../src/board/violations.ts";
import { Problem } from "../../../src/files/problem.ts";
import { mm } from "../../../src/geometry/units.ts";
import { editing } from "../../support/editor.ts";
import { etchkey } from "../../support/outside.ts";
import {
  at,
  brokenAt,
  designOf,
  dsn,
  fixture,
  fixtureText,
  netsByPad,
  padNamed,
  reading,
} from "./small-dsn.ts";

const mil = (size) => mm(size * 0.0254);

describe("as KiCad writes it", () => {
  test("parts, pads and nets lie where the file says", async () => {
    const design = await designOf(fixtureText("kicad"));
    expect(padNamed(design, "J-1.1")).toMatchObject({ center: at(4, 12.54), net: "GND" });
    expect(padNamed(design, "J-1.2").pad).toMatchObject({
      kind: "through",
      form: { shape: "oval", size: at(1.7, 2.4) },
      drill: at(0.85, 0.85),
    });
    expect(padNamed(design, "Q2.1")).toMatchObject({ center: at(23.55, 13), net: "Net-(Q1-B)" });
    expect(padNamed(design, "Q2.1").layers[0]).toBe("B.Cu");
    expect(padNamed(design, "Q1.1").part.value).toBe("BC847 (npn)");
    expect(netClassOf(design, "+5V")).toEqual({
      clearance: mm(0.25),
      trackWidth: mm(0.4),
      viaDiameter: mm(0.9),
      viaDrill: mm(0.5),
    });
    expect([...design.netClasses.keys()]).toEqual(["Default", "Power"]);
    expect(design.rules.special).toBeUndefined();
    expect(isOnBoard(outlineOf(design), at(15, 10))).toBe(false);
    expect([...design.tracks.values(), ...design.vias.values()].map((each) => each.locked)).toEqual(
      [true, true, true, undefined],
    );
  });

  test("the check finds the open connections and nothing else", () => {
    const { stdout } = etchkey("check", fixture("kicad"));
    expect(stdout).toMatch(/^5 open, 0 errors/m);
  });

  test("surface pads may come closer, until that rule is cleared", async () => {
    const editor = await editing(await designOf(fixtureText("kicad")));
    const faults = () =>
      copperOf(editor.design).flatMap((item) => violationsOf(editor.design, item));
    expect(faults()).toEqual([]);
    await editor.press(":fab-limits surface-pads=-{ENTER}");
    expect(faults().map(({ rule }) => rule)).toEqual(Array(4).fill("clearance"));
  });

  test("a teardrop is no pour", async () => {
    const teardrop = "(plane +5V (polygon Top 0 25000 -5800 26000 -6000 25000 -6200)) (plane";
    const { design, notes } = await reading(fixtureText("kicad").replace("(plane", teardrop));
    expect([...design.pours.values()].map(({ net }) => net)).toEqual(["GND"]);
    expect(notes.join()).toContain("teardrop");
  });

  test.each([
    ["5.1.9", 0.2],
    ["(6.0.11)", 0.25],
    ["10.0.2", 0],
  ])("version %s gets %d mm round an unplated hole", async (version, space) => {
    const design = await designOf(fixtureText("kicad").replace("8.0.4", version));
    expect(brokenAt(design, 10 + 1.35 + space, -3)).toEqual(["keep-out"]);
    expect(brokenAt(design, 10 + 1.35 + space + 0.02, -3)).toEqual([]);
  });
});

test("Eagle's file has typed clearances, any case, and parts that turn before they flip", async () => {
  const design = await designOf(fixtureText("eagle"));
  expect(netsByPad(design)).toEqual({
    "X-1.D+": "D+",
    "X-1.1-D+": "N$1",
    "X.D+": "D+",
    "X.1-D+": "N$1",
  });
  expect(padNamed(design, "X.D+").center).toEqual({ x: mil(800), y: mil(-250) });
  expect(design.rules.edgeClearance).toBe(mil(20));
  const between = (a, b) =>
    clearanceBetween(design, { kind: a, net: "D+" }, { kind: b, net: "N$1" });
  expect([between("via", "via"), between("track", "via")]).toEqual([mil(12), mil(8)]);
  expect(netClassOf(design, "D+").viaDrill).toBe(mm(0.4));
  expect(isOnBoard(outlineOf(design), { x: mil(-20), y: mil(-300) })).toBe(false);
  expect(brokenAt(design, 0.0254 * 238, 0.0254 * 450, "B.Cu")).toEqual(["keep-out"]);
});

test("EasyEDA's file counts in tens of mils, quotes nothing and lists the bottom second", async () => {
  const { design, notes } = await reading(fixtureText("easyeda"));
  expect(netsByPad(design)).toEqual({
    "u1.1e5": "D(0)",
    "u1.1e6": "D(0)",
    "u1.7": "D(1)",
    "u1.8": "D(1)",
  });
  expect(padNamed(design, "u1.1e6").center).toEqual({ x: mil(800), y: mil(600) });
  expect(padNamed(design, "u1.1e6").layers[0]).toBe("B.Cu");
  expect(netClassOf(design, "D(0)").trackWidth).toBe(mil(20));
  expect(notes.join()).toContain("ten times");
  const inTrueMils = await designOf(fixtureText("easyeda").replaceAll(" 2.4)", " 24)"));
  expect(padNamed(inTrueMils, "u1.1e6").center).toEqual({ x: mil(80), y: mil(60) });
  const spaced = await designOf(fixtureText("easyeda").replace(/net D\((\d)\)/g, "net LED $1"));
  expect(new Set(Object.values(netsByPad(spaced)))).toEqual(new Set(["LED 0", "LED 1"]));
});

describe("any host's file", () => {
  test("a section may have its own unit", async () => {
    const design = await designOf(
      dsn({
        placement: "(unit inch) (component two (place A 1 0.5 front 0))",
        wiring: "(resolution um 10) (wire (path top 300 0 0 2000 0) (net N))",
      }),
    );
    expect(padNamed(design, "A.2").center).toEqual(at(25.4, -15.7));
    expect(design.tracks.get("1")).toMatchObject({ end: at(2, 0), width: mm(0.3) });
  });

  test("another quote leaves the usual one a letter", async () => {
    const network = `(net $a "b" (c)$ (pins A-1 $B$-$1$)) (net 3.5" (pins A-2))`;
    const design = await designOf(dsn({ parser: "(string_quote $)", network }));
    expect(netsByPad(design)).toEqual({
      "A.1": 'a "b" (c)',
      "B.1": 'a "b" (c)',
      "A.2": '3.5"',
      "B.2": "",
    });
  });

  test("nets that differ only in case stay apart, and namesakes all get the net", async () => {
    const design = await designOf(
      dsn({
        placement: "(component two (place A 10 10 front 0) (place A 30 10 front 0))",
        network: "(net vcc (pins A-1)) (net VCC (pins A-2 Z-9))",
      }),
    );
    const nets = [...design.parts.values()].map(({ padNets }) => padNets);
    expect(nets).toEqual(Array(2).fill({ 1: "vcc", 2: "VCC" }));
  });

  test("classes and nets have layers, vias, priorities and clearances of their own", async () => {
    const design = await designOf(
      dsn({
        layers: "(layer top) (layer a) (layer b (rule (clearance 0.5))) (layer bottom)",
        library: "(padstack blind:200_um (shape (circle top 0.5)) (shape (circle a 0.5)))",
        network: `(net N (pins A-1) (rule (width 0.6))) (net M (pins A-2) (type fix))
          (class fast N (circuit (use_via v blind:200_um) (use_layer top a) (priority 255))
            (rule (clearance 0.3 (type wire_via))))
          (class slow M (layer_rule top (rule (width 1))))
          (class_class (classes fast slow) (rule (clearance 2)))`,
      }),
    );
    expect(netClassOf(design, "N")).toMatchObject({ trackWidth: mm(0.6), clearance: mm(0.3) });
    expect(netClassOf(design, "M").trackWidth).toBe(mm(1));
    expect(trackLayersOf(design, "N")).toEqual(["F.Cu", "In1.Cu"]);
    expect(viaTypesOf(design, "N").map(({ to, drill }) => [to, drill])).toEqual([
      ["B.Cu", mm(0.4)],
      ["In1.Cu", mm(0.2)],
    ]);
    expect(design.nets.get("N").priority).toBe(100);
    expect(design.nets.get("M").noAutoroute).toBe(true);
    const between = (a, b, layer) =>
      clearanceBetween(design, { kind: "track", net: a }, { kind: "track", net: b }, layer);
    expect([
      between("N", "M", "F.Cu"),
      between("M", "x", "F.Cu"),
      between("M", "x", "In2.Cu"),
    ]).toEqual([mm(2), mm(0.2), mm(0.5)]);
  });

  test("keep-outs bar their kinds, outside their windows", async () => {
    const design = await designOf(
      dsn({
        structure: `(wire_keepout ring (rect top 2 18 12 28) (window (circle top 4 7 23)))
          (via_keepout (rect signal 14 18 18 22)) (keepout (path bottom 2 20 20 30 20 30 25))`,
      }),
    );
    expect(brokenAt(design, 3, 19)).toEqual(["keep-out"]);
    expect(brokenAt(design, 30.9, 24, "B.Cu")).toEqual(["keep-out"]);
    const free = [
      [7, 23],
      [3, 19, "B.Cu"],
      [16, 20],
      [27, 23, "B.Cu"],
    ];
    expect(free.flatMap((place) => brokenAt(design, ...place))).toEqual([]);
    expect(design.keepOuts.get("2")).toMatchObject({ bars: ["vias"], layers: ["*.Cu"] });
  });

  test("planes and power layers become pours, of which the smaller has the copper", async () => {
    const design = await designOf(
      dsn({
        layers:
          "(layer top (direction horizontal)) (layer p (type power) (use_net M)) (layer bottom)",
        structure: `(plane N (rect top 5 5 9 9))
          (plane M (polygon top 0 1 1 39 1 39 29 1 29) (window (rect top 20 20 25 25)))`,
      }),
    );
    const [small, large, power] = design.pours.values();
    expect(small.priority).toBeGreaterThan(large.priority);
    expect(large.contours).toHaveLength(2);
    expect(power).toMatchObject({ net: "M", layers: ["In1.Cu"] });
    expect(design.setup.layerUses).toEqual({
      "F.Cu": { direction: "horizontal" },
      "In1.Cu": { plane: true, noAutoroute: true },
    });
  });

  test("boundaries may be several, and made of pieces", async () => {
    const boundary = `(boundary (path pcb 0 0 0 40 0 40 20) (qarc pcb 0 40 20 30 30 30 20) (path pcb 0 30 30 0 30))
      (boundary (circle pcb 4 20 20))`;
    const outline = outlineOf(await designOf(dsn({ boundary })));
    const places = [at(36, -26), at(39, -29), at(20, -20), at(1, -15)];
    expect(places.map((point) => isOnBoard(outline, point))).toEqual([true, false, false, true]);
  });

  test("wires may be arcs, polygons and crossing lines", async () => {
    const wiring = `(wire (qarc top 0.2 15 20 10 25 10 20) (net N))
      (wire (polyline_path top 0.2 1 0 1 9  0 2 9 2  5 0 5 9) (net N))
      (wire (polygon top 0 20 20 25 20 25 25) (net M))`;
    const design = await designOf(dsn({ wiring }));
    expect(design.tracks.get("1").mid).toEqual(at(13.535534, -23.535534));
    expect(design.tracks.get("2")).toMatchObject({ start: at(1, -2), end: at(5, -2) });
    expect(brokenAt(design, 24, 21)).toEqual(["short"]);
  });

  test("a pad of any shape keeps its copper, and may hang over the edge", async () => {
    const design = await designOf(
      dsn({
        placement: "(component odd (place A 0 10 front 0))",
        library: `(image odd (pin hook 1 0 0))
          (padstack hook (shape (polygon top 0 -1 1 4 1 4 -3 3 -3 3 0.5 -1 0.5)))`,
        network: "(net N (pins A-1))",
      }),
    );
    expect(violationsOf(design, copperOf(design)[0])).toEqual([]);
    expect([brokenAt(design, 3.5, 8), brokenAt(design, 2, 9)]).toEqual([["short"], []]);
  });

  test("a part without a place waits beside the board", async () => {
    const design = await designOf(dsn({ placement: "(component two (place A) (place B))" }));
    const [a, b] = ["A.1", "B.1"].map((name) => padNamed(design, name));
    expect(a.part.placement.waiting).toBe(true);
    expect(Math.min(a.box.minX, b.box.minX)).toBeGreaterThan(mm(40));
    expect(a.center).not.toEqual(b.center);
  });

  test("what is not carried over is said", async () => {
    const { notes } = await reading(
      dsn({
        structure:
          "(region (rect top 0 0 5 5)) (rule (max_vias 2) (clearance 1 (type pad_to_turn_gap)))",
        network: "(net N (pins A-1 Z-9)) (pair (nets N M))",
        library: "(padstack land (shape (polygon top 0.001 0 -1 0 1)))",
      }),
    );
    for (const word of ["region", "max_vias", "pad_to_turn_gap", "Z-9", "pair", "only a line"]) {
      expect(notes.join()).toContain(word);
    }
  });
});

describe("a broken file", () => {
  test.each([
    [{ placement: "(component none (place A 0 0 front 0))" }, /board.dsn:3: .*no image "none"/],
    [
      { placement: "(component two (place A 1,5 0 front 0))" },
      /:3: "1,5" in "\(place" is not a number/,
    ],
    [{ placement: "(component two (place A 9999 0 front 0))" }, /:3: .*limit of 2147 mm/],
    [{ placement: "(unit furlong)" }, /:3: unknown unit "furlong"/],
    [{ wiring: "(wire (path middle 1 0 0 1 1))" }, /:7: there is no layer "middle"/],
    [{ wiring: "(wire (path top 1 0 0 1))" }, /:7: "\(path" lacks a number/],
    [{ wiring: "(via land 1 1)" }, /:7: .*no via "land"/],
    [{ layers: "" }, /:2: the design has no layers/],
    [{ layers: "(layer a)".repeat(33) }, /:2: .*limit of 32/],
    [{ wiring: "(".repeat(200) }, /:7: nested deeper/],
    [
      { library: `(padstack land (shape (path top 1 ${"0 0 1 1 ".repeat(25_001)})))` },
      /:5: .*limit of 50000/,
    ],
    [{ wiring: "(wire" }, /cut short/],
  ])("is refused with line and cause: %#", async (sections, cause) => {
    await expect(reading(dsn(sections))).rejects.toThrow(cause);
  });

  test("is read or refused, whichever word is lost or changed", async () => {
    const spoilers = fc.constantFrom("", "0", "-1", "1e99", '"', "signal", "()", "x y");
    const hosts = fc.constantFrom("kicad", "eagle", "easyeda");
    const property = fc.asyncProperty(hosts, fc.nat(), spoilers, async (host, place, spoiler) => {
      const pieces = fixtureText(host).split(/([^\s()]+)/);
      pieces[1 + 2 * (place % (pieces.length >> 1))] = spoiler;
      const outcome = await designOf(pieces.join("")).then(copperOf, (error) => error);
      expect(Array.isArray(outcome) || outcome instanceof Problem, String(outcome)).toBe(true);
    });
    await fc.assert(property, { seed: 6, numRuns: 200 });
  });
});
