import type { Design } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { busy, command, type Group } from "../../command.ts";
import { setPreferences } from "./named.ts";

/** By digit, from 0: five of inches and five of millimetres, each from coarse to fine. */
const USUAL_GRIDS = [0.05, 2.54, 1.27, 0.635, 0.254, 0.127, 1, 0.5, 0.25, 0.1].map(mm);

function gridsOf({ preferences }: Design): Length[] {
  return USUAL_GRIDS.map((usual, digit) => preferences.grids?.[digit] ?? usual);
}

const choose = command({
  name: "grid-preset",
  help: "Take one of the ten numbered grids",
  args: { digit: arg.number("Grid number") },
  run(session, { digit }) {
    const grid = gridsOf(session.design)[digit];
    if (!grid) throw new Problem("The grids are numbered from 0 to 9.");
    session.view.grid = grid;
    session.say(`Grid ${digit} is ${session.view.length(grid)}.`);
  },
});

/** As the digits lie on a keyboard. */
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 0];

const edit = command({
  name: "grid-presets",
  help: "Set the ten grids that the digits choose",
  args: Object.fromEntries(
    DIGITS.map((digit) => [
      `g${digit}`,
      arg.size(`Grid ${digit}`, ({ design }) => gridsOf(design)[digit]),
    ]),
  ),
  unless: busy,
  run(session, values) {
    const grids = USUAL_GRIDS.map((usual, digit) => values[`g${digit}`] ?? usual);
    if (grids.join() === gridsOf(session.design).join()) return;
    const isUsual = grids.join() === USUAL_GRIDS.join();
    setPreferences(session, "set grids", { grids: isUsual ? undefined : grids });
  },
});

export const grids: Group = { title: "Numbered grids", side: "board", commands: [choose, edit] };
