import { centredRect, circle, line } from "../forms.ts";
import { type Draft, type Drafts, firstSquared, hole, type Lead, throughPad } from "./drafting.ts";
import { dualRowPlace } from "./dual-row.ts";

const BUTTON_LEG: Lead = { diameter: 1.9, drill: 1.1 };

/** Where the pads of a two-pole signal relay lie among the places of a DIP-16. */
const RELAY_PLACES = { A1: 1, C1: 4, NC1: 6, NO1: 8, NO2: 9, NC2: 11, C2: 13, A2: 16 };

/** Clearance holes for screws from M2 to M4. */
const HOLES = [2.2, 2.7, 3.2, 4.3];

export const MECHANICAL: Drafts = [
  ["Button-6x6", button],
  ["Relay-DIP-16", relay],
  ...HOLES.map((diameter) => [`Hole-${diameter}`, () => mountingHole(diameter)] as const),
];

/** The legs that are 6.5 mm apart are one strip of metal. */
function button(): Draft {
  const pads = [1, 2].flatMap((pin) =>
    [-3.25, 3.25].map((x) => throughPad(pin, [x, (pin - 1.5) * 4.5], BUTTON_LEG)),
  );
  const sides = [-3.1, 3.1].flatMap((side) => [
    line([-2, side], [2, side]),
    line([side, -1], [side, 1]),
  ]);
  return { pads, silk: [...sides, circle([0, 0], 1.75)] };
}

function relay(): Draft {
  const pads = Object.entries(RELAY_PLACES).map(([number, place]) =>
    throughPad(number, dualRowPlace(place, 16, 2.54, 7.62)),
  );
  const coilEnd = line([-1.5, -9.5], [1.5, -9.5]);
  return { pads: firstSquared(pads), silk: [centredRect(10.3, 20.7), coilEnd] };
}

/** The ring shows the room that the screw's head takes. */
function mountingHole(diameter: number): Draft {
  return { pads: [hole([0, 0], diameter)], silk: [circle([0, 0], diameter * 0.9)] };
}
