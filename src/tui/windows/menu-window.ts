import { isCharacter, type Key, keyLabel } from "../../script/keys.ts";
import { WINDOW } from "./style.ts";
import { inside, type Rect, type Surface } from "./surface.ts";

/** One key that the menu window or the function-key bar offers. */
export interface Hint {
  readonly key: Key;
  readonly label: string;
  readonly short?: string;
  /** Shown in place of the key, for a row that stands for several. */
  readonly row?: string;
  /** It would do nothing now, and shows without its key. */
  readonly idle?: boolean;
}

export interface MenuView {
  readonly title: string;
  readonly hints: readonly Hint[];
  readonly selected?: number;
}

/** Lists the keys that work now, in two columns when one is too short for them. */
export function paintMenu(
  surface: Surface,
  frame: Rect,
  { title, hints, selected }: MenuView,
): void {
  surface.frame(frame, title, WINDOW.text);
  surface.write(frame.left, frame.top, "┬", WINDOW.text);
  surface.write(frame.left, frame.top + frame.height - 1, "┴", WINDOW.text);
  const area = inside(frame);
  surface.clear(area, WINDOW.text);
  const columns = hints.length > area.height ? 2 : 1;
  const rows = Math.min(area.height, Math.ceil(hints.length / columns));
  const width = Math.floor(area.width / columns);
  const longestLabel = Math.max(...hints.map((hint) => hint.label.length));
  const longestKey = Math.max(2, ...hints.map((hint) => nameOf(hint).length));
  const keyWidth = Math.min(longestKey, width - longestLabel - (width > 20 ? 2 : 1));
  const first = Math.floor((selected ?? 0) / (rows * columns)) * rows * columns;
  hints.slice(first, first + rows * columns).forEach((hint, index) => {
    const rect = {
      left: area.left + Math.floor(index / rows) * width,
      top: area.top + (index % rows),
      width,
      height: 1,
    };
    paintHint(surface, rect, hint, {
      compact: columns > 1,
      selected: first + index === selected,
      keyWidth,
    });
    surface.button(rect, [hint.key]);
  });
}

function nameOf({ key, row }: Hint): string {
  if (row !== undefined) return row;
  return isCharacter(key) && key !== " " ? key.toUpperCase() : keyLabel(key);
}

function paintHint(
  surface: Surface,
  rect: Rect,
  hint: Hint,
  look: { compact: boolean; selected: boolean; keyWidth: number },
): void {
  const { compact, selected, keyWidth } = look;
  const plain = selected ? WINDOW.bar : hint.idle ? WINDOW.dim : WINDOW.text;
  const name = nameOf(hint);
  const label = compact ? (hint.short ?? hint.label) : hint.label;
  const isInitial = compact && label.startsWith(name);
  const lit = hint.idle ? plain : { ...(selected ? WINDOW.bar : WINDOW.key), underline: isInitial };
  surface.clear(rect, plain);
  const column = surface.write(
    rect.left + (compact || rect.width > 20 ? 1 : 0),
    rect.top,
    name,
    lit,
  );
  const rest = isInitial
    ? label.slice(name.length)
    : " ".repeat(compact ? 1 : Math.max(1, keyWidth + 1 - name.length)) + label;
  surface.write(column, rect.top, rest, plain, rect.left + rect.width - column);
}
