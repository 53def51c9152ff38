import { placedParts } from "../../src/board/placed-part.ts";
import { toMm } from "../../src/geometry/units.ts";

/** Numbers from 0 up to 1 that are the same for the same seed. */
function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const line = (text) => `:${text}{ENTER}`;

/** Gives the keys of one random edit at a time. Many break a rule, and some are refused. */
export function randomEdits(seed, kinds = Object.keys(EDITS)) {
  const random = randomFrom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const size = (least, most) => (least + random() * (most - least)).toFixed(2);
  const jump = (point) => (point ? line(`jump ${toMm(point.x)}mm,${toMm(point.y)}mm`) : "");
  const step = (most) => line(`jump @${size(-most, most)}mm,${size(-most, most)}mm`);
  const deck = [];
  return (design) => {
    const [part, track] = [pick(placedParts(design)), pick([...design.tracks.values()])];
    const middle = track && {
      x: Math.round((track.start.x + track.end.x) / 2),
      y: Math.round((track.start.y + track.end.y) / 2),
    };
    // Every kind comes up once before any comes again.
    if (deck.length === 0) deck.push(...kinds);
    const [kind] = deck.splice(Math.floor(random() * deck.length), 1);
    const keys = EDITS[kind]({
      pick,
      size,
      step,
      reference: part?.part.reference,
      net: JSON.stringify(pick(part?.pads ?? [])?.net ?? ""),
      atPart: line(`jump ${part?.part.reference}`),
      atPad: jump(pick(part?.pads ?? [])?.center),
      atTrack: track ? line(`layer ${track.layer}`) + jump(middle) : "",
      atVia: jump(pick([...design.vias.values()])?.at),
    });
    return { kind, keys: `${keys}{ESC}{ESC}{ESC}` };
  };
}

const triangle = (step) => `b${step(8)}b${step(8)}e`;

/** Enter is refused where it would break a rule, and `!` then insists. */
const PUT_DOWN = "{ENTER}!";

export const EDITS = {
  deleteSegment: ({ atTrack }) => `${atTrack}d`,
  deleteTrack: ({ atTrack }) => `${atTrack}k`,
  deleteVia: ({ atVia }) => `${atVia}d`,
  deletePart: ({ atPart }) => `${atPart}d`,
  undelete: ({ atTrack }) => `${atTrack}d${line("undelete")}`,
  setWidth: ({ atTrack, size }) => atTrack + line(`set-width ${size(0.2, 0.6)}mm segment`),
  resizeVia: ({ atVia, size }) => atVia + line(`edit-via ${size(0.7, 1.1)}/0.4mm`),
  forceTrack: ({ atPad, step }) => `${atPad}rb${step(4)}!${step(4)}!e`,
  pushTrack: ({ atPad, step }) => `${atPad}r${line("route-mode push")}b${step(4)}e`,
  layVia: ({ atTrack, step }) => `${atTrack}rb${step(1)}v${step(1)}e`,
  dragTrack: ({ atTrack, step }) => `${atTrack}${line("drag-track")}${step(1)}{ENTER}`,
  movePart: ({ reference, step }) => line(`move ${reference}`) + step(3) + PUT_DOWN,
  dragPart: ({ reference, step }) => line(`drag ${reference}`) + step(2) + PUT_DOWN,
  turnPart: ({ reference, size }) =>
    line(`move ${reference}`) + line(`rotate ${size(0, 360)}`) + PUT_DOWN,
  flipPart: ({ reference }) => line(`move ${reference}`) + line("flip") + PUT_DOWN,
  copyPart: ({ atPart, step }) => atPart + line("copy") + step(9) + PUT_DOWN,
  padNet: ({ atPad, net }) => atPad + line(`pad-net ${net}`),
  renameNet: ({ atPad, size }) => atPad + line(`rename-net N${size(0, 9)}`),
  hole: ({ atTrack, step }) => atTrack + line("place-hole 2mm") + step(6) + PUT_DOWN,
  text: ({ atPad, pick }) =>
    line(`layer ${pick(["F.Cu", "F.Silk"])}`) + atPad + line("place-text Text") + PUT_DOWN,
  pour: ({ atPad, net, step }) => atPad + line(`draw-pour ${net}`) + triangle(step),
  pourBoard: ({ net, pick }) => line(`pour-board ${net} ${pick(["F.Cu", "B.Cu"])}`),
  fill: () => line("fill"),
  keepOut: ({ atTrack, step }) => atTrack + line("draw-keep-out") + triangle(step),
  cutOut: ({ atTrack, step }) => atTrack + line("draw-outline") + triangle(step),
  ruleArea: ({ atPad, step, size }) =>
    atPad +
    line("draw-rule-area Tight") +
    triangle(step) +
    line(`area-rules Tight clearance=${size(0.3, 1)}mm`),
  fabLimit: ({ pick, size }) =>
    line(
      `fab-limits ${pick(["width", "edge", "ring", "hole-to-hole", "silk"])}=${size(0.1, 0.5)}mm`,
    ),
  netRule: ({ net, size }) => line(`net-rules ${net} clearance=${size(0.2, 1)}mm`),
  layerCount: ({ pick }) => line(`layer-stack layers=${pick([4, 6])}`),
  mask: ({ size }) => line(`mask-and-paste mask=${size(0, 0.2)}mm web=${size(0.1, 0.4)}mm`),
  severity: ({ pick }) =>
    line(`severity ${pick(["clearance", "stub"])} ${pick(["warning", "error", "ignore"])}`),
  waive: () => `]${line("waive")}`,
  undo: ({ pick }) => "{^Z}".repeat(pick([1, 1, 3])),
  redo: () => "{^Z}{^Z}{^Y}",
};
