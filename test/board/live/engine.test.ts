import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Checker,
  eachMeeting,
  eachOf,
  eachPair,
  findAll,
} from "../../../src/board/checks/engine/index.ts";
import { copperOf } from "../../../src/board/copper.ts";
import { applyChanges, put, remove, revise } from "../../../src/design/change.ts";
import { boxesOverlap, growBox } from "../../../src/geometry/box.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, track, via, withRecords } from "../../support/boards.ts";

const found = (message, ...items) => {
  const refs = items.map((item) => item.owner);
  return { rule: "clearance", severity: "error", message, at: at(0, 0), objects: [], refs };
};
const ofKind = (kind) => (design) => copperOf(design).filter((item) => item.kind === kind);
const reach = (design) => design.rules.minClearance;
const isNamesake = (item, subject) => item.net === subject.net;

/** One check of each kind, whose findings spell out all that it was shown. */
function probes(judged = []) {
  const note = (finding) => {
    judged.push(finding);
    return [finding];
  };
  return [
    eachOf({
      subjects: copperOf,
      judge: (item, { near }) => note(found("near", item, ...near(copperOf, item.box, isNamesake))),
    }),
    eachPair({ among: copperOf, reach, judge: (a, b) => note(found("pair", a, b)) }),
    eachMeeting({
      first: ofKind("via"),
      second: ofKind("track"),
      reach,
      judge: (a, b) => note(found("meeting", a, b)),
    }),
  ];
}

function byTryingAll(design) {
  const items = copperOf(design);
  const meets = (a, b) => boxesOverlap(growBox(a.box, reach(design)), b.box);
  const namesakes = (a) => items.filter((b) => isNamesake(a, b) && boxesOverlap(a.box, b.box));
  const pairs = items.flatMap((a, place) =>
    items.slice(place + 1).flatMap((b) => (meets(a, b) ? [[a, b]] : [])),
  );
  return [
    ...items.map((item) => found("near", item, ...namesakes(item))),
    ...pairs.map(([a, b]) => found("pair", a, b)),
    ...pairs.flatMap(([a, b]) => (a.kind === b.kind ? [] : found("meeting", b, a))),
  ];
}

const inAnyOrder = (findings) => findings.map((finding) => JSON.stringify(finding)).sort();

const step = fc.record({
  kind: fc.constantFrom("track", "track", "track", "via", "via", "remove", "back", "rule"),
  id: fc.nat(14).map(String),
  net: fc.constantFrom("A", "B"),
  x: fc.nat(6),
  y: fc.nat(6),
  turns: fc.nat(5),
});

function edited(designs, { kind, id, net, x, y }) {
  const design = designs.at(-1);
  if (kind === "back") return designs[Number(id) % designs.length];
  const change = {
    track: () => put(design, "tracks", id, track(net, [x, y], [x + 2, y + 1])),
    via: () => put(design, "vias", id, via(net, x, y)),
    remove: () => remove(design, { table: net === "A" ? "tracks" : "vias", id }),
    rule: () => revise(design, "rules", { minClearance: mm(x / 4) }),
  }[kind]();
  return applyChanges(design, [change]);
}

test("a checker that is interrupted by edits ends with the findings of trying everything", () => {
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 50 }), (steps) => {
    const [checker, designs] = [new Checker(probes()), [board()]];
    for (const each of steps) {
      const design = edited(designs, each);
      designs.push(design);
      let turns = each.turns;
      if (!checker.work(design, () => turns-- <= 0)) continue;
      expect(inAnyOrder(checker.findings())).toEqual(inAnyOrder(byTryingAll(design)));
    }
    expect(checker.work(designs.at(-1))).toBe(true);
    expect(checker.findings()).toEqual(findAll(probes(), designs.at(-1)));
  });
  fc.assert(property, { seed: 15, numRuns: 120 });
});

test("an edit is judged only where it is, and a new rule everywhere", () => {
  const row = Array.from({ length: 100 }, (_, x) => track("A", [x, 0], [x + 1, 0]));
  const design = withRecords(board(), "tracks", ...row);
  const judged = [];
  const checker = new Checker(probes(judged));
  checker.work(design);
  const whole = judged.splice(0).length;

  const withVia = withRecords(design, "vias", via("B", 50, 0));
  checker.work(withVia);
  const messages = judged.splice(0).map(({ message }) => message);
  expect(messages).toEqual(["near", "pair", "pair", "meeting", "meeting"]);

  const ruled = applyChanges(withVia, [revise(withVia, "rules", { minDrill: mm(1) })]);
  expect(checker.work(ruled, () => true)).toBe(false);
  expect(checker.hasCoveredBoard).toBe(false);
  checker.work(ruled);
  expect(judged).toHaveLength(whole + messages.length);
});
