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
  return (design) => {
    const [part, track] = [pick(placedParts(design)), pick([...design.tracks.values()])];
    const middle = track && {
      x: Math.round((track.start.x + track.end.x) / 2),
      y: Math.round((track.start.y + track.end.y) / 2),
    };
    const kind = pick(kinds);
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

export const EDITS = {
  deleteSegment: ({ atTrack }) => `${atTrack}d`,
  deleteTrack: ({ atTrack }) => `${atTrack}k`,
  deleteVia: ({ atVia }) => `${atVia}d`,
  deletePart: ({ atPart }) => `${atPart}d`,
  widen: ({ atTrack, size, pick }) =>
    atTrack + line(`edit-track ${size(0.1, 2)}mm ${pick(["F.Cu", "B.Cu"])}`),
  resizeVia: ({ atVia, size }) => atVia + line(`edit-via ${size(0.6, 2.5)}/0.4mm`),
  layTrack: ({ atPad, step }) => `${atPad}rb${step(4)}!${step(4)}!e`,
  layVia: ({ atTrack, step }) => `${atTrack}rb${step(1)}v${step(1)}e`,
  movePart: ({ reference, step }) => `${line(`move ${reference}`)}${step(3)}{ENTER}`,
  turnPart: ({ atPart, size }) => atPart + line(`rotate ${size(0, 360)}`),
  flipPart: ({ atPart }) => `${atPart}y`,
  pour: ({ atPad, net, step }) => atPad + line(`draw-pour ${net}`) + triangle(step),
  keepOut: ({ atTrack, step }) => atTrack + line("draw-keep-out") + triangle(step),
  cutOut: ({ atTrack, step }) => atTrack + line("draw-outline") + triangle(step),
  fill: () => line("fill"),
  severity: ({ pick }) =>
    line(`severity ${pick(["clearance", "short"])} ${pick(["warning", "ignore", "usual"])}`),
  undo: ({ pick }) => "{^Z}".repeat(pick([1, 1, 3])),
  redo: () => "{^Z}{^Z}{^Y}",
};
