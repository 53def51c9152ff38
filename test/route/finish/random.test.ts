import fc from "fast-check";
import { expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { trackCopper, viaCopper } from "../../../src/board/copper.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { violationsOf } from "../../../src/board/violations.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { legsOf } from "../../../src/route/link.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { keepOut } from "../support.ts";
import { blemishesOf } from "./blemishes.ts";
import { polished } from "./support.ts";

const RUNS = Number(process.env.POLISH_RUNS ?? 25);
const NETS = ["A", "B", "C"];
const PADS = [
  throughPad("1", 0, 0),
  throughPad("1", 0, 0, { form: { shape: "oval", size: at(1.4, 2.2) } }),
  surfacePad("1", 0, 0),
  surfacePad("1", 0, 0, { form: { shape: "rect", size: at(0.3, 1.6) } }),
];

const upTo = (most) => fc.noBias(fc.nat(most));
const around = (reach) => upTo(200).map((step) => (reach * (step - 100)) / 100);
const offset = (reach) => fc.tuple(around(reach), around(reach));
const exactly = (count, each) => fc.array(each, { minLength: count, maxLength: count });

const scenes = fc.record({
  pads: exactly(
    12,
    fc.record({
      kind: upTo(3),
      net: upTo(2),
      angle: fc.constantFrom(0, 90, 45, 20),
      shift: offset(1.2),
    }),
  ),
  paths: exactly(
    24,
    fc.record({
      from: upTo(11),
      to: upTo(11),
      miss: offset(0.14),
      bends: fc.array(fc.record({ shift: offset(3), hasVia: upTo(3), width: upTo(3) }), {
        maxLength: 3,
      }),
      isLocked: upTo(7).map((each) => each === 0),
    }),
  ),
  isPoured: fc.boolean(),
});

/** Pads in loose rows, and careless tracks between them wherever those are legal. */
async function boardOf({ pads, paths, isPoured }) {
  const places = pads.map(({ shift: [x, y] }, index) => [
    5 + 5 * (index % 4) + x,
    5 + 5 * Math.floor(index / 4) + y,
  ]);
  let design = withRecords(board(25, 20), "keepOuts", keepOut(rectangle(12.2, 7.2, 12.8, 7.8)));
  pads.forEach(({ kind, net, angle }, index) => {
    design = withPart(design, `P${index}`, [...places[index], angle], [PADS[kind]], {
      1: NETS[net],
    });
  });
  for (const path of paths) {
    const net = NETS[pads[path.from].net];
    const kin = places.filter((_, index) => NETS[pads[index].net] === net && index !== path.from);
    if (kin.length > 0)
      design = withPathIfLegal(design, net, places[path.from], kin[path.to % kin.length], path);
  }
  if (!isPoured) return design;
  design = withRecords(
    design,
    "pours",
    pour("A", rectangle(1, 1, 24, 19), { layers: ["F.Cu", "B.Cu"] }),
  );
  return applyChanges(design, await fillPours(design, "all"));
}

function withPathIfLegal(design, net, [x0, y0], [x1, y1], { miss, bends, isLocked }) {
  const corners = bends.map(({ shift: [x, y] }, index) => {
    const share = (index + 1) / (bends.length + 1);
    return [x0 + share * (x1 - x0) + x, y0 + share * (y1 - y0) + y];
  });
  const vias = [];
  const tracks = legsOf([[x0, y0], ...corners, [x1 + miss[0], y1 + miss[1]]]).map(
    ([from, to], index) => {
      const bend = bends[index - 1];
      if (bend?.hasVia === 0) vias.push(via(net, ...from));
      const layer = vias.length % 2 === 0 ? "F.Cu" : "B.Cu";
      return track(net, from, to, {
        layer,
        width: mm(bend?.width === 0 ? 0.2 : 0.25),
        locked: isLocked,
      });
    },
  );
  const laid = withRecords(withRecords(design, "tracks", ...tracks), "vias", ...vias);
  const copper = [
    ...tracks.map((each) => trackCopper(each, "new")),
    ...[...laid.vias].map(([id, each]) => viaCopper(each, id, 2)),
  ];
  return copper.some((item) => violationsOf(laid, item).length > 0) ? design : laid;
}

test("careless boards gain no violation and no open, lose most blemishes, and repeat", async () => {
  const [before, after] = [
    { acute: 0, skew: 0 },
    { acute: 0, skew: 0 },
  ];
  const count = (sums, design) => {
    const tracks = new Map([...design.tracks].filter(([, { locked }]) => !locked));
    const { acute, skew } = blemishesOf({ ...design, tracks });
    sums.acute += acute;
    sums.skew += skew;
  };
  const keepsItsWord = fc.asyncProperty(scenes, async (scene) => {
    const design = await boardOf(scene);
    const result = await polished(design);
    expect(airlinesOf(result.after).length).toBeLessThanOrEqual(airlinesOf(design).length);
    expect((await polished(design)).changes).toEqual(result.changes);
    count(before, design);
    count(after, result.after);
  });
  await fc.assert(keepsItsWord, { seed: 6, numRuns: RUNS, endOnFailure: true });
  expect(after.acute).toBeLessThan(before.acute / 10);
  expect(after.skew).toBeLessThan(before.skew / 10);
}, 600_000);
