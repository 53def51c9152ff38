import type Line from "blessed-contrib/lib/widget/charts/line.js";
import { Cache } from "../../geometry/memo.ts";
import type { Rect, Surface } from "../windows/surface.ts";

export interface Sample {
  readonly seconds: number;
  readonly value: number;
}

export interface Cell {
  readonly character: string;
  readonly kind: "curve" | "axis" | "label";
}

/** The widget leaves these cells of its box unused, and one more row below its labels. */
const SPARE = { columns: 6, rows: 3 };

/** A character of the widget's text, after the escapes that colour it. */
const CELL = /((?:\x1b\[[^m]*m)*)([^\x1b])/gy;
const CURVE_COLOUR = "\x1b[33m";

/** Draws a count against time, as rows of braille and digits. */
export class Chart {
  private readonly drawn = new Cache<Cell[][]>();

  private constructor(private readonly Widget: typeof Line) {}

  /** The widget is a file of its own, read only once a run is long enough to show it. */
  static async load(): Promise<Chart> {
    return new Chart((await import("blessed-contrib/lib/widget/charts/line.js")).default);
  }

  /** Samples are only ever added. */
  rows(surface: Surface, area: Rect, samples: readonly Sample[]): Cell[][] {
    const inputs = [samples.length, area.width, area.height];
    return this.drawn.get(inputs, () => this.draw(surface, area, samples));
  }

  private draw(surface: Surface, area: Rect, samples: readonly Sample[]): Cell[][] {
    const seconds = samples.at(-1)?.seconds ?? 0;
    const { width: columns, height: rows } = area;
    const most = samples.reduce((greatest, { value }) => Math.max(greatest, value), 1);
    const steps = Math.min(most, Math.max(1, Math.floor(rows / 4)));
    const step = Math.ceil(most / steps);
    // A label is written in the row above its value, so the scale has room over the top one.
    const maxY = step * steps * (1 + 1 / rows);
    const labelDots = 2 * String(Math.round(maxY)).length;
    // It is never attached: the surface takes its text, and gives that the theme's colours.
    const widget = new this.Widget({
      screen: surface.screen,
      width: columns + SPARE.columns,
      height: rows + SPARE.rows,
      xPadding: labelDots,
      xLabelPadding: labelDots,
      wholeNumbersOnly: true,
      // The widget divides the scale by this and rounds down, which gives the step.
      numYLabels: maxY / (step + 0.5),
      maxY,
    });
    widget.emit("attach");
    const times = Array.from({ length: columns }, (_, index) => (seconds * index) / (columns - 1));
    widget.setData({
      x: times.map((time) => `${Number(time.toFixed(seconds < 5 ? 1 : 0))}s`),
      y: times.map((time) => valueAt(samples, time)),
    });
    return widget.ctx.canvas.frame().split("\n").slice(0, rows).map(cellsOf);
  }
}

function cellsOf(row: string): Cell[] {
  return [...row.matchAll(CELL)].map(([, colours = "", character = " "]) => ({
    character,
    kind: character <= "~" ? "label" : colours.endsWith(CURVE_COLOUR) ? "curve" : "axis",
  }));
}

function valueAt(samples: readonly Sample[], time: number): number {
  const index = samples.findLastIndex(({ seconds }) => seconds <= time);
  const [before, after] = [samples[index], samples[index + 1]];
  if (!before || !after) return (before ?? after)?.value ?? 0;
  const share = (time - before.seconds) / (after.seconds - before.seconds);
  return before.value + share * (after.value - before.value);
}
