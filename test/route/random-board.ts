import { copperOf } from "../../src/board/copper.ts";
import { violationsOf } from "../../src/board/violations.ts";
import { applyChanges, put, revise } from "../../src/design/change.ts";
import { copperStack } from "../../src/design/layers.ts";
import { mm } from "../../src/geometry/units.ts";
import { Random } from "../../src/route/random.ts";
import {
  at,
  board,
  pour,
  rectangle,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { FAMILIES } from "./random-parts.ts";

/** Each part has a square of this side to itself, in millimetres. */
const CELL = 9;
const BORDER = 2;

export class Dice extends Random {
  between = (least, most) => least + (most - least) * this.next();
  whole = (least, most) => Math.floor(this.between(least, most + 1));
  pick = (choices) => choices[this.whole(0, choices.length - 1)];
  chance = (share) => this.next() < share;
}

/** A small board whose pads and locked copper keep its rules. The seed decides all of it. */
export function randomBoard(seed, mostNets = 16) {
  const dice = new Dice(seed);
  const [columns, rows] = [dice.whole(2, 3), dice.whole(1, 2)];
  const size = [columns, rows].map((count) => count * CELL + 2 * BORDER);
  const nets = ["GND", "VCC", ...Array.from({ length: mostNets - 2 }, (_, index) => `N${index}`)];
  const plan = { dice, columns, rows, size, nets };
  return [withRules, withParts, withClasses, withKeepOuts, withLocked, withPours].reduce(
    (design, step) => step(design, plan),
    board(...size),
  );
}

function withRules(design, { dice }) {
  const layers = dice.pick([1, 2, 2, 2, 2, 3, 4, 4, 6, 8, 32]);
  const oneSided = { copperLayers: 2, layerUses: { "B.Cu": { disabled: true } } };
  const width = mm(dice.pick([0.1, 0.127, 0.15, 0.2]));
  const clearance = mm(dice.pick([0.1, 0.127, 0.15]));
  // With the widest clearance here, this just fits between four balls at 0.8 mm.
  const viaSizes = { viaDiameter: mm(0.4), viaDrill: mm(0.2) };
  return applyChanges(design, [
    revise(design, "setup", layers === 1 ? oneSided : { copperLayers: layers }),
    revise(design, "rules", {
      minTrackWidth: mm(0.1),
      minViaDiameter: mm(0.4),
      minDrill: mm(0.2),
      holeClearance: mm(dice.pick([0.15, 0.2, 0.25])),
    }),
    put(design, "netClasses", "Default", { trackWidth: width, clearance, ...viaSizes }),
  ]);
}

function withParts(start, { dice, columns, rows, nets }) {
  const isOneSided = start.setup.layerUses !== undefined;
  let design = start;
  for (let cell = 0; cell < columns * rows; cell++) {
    const family = dice.pick(Object.keys(FAMILIES));
    const pads = FAMILIES[family](dice).map((pad, index) => ({ ...pad, number: `${index + 1}` }));
    const [x, y] = [cell % columns, Math.floor(cell / columns)].map(
      (index) => BORDER + (index + 0.5) * CELL + dice.between(-0.4, 0.4),
    );
    const angle = dice.pick([0, 0, 90, 180, 270, 45, dice.whole(0, 359)]);
    const side = !isOneSided && dice.chance(0.25) ? "back" : "front";
    const wired = pads.filter(() => dice.chance(isOneSided ? 0.3 : 0.7));
    const netOf = () => dice.pick(dice.chance(0.2) ? nets.slice(0, 2) : nets);
    const padNets = Object.fromEntries(wired.map(({ number }) => [number, netOf()]));
    design = withPart(design, `${family}_${cell}`, [x, y, angle, side], pads, padNets);
  }
  return design;
}

function withClasses(design, { dice, nets }) {
  const usual = design.netClasses.get("Default");
  const classes = {
    Power: { ...usual, trackWidth: mm(dice.pick([0.3, 0.5, 0.8])) },
    Apart: { ...usual, clearance: mm(0.16) },
  };
  const members = [
    ["VCC", "Power"],
    ["GND", "Power"],
    [dice.pick(nets.slice(2)), "Apart"],
  ].filter(() => dice.chance(0.5));
  return applyChanges(design, [
    ...Object.entries(classes).map(([name, sizes]) => put(design, "netClasses", name, sizes)),
    ...members.map(([net, netClass]) => put(design, "nets", net, { netClass })),
  ]);
}

function withKeepOuts(design, { dice, size }) {
  if (dice.chance(0.5)) return design;
  const [x, y] = [BORDER + CELL, dice.between(2, size[1] - 6)];
  const [start, end] = [at(x - 0.3, y), at(x + 0.3, y + 4)];
  const layers = dice.pick([["*.Cu"], ["F.Cu"], ["B.Cu"]]);
  const bars = dice.pick([["tracks", "vias"], ["vias"], ["autorouter"]]);
  const contours = [rectangle(x - 0.5, y, x + 0.5, y + 4)];
  const slot = { layer: "Edge.Cuts", width: 0, form: { kind: "rect", start, end } };
  const next = dice.chance(0.3)
    ? withRecords(design, "graphics", slot)
    : withRecords(design, "keepOuts", { layers, contours, bars });
  return isLegal(next) ? next : design;
}

function withLocked(start, { dice, size, nets }) {
  let design = start;
  for (let tries = dice.whole(0, 4); tries > 0; tries--) {
    const [net, locked] = [dice.pick(nets), true];
    const from = size.map((side) => dice.between(1, side - 1));
    const to = from.map((each) => each + dice.between(-4, 4));
    const layer = dice.pick(copperStack(design.setup.copperLayers));
    const next = dice.chance(0.3)
      ? withRecords(design, "vias", via(net, ...from, { locked }))
      : withRecords(design, "tracks", track(net, from, to, { layer, locked }));
    if (isLegal(next)) design = next;
  }
  return design;
}

function withPours(design, { dice, size: [width, height] }) {
  const open = design.setup.layerUses ? ["F.Cu"] : copperStack(design.setup.copperLayers);
  const pours = ["GND", "GND", "VCC"]
    .map((net) => [dice.pick(open), net])
    .filter(() => dice.chance(0.35));
  const sizes = { clearance: mm(0.2), thermalGap: mm(0.25), spokeWidth: mm(0.25) };
  const whole = rectangle(0.5, 0.5, width - 0.5, height - 0.5);
  return withRecords(
    design,
    "pours",
    ...Array.from(new Map(pours), ([layer, net]) =>
      pour(net, whole, { ...sizes, layers: [layer] }),
    ),
  );
}

function isLegal(design) {
  return copperOf(design).every((item) => violationsOf(design, item).length === 0);
}
