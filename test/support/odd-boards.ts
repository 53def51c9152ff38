// Small boards that are awkward to place parts on, each made from a seed. Sizes are millimetres.
import { mm } from "../../src/geometry/units.ts";
import { findFootprint, footprintTexts } from "../../src/library/footprints/index.ts";
import { Random } from "../../src/route/random.ts";
import { at, board, pour, surfacePad, throughPad, track, via, withRecords } from "./boards.ts";

const NETS = ["GND", "VCC", "HV", "A", "B", "C", ""];
const BARS = ["tracks", "vias", "pads", "pours", "parts", "autorouter"];
const KINDS = [
  ["R", "Chip-0805"],
  ["C", "Chip-0603"],
  ["R", "Axial-7.62"],
  ["Q", "SOT-23"],
  ["U", "SOIC-8"],
  ["U", "DIP-8"],
  ["J", "Header-1x3"],
  ["J", "Terminal-2"],
];

class Dice {
  constructor(seed) {
    this.random = new Random(seed);
  }

  falls = (share) => this.random.next() < share;
  pick = (...choices) => this.random.pick(choices);
  between = (least, most) => least + (most - least) * this.random.next();
  some = (most, make) => Array.from({ length: Math.floor(this.between(0, most + 1)) }, make);
  sometimes = (share, make) => (this.falls(share) ? make() : undefined);
}

const corners = (...pairs) => pairs.map(([x, y]) => at(x, y));
const cornersOf = (x, y, width, height) =>
  corners([x, y], [x + width, y], [x + width, y + height], [x, y + height]);
const ring = (layer, points) => ({
  layer,
  width: mm(0.05),
  form: { kind: "polygon", corners: points },
});
const line = (layer, start, end) => ({ layer, width: mm(0.2), form: { kind: "line", start, end } });
const disc = (layer, x, y, radius) => ({
  layer,
  width: mm(0.05),
  form: { kind: "circle", center: at(x, y), end: at(x + radius, y) },
});
const label = (layer, place) => ({
  text: "CU",
  layer,
  at: place,
  angle: 0,
  size: at(1.5, 1.5),
  thickness: mm(0.2),
});

function outlineFor(dice, { x, y, width, height }) {
  const shares = (...pairs) =>
    ring(
      "Edge.Cuts",
      corners(...pairs.map(([across, down]) => [x + across * width, y + down * height])),
    );
  const whole = shares([0, 0], [1, 0], [1, 1], [0, 1]);
  const radius = Math.min(width, height) / 2;
  return dice.pick(
    [whole],
    [whole, disc("Edge.Cuts", x + width / 2, y + height / 2, radius / 3)],
    [whole, shares([0.2, 0.45], [0.8, 0.5], [0.8, 0.52])],
    [disc("Edge.Cuts", x + width / 2, y + height / 2, radius)],
    [shares([0, 0], [0.5, 0], [0.5, 0.5], [1, 0.5], [1, 1], [0, 1])],
    [shares([0.3, 0], [1, 0.2], [0.7, 1], [0, 0.8])],
    [shares([0, 0], [0.45, 0], [0.45, 1], [0, 1]), shares([0.5, 0], [1, 0], [1, 1], [0.5, 1])],
  );
}

function keepOutOn(dice, contour) {
  const bars = dice.falls(0.3) ? BARS.filter(() => dice.falls(0.5)) : [dice.pick(...BARS)];
  return { layers: dice.pick(["F.Cu"], ["B.Cu"], ["F.Cu", "B.Cu"]), contours: [contour], bars };
}

/** Each makes an odd footprint of a plain one. */
const QUIRKS = [
  (_, plain) => withYards(plain),
  (_, plain) => withYards(plain, line("F.Courtyard", at(-2, -2), at(3, -2))),
  (_, plain) => withYards(plain, ring("F.Courtyard", cornersOf(-0.4, -0.4, 0.8, 0.8))),
  (_, plain) => withYards(plain, ring("B.Courtyard", cornersOf(-3, -2, 6, 4))),
  (_, plain) =>
    withYards(
      plain,
      ring("F.Courtyard", corners([-3, -3], [9, -3], [9, 0], [0, 0], [0, 9], [-3, 9])),
    ),
  (_, plain) => plus(plain, "graphics", ring("B.Courtyard", cornersOf(0, 0, 5, 4))),
  (_, plain) => plus(plain, "graphics", disc("Edge.Cuts", -9, -5, 1)),
  (dice, plain) => plus(plain, "graphics", line(anyCopper(dice), at(-7, -4), at(-4, -4))),
  (dice, plain) => ({ ...plain, texts: [label(anyCopper(dice), at(-6, -4))] }),
  (dice, plain) => plus(plain, "pads", surfacePad("9", -5, -3, { layers: [anyCopper(dice)] })),
  (_, plain) => plus(plain, "pads", throughPad("", -5, -3, { kind: "hole", drill: at(2, 2) })),
  (dice, plain) => plus(plain, "keepOuts", keepOutOn(dice, cornersOf(-9, -3, 6, 6))),
  (dice, plain) =>
    plus(plain, "keepOuts", { ...keepOutOn(dice, cornersOf(-15, -15, 30, 30)), outside: true }),
  (_, plain) => ({ ...plain, clearance: mm(1.2) }),
  (_, plain) => ({ ...plain, pads: [] }),
  (_, plain) => ({ ...plain, pads: [], graphics: [] }),
  (_, plain) => withYards(plain, ring("F.Courtyard", cornersOf(-35, -35, 70, 70))),
  (_, plain) => ({
    ...plus(
      plain,
      "graphics",
      line("User.Drawings", at(-9, 2), at(9, 2)),
      ring("F.Courtyard", cornersOf(-5, 8, 10, 3)),
    ),
    name: "Horizontal",
  }),
];

const anyCopper = (dice) => dice.pick("F.Cu", "B.Cu", "In1.Cu");

const plus = (footprint, field, ...more) => ({
  ...footprint,
  [field]: [...(footprint[field] ?? []), ...more],
});

const withYards = (footprint, ...yards) => ({
  ...footprint,
  graphics: [...footprint.graphics.filter(({ layer }) => !layer.endsWith("Courtyard")), ...yards],
});

function withOddPart(dice, design, frame, number) {
  const [prefix, name] = dice.pick(...KINDS);
  const plain = findFootprint(name);
  const footprint = dice.falls(0.5) ? dice.pick(...QUIRKS)(dice, plain) : plain;
  const reference = `${prefix}${number}`;
  const waiting = dice.sometimes(0.4, () => true);
  const placement = {
    at: waiting ? at(frame.x + frame.width + 60, frame.y + 15 * number) : at(...frame.anywhere()),
    angle: dice.pick(0, 0, 90, 180, 270, 30, 212.5),
    side: dice.pick("front", "front", "back"),
    waiting,
  };
  const nets = dice.falls(0.1) ? [] : footprint.pads.map((pad) => [pad.number, dice.pick(...NETS)]);
  const part = {
    reference,
    value: "part",
    footprint: reference,
    placement,
    padNets: Object.fromEntries(nets.filter(([key, net]) => key && net)),
    texts: footprintTexts(footprint),
    height: dice.pick(undefined, mm(1), mm(5), mm(12)),
    locked: dice.sometimes(frame.lockedShare, () => true),
  };
  const footprints = new Map(design.footprints).set(reference, footprint);
  return withRecords({ ...design, footprints }, "parts", part);
}

function withRules(dice, design) {
  const custom = dice.pick(
    { name: "wide", condition: "A.NetName == 'A'", clearance: { min: mm(0.9) } },
    { name: "pair", condition: "A.NetName == 'A' && B.NetName == 'B'", clearance: { min: mm(1) } },
    { name: "holes", holeClearance: { min: mm(1) }, holeToHole: { min: mm(2) } },
    { name: "rim", edgeClearance: { min: mm(3) } },
    { name: "bare", condition: "A.insideArea('zone')", disallow: [dice.pick("pad", "hole")] },
  );
  const rules = {
    ...design.rules,
    edgeClearance: mm(dice.pick(0, 0.3, 2.5)),
    holeClearance: mm(dice.pick(0.25, 0.25, 1)),
    maxHeight: dice.sometimes(0.15, () => mm(10)),
    special: dice.sometimes(0.35, () => ({ custom: [custom] })),
  };
  return {
    ...design,
    rules,
    setup: { ...design.setup, copperLayers: 4 },
    nets: new Map([["HV", { clearance: dice.sometimes(0.4, () => mm(1.5)) }]]),
  };
}

function withFittings(dice, design, { x, y, width, height, anywhere }) {
  const patch = () => cornersOf(...anywhere(), dice.between(1, 15), dice.between(1, 15));
  const inner = cornersOf(x + 3, y + 1, width - 6, height - 2);
  const fields = () => ({ locked: dice.sometimes(0.5, () => true) });
  const net = () => dice.pick("GND", "HV", "A");
  const keepOut = () =>
    dice.pick(
      keepOutOn(dice, patch()),
      { ...keepOutOn(dice, inner), outside: true },
      { ...keepOutOn(dice, patch()), bars: ["parts"], maxHeight: mm(3) },
    );
  const tables = {
    keepOuts: [
      ...dice.some(2, keepOut),
      { ...keepOutOn(dice, cornersOf(x, y, width / 2, height)), name: "zone", bars: [] },
    ],
    tracks: dice.some(2, () =>
      track(net(), anywhere(), anywhere(), { ...fields(), layer: anyCopper(dice) }),
    ),
    vias: dice.some(5, () => via(net(), ...anywhere(), fields())),
    texts: dice.some(1, () => label(anyCopper(dice), at(...anywhere()))),
    pours: dice.falls(0.2) ? [pour("GND", cornersOf(x, y, width, height))] : [],
  };
  return Object.entries(tables).reduce(
    (all, [table, records]) => withRecords(all, table, ...records),
    design,
  );
}

function optionsFor(dice, design, { anywhere }) {
  const [left, top] = anywhere().map((figure) => mm(figure - dice.pick(10, 10, 10, 10, 90)));
  const grid = () => dice.pick(at(1, 1), at(2.54, 1.27), at(0.3333, 0.3333));
  return {
    effort: "quick",
    seed: Math.floor(dice.between(1, 99)),
    parts: dice.sometimes(0.85, () => [...design.parts.keys()].filter(() => dice.falls(0.85))),
    window: dice.sometimes(0.15, () => ({
      minX: left,
      minY: top,
      maxX: left + mm(25),
      maxY: top + mm(20),
    })),
    turning: dice.pick("any", "any", "quarter", "none"),
    flipping: dice.pick("none", "small", "all"),
    spacing: dice.sometimes(0.3, () => mm(dice.pick(0.5, 2))),
    chipGrid: dice.sometimes(0.5, grid),
    smallGrid: dice.sometimes(0.5, grid),
    liftsRouting: dice.falls(0.3),
    improves: dice.falls(0.15),
  };
}

/** A board with up to nine parts, and what to ask of the placer. */
export function oddBoard(seed) {
  const dice = new Dice(seed);
  const [x, y] = dice.pick([0, 0], [0, 0], [-71.13, -20.07], [900.01, -950]);
  const [width, height] = dice.falls(0.1)
    ? dice.pick([7, 5], [200, 9])
    : dice.pick([45, 35], [32, 26]);
  const anywhere = () => [dice.between(x, x + width), dice.between(y, y + height)];
  const frame = { x, y, width, height, anywhere, lockedShare: dice.falls(0.03) ? 1 : 0.2 };
  const bare = withRecords(
    { ...board(), graphics: new Map() },
    "graphics",
    ...outlineFor(dice, frame),
  );
  const preferences = { ...bare.preferences, origin: dice.sometimes(0.3, () => at(0.37, -0.11)) };
  const length = dice.falls(0.06) ? dice.pick(0, 1) : dice.pick(5, 7, 9);
  const design = Array.from({ length }, (_, index) => index + 1).reduce(
    (all, number) => withOddPart(dice, all, frame, number),
    withFittings(dice, withRules(dice, { ...bare, preferences }), frame),
  );
  return { design, options: optionsFor(dice, design, frame) };
}
