import type { Field } from "../../commands/host.ts";
import type { Key } from "../../script/keys.ts";
import { centred } from "../windows/layout.ts";
import { paintMessage } from "../windows/message-line.ts";
import { DIALOG, WINDOW } from "../windows/style.ts";
import { CANCEL, type Canvas, type Dialog, popUp } from "./dialog.ts";
import { LineEditor } from "./line-editor.ts";
import { faultOf } from "./prompt.ts";

const FIELD_WIDTH = 28;

/** Several values at once. Enter takes them all, or goes to the first that will not do. */
export class Form implements Dialog<string[]> {
  readonly title = "FORM";
  readonly hints = [
    { key: "{TAB}", label: "Next field" },
    { key: "{UP}", label: "Previous field" },
    { key: "{^U}", label: "Clear field" },
    { key: "{ENTER}", label: "Accept all" },
    CANCEL,
  ];
  private readonly lines: LineEditor[];
  private current = 0;
  fault: string | undefined;

  constructor(
    private readonly heading: string,
    private readonly fields: readonly Field[],
  ) {
    this.lines = fields.map((field) => new LineEditor(field.initial));
  }

  press(key: Key): string[] | undefined {
    const { length } = this.lines;
    this.fault = undefined;
    if (key === "{ENTER}") return this.submit();
    if (key === "{TAB}" || key === "{DOWN}") this.current = (this.current + 1) % length;
    else if (key === "{SHIFT-TAB}" || key === "{UP}")
      this.current = (this.current + length - 1) % length;
    else this.lines[this.current]?.press(key);
    return undefined;
  }

  paste(text: string): void {
    this.lines[this.current]?.insert(text.trim());
  }

  paint({ surface, layout }: Canvas): void {
    const labelWidth = Math.max(...this.fields.map((field) => field.label.length)) + 4;
    const rect = centred(layout.graphic, labelWidth + FIELD_WIDTH + 3, this.fields.length + 2);
    const area = popUp(surface, rect, this.heading);
    this.fields.forEach(({ label }, index) => {
      const active = index === this.current;
      const box = {
        left: area.left + labelWidth,
        top: area.top + index,
        width: FIELD_WIDTH,
        height: 1,
      };
      surface.write(
        area.left,
        box.top,
        `${active ? ">" : " "} ${label}`,
        active ? DIALOG.key : DIALOG.text,
      );
      surface.clear(box, { ...WINDOW.text, covers: true });
      this.lines[index]?.paint(surface, box, { ...WINDOW.text, covers: true }, active);
      const tabs = (index - this.current + this.fields.length) % this.fields.length;
      surface.button(box, Array<Key>(tabs).fill("{TAB}"));
    });
    const choices = this.fields[this.current]?.suggest?.("") ?? [];
    const offer =
      choices
        .slice(0, 8)
        .map(({ text }) => text)
        .join(", ") + (choices.length > 8 ? ", ..." : "");
    paintMessage(surface, layout, { text: this.fault ?? offer, isError: this.fault !== undefined });
  }

  private submit(): string[] | undefined {
    const texts = this.lines.map((line) => line.text);
    const faults = this.fields.map((field, index) => faultOf(field, texts[index] ?? ""));
    const wrong = faults.findIndex(Boolean);
    if (wrong < 0) return texts;
    this.current = wrong;
    this.fault = faults[wrong];
    return undefined;
  }
}
