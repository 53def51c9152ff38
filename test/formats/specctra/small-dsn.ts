import { readFileSync } from "node:fs";
import { join } from "node:path";
import { trackCopper } from "../../../src/board/copper.ts";
import { placedPads } from "../../../src/board/placed-part.ts";
import { violationsOf } from "../../../src/board/violations.ts";
import { readDsn } from "../../../src/formats/specctra/read/design.ts";
import { mm } from "../../../src/geometry/units.ts";
import { ROOT } from "../../support/outside.ts";

export const fixture = (host) => join(ROOT, `fixtures/specctra/${host}.dsn`);

export const fixtureText = (host) => readFileSync(fixture(host), "utf8");

export const reading = (text) => readDsn(text, "board.dsn");

export const designOf = async (text) => (await reading(text)).design;

/** A board of 40 by 30 mm with two parts, and whatever is given in each section. */
export function dsn({
  parser = "",
  layers = "(layer top) (layer bottom)",
  boundary = "(boundary (rect pcb 0 0 40 30))",
  structure = "",
  placement = "(component two (place A 10 10 front 0) (place B 30 10 front 0))",
  library = "",
  network = "(net N (pins A-1 B-1)) (net M (pins A-2 B-2))",
  wiring = "",
} = {}) {
  return `(pcb board (parser ${parser}) (resolution mm 1000)
    (structure ${layers} ${boundary} (via v) (rule (width 0.25) (clearance 0.2)) ${structure})
    (placement ${placement})
    (library (image two (pin land 1 0 0) (pin land 2 0 3)) (padstack land (shape (rect top -1 -0.5 1 0.5)))
      (padstack v (shape (circle signal 0.8))) ${library})
    (network ${network})
    (wiring ${wiring}))`;
}

export const at = (x, y) => ({ x: mm(x), y: mm(y) });

/** The rules that a speck of track would break at a point, given as the file gives points. */
export function brokenAt(design, x, y, layer = "F.Cu") {
  const track = { net: "other", layer, start: at(x, -y), end: at(x, -y), width: mm(0.02) };
  return violationsOf(design, trackCopper(track, "new")).map(({ rule }) => rule);
}

export const padNamed = (design, name) => placedPads(design).find((pad) => pad.name === name);

export const netsByPad = (design) =>
  Object.fromEntries(placedPads(design).map(({ name, net }) => [name, net]));
