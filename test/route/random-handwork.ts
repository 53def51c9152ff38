import { copperOf } from "../../src/board/copper.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { violationsOf } from "../../src/board/violations.ts";
import { applyChanges, put, remove, revise } from "../../src/design/change.ts";
import { copperStack } from "../../src/design/layers.ts";
import { mm } from "../../src/geometry/units.ts";
import { rectangle, track, via, withRecords } from "../support/boards.ts";

const edit = (design, table, id, fields) =>
  applyChanges(design, [put(design, table, id, { ...design[table].get(id), ...fields })]);

/** Revises some of a table's records. */
const some = (table, share, fieldsFor) => (design, dice) =>
  [...design[table]]
    .filter(() => dice.chance(share))
    .reduce((sofar, [id, record]) => edit(sofar, table, id, fieldsFor(record)), design);

const special = (design, rules) =>
  applyChanges(design, [
    revise(design, "rules", { special: { ...design.rules.special, ...rules } }),
  ]);

const anyNet = (dice) => dice.pick(["GND", "VCC", "N0", "N1", "N2", "N3"]);
const anywhere = (dice) => [dice.between(1, 21), dice.between(1, 12)];

const TOUCHES = {
  locks: some("tracks", 0.3, () => ({ locked: true })),
  lockedVias: some("vias", 0.5, () => ({ locked: true })),
  widened: some("tracks", 0.2, ({ width }) => ({ width: Math.round(1.5 * width) })),
  testPoints: some("vias", 0.5, () => ({ tenting: { front: false } })),
  bareRings: some("vias", 0.5, () => ({ dropUnused: "inner" })),
  wrong: some("tracks", 0.1, () => ({ wrong: true })),
  arcs: some("tracks", 0.1, ({ start, end }) => {
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const mid = { x: start.x + dx / 2 + dy / 20, y: start.y + dy / 2 - dx / 20 };
    return { mid: { x: Math.round(mid.x), y: Math.round(mid.y) } };
  }),
  gaps: (design, dice) => {
    const ids = [...design.tracks.keys()].filter(() => dice.chance(0.1));
    return applyChanges(
      design,
      ids.map((id) => remove(design, { table: "tracks", id })),
    );
  },
  stitches: (design, dice) =>
    [1, 2, 3, 4].reduce((sofar) => {
      const next = withRecords(sofar, "vias", via("GND", ...anywhere(dice)));
      const added = copperOf(next).findLast(({ kind }) => kind === "via");
      return violationsOf(next, added).length === 0 ? next : sofar;
    }, design),
  stray: (design, dice) =>
    withRecords(design, "tracks", track(dice.pick(["", "N0"]), anywhere(dice), anywhere(dice))),
  noAutoroute: (design, dice) => edit(design, "nets", anyNet(dice), { noAutoroute: true }),
  noVias: (design, dice) => edit(design, "nets", anyNet(dice), { noVias: true }),
  oneLayer: (design, dice) => edit(design, "nets", anyNet(dice), { layers: ["F.Cu"] }),
  blindVias: (design, dice) => {
    const [, second, third] = copperStack(design.setup.copperLayers);
    const viaTypes = [`0.4/0.2mm,F.Cu-${second}`, `0.4/0.2mm,${second}-B.Cu`];
    return third ? edit(design, "nets", anyNet(dice), { viaTypes }) : design;
  },
  ruleArea: (design, dice) => {
    const [x, y] = anywhere(dice);
    const contours = [rectangle(x - 3, y - 3, x + 3, y + 3)];
    const area = { name: "Area", layers: ["*.Cu"], contours, bars: [] };
    const rule = dice.pick([{ clearance: mm(0.3) }, { minWidth: mm(0.3) }]);
    return special(withRecords(design, "keepOuts", area), { areas: { Area: rule } });
  },
  kindPair: (design) =>
    special(design, { kindPairs: [{ a: "via", b: "pad", clearance: mm(0.4) }] }),
  layerRule: (design) => special(design, { layers: { "B.Cu": { minWidth: mm(0.25) } } }),
  netTie: (design) => {
    const { footprint } = design.parts.get("1");
    return edit(design, "footprints", footprint, { netTies: [["1", "2"]] });
  },
  waiting: (design) => {
    const { placement } = design.parts.get("2");
    return edit(design, "parts", "2", { placement: { ...placement, waiting: true } });
  },
};

/** A routed board after a few of the things that people do to one, sound or not. */
export async function withHandwork(design, dice) {
  const touches = Object.values(TOUCHES).filter(() => dice.chance(0.2));
  const touched = touches.reduce((sofar, touch) => touch(sofar, dice), design);
  return applyChanges(touched, await fillPours(touched, "all"));
}
