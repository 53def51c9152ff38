import { placedParts } from "../../src/board/placed-part.ts";
import { boxCorners, boxHolds } from "../../src/geometry/box.ts";
import { mm } from "../../src/geometry/units.ts";
import { at, track, withRecords } from "./boards.ts";
import { boardWith } from "./generated-boards.ts";

const CIRCUIT = [
  ["J1", "In", "Header-1x2", ["IN", "GND"]],
  ["U1", "LM358", "SOIC-8", ["OUT", "MINUS", "PLUS", "GND", "", "", "", ""]],
  ["R1", "10k", "Chip-0805", ["IN", "PLUS"]],
  ["R2", "10k", "Chip-0805", ["MINUS", "GND"]],
  ["R3", "47k", "Chip-0805", ["MINUS", "OUT"]],
];

export const withOptions = (design, placer) => ({
  ...design,
  preferences: { ...design.preferences, placer: { effort: "quick", ...placer } },
});

export const withChange = (design, reference, change) => ({
  ...design,
  parts: new Map(
    [...design.parts].map(([id, part]) => [
      id,
      part.reference === reference ? { ...part, ...change } : part,
    ]),
  ),
});

export const placedAt = (design, places) =>
  Object.entries(places).reduce(
    (all, [reference, [x, y]]) =>
      withChange(all, reference, { placement: { at: at(x, y), angle: 0, side: "front" } }),
    design,
  );

/** All five parts wait beside a board of 60 by 40 mm. */
export const waiting = withOptions(boardWith(CIRCUIT, 60, 40));

/** Each part lies far from those that it is wired to. */
export const scattered = placedAt(waiting, {
  J1: [4, 20],
  U1: [30, 20],
  R1: [54, 5],
  R2: [54, 35],
  R3: [12, 35],
});

const padAt = (reference, number) => {
  const { pads } = placedParts(scattered).find(({ part }) => part.reference === reference);
  const { x, y } = pads.find(({ key }) => key === number).center;
  return [x / mm(1), y / mm(1)];
};

/** IN is routed from J1 to R1 in three segments, and OUT from U1 to R3 in two. */
export const routed = withRecords(
  scattered,
  "tracks",
  track("IN", padAt("J1", "1"), [4, 8]),
  track("IN", [4, 8], [50, 8]),
  track("IN", [50, 8], padAt("R1", "1")),
  track("OUT", padAt("U1", "1"), [20, 18]),
  track("OUT", [20, 18], padAt("R3", "2")),
);

/** U2 is larger than the whole board. */
export const cramped = withOptions(
  boardWith([...CIRCUIT.slice(0, 3), ["U2", "Z80", "DIP-40", ["IN", "GND"]]], 40, 14),
);

const referencesOf = (parts) =>
  parts
    .map(({ part }) => part.reference)
    .sort()
    .join(" ");

export const waitingIn = (design) =>
  referencesOf(placedParts(design).filter(({ part }) => part.placement.waiting));

export const movedBetween = (before, after) => {
  const placeOf = ({ placement: { at, angle, side } }) => [at.x, at.y, angle, side].join();
  return referencesOf(
    placedParts(after).filter(({ id, part }) => placeOf(part) !== placeOf(before.parts.get(id))),
  );
};

/** The parts whose pads all lie within these corners. */
export const lyingIn = (design, ...corners) => {
  const [minX, minY, maxX, maxY] = corners.map(mm);
  const isInside = ({ box }) =>
    boxCorners(box).every((corner) => boxHolds({ minX, minY, maxX, maxY }, corner));
  return referencesOf(placedParts(design).filter(({ pads }) => pads.every(isInside)));
};

export const routedNets = (design) => [...design.tracks.values()].map(({ net }) => net).join(" ");
