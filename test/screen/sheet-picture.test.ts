import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SheetView } from "../../src/commands/sheet/sheet-view.ts";
import { project } from "../../src/tui/graphics/painter.ts";
import { PixelText } from "../../src/tui/graphics/pixel-text.ts";
import * as inks from "../../src/tui/graphics/sheet/inks.ts";
import { SheetArtist } from "../../src/tui/graphics/sheet-artist.ts";
import { at, counter, Sample } from "../drawing/sheet-samples.ts";
import { editing } from "../support/editor.ts";

const INKS = { ...inks };
const BRAILLE = { width: 114, height: 72, grain: { x: 1, y: 1 }, cell: { x: 2, y: 4 } };
const SIXEL = { width: 456, height: 306, grain: { x: 1, y: 1 }, cell: { x: 8, y: 17 } };

function opening({ design }, options = {}) {
  return editing({ ...design, preferences: { ...design.preferences, onSheet: true } }, options);
}

async function screenOf(sample, keys = "", options = {}) {
  return (await opening(sample, options)).press(keys);
}

function viewOf({ design }, size, center = at(30, 30)) {
  const view = new SheetView(design.preferences, size);
  view.camera = { center, scale: view.readingScale };
  return view;
}

describe("in text cells", () => {
  it("a 74LS161 with its wiring reads at 80x24", async () => {
    const screen = await screenOf(counter().sample);
    expect(screen).toMatch(/▫─+3┤A +QA├14─+C0─+╲/);
    expect(screen).toMatch(/▫─+6┤D +QD├11─+C3─+╲┃/);
    expect(screen).toMatch(/CLOCK>─+2┤>CLK/);
    expect(screen).toMatch(/\[\/RESET>─+1┤\/CLR/);
    expect(screen).toMatch(/ U1 [\s\S]* 74LS161 /);
  });

  it("it reads in ASCII too", async () => {
    const screen = await screenOf(counter().sample, "", { graphics: "ascii" });
    expect(screen).toMatch(/'-+6\+D +QD\+11-+C3-+\\H/);
    expect(screen).toMatch(/^[ -~\n]+$/);
  });

  it("a junction differs from a crossing", async () => {
    const sample = new Sample();
    sample.wire(at(20, 20), at(26, 20));
    sample.wire(at(22, 12), at(22, 22));
    sample.wire(at(24, 12), at(24, 22));
    sample.add({ kind: "junction", at: at(24, 20) });
    expect(await screenOf(sample)).toContain("▫───┼───●───▫");
    expect(await screenOf(sample, "", { graphics: "ascii" })).toContain("'---|---*---'");
  });

  it("two wires in one row stay two, as dots", async () => {
    const sample = new Sample();
    sample.wire(at(20, 20), at(30, 20));
    sample.wire(at(20, 20.5), at(30, 20.5));
    expect(await screenOf(sample)).toContain("⣒⣒⣒⣒");
  });

  it("the mark on an open pin goes once it is wired or crossed", async () => {
    const sample = new Sample();
    const id = sample.gate("R", "R1", at(30, 30));
    const marks = async () => (await screenOf(sample)).split("▫").length - 1;
    expect(await marks()).toBe(2);
    sample.add({ kind: "no-connect", at: sample.tip(id, "1") });
    expect(await marks()).toBe(1);
    sample.wire(sample.tip(id, "2"), at(40, 30));
    expect(await screenOf(sample)).toMatch(/─{12}▫/);
    sample.power("ground", at(40, 30));
    expect(await marks()).toBe(0);
  });

  it("a ground symbol does not seem to join a wire that passes under it", async () => {
    const sample = new Sample();
    sample.power("ground", at(24, 20));
    sample.wire(at(20, 21), at(28, 21));
    expect(await screenOf(sample)).toMatch(/▽.*\n.*▫─{15}▫/);
  });

  it("labels on close upright wires are stacked, and a lone one is level", async () => {
    const sample = new Sample();
    for (const [x, text] of [
      [20, "AX"],
      [21, "BY"],
      [30, "LONE"],
    ]) {
      sample.wire(at(x, 20), at(x, 28));
      sample.label(text, at(x, 26), { angle: 90 });
    }
    const screen = await screenOf(sample);
    expect(screen).toMatch(/A B.*\n.*X Y.*LONE/);
  });

  it("zoomed out, references and labels outlast pin numbers", async () => {
    const screen = await screenOf(counter().sample, "{PGDN}");
    for (const text of ["U1", "CLOCK>", "74LS161"]) expect(screen).toContain(text);
    expect(screen).not.toMatch(/14|RCO/);
  });

  it("control characters and wide ones stay text", async () => {
    const sample = new Sample();
    sample.note("a\u001b[2Jb 日本", at(20, 20));
    const screen = await screenOf(sample);
    expect(screen).toContain("[2Jb 日本");
    expect(screen).not.toContain("\u001b");
  });

  it("a lit net is doubled, with its pin", async () => {
    const editor = await opening(counter().sample);
    editor.session.view.highlighted = new Set(["C1"]);
    const screen = await editor.press("");
    expect(screen).toMatch(/QB╞13═+C1═+╲/);
    expect(screen).toMatch(/QC├12─+C2/);
  });
});

describe("the view", () => {
  it("opens at the reading scale, and returns in one step from a fit just beyond it", async () => {
    const { sample } = counter();
    sample.wire(at(10, 30), at(11, 30));
    sample.wire(at(40, 30), at(41, 30));
    const editor = await opening(sample);
    const distance = () => editor.session.view.scale / editor.session.view.readingScale;
    expect(distance()).toBe(1);
    await editor.press("{F9}");
    expect(distance()).toBeGreaterThan(1);
    expect(distance()).toBeLessThan(Math.SQRT2);
    await editor.press("{PGUP}");
    expect(distance()).toBe(1);
    await editor.press("{PGDN}{PGDN}");
    expect(distance()).toBe(4);
  });

  it("keeps the grid on the same dots of its cells through pans and resizes", () => {
    const places = fc.record({ x: fc.integer({ min: -9e8, max: 9e8 }), y: fc.nat(9e8) });
    const property = fc.property(places, fc.nat(90), fc.nat(40), (center, columns, rows) => {
      const view = viewOf(new Sample(), BRAILLE);
      view.panTo(center);
      view.resize({ ...BRAILLE, width: 114 + 2 * columns, height: 72 + 4 * rows });
      const { x, y } = project(view, view.snap(center));
      expect(view.scale).toBe(view.readingScale);
      expect([Math.floor(x) % 2, Math.floor(y) % 4]).toEqual([0, 1]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("the artist", () => {
  const coarse = { fineness: "coarse" };
  const finding = (path) => ({ severity: "error", at: at(24, 24), path });

  it("gives the same picture while only the pointer moves", () => {
    const { sample, id } = counter();
    const [artist, view] = [new SheetArtist(coarse), viewOf(sample, BRAILLE)];
    const draw = (...marked) =>
      artist.picture({ ...sample, instance: sample.instance, view, marked: new Set(marked) });
    const first = draw();
    view.point(at(31, 30));
    expect(draw()).toBe(first);
    expect(draw(id).captions.find(({ text }) => text === "U1").kind).toBe("marked");
  });

  it("shows the findings of this sheet, and no others", () => {
    const { sample } = counter();
    const view = viewOf(sample, BRAILLE);
    const glyphs = ["1", "1/7", undefined].map((path) => {
      const scene = { ...sample, instance: sample.instance, view, findings: [finding(path)] };
      const { cells } = new SheetArtist(coarse).picture(scene);
      return cells.glyphAt(cells.indexAt(project(view, at(24, 24))), false);
    });
    expect(glyphs).toEqual(["X", undefined, undefined]);
  });

  it("in sixel, drops pin names before references, and puts a halo round what is marked", () => {
    const { sample, id } = counter();
    const view = viewOf(sample, SIXEL);
    const inksUsed = (marked = []) => {
      const scene = { ...sample, instance: sample.instance, view, marked: new Set(marked) };
      const { dots } = new SheetArtist(new PixelText(17)).picture(scene).raster;
      const names = ["REFERENCE", "PIN_NAME", "PIN_NUMBER", "SHADE", "BUS", "HALO"];
      return names.filter((name) => dots.includes(INKS[name]));
    };
    expect(inksUsed()).toEqual(["REFERENCE", "PIN_NAME", "PIN_NUMBER", "SHADE", "BUS"]);
    expect(inksUsed([id])).toContain("HALO");
    view.zoom(1 / 4, view.center);
    expect(inksUsed()).toEqual(["REFERENCE", "SHADE", "BUS"]);
  });
});
