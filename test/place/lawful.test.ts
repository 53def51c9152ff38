import { expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { courtyardsOf } from "../../src/board/courtyards.ts";
import { outlineOf } from "../../src/board/outline.ts";
import { placedParts } from "../../src/board/placed-part.ts";
import { withoutWaiting } from "../../src/board/waiting.ts";
import { applyChanges, invertChanges } from "../../src/design/change.ts";
import { findingText } from "../../src/design/finding.ts";
import { boxCorners, boxHolds } from "../../src/geometry/box.ts";
import { approach } from "../../src/geometry/distance.ts";
import { autoplace } from "../../src/place/autoplace.ts";
import { roleOf } from "../../src/place/lore/roles.ts";
import { oddBoard } from "../support/odd-boards.ts";

/** `PLACE_SWEEP=1-2000` tries those seeds. */
const [FIRST, LAST] = (process.env.PLACE_SWEEP ?? "1-40").split("-").map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);

/** How often the placer may ask whether to stop before it is told to. */
const PATIENCES = [0, 1, 2, 3, 5, 8, 13, 21, 34];

const LAWS = /^(courtyard-overlap|.*-in-courtyard|.*clearance|hole-to-hole|keep-out|height|short)$/;

async function placed(seed) {
  const { design, options } = oddBoard(seed);
  let patience = seed % 50 === 0 ? Infinity : PATIENCES[seed % PATIENCES.length];
  const monitor = { progress() {}, stopped: () => patience-- <= 0 };
  const result = await autoplace(design, options, monitor);
  return { before: design, options, result, after: applyChanges(design, result.changes) };
}

/** What a part breaks by itself, wherever it lies. */
const isInborn = ({ refs, rule }) =>
  rule !== "edge-clearance" &&
  refs.length > 1 &&
  refs.every(({ table, id }) => table === "parts" && id === refs[0].id);

function gainedBreaches({ before, after, result }) {
  const breaches = (design) =>
    checkBoard(withoutWaiting(design)).filter((each) => LAWS.test(each.rule) && !isInborn(each));
  const isOfPlaced = ({ table, id }) => table === "parts" && result.placed.includes(id);
  const keyOf = ({ rule, objects }) => [rule, ...objects].join();
  // Parts start at random and so short each other, and lifting tracks can rename what they join.
  const isOfOldShort = ({ message }) => message.includes("hangs on");
  const old = new Set(breaches(before).map(keyOf));
  return breaches(after)
    .filter(
      (finding) =>
        finding.refs.some(isOfPlaced) || !(old.has(keyOf(finding)) || isOfOldShort(finding)),
    )
    .map(findingText);
}

function isOnGrid({ after, options }, { id, pads, transform }) {
  const isSmall = ["small", "crystal"].includes(roleOf(after, id));
  const grid = isSmall ? options.smallGrid : options.chipGrid;
  const origin = after.preferences.origin ?? { x: 0, y: 0 };
  const isOn = (point) =>
    ["x", "y"].every((axis) => {
      const steps = (point[axis] - origin[axis]) / grid[axis];
      return Math.abs(steps - Math.round(steps)) < 1e-4;
    });
  const isLeaded = pads.length > 0 && pads.every(({ hole }) => hole);
  return !grid || isOn(isLeaded ? pads[0].center : transform.at);
}

function isInWindow({ options: { window } }, part) {
  const boxes = [...part.pads, ...courtyardsOf(part).filter(({ areas }) => areas.length > 0)];
  return !window || boxes.every(({ box }) => boxCorners(box).every((it) => boxHolds(window, it)));
}

function isSpaced({ after, options: { spacing } }, part) {
  const others = placedParts(withoutWaiting(after)).filter(({ id }) => id !== part.id);
  const isNear = (own, other) =>
    own.face === other.face && approach(own.areas, other.areas, spacing - 1);
  const isClear = (own) => !others.flatMap(courtyardsOf).some((other) => isNear(own, other));
  return !spacing || courtyardsOf(part).every(isClear);
}

function isTurnedAsAllowed({ before, options: { turning, improves } }, { id, transform }) {
  const { angle } = before.parts.get(id).placement;
  if (turning === "none") return transform.angle === angle;
  if (turning === "quarter") return [0, 90].includes(transform.angle);
  return (transform.angle - (improves ? angle : 0)) % 90 === 0;
}

function isFlippedAsAllowed({ before, options: { flipping } }, { id, part, pads }) {
  if (part.placement.side === before.parts.get(id).placement.side) return true;
  const isFlippable = pads.every(({ hole }) => !hole) && roleOf(before, id) !== "connector";
  return isFlippable && (flipping === "all" || (flipping === "small" && pads.length === 2));
}

const PROMISES = [isOnGrid, isInWindow, isSpaced, isTurnedAsAllowed, isFlippedAsAllowed];

function brokenPromises(run) {
  return placedParts(run.after)
    .filter(({ id }) => run.result.placed.includes(id))
    .flatMap((part) =>
      PROMISES.filter((holds) => !holds(run, part)).map(
        ({ name }) => `${part.part.reference} fails ${name}`,
      ),
    );
}

function expectRestUnchanged({ before, after, options, result }) {
  const misfits = result.misfits.map(({ id }) => id);
  for (const [id, part] of before.parts) {
    const { padNets, placement } = after.parts.get(id);
    const isAsked = !part.locked && (options.parts?.includes(id) ?? part.placement.waiting);
    const isTaken = result.placed.includes(id) || misfits.includes(id);
    expect(padNets).toEqual(part.padNets);
    expect(isTaken && !isAsked).toBeFalsy();
    if (part.locked) expect(after.parts.get(id)).toEqual(part);
    if (isTaken) expect(Boolean(placement.waiting)).toBe(misfits.includes(id));
    else expect(placement).toEqual(part.placement);
  }
  for (const table of ["tracks", "vias"]) {
    const locked = (design) => [...design[table]].filter(([, each]) => each.locked);
    expect(locked(after)).toEqual(locked(before));
  }
  expect(outlineOf(after).fault).toBeUndefined();
}

test.each(SEEDS)("odd board %i is placed lawfully, whenever the run is stopped", async (seed) => {
  const run = await placed(seed);
  const faults = [...gainedBreaches(run), ...brokenPromises(run)];
  expect(faults, faults.join("; ")).toEqual([]);
  expectRestUnchanged(run);
  expect(applyChanges(run.after, invertChanges(run.result.changes))).toEqual(run.before);
  if (seed % 5 === 1) expect((await placed(seed)).after).toEqual(run.after);
});
