import type { Score } from "../../board/work.ts";
import { clockTime } from "../../commands/board/autorouting/summary.ts";
import { type Style, WINDOW } from "../windows/style.ts";
import type { Rect, Surface } from "../windows/surface.ts";
import type { Cell, Chart, Sample } from "./chart.ts";

export interface Standing {
  readonly score: Score | undefined;
  readonly seconds: number;
  /** The open connections at each sight. */
  readonly samples: readonly Sample[];
}

const TALLEST_CHART = 14;
const CHART_STYLES = { curve: WINDOW.key, axis: WINDOW.dim, label: WINDOW.text };
const PLAIN_AXES: Readonly<Record<string, string>> = { "⡇": "|", "⠒": "-" };

/** The router's counts, and under them a chart of the open connections. */
export function paintPanel(surface: Surface, area: Rect, standing: Standing, chart?: Chart): void {
  const { score, seconds, samples } = standing;
  const [left, width] = [area.left + 1, area.width - 2];
  const fields: [label: string, value: number | string | undefined, style: Style][] = [
    ["Completed", score?.completed, WINDOW.good],
    ["Failed", score?.failed, score?.failed ? WINDOW.alarm : WINDOW.text],
    ["Remaining", score?.remaining, WINDOW.text],
    ["Vias", score?.vias, WINDOW.text],
    ["Time", clockTime(seconds), WINDOW.text],
  ];
  for (const [row, [label, value = "-", style]] of fields.entries()) {
    surface.write(left, area.top + row, label, WINDOW.text);
    surface.write(left + width - String(value).length, area.top + row, String(value), style);
  }
  if (!chart || samples.length === 0) return;
  const top = area.top + fields.length + 2;
  const height = Math.min(TALLEST_CHART, area.top + area.height - top);
  surface.write(left, top - 1, "Open connections", WINDOW.text);
  const rows = chart.rows(surface, { left, top, width, height }, samples);
  for (const [row, cells] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      const shown = surface.hasUnicode ? cell.character : inAscii(cell);
      surface.write(left + column, top + row, shown, CHART_STYLES[cell.kind]);
    }
  }
}

function inAscii({ character, kind }: Cell): string {
  if (kind === "label") return character;
  return kind === "curve" ? "*" : (PLAIN_AXES[character] ?? "+");
}
