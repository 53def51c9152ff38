import { applyChanges, put } from "../../../src/design/change.ts";
import { DEFAULT_NET_CLASS } from "../../../src/design/settings.ts";
import { mm } from "../../../src/geometry/units.ts";
import { board, rectangle, throughPad, withPart, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";

export const area = (name, corners, bars = []) => ({
  name,
  layers: ["*.Cu"],
  contours: [rectangle(...corners)],
  bars,
});

/** Three nets from left to right, of which A and C cross, and an area in the middle. */
export function ruledBoard() {
  const pads = [throughPad("1", 0, -2.54), throughPad("2", 0, 0), throughPad("3", 0, 2.54)];
  let design = withPart(board(40, 30), "J1", [5, 15], pads, { 1: "A", 2: "B", 3: "HV" });
  design = withPart(design, "J2", [35, 15], pads, { 1: "HV", 2: "B", 3: "A" });
  design = withRecords(design, "keepOuts", area("Mid", [15, 10, 25, 20]));
  return applyChanges(design, [
    put(design, "netClasses", "High", { ...DEFAULT_NET_CLASS, clearance: mm(0.6) }),
    put(design, "nets", "HV", { netClass: "High" }),
  ]);
}

/** The editor after these commands, none of which may be refused. */
export async function after(lines, design = ruledBoard()) {
  const editor = await editing(design);
  for (const line of lines) {
    await editor.press(`:${line}{ENTER}`);
    if (editor.session.message?.isError) throw new Error(`${line}: ${editor.session.message.text}`);
  }
  return editor;
}

export function withCustom(design, custom) {
  return { ...design, rules: { ...design.rules, special: { ...design.rules.special, custom } } };
}
