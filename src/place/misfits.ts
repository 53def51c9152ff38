import type { Design } from "../design/design.ts";
import { formatLength } from "../geometry/units.ts";
import type { Layout } from "./core/layout.ts";
import type { Piece } from "./core/piece.ts";
import { MICRON, type Microns } from "./core/rect.ts";
import type { Misfit } from "./options.ts";

const SQUARE_MM = 1e6;

export function isTooTall({ parts, rules }: Design, id: string): boolean {
  const { height = 0, notFitted } = parts.get(id) ?? {};
  return !notFitted && height > (rules.maxHeight ?? Infinity);
}

/** The pieces that are not down, and the parts that no place would suit. */
export function misfitsOf(design: Design, layout: Layout, tall: readonly string[]): Misfit[] {
  const { unit } = design.preferences;
  const limit = `${formatLength(design.rules.maxHeight ?? 0, unit)} ${unit}`;
  return [
    ...layout.movable.filter(({ isDown }) => !isDown).map((piece) => withoutRoom(design, piece)),
    ...tall.map((id) => ({
      id,
      reason: `it is taller than the board's limit of ${limit}`,
      area: 0,
    })),
  ];
}

function withoutRoom({ preferences: { unit } }: Design, { id, poses, area }: Piece): Misfit {
  const { width = 0, height = 0 } = poses[0]?.body ?? {};
  const step = unit === "mm" ? 100 : 254;
  const text = (size: Microns): string =>
    formatLength(Math.round(size / step) * step * MICRON, unit);
  const reason = `no room for its ${text(width)} x ${text(height)} ${unit}`;
  return { id, reason, area: area / SQUARE_MM };
}
