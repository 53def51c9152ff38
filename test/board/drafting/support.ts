import { board, surfacePad, throughPad, withPart } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";

export const to = (x, y) => `j${x},${y}{ENTER}`;
export const mark = (x, y) => `${to(x, y)}{ENTER}`;
export const line = (text) => `:${text}{ENTER}`;

/** Two parts on a board of 40 by 30 mm, with the nets A and B. */
export function twoParts() {
  const first = withPart(board(), "J1", [5, 15], [throughPad("1", 0, 0), throughPad("2", 0, 3)], {
    1: "A",
    2: "B",
  });
  return withPart(first, "R1", [35, 15], [surfacePad("1", 0, 0), surfacePad("2", 0, 3)], {
    1: "A",
    2: "B",
  });
}

export async function drafting(design = board(), keys = "") {
  const editor = await editing(design);
  await editor.press(keys);
  return Object.assign(editor, {
    all: (table) => [...editor.design[table].values()],
    last: (table) => [...editor.design[table].values()].at(-1),
    said: () => editor.session.message?.text,
  });
}
