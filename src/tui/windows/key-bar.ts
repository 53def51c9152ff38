import { keyLabel } from "../../script/keys.ts";
import type { Hint } from "./menu-window.ts";
import { STRIP } from "./style.ts";
import type { Surface } from "./surface.ts";

/** The function keys along the foot. Where they do not fit, labels close up and then shorten. */
export function paintKeyBar(surface: Surface, row: number, hints: readonly Hint[]): void {
  const widthWith = (gap: number, longest: number): number =>
    hints.reduce(
      (sum, { key, label }) =>
        sum + keyLabel(key).length + 1 + Math.min(longest, label.length) + gap,
      0,
    );
  const fits = ([gap, longest]: readonly [number, number]): boolean =>
    widthWith(gap, longest) <= surface.columns;
  const [gap, longest] = (
    [
      [3, 20],
      [2, 20],
      [1, 20],
      [1, 5],
      [1, 4],
      [1, 3],
    ] as const
  ).find(fits) ?? [1, 2];
  surface.clear({ left: 0, top: row, width: surface.columns, height: 1 }, STRIP.text);
  let column = 1;
  for (const { key, label, idle } of hints) {
    const left = column;
    column = surface.write(column, row, keyLabel(key), idle ? STRIP.dim : STRIP.key);
    column = surface.write(column + 1, row, label.slice(0, longest), idle ? STRIP.dim : STRIP.text);
    surface.button({ left, top: row, width: column - left, height: 1 }, [key]);
    column += gap;
  }
}
