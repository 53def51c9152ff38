import type { Choice, Field, Glimpse } from "../../commands/host.ts";
import { causeOf } from "../../files/problem.ts";
import { Cache } from "../../geometry/memo.ts";
import type { Key } from "../../script/keys.ts";
import { glimpseLayout } from "../windows/glimpse-layout.ts";
import { atFoot } from "../windows/layout.ts";
import type { Hint } from "../windows/menu-window.ts";
import { paintMessage } from "../windows/message-line.ts";
import { WINDOW } from "../windows/style.ts";
import { CANCEL, type Canvas, type Dialog, popUp } from "./dialog.ts";
import { LineEditor } from "./line-editor.ts";
import { paintRows, widthFor } from "./rows.ts";

const MOST_ROWS = 7;

/** Why a field will not take a text, if it will not. */
export function faultOf(field: Field, text: string, all = [text]): string | undefined {
  try {
    field.check(text, all);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

/** One value, typed on the message line, with what it could become listed above. */
export class Prompt implements Dialog<string> {
  readonly title = "TYPE";
  readonly hints: readonly Hint[];
  private readonly line: LineEditor;
  /** The row of the list that the arrows or Tab have put on the line, and that list. */
  private picked: { readonly index: number; readonly choices: readonly Choice[] } | undefined;
  private recalled: number;
  private readonly glimpsed = new Cache<Glimpse | undefined>();
  private readonly suggested = new Cache<readonly Choice[]>();
  fault: string | undefined;

  /** With a `history`, Up recalls earlier lines. */
  constructor(
    private readonly field: Field,
    private readonly history: readonly string[] = [],
  ) {
    this.line = new LineEditor(field.initial);
    this.recalled = history.length;
    const listKeys = [
      { key: "{TAB}", label: "Complete" },
      { key: "{DOWN}", label: "Next in list" },
    ];
    this.hints = [
      { key: "{ENTER}", label: "Accept" },
      ...(field.suggest ? listKeys : []),
      ...(history.length > 0 ? [{ key: "{UP}", label: "Earlier line" }] : []),
      { key: "{^U}", label: "Clear" },
      CANCEL,
    ];
  }

  glimpse(): Glimpse | undefined {
    const { text } = this.line;
    const choice = this.field.glimpse && this.choices()[this.picked?.index ?? 0];
    return this.glimpsed.get([text, choice], () => this.field.glimpse?.(text, choice));
  }

  press(key: Key): string | undefined {
    const isEmpty = this.field.glimpse && this.line.text === "";
    if (key === "{ENTER}" && isEmpty && faultOf(this.field, "")) return this.press("{DOWN}");
    this.fault = key === "{ENTER}" ? faultOf(this.field, this.line.text) : undefined;
    if (key === "{ENTER}") return this.fault === undefined ? this.line.text : undefined;
    const recalling = !this.picked && (key === "{UP}" || this.recalled < this.history.length);
    if (recalling && (key === "{UP}" || key === "{DOWN}")) this.recall(key === "{UP}" ? -1 : 1);
    else if (key === "{TAB}" || key === "{DOWN}") this.pick(1);
    else if (key === "{SHIFT-TAB}" || key === "{UP}") this.pick(-1);
    else if (key === "{PGDN}" || key === "{PGUP}") this.turnPage(key === "{PGDN}" ? 1 : -1);
    else if (this.line.press(key)) this.picked = undefined;
    return undefined;
  }

  paste(text: string): void {
    this.line.insert(text.trim());
    this.picked = undefined;
  }

  paint({ surface, layout }: Canvas): void {
    const { messageRow, graphic } = layout;
    const choices = this.choices();
    if (this.fault !== undefined) {
      paintMessage(
        surface,
        { ...layout, messageRow: messageRow - 1 },
        { text: this.fault, isError: true },
      );
    } else if (choices.length > 0) {
      const rect = this.field.glimpse
        ? glimpseLayout(layout, this.glimpse()).list
        : atFoot(graphic, Math.max(30, widthFor(choices)), Math.min(MOST_ROWS, choices.length) + 2);
      paintRows(surface, popUp(surface, rect, ""), choices, this.picked?.index ?? -1);
    }
    const { label } = this.field;
    surface.clear({ left: 0, top: messageRow, width: surface.columns, height: 1 }, WINDOW.text);
    const left = surface.write(1, messageRow, label === ":" ? label : `${label}: `, WINDOW.key);
    this.line.paint(
      surface,
      { left, top: messageRow, width: surface.columns - left - 1 },
      WINDOW.text,
      true,
    );
  }

  private choices(): readonly Choice[] {
    const typed = this.line.offered ? "" : this.line.text;
    return (
      this.picked?.choices ?? this.suggested.get([typed], () => this.field.suggest?.(typed) ?? [])
    );
  }

  /** Unlike a step, it stops at the ends of the list. */
  private turnPage(by: number): void {
    const from = this.picked?.index ?? -1;
    this.pick(Math.max(0, Math.min(this.choices().length - 1, from + by * MOST_ROWS)) - from);
  }

  private pick(by: number): void {
    const choices = this.choices();
    const index = ((this.picked?.index ?? -1) + by + choices.length) % choices.length;
    const choice = choices[index];
    if (!choice) return;
    this.line.text = choice.text;
    // A lone choice is settled, so that the next Tab can go on into a folder.
    this.picked = choices.length > 1 ? { index, choices } : undefined;
  }

  private recall(by: number): void {
    if (this.history.length === 0) return;
    this.recalled = Math.max(0, Math.min(this.history.length, this.recalled + by));
    this.line.text = this.history[this.recalled] ?? "";
  }
}
