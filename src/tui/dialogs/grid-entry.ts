import type { Choice } from "../../commands/host.ts";
import type { Key } from "../../script/keys.ts";
import { LineEditor } from "./line-editor.ts";

interface Purpose {
  /** With a label it is typed at the foot of the grid, and otherwise in the cursor's cell. */
  readonly label?: string;
  /** With this the text is being corrected, so Left and Right stay within it. */
  readonly initial?: string;
  /** Throws a Problem when the text will not do. */
  take(text: string): void;
  suggest?(typed: string): readonly Choice[];
}

const CURSOR_KEYS: readonly Key[] = ["{LEFT}", "{RIGHT}"];

/** Text that is being typed into a grid, with a list of what it could become. */
export class GridEntry {
  readonly line = new LineEditor();
  choices: readonly Choice[] = [];
  picked = -1;

  constructor(readonly purpose: Purpose) {
    this.line.text = purpose.initial ?? "";
    this.offer("");
  }

  get inCell(): boolean {
    return this.purpose.label === undefined;
  }

  /** Says whether it had a use for the key. */
  press(key: Key): boolean {
    if (this.choices.length > 0 && (key === "{DOWN}" || key === "{UP}")) {
      this.pick(key === "{DOWN}" ? this.picked + 1 : Math.max(this.picked, 0) - 1);
      return true;
    }
    const replacing = this.inCell && this.purpose.initial === undefined;
    if ((replacing && CURSOR_KEYS.includes(key)) || !this.line.press(key)) return false;
    this.offer(this.line.text);
    return true;
  }

  paste(text: string): void {
    this.line.insert(text.trim());
    this.offer(this.line.text);
  }

  private offer(typed: string): void {
    this.choices = this.purpose.suggest?.(typed) ?? [];
    this.picked = -1;
  }

  private pick(index: number): void {
    this.picked = (index + this.choices.length) % this.choices.length;
    this.line.text = this.choices[this.picked]?.text ?? "";
  }
}
