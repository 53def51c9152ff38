import type { Choice, Glimpse, ListRequest } from "../../commands/host.ts";
import { Cache } from "../../geometry/memo.ts";
import type { Point } from "../../geometry/point.ts";
import { isCharacter, type Key } from "../../script/keys.ts";
import { glimpseLayout } from "../windows/glimpse-layout.ts";
import { atFoot, centred } from "../windows/layout.ts";
import type { Hint } from "../windows/menu-window.ts";
import { DIALOG } from "../windows/style.ts";
import type { Rect, Surface } from "../windows/surface.ts";
import { wrap } from "../windows/wrap.ts";
import { CANCEL, type Canvas, type Dialog, popUp } from "./dialog.ts";
import { moveBar, paintRows, widthFor } from "./rows.ts";

export interface ListOptions extends ListRequest {
  /** Opens beside this point of the board. */
  readonly beside?: Point;
  /** For each row, a key that picks it at once. */
  readonly hotKeys?: readonly (Key | undefined)[];
}

const PAGE = 8;
const NOTE_ROWS = 5;

/** A list to pick from. Without hot keys, a letter goes to the next row that begins with it. */
export class ListDialog implements Dialog<number> {
  readonly title = "LIST";
  readonly hints: readonly Hint[];
  private readonly choices: Choice[];
  private selected: number;
  private readonly glimpsed = new Cache<Glimpse | undefined>();

  constructor(private readonly options: ListOptions) {
    this.choices = [...options.choices];
    this.selected = Math.max(0, options.selected ?? 0);
    this.hints = [
      { key: "{DOWN}", label: "Next" },
      { key: "{UP}", label: "Previous" },
      ...(options.onToggle ? [{ key: " ", label: options.toggleLabel ?? "Show or hide" }] : []),
      { key: "{ENTER}", label: options.onBrowse ? "Stay there" : "Choose" },
      options.onBrowse || options.onToggle ? { ...CANCEL, label: "Close" } : CANCEL,
    ];
    options.onBrowse?.(this.selected);
  }

  glimpse(): Glimpse | undefined {
    return this.glimpsed.get([this.selected], () => this.options.glimpse?.(this.selected));
  }

  press(key: Key): number | undefined {
    const { onToggle, onBrowse, hotKeys } = this.options;
    if (key === "{ENTER}") return this.selected;
    if (hotKeys?.includes(key.toLowerCase())) return hotKeys.indexOf(key.toLowerCase());
    if (key === " " && onToggle) this.choices[this.selected] = onToggle(this.selected);
    else
      this.selected = moveBar(key, this.selected, this.choices.length, PAGE) ?? this.nextWith(key);
    onBrowse?.(this.selected);
    return undefined;
  }

  paint(canvas: Canvas): void {
    const area = popUp(canvas.surface, this.place(canvas), this.options.title);
    const height = area.height - (this.options.explain ? NOTE_ROWS + 1 : 0);
    const notes = this.options.explain?.(this.selected);
    if (notes) paintNotes(canvas.surface, { ...area, top: area.top + height }, notes);
    paintRows(canvas.surface, { ...area, height }, this.choices, this.selected);
  }

  private nextWith(key: Key): number {
    if (!isCharacter(key) || this.options.hotKeys) return this.selected;
    const begins = this.choices.map(({ text, label = text }) =>
      label
        .replace(/^\[.\] /, "")
        .toLowerCase()
        .startsWith(key.toLowerCase()),
    );
    return (
      [begins.indexOf(true, this.selected + 1), begins.indexOf(true)].find((index) => index >= 0) ??
      this.selected
    );
  }

  private place({ layout, cellOf }: Canvas): Rect {
    const { graphic } = layout;
    const { title, onBrowse, beside, glimpse, explain } = this.options;
    if (glimpse) return glimpseLayout(layout, this.glimpse()).list;
    const height = this.choices.length + 2;
    if (explain) return centred(graphic, widthFor(this.choices), height + NOTE_ROWS + 1);
    if (onBrowse)
      return atFoot(graphic, graphic.width, Math.min(height, Math.floor(graphic.height * 0.38)));
    const rect = centred(graphic, Math.max(widthFor(this.choices), title.length + 6, 26), height);
    if (!beside) return rect;
    const { x, y } = cellOf(beside);
    const fitsRight = x + 3 + rect.width <= graphic.left + graphic.width;
    const left = Math.max(graphic.left, fitsRight ? x + 3 : x - 2 - rect.width);
    return {
      ...rect,
      left,
      top: Math.max(graphic.top, Math.min(y - 1, graphic.top + graphic.height - rect.height)),
    };
  }
}

/** Under a rule, which takes the first row. */
function paintNotes(surface: Surface, { left, top, width }: Rect, notes: readonly string[]): void {
  surface.write(left - 1, top, `├${"─".repeat(width)}┤`, DIALOG.text);
  const lines = notes.flatMap((note) => wrap(note, width - 2));
  for (const [row, line] of lines.slice(0, NOTE_ROWS).entries())
    surface.write(left + 1, top + 1 + row, line, DIALOG.text);
  if (lines.length > NOTE_ROWS) surface.write(left + width - 1, top + NOTE_ROWS, "…", DIALOG.text);
}
