import { keyLabel } from "../../script/keys.ts";
import type { Hint } from "./menu-window.ts";
import { STRIP } from "./style.ts";
import type { Surface } from "./surface.ts";

interface Spacing {
  /** Between entries, and between a key and its label. */
  readonly gap: number;
  readonly space: number;
  readonly longest: number;
}

const TIGHTEST: Spacing = { gap: 1, space: 0, longest: 3 };

/** From the roomiest. Labels lose letters only when closing up is not enough. */
const SPACINGS: readonly Spacing[] = [
  ...[3, 2, 1].map((gap) => ({ gap, space: 1, longest: Infinity })),
  ...[Infinity, 5, 4].map((longest) => ({ ...TIGHTEST, longest })),
];

/** The function keys along the foot of the screen. */
export function paintKeyBar(surface: Surface, row: number, hints: readonly Hint[]): void {
  const fits = ({ gap, space, longest }: Spacing): boolean => {
    const widths = hints.map(
      ({ key, label }) => keyLabel(key).length + Math.min(longest, label.length),
    );
    return widths.reduce((sum, width) => sum + width + space + gap, 0) <= surface.columns;
  };
  const { gap, space, longest } = SPACINGS.find(fits) ?? TIGHTEST;
  surface.clear({ left: 0, top: row, width: surface.columns, height: 1 }, STRIP.text);
  let column = 1;
  for (const { key, label, idle } of hints) {
    const left = column;
    column = surface.write(column, row, keyLabel(key), idle ? STRIP.dim : STRIP.key);
    column = surface.write(
      column + space,
      row,
      label.slice(0, longest),
      idle ? STRIP.dim : STRIP.text,
    );
    surface.button({ left, top: row, width: column - left, height: 1 }, [key]);
    column += gap;
  }
}
