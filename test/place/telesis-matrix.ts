import { applyChanges, put } from "../../src/design/change.ts";
import { board, throughPad, withPart } from "../support/boards.ts";

/** The connections between the 18 parts of the example in Telesis's paper on placement. */
const LINKS = {
  P1: { U08: 2, U09: 4, U15: 6 },
  R2: { U10: 1, U11: 1 },
  R1: { U07: 1 },
  U15: { U03: 1, U04: 1, U05: 1, U06: 1, U07: 1, U08: 1, U09: 1, U10: 1, U11: 1, U12: 1 },
  U14: { U01: 1, U02: 5, U03: 1, U04: 1, U05: 1, U06: 1 },
  U13: { U03: 4, U07: 4, U10: 3 },
  U12: { U04: 5, U05: 5 },
  U11: { U05: 3, U07: 3 },
  U10: { U06: 7, U07: 1 },
  U09: { U01: 10 },
  U08: { U02: 11 },
  U06: { U03: 12 },
  U05: { U01: 8, U02: 8, U03: 8, U04: 8 },
  U04: { U01: 4, U02: 4, U03: 4 },
  U03: { U01: 2, U02: 2 },
  U02: { U01: 1 },
};

/** Two rows of pads, one for each net. */
export function withPackage(design, reference, place, nets) {
  const pads = nets.map((_, index) =>
    throughPad(String(index + 1), (index % 2) * 2.54, Math.floor(index / 2) * 2.54),
  );
  const padNets = Object.fromEntries(nets.map((net, index) => [String(index + 1), net]));
  return withPart(design, reference, place, pads, padNets);
}

export function withWaiting(design, isWaiting) {
  const changes = [...design.parts]
    .filter(([, part]) => isWaiting(part.reference))
    .map(([id, part]) =>
      put(design, "parts", id, { ...part, placement: { ...part.placement, waiting: true } }),
    );
  return applyChanges(design, changes);
}

/** The connector P1 is placed, and the others wait. Every chip is on both supplies too. */
export function telesisMatrix() {
  const nets = {};
  for (const [one, others] of Object.entries(LINKS)) {
    for (const [other, count] of Object.entries(others)) {
      const names = Array.from({ length: count }, (_, index) => `${one}-${other}-${index}`);
      for (const part of [one, other]) nets[part] = [...(nets[part] ?? []), ...names];
    }
  }
  let design = board(100, 100);
  for (const [index, reference] of Object.keys(nets).sort().entries()) {
    const supplies = reference.startsWith("R") ? [] : ["VCC", "GND"];
    const place = reference === "P1" ? [5, 40] : [105 + 7 * index, 5];
    design = withPackage(design, reference, place, [...nets[reference], ...supplies]);
  }
  return withWaiting(design, (reference) => reference !== "P1");
}
