import { outlineOf } from "../../board/outline.ts";
import { fittedSize } from "../../board/presets.ts";
import { withPartsBrought } from "../../commands/board/autoplacing/placing.ts";
import type { OutlineSize } from "../../commands/board/outline-size.ts";
import { outlineChanges } from "../../commands/groups/new-board.ts";
import type { Design } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { follow } from "../../live/follow.ts";
import type { FootprintFinder } from "../../live/footprints.ts";

/** Sheets alone have no outline, and `--outline` gives them one. It never replaces one. */
export function outlined(
  design: Design,
  size: OutlineSize | undefined,
  footprints: FootprintFinder,
): Design {
  const hasOne = outlineOf(design).edges.length > 0;
  if (hasOne && size) throw new Problem("the board has an outline already, so leave out --outline");
  if (hasOne) return design;
  if (!size) {
    const remedy = "Give one with --outline 100x80 or --outline fit, or draw one in the editor";
    throw new Problem(`the board has no outline to place the parts in. ${remedy}`);
  }
  const sides = size === "fit" ? fittedSize(withPartsBrought(design, footprints).design) : size;
  return follow(design, outlineChanges(design, sides), { footprints }).design;
}
