import { describe, expect, test } from "vitest";
import { rotate } from "../../../src/geometry/point.ts";
import { mapForm } from "../../../src/geometry/sketch.ts";
import { findFootprint } from "../../../src/library/footprints/index.ts";
import { mouthOf } from "../../../src/place/lore/mouths.ts";
import { roleOf } from "../../../src/place/lore/roles.ts";
import { suppliesOf } from "../../../src/place/lore/supplies.ts";
import { at, pour, rectangle, withRecords } from "../../support/boards.ts";
import { boardWith } from "../../support/generated-boards.ts";
import { connect, drawing, get } from "../../support/sheets.ts";

const HOST = ["U9", "host", "DIP-8", ["A", "B", "C", "GND", "D", "E", "F", "VCC"]];

const sorted = ({ rails, grounds }) => ({ rails: [...rails].sort(), grounds: [...grounds].sort() });

describe("roles", () => {
  test.each([
    ["chip", "IC1", "74HC00", "SOIC-14", ["A", "B"]],
    ["chip", "VR1", "LM7805", "TO-220", ["A", "GND", "VCC"]],
    ["chip", "P2", "socket", "DIP-28W", ["A", "B"]],
    ["chip", "X1", "8MHz", "Oscillator-DIP-8", ["", "GND", "A", "VCC"]],
    ["connector", "J1", "", "Header-1x2", ["A", "GND"]],
    ["connector", "X1", "", "DSub-9-Male", ["A", "B"]],
    ["connector", "JP1", "", "Header-2x8", ["A", "B"]],
    ["connector", "MCU_PORT1", "", "Header-2x8", ["VCC", "GND", "A"]],
    ["crystal", "X1", "8MHz", "Axial-10.16", ["A", "B"]],
    ["crystal", "Q1", "", "Crystal-3225", ["A", "GND", "B", "GND"]],
    ["small", "JP1", "", "Header-1x3", ["A", "B", "C"]],
    ["small", "BOOT1", "", "Header-1x2", ["A", "GND"]],
    ["small", "TP1", "", "TestPad-1", ["A"]],
    ["small", "P1", "potentiometer", "Pot-16", ["VCC", "A", "GND"]],
    ["small", "RN1", "10k", "DIP-16", ["VCC", "GND", "A"]],
    ["mechanical", "H1", "", "Hole-3-Plated", ["GND"]],
    ["mechanical", "U2", "spare", "DIP-14", ["nowhere"]],
  ])("%s: %s %s in %s", (role, ...part) => {
    expect(roleOf(boardWith([part, HOST]), "1")).toBe(role);
  });

  test("a connector that draws the outline is mechanical", () => {
    const design = boardWith([["J1", "", "Edge-2x10", ["A", "B"]], HOST]);
    const form = { kind: "line", start: at(-10, 0), end: at(10, 0) };
    const edged = {
      ...findFootprint("Edge-2x10"),
      graphics: [{ layer: "Edge.Cuts", width: 0, form }],
    };
    const footprints = new Map(design.footprints).set("Edge-2x10", edged);
    expect([design, { ...design, footprints }].map((each) => roleOf(each, "1"))).toEqual([
      "connector",
      "mechanical",
    ]);
  });
});

describe("supplies", () => {
  test("are told from signals that are named after them", () => {
    const nets = ["+3V3", "/io/VDDA", "-12V", "AGND", "VSS", "VCC_EN", "RESET_3V3", "CLK"];
    const design = boardWith(["J1", "J2"].map((name) => [name, "", "Header-1x8", nets]));
    expect(sorted(suppliesOf(design))).toEqual({
      rails: ["+3V3", "-12V", "/io/VDDA"],
      grounds: ["AGND", "VSS"],
    });
  });

  test("are found by their shape where names say nothing", () => {
    const chip = (name) => [name, "", "DIP-8", ["N3", "", "", "N1", "", "", "", "N2"]];
    const capacitor = (name, net) => [name, "100n", "Chip-0805", [net, "N1"]];
    const design = boardWith([
      ...[chip("U1"), chip("U2"), ["U3", "", "DIP-8", { 4: "N1", 8: "N2" }]],
      ...[capacitor("C1", "N2"), capacitor("C2", "N2"), capacitor("C3", "N3")],
    ]);
    expect(sorted(suppliesOf(design))).toEqual({ rails: ["N2"], grounds: ["N1"] });
    const poured = withRecords(design, "pours", pour("N3", rectangle(0, 0, 9, 9)));
    expect(sorted(suppliesOf(poured)).rails).toEqual(["N2", "N3"]);
  });

  test("are found by the pins on the sheets", async () => {
    const { design } = await drawing(
      get("NE555", "2,2"),
      get("C", "4,2"),
      connect("HIGH U1.8 C1.1", "LOW U1.1 C1.2"),
    );
    expect(sorted(suppliesOf(design))).toEqual({ rails: ["HIGH"], grounds: ["LOW"] });
  });

  test("are found by the pins that a KiCad board names", () => {
    const design = boardWith([
      ["U1", "", "DIP-8", { 2: "N1", 3: "N2" }],
      ["C1", "100n", "Chip-0805", ["N1", "N2"]],
    ]);
    expect(sorted(suppliesOf(design))).toEqual({ rails: [], grounds: [] });
    const pin = (name) => ({ rest: `(pinfunction "${name}") (pintype "power_in")` });
    const foreign = { kicad: { pads: { 2: pin("VSS"), 3: pin("PV") } } };
    const parts = new Map(design.parts).set("1", { ...design.parts.get("1"), foreign });
    expect(sorted(suppliesOf({ ...design, parts }))).toEqual({ rails: ["N2"], grounds: ["N1"] });
  });
});

describe("mouths", () => {
  const ANGLED = ["DSub-9-Male", "USB-A", "USB-B", "RJ45", "Jack-DC", "Jack-3.5", "Edge-2x10"];

  test.each([...ANGLED, "Terminal-2"])("%s opens downwards", (name) => {
    expect(mouthOf(findFootprint(name))).toBe(270);
  });

  test.each(["Header-1x4", "IDC-2x5", "JST-XH-4", "DSub-9-Female-Vertical", "Slot-2x10"])(
    "%s opens upwards from the board",
    (name) => {
      expect(mouthOf(findFootprint(name))).toBeUndefined();
    },
  );

  test.each(["USB-B", "Header-2x5-Angled", "Edge-2x10"])("%s is read by its shape", (name) => {
    const footprint = findFootprint(name);
    for (const angle of [0, 90, 180, 270]) {
      const turn = (point) => rotate(point, angle);
      const turned = {
        name: "unknown",
        pads: footprint.pads.map((pad) => ({ ...pad, at: turn(pad.at), angle: pad.angle + angle })),
        graphics: footprint.graphics.map((each) => ({ ...each, form: mapForm(each.form, turn) })),
      };
      expect(mouthOf(turned)).toBe((mouthOf(footprint) + angle) % 360);
    }
  });
});
