import { arc, centredRect, counting, type Pair } from "../forms.ts";
import {
  type Draft,
  type Drafts,
  dotMark,
  firstSquared,
  surfacePad,
  throughPad,
} from "./drafting.ts";

const NARROW_DIP = 7.62;
const WIDE_DIP = 15.24;

/** Chips of 24 and 28 pins come in both widths, so their names must say which. */
export const DUAL_ROW: Drafts = [
  ...counting(2, 20, 2).map((pins) => [`DIP-${pins}`, () => dip(pins, NARROW_DIP)] as const),
  ...[24, 28].map((pins) => [`DIP-${pins}N`, () => dip(pins, NARROW_DIP)] as const),
  ...[24, 28].map((pins) => [`DIP-${pins}W`, () => dip(pins, WIDE_DIP)] as const),
  ...[32, 40, 48].map((pins) => [`DIP-${pins}`, () => dip(pins, WIDE_DIP)] as const),
  ...[8, 14, 16].map((pins) => [`SOIC-${pins}`, () => soic(pins, 6)] as const),
  ...[16, 18, 20, 24, 28].map((pins) => [`SOIC-${pins}W`, () => soic(pins, 10.3)] as const),
];

/** Pin 1 is at the top left, and the rest follow anticlockwise. */
export function dualRowPlace(pin: number, pins: number, pitch: number, span: number): Pair {
  const middle = (pins / 2 + 1) / 2;
  if (pin <= pins / 2) return [-span / 2, (pin - middle) * pitch];
  return [span / 2, (pins + 1 - pin - middle) * pitch];
}

function dip(pins: number, span: number): Draft {
  const pads = counting(1, pins).map((pin) => throughPad(pin, dualRowPlace(pin, pins, 2.54, span)));
  const length = (pins / 2) * 2.54 + 0.06;
  const top = -length / 2;
  const notch = arc([-0.9, top], [0, top + 0.9], [0.9, top]);
  return { pads: firstSquared(pads), silk: [centredRect(span - 2.42, length), notch] };
}

/** `reach` is from the tips of one row of leads to those of the other. */
function soic(pins: number, reach: number): Draft {
  const padLength = 2;
  const toe = 0.5;
  const span = reach + 2 * toe - padLength;
  const pads = counting(1, pins).map((pin) =>
    surfacePad(pin, dualRowPlace(pin, pins, 1.27, span), [padLength, 0.6]),
  );
  const length = (pins / 2) * 1.27 + 0.2;
  const top = -length / 2;
  const notch = arc([-0.5, top], [0, top + 0.5], [0.5, top]);
  const body = centredRect(span - padLength - 0.6, length);
  return { pads, silk: [body, notch, dotMark([-span / 2, top - 0.1])] };
}
