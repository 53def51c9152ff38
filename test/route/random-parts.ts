import { mm } from "../../src/geometry/units.ts";
import { at, surfacePad, throughPad } from "../support/boards.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const centred = (index, count, pitch) => (index - (count - 1) / 2) * pitch;
const rect = (width, height, more) => ({
  form: { shape: "rect", size: at(width, height), ...more },
});

function rows(pad, count, pitch, apart, fields) {
  return [-apart / 2, apart / 2].flatMap((y) =>
    times(count, (index) => pad("", centred(index, count, pitch), y, fields)),
  );
}

function qfn(dice, pitch) {
  const count = dice.whole(3, 7);
  const half = (count * pitch) / 2 + 0.7;
  const across = rows(surfacePad, count, pitch, 2 * half, rect(pitch / 2, 0.8));
  const down = across.map((pad) => ({ ...pad, at: { x: pad.at.y, y: pad.at.x }, angle: 90 }));
  return [...across, ...down, surfacePad("", 0, 0, rect(2 * half - 1.4, 2 * half - 1.4))];
}

function bga(dice, pitch) {
  const count = dice.whole(3, 6);
  const form = { shape: "circle", size: at(pitch / 2, pitch / 2) };
  const place = (index) => centred(index % count, count, pitch);
  return times(count ** 2, (ball) =>
    surfacePad("", place(ball), place(Math.floor(ball / count)), { form }),
  );
}

/** Its middle is at the corner of an L. */
const HOOK = {
  form: {
    kind: "polygon",
    corners: [
      [0, -0.2],
      [1.2, -0.2],
      [1.2, 1],
      [0.8, 1],
      [0.8, 0.2],
      [0, 0.2],
    ].map(([x, y]) => at(x, y)),
  },
  width: 0,
  filled: true,
};

const ODD_PADS = [
  (x) =>
    surfacePad("", x, 0, { form: { shape: "trapezoid", size: at(1, 1.4), delta: at(0.5, 0) } }),
  (x) => surfacePad("", x, 0, { ...rect(0.3, 2, { cornerRatio: 0.5 }), angle: 30 }),
  (x) => surfacePad("", x, 0, rect(1, 1, { chamfer: { ratio: 0.4, corners: ["top-left"] } })),
  (x) =>
    surfacePad("", x, 0, { form: { shape: "circle", size: at(0.5, 0.5), primitives: [HOOK] } }),
  (x) => surfacePad("", x, 0, { clearance: mm(0.5) }),
  (x) => throughPad("", x, 0, { form: { shape: "oval", size: at(1.2, 2.4), offset: at(0, 0.5) } }),
  (x) => throughPad("", x, 0, { ...rect(1.2, 2.2), drill: at(0.6, 1.5) }),
  (x) => throughPad("", x, 0, { dropUnused: "inner" }),
];

/** The pads of each kind of part, without numbers. None reaches over 4 mm from the middle. */
export const FAMILIES = {
  chip: (dice) => rows(surfacePad, 1, 0, dice.pick([1, 1.6, 2]), rect(0.6, 0.5)),
  soic: (dice) => rows(surfacePad, dice.whole(2, 4), 1.27, 4, rect(0.6, 1.5)),
  tssop: (dice) => rows(surfacePad, dice.whole(3, 7), 0.65, 4, rect(0.4, 1.3)),
  header: (dice) => rows(throughPad, dice.whole(1, 3), 2.54, 2.54),
  qfn4: (dice) => qfn(dice, 0.4),
  qfn5: (dice) => qfn(dice, 0.5),
  bga8: (dice) => bga(dice, 0.8),
  bga10: (dice) => bga(dice, 1),
  odd: (dice) => [-2.4, 0, 2.4].map((x) => dice.pick(ODD_PADS)(x)),
};
