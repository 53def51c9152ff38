import type { Key } from "../../script/keys.ts";
import { centred } from "../windows/layout.ts";
import type { Hint } from "../windows/menu-window.ts";
import { DIALOG } from "../windows/style.ts";
import { wrap } from "../windows/wrap.ts";
import { CANCEL, type Canvas, type Dialog, popUp } from "./dialog.ts";
import { moveBar } from "./rows.ts";

interface Row {
  readonly lead: string;
  readonly text: string;
  readonly indent: number;
}

const WIDEST = 110;
const COLUMN = 12;

const SCROLLING: readonly Hint[] = [
  { key: "{DOWN}", label: "Scroll down" },
  { key: "{UP}", label: "Scroll up" },
  { key: "{PGDN}", label: "Next page" },
  { key: "{PGUP}", label: "Previous page" },
];

/** Text to read and scroll. A line may be a "# heading", or a lead and its text split by a tab. */
export class Page implements Dialog<true> {
  readonly title = "READ";
  readonly hints: readonly Hint[];
  private top = 0;
  /** As last drawn. */
  private extent = { rows: Infinity, height: 16 };

  /** With `goOn`, Enter means that and Esc cancels. */
  constructor(
    private readonly heading: string,
    private readonly lines: readonly string[],
    private readonly goOn?: string,
  ) {
    this.hints = goOn
      ? [{ key: "{ENTER}", label: goOn }, CANCEL, ...SCROLLING]
      : [...SCROLLING, { ...CANCEL, label: "Close" }];
  }

  press(key: Key): true | undefined {
    if (key === "{ENTER}" || (!this.goOn && (key === "q" || key === "{F1}"))) return true;
    const { rows, height } = this.extent;
    this.top =
      moveBar(key === " " ? "{PGDN}" : key, this.top, rows - height + 1, height - 1) ?? this.top;
    return undefined;
  }

  paint({ surface, layout: { graphic } }: Canvas): void {
    const longest = this.lines.reduce(
      (most, line) => Math.max(most, indentOf(line) + line.length - line.indexOf("\t") - 1),
      this.heading.length + 2,
    );
    const width = Math.min(graphic.width, WIDEST, longest + 4);
    const rows = this.lines.flatMap((line) => rowsOf(line, width - 4));
    const area = popUp(surface, centred(graphic, width, rows.length + 2), this.heading);
    this.extent = { rows: rows.length, height: area.height };
    this.top = Math.min(this.top, rows.length - area.height);
    rows.slice(this.top, this.top + area.height).forEach(({ lead, text, indent }, index) => {
      surface.write(area.left + 1, area.top + index, lead, DIALOG.key, area.width - 2);
      surface.write(
        area.left + 1 + indent,
        area.top + index,
        text,
        DIALOG.text,
        area.width - 2 - indent,
      );
    });
    if (this.top + area.height < rows.length) {
      surface.write(
        area.left + area.width - 14,
        area.top + area.height,
        " PgDn: more ",
        DIALOG.key,
      );
    }
  }
}

function indentOf(line: string): number {
  const tab = line.indexOf("\t");
  return tab < 0 ? 0 : tab === 0 ? 4 : COLUMN;
}

function rowsOf(line: string, width: number): Row[] {
  if (line.startsWith("# ")) return [{ lead: line.slice(2), text: "", indent: 0 }];
  const tab = line.indexOf("\t");
  const indent = indentOf(line);
  const texts = wrap(line.slice(tab + 1), width - indent);
  return texts.map((text, index) => ({
    lead: index === 0 ? line.slice(0, Math.max(0, tab)) : "",
    text,
    indent,
  }));
}
