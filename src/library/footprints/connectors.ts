import { centredRect, chain, counting, line, rect } from "../forms.ts";
import {
  type Draft,
  type Drafts,
  dotMark,
  firstSquared,
  hole,
  type Lead,
  throughPad,
} from "./drafting.ts";

const PITCH = 2.54;
const POST: Lead = { diameter: 1.7, drill: 1 };
const D_SUB_PIN: Lead = { diameter: 1.6, drill: 1 };

export const CONNECTORS: Drafts = [
  ...counting(1, 20).map((rows) => [`Header-1x${rows}`, () => header(1, rows)] as const),
  ...counting(2, 20).map((rows) => [`Header-2x${rows}`, () => header(2, rows)] as const),
  ["DSub-9-Male", () => dSub9(1)],
  ["DSub-9-Female", () => dSub9(-1)],
];

/** Numbered across and then down, as a ribbon cable is. */
function header(columns: number, rows: number): Draft {
  const pads = counting(0, columns * rows - 1).map((index) => {
    const column = (index % columns) - (columns - 1) / 2;
    const row = Math.floor(index / columns) - (rows - 1) / 2;
    return throughPad(index + 1, [column * PITCH, row * PITCH], POST);
  });
  const left = (-columns * PITCH) / 2;
  const top = (-rows * PITCH) / 2;
  const corner = chain([left, top + PITCH], [left + PITCH, top + PITCH], [left + PITCH, top]);
  const thickEdge = line([left, top + 0.15], [left + PITCH, top + 0.15]);
  const mark = rows > 1 ? [thickEdge, ...corner.slice(0, columns)] : [];
  return { pads: firstSquared(pads), silk: [centredRect(columns * PITCH, rows * PITCH), ...mark] };
}

/**
 * Right-angled, with its flange 7.7 mm from the nearer row and facing down the page. A socket is
 * the mirror image of a plug, so `direction` is the way that the numbers run along X.
 */
function dSub9(direction: 1 | -1): Draft {
  const pitch = 2.77 * direction;
  const row = 1.42;
  const flange = row + 7.7;
  const pins = [
    ...counting(1, 5).map((pin) => throughPad(pin, [(pin - 3) * pitch, -row], D_SUB_PIN)),
    ...counting(6, 9).map((pin) => throughPad(pin, [(pin - 7.5) * pitch, row], D_SUB_PIN)),
  ];
  const silk = [
    rect([-15.5, -3.3], [15.5, flange]),
    line([-8.3, flange - 1], [8.3, flange - 1]),
    dotMark([-2 * pitch, -3.9]),
  ];
  return { pads: [...firstSquared(pins), hole([-12.5, 0], 3.2), hole([12.5, 0], 3.2)], silk };
}
