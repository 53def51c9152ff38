import type { ItemFigures, TextFigure, TextRole } from "../../../drawing/sheet/figure.ts";
import { setLines } from "../../../geometry/font/layout.ts";
import { type Letter, lettersOf } from "../../../geometry/font/markup.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Stage } from "./stage.ts";

/** The distance between lines, as a share of the text's size. */
export const LINE_PITCH = 1.61;

/** A text's letters, line by line. */
export const linesOf = memo(({ lettering }: TextFigure): (readonly Letter[])[] => {
  const isSimple = lettering.wrapWidth === undefined && !/[\n\r\t]/.test(lettering.text);
  if (isSimple) return [lettersOf(lettering.text)];
  return setLines(lettering).map(({ letters }) => letters);
});

/** How much of a text lies before its anchor, and how much above it. */
export function sharesOf({ lettering }: TextFigure): { along: number; down: number } {
  return {
    along: { left: 0, middle: 0.5, right: 1 }[lettering.horizontal ?? "middle"],
    down: { top: 0, middle: 0.5, bottom: 1 }[lettering.vertical ?? "middle"],
  };
}

export interface OwnedText {
  readonly item: ItemFigures;
  readonly text: TextFigure;
}

/** The texts of these roles, in that order. Larger parts are named first. */
export function textsInOrder(stage: Stage, roles: readonly TextRole[]): OwnedText[] {
  const byRole = new Map(roles.map((role): [TextRole, OwnedText[]] => [role, []]));
  for (const item of stage.items) {
    for (const text of item.texts) byRole.get(text.role)?.push({ item, text });
  }
  byRole.get("reference")?.sort((a, b) => b.item.texts.length - a.item.texts.length);
  // Where two wires share a row, its label and its pin's name should both be the upper wire's.
  for (const role of ["port", "global", "label", "block-pin", "pin-name"] as const) {
    byRole.get(role)?.sort((a, b) => (a.text.seat?.at.y ?? 0) - (b.text.seat?.at.y ?? 0));
  }
  return [...byRole.values()].flat();
}
