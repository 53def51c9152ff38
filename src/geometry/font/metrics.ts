import type { Box } from "../box.ts";
import { MEASURED } from "./measured.ts";

/** Font units: a capital is this tall, which is the text's nominal size. */
export const UNITS_PER_SIZE = 21;
export const SPACE_ADVANCE = 16;

/** The room that a character takes in KiCad, in font units. */
export interface Metrics {
  readonly advance: number;
  /** Round the centre lines of its strokes. A space has none. */
  readonly ink?: Box;
  /** How far off the advance may be, for a character that was not measured by itself. */
  readonly doubt?: number;
}

const SPACE: Metrics = { advance: SPACE_ADVANCE };
const WIDE_SPACE: Metrics = { advance: 22 };
const KANA: Metrics = { advance: 22, ink: { minX: 0, maxX: 28, minY: -26, maxY: 8 } };
const IDEOGRAPH: Metrics = { advance: 31, ink: { minX: 0, maxX: 31, minY: -24, maxY: 1 } };

/** KiCad's other characters advance by 0 to 58 units, and most of them by 24. */
const UNMEASURED: Metrics = {
  advance: 24,
  ink: { minX: 0, maxX: 24, minY: -36, maxY: 11 },
  doubt: 34,
};

let measured: ReadonlyMap<string, Metrics> | undefined;

export function metricsOf(character: string): Metrics {
  measured ??= readMeasured();
  return measured.get(character) ?? estimate(character);
}

function estimate(character: string): Metrics {
  if (character === " " || character === "\u00a0") return SPACE;
  if (character === "\u3000") return WIDE_SPACE;
  if (/[\s\p{Cf}]/u.test(character)) return { ...SPACE, doubt: SPACE_ADVANCE };
  if (/[\u3001-\u30ff]/.test(character)) return KANA;
  return /[\u4e00-\u9fff]/.test(character) ? IDEOGRAPH : UNMEASURED;
}

function readMeasured(): Map<string, Metrics> {
  const table = new Map<string, Metrics>();
  for (const [, characters = "", figures = ""] of MEASURED.matchAll(/(\S+) (\S+)/g)) {
    const [advance = 0, minX = 0, maxX = 0, minY = 0, maxY = 0] = figures.split(",").map(Number);
    const metrics = { advance, ink: { minX, maxX, minY, maxY } };
    for (const character of characters) table.set(character, metrics);
  }
  return table;
}
