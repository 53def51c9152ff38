import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { copperOf } from "../../../src/board/copper.ts";
import { isOnBoard, outlineOf } from "../../../src/board/outline.ts";
import { clearanceBetween } from "../../../src/board/rules.ts";
import { mm } from "../../../src/geometry/units.ts";
import { etchkey, scratch } from "../../support/outside.ts";
import { at, brokenAt, designOf, dsn, padNamed, reading } from "./small-dsn.ts";

const KICAD = '(host_cad "KiCad") (host_version 7.0.2)';

/** A board with one more part, at 20, 20. */
const withPart = (library, sections = {}) =>
  dsn({
    placement: "(component two (place A 10 10 front 0)) (component odd (place O 20 20 front 0))",
    library,
    ...sections,
  });

function routed(content) {
  const folder = scratch();
  const [design, session] = [join(folder, "a.dsn"), join(folder, "a.ses")];
  writeFileSync(design, content);
  const run = etchkey("route", design, "-o", session, "--threads", "1");
  return { ...run, session: readFileSync(session, "latin1"), sessionPath: session };
}

describe("a session spells names as the design does", () => {
  test("in whichever code page each has", () => {
    const utf8 = Buffer.from("Ω1").toString("latin1");
    const network = `(net Zähler (pins A-1 B-1)) (net ${utf8} (pins A-2 B-2))`;
    const { session, sessionPath } = routed(Buffer.from(dsn({ network }), "latin1"));
    expect(session).toContain('(net "Zähler"');
    expect(session).toContain(`(net "${utf8}"`);
    expect(etchkey("info", sessionPath).stdout).toMatch(/^open +0$/m);
  });

  test("with an unusual quote only where the design has it", () => {
    const network = "(net +5V (pins A-1 B-1)) (net 'M' (pins A-2 B-2))";
    const { session } = routed(dsn({ parser: "(string_quote ')", network }));
    expect(session.match(/\(net \S+/g).sort()).toEqual(["(net 'M'", "(net +5V"]);
  });
});

test.each(["jumper", "power"])("surface pads on a %s layer are routed", (type) => {
  const layers = `(layer top (type ${type})) (layer bottom)`;
  const { stdout, stderr } = routed(dsn({ layers, structure: "(plane M (rect top 0 0 40 30))" }));
  expect(stdout).toContain("; 0 open");
  expect(stderr).toContain(`The ${type} layer top has surface pads`);
});

test("a pin on both faces bars the inner layers that its padstack leaves out", async () => {
  const design = await designOf(
    withPart(
      `(image odd (pin slot (rotate 30) 1 1 0))
        (padstack slot (shape (path top 1 0 0 4 0)) (shape (path bottom 1 0 0 4 0)))`,
      { layers: "(layer top) (layer a) (layer b) (layer bottom)", network: "(net N (pins O-1))" },
    ),
  );
  expect(brokenAt(design, 24.4, 22)).toEqual(["short"]);
  expect(brokenAt(design, 24.4, 22, "In2.Cu")).toEqual(["keep-out"]);
  expect(brokenAt(design, 24.4, 18, "In2.Cu")).toEqual([]);
});

test("a pad of no size and a keep-out of no width are still in the way", async () => {
  const design = await designOf(
    withPart("(image odd (pin none 1 0 0)) (padstack none (shape (circle top 0)))", {
      parser: KICAD,
      structure: '(keepout "" (path top 0 5 20 5 25))',
    }),
  );
  expect([brokenAt(design, 20.1, 20), brokenAt(design, 5, 22)]).toEqual([
    ["clearance"],
    ["keep-out"],
  ]);
});

test("rules of a net, a pad or two classes never narrow the clearance of a class", async () => {
  const design = await designOf(
    withPart(
      "(image odd (pin p 1 0 0)) (padstack p (shape (circle top 1)) (rule (clearance 0.1)))",
      {
        network: `(net N (pins A-1) (rule (clearance 0.1))) (net M (pins A-2) (rule (clearance 0.1)))
          (class p N (rule (width 1))) (class q M (rule (width 2)))
          (class_class (classes p q) (rule (clearance 0.1)))`,
      },
    ),
  );
  const [n, m] = ["N", "M"].map((net) => ({ kind: "track", net }));
  const pad = copperOf(design).find((item) => item.pad?.name === "O.1");
  expect([m, pad].map((other) => clearanceBetween(design, n, other))).toEqual([mm(0.2), mm(0.2)]);
});

test("a net that has wires but no pins keeps its class", async () => {
  const network = "(class wide X (rule (clearance 1.5)))";
  const design = await designOf(
    dsn({ network, wiring: "(wire (path top 1 20 20 25 20) (net X))" }),
  );
  expect(brokenAt(design, 22, 21.8)).toEqual(["clearance"]);
});

test("a signal boundary that is only a box leaves the board its shape", async () => {
  const boundary =
    "(boundary (polygon pcb 0 0 0 40 0 40 20 0 30)) (boundary (rect signal 0 0 40 30))";
  const outline = outlineOf(await designOf(dsn({ boundary })));
  expect([at(38, -28), at(2, -28)].map((point) => isOnBoard(outline, point))).toEqual([
    false,
    true,
  ]);
});

test("a cut-out round all parts is not taken for the board", async () => {
  const structure = '(keepout "" (polygon signal 0 2 2 38 2 38 28 2 28))';
  expect(brokenAt(await designOf(dsn({ parser: KICAD, structure })), 20, 20)).toContain("keep-out");
});

test("the vast keep-outs of early KiCad 7 are obeyed, and explained", async () => {
  const library = '(image odd (keepout "" (circle top 501.1)))';
  const { design, notes } = await reading(withPart(library, { parser: KICAD }));
  expect(brokenAt(design, 35, 5)).toEqual(["keep-out"]);
  expect(notes.join()).toContain("export again from a later version");
});

test("exponents may have three digits, and images spaces in their names", async () => {
  const design = await designOf(
    dsn({
      placement: "(component DIP 8 (place A 10 10 front 0))",
      library: "(image DIP 8 (pin land 1 2e+000 -1.1e-013)) (image DIP 14 (pin land 1 5 0))",
    }),
  );
  expect(padNamed(design, "A.1").center).toEqual(at(12, -10));
});

test("a second section of one kind is refused", async () => {
  await expect(reading(dsn({ wiring: ") (wiring" }))).rejects.toThrow(/:7: a second "\(wiring"/);
});
