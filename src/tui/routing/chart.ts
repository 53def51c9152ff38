import type Line from "blessed-contrib/lib/widget/charts/line.js";

export interface Sample {
  readonly seconds: number;
  readonly value: number;
}

/** The widget leaves these cells of its box unused, and one more row below its labels. */
const SPARE = { columns: 6, rows: 3 };

const COLOURS = /\x1b\[[^m]*m/g;

/** Draws a count against time, as rows of braille and digits. */
export class Chart {
  private constructor(private readonly Widget: typeof Line) {}

  /** The widget is a file of its own, which most sessions never need. */
  static async load(): Promise<Chart> {
    return new Chart((await import("blessed-contrib/lib/widget/charts/line.js")).default);
  }

  rows(samples: readonly Sample[], seconds: number, columns: number, rows: number): string[] {
    const most = samples.reduce((greatest, { value }) => Math.max(greatest, value), 1);
    const numYLabels = Math.min(most, Math.max(1, Math.floor(rows / 4)));
    const step = Math.ceil(most / numYLabels);
    // A label is written in the row above its value, so the scale has room over the top one.
    const maxY = step * numYLabels * (1 + 1 / rows);
    const labelDots = 2 * String(Math.round(maxY)).length;
    // It is never put on a screen: the surface takes its text, and gives that the theme's colours.
    const widget = new this.Widget({
      screen: {},
      width: columns + SPARE.columns,
      height: rows + SPARE.rows,
      xPadding: labelDots,
      xLabelPadding: labelDots,
      wholeNumbersOnly: true,
      numYLabels: maxY / step,
      maxY,
    });
    widget.emit("attach");
    const times = Array.from({ length: columns }, (_, index) => (seconds * index) / (columns - 1));
    widget.setData({
      x: times.map((time) => `${Math.round(time)}s`),
      y: times.map((time) => valueAt(samples, time)),
    });
    return widget.ctx.canvas.frame().replace(COLOURS, "").split("\n").slice(0, rows);
  }
}

function valueAt(samples: readonly Sample[], time: number): number {
  return (samples.findLast(({ seconds }) => seconds <= time) ?? samples[0])?.value ?? 0;
}
