import { expect } from "vitest";
import { blankDesign } from "../../src/design/design.ts";
import { netlistOf } from "../../src/schematic/nets/netlist.ts";
import { editing } from "./editor.ts";

export const at = (place) => `j${place}{ENTER}`;
export const put = (...places) => places.map((place) => `${at(place)}p`).join("");
export const get = (part, ...places) => `g${part}{ENTER}${put(...places)}{ESC}`;
export const connect = (...lists) => lists.map((list) => `x${list}{ENTER}`).join("");

/** The pads of each net that has two or more, or a name. */
export function netsOf(design) {
  const nets = netlistOf(design).nets.filter(({ pads, named }) => pads.length > (named ? 0 : 1));
  const line = ({ name, named, pads }) =>
    [named ? `${name}:` : [], pads.map((pad) => pad.name).sort()].flat().join(" ");
  return nets.map(line).sort();
}

/** The editor on an empty sheet, after those keys. */
export async function drawing(...keys) {
  const blank = blankDesign();
  const design = { ...blank, preferences: { ...blank.preferences, onSheet: true } };
  const failures = [];
  const editor = await editing(design, { onFailure: (message) => failures.push(message) });
  const sheet = Object.assign(editor, {
    nets: () => netsOf(editor.design),
    items: (kind) => [...editor.design.items.values()].filter((item) => item.kind === kind),
    references: () => [...editor.design.parts.values()].map((part) => part.reference).sort(),
    /** Presses keys, none of which may be refused. */
    async does(...steps) {
      let screen = "";
      for (const step of steps) {
        failures.length = 0;
        screen = await editor.press(step);
        expect(failures, step).toEqual([]);
      }
      return screen;
    },
  });
  await sheet.does(...keys);
  return sheet;
}
