import type { Point } from "../../geometry/point.ts";
import { isCharacter, type Key } from "../../script/keys.ts";
import { paintMessage } from "../windows/message-line.ts";
import type { Style } from "../windows/style.ts";
import { holds, type Rect } from "../windows/surface.ts";
import { CANCEL, type Canvas, type Dialog } from "./dialog.ts";

/** The home row first. */
const LETTERS = [..."asdfghjklqwertyuiopzxcvbnm"];

const LABEL: Style = { color: 16, background: 231, standsOut: true };

interface Label {
  readonly name: string;
  readonly index: number;
}

/** Puts a letter or two on each target, and takes the one that is typed. */
export class Labels implements Dialog<number> {
  readonly title = "JUMP";
  readonly hidesCaptions = true;
  readonly hints = [{ key: "{RUBOUT}", label: "Start again" }, CANCEL];
  private readonly labels: readonly Label[];
  private typed = "";

  constructor(
    private readonly points: readonly Point[],
    cellOf: Canvas["cellOf"],
    window: Rect,
  ) {
    const taken = new Set<string>();
    const roomy = points.flatMap((point, index) => {
      const { x, y } = cellOf(point);
      const cells = [-1, 0, 1, 2].map((across) => `${x + across},${y}`);
      if (!holds(window, x, y) || !holds(window, x + 1, y) || cells.some((cell) => taken.has(cell)))
        return [];
      for (const cell of cells.slice(1, 3)) taken.add(cell);
      return [index];
    });
    const names = namesFor(roomy.length);
    this.labels = roomy
      .slice(0, names.length)
      .map((index, order) => ({ index, name: names[order] ?? "" }));
  }

  press(key: Key): number | undefined {
    const typed = isCharacter(key) ? this.typed + key.toLowerCase() : "";
    this.typed = this.labels.some(({ name }) => name.startsWith(typed)) ? typed : "";
    return this.labels.find(({ name }) => name === typed)?.index;
  }

  paint({ surface, layout, cellOf }: Canvas): void {
    for (const { name, index } of this.labels) {
      const point = this.points[index];
      if (!point || !name.startsWith(this.typed)) continue;
      const { x, y } = cellOf(point);
      if (holds(layout.graphic, x, y)) surface.write(x, y, name.slice(this.typed.length), LABEL);
    }
    const crowded =
      this.labels.length < this.points.length ? " Zoom in to get labels on more." : "";
    paintMessage(surface, layout, {
      text: `Type a label to jump there.${crowded}`,
      isError: false,
    });
  }
}

/** As many single letters as can be spared, then pairs. No name begins another. */
function namesFor(count: number): string[] {
  const prefixes = Math.min(
    LETTERS.length,
    Math.ceil(Math.max(0, count - LETTERS.length) / (LETTERS.length - 1)),
  );
  const singles = LETTERS.slice(0, LETTERS.length - prefixes);
  const pairs = LETTERS.slice(singles.length).flatMap((first) =>
    LETTERS.map((second) => first + second),
  );
  return [...singles, ...pairs].slice(0, count);
}
