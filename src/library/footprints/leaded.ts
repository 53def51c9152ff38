import type { Pad } from "../../design/parts.ts";
import type { Form } from "../../geometry/sketch.ts";
import { arc, centredRect, circle, line } from "../forms.ts";
import {
  type Draft,
  type Drafts,
  firstSquared,
  type Lead,
  squared,
  THIN_LEAD,
  throughPad,
} from "./drafting.ts";

const THICK_LEAD: Lead = { diameter: 2.2, drill: 1.1 };
const STOUT_LEAD: Lead = { diameter: 1.9, drill: 1 };
const LED_LEAD: Lead = { diameter: 1.7, drill: 0.9 };

/** The diameter and lead pitch of each can. */
const CANS = [
  [5, 2],
  [6.3, 2.5],
  [8, 3.5],
  [10, 5],
] as const;

export const LEADED: Drafts = [
  ["Axial-7.62", () => axial(7.62, 5, 2)],
  ["Axial-10.16", () => axial(10.16, 6.6, 2.6)],
  ["Axial-12.7", () => axial(12.7, 9.2, 3.4)],
  ["Axial-15.24", () => axial(15.24, 11.5, 4.4)],
  ["Radial-2.54", () => radial(2.54, 5, 2.6)],
  ["Radial-5.08", () => radial(5.08, 7.6, 3)],
  ["Radial-7.62", () => radial(7.62, 10.4, 4)],
  ...CANS.map(([size, pitch]) => [`Electrolytic-${size}`, () => can(size, pitch)] as const),
  ["DO-35", () => diode(7.62, 4.2, 2.1, THIN_LEAD)],
  ["DO-41", () => diode(10.16, 5.4, 2.9, THICK_LEAD)],
  ["LED-3", () => led(2.7)],
  ["LED-5", () => led(3)],
  ["TO-92", to92],
  ["HC-49", crystal],
];

function pair(pitch: number, lead = THIN_LEAD): Pad[] {
  return [throughPad(1, [-pitch / 2, 0], lead), throughPad(2, [pitch / 2, 0], lead)];
}

function anodeAndCathode(pitch: number, lead: Lead): Pad[] {
  return [throughPad("A", [-pitch / 2, 0], lead), squared(throughPad("K", [pitch / 2, 0], lead))];
}

function axial(pitch: number, length: number, width: number): Draft {
  return { pads: pair(pitch), silk: axialBody(pitch, length, width, THIN_LEAD) };
}

function axialBody(pitch: number, length: number, width: number, lead: Lead): Form[] {
  const padEdge = (pitch - lead.diameter) / 2 - 0.3;
  const leads = [-1, 1].map((side) => line([(side * length) / 2, 0], [side * padEdge, 0]));
  return [centredRect(length, width), ...leads];
}

function diode(pitch: number, length: number, width: number, lead: Lead): Draft {
  const band = [0.6, 0.75, 0.9].map((inset) =>
    line([length / 2 - inset, -width / 2], [length / 2 - inset, width / 2]),
  );
  return {
    pads: anodeAndCathode(pitch, lead),
    silk: [...axialBody(pitch, length, width, lead), ...band],
  };
}

/** The larger capacitors have thicker leads. */
function capacitorPads(pitch: number): Pad[] {
  return pair(pitch, pitch >= 5 ? STOUT_LEAD : THIN_LEAD);
}

function radial(pitch: number, length: number, width: number): Draft {
  return { pads: capacitorPads(pitch), silk: [centredRect(length, width)] };
}

/** Pad 1 is positive. */
function can(diameter: number, pitch: number): Draft {
  const radius = diameter / 2 + 0.1;
  const corner = -radius * Math.SQRT1_2 - 0.55;
  const plus = [
    line([corner - 0.4, corner], [corner + 0.4, corner]),
    line([corner, corner - 0.4], [corner, corner + 0.4]),
  ];
  return { pads: firstSquared(capacitorPads(pitch)), silk: [circle([0, 0], radius), ...plus] };
}

/** The flat of the rim is beside the cathode. */
function led(radius: number): Draft {
  const flat = radius - 0.3;
  const half = Math.sqrt(radius ** 2 - flat ** 2);
  const silk = [arc([flat, -half], [-radius, 0], [flat, half]), line([flat, -half], [flat, half])];
  return { pads: anodeAndCathode(2.54, LED_LEAD), silk };
}

/** For leads spread to 0.1 inch. Looking at the flat face, with the leads down, 1 is at the left. */
function to92(): Draft {
  const pads = [1, 2, 3].map((pin) => throughPad(pin, [(pin - 2) * 2.54, 0]));
  const silk = [
    arc([-2.3, -1.2], [0, -2.6], [2.3, -1.2]),
    line([-2.3, 1.2], [-1.9, 1.8]),
    line([-1.9, 1.8], [1.9, 1.8]),
    line([1.9, 1.8], [2.3, 1.2]),
  ];
  return { pads: firstSquared(pads), silk };
}

function crystal(): Draft {
  const radius = 2.45;
  const straight = 3.25;
  const silk = [-1, 1].flatMap((side) => [
    line([-straight, side * radius], [straight, side * radius]),
    arc([side * straight, -radius], [side * (straight + radius), 0], [side * straight, radius]),
  ]);
  return { pads: pair(4.88), silk };
}
