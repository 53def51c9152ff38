import type { Choice, Field, Glimpse } from "../../commands/host.ts";
import { Cache } from "../../geometry/memo.ts";
import type { Key } from "../../script/keys.ts";
import { centred } from "../windows/layout.ts";
import type { Hint } from "../windows/menu-window.ts";
import { paintMessage } from "../windows/message-line.ts";
import { DIALOG, WINDOW } from "../windows/style.ts";
import { CANCEL, type Canvas, type Dialog, popUp } from "./dialog.ts";
import { LineEditor } from "./line-editor.ts";
import { faultOf, Prompt } from "./prompt.ts";

const FIELD_WIDTH = 28;

const FIELD_KEYS: readonly Hint[] = [
  { key: "{TAB}", label: "Next field" },
  { key: "{UP}", label: "Previous field" },
  { key: "{^U}", label: "Clear field" },
  { key: "{ENTER}", label: "Accept all" },
];

const BROWSE: Hint = { key: "{PGDN}", label: "Pick from list" };

/** Several values at once. Enter takes them all, or goes to the first that will not do. */
export class Form implements Dialog<string[]> {
  private readonly lines: LineEditor[];
  private current = 0;
  private readonly suggested = new Cache<readonly Choice[]>();
  /** The list from which the current field is being picked. */
  private browser: Prompt | undefined;
  fault: string | undefined;

  constructor(
    private readonly heading: string,
    private readonly fields: readonly Field[],
  ) {
    this.lines = fields.map((field) => new LineEditor(field.initial));
  }

  get title(): string {
    return this.browser?.title ?? "FORM";
  }

  get hints(): readonly Hint[] {
    const canBrowse = this.fields[this.current]?.suggest !== undefined;
    return this.browser?.hints ?? [...FIELD_KEYS, ...(canBrowse ? [BROWSE] : []), CANCEL];
  }

  glimpse(): Glimpse | undefined {
    return this.browser?.glimpse();
  }

  back(): boolean {
    const wasBrowsing = this.browser !== undefined;
    this.browser = undefined;
    return wasBrowsing;
  }

  press(key: Key): string[] | undefined {
    const { length } = this.lines;
    this.fault = undefined;
    if (this.browser) return this.browse(this.browser, key);
    if (key === "{ENTER}") return this.submit();
    if (key === BROWSE.key) this.openBrowser();
    else if (key === "{TAB}" || key === "{DOWN}") this.current = (this.current + 1) % length;
    else if (key === "{SHIFT-TAB}" || key === "{UP}")
      this.current = (this.current + length - 1) % length;
    else this.lines[this.current]?.press(key);
    return undefined;
  }

  paste(text: string): void {
    if (this.browser) this.browser.paste(text);
    else this.lines[this.current]?.insert(text.trim());
  }

  paint(canvas: Canvas): void {
    if (this.browser) this.browser.paint(canvas);
    else this.paintFields(canvas);
  }

  private openBrowser(): void {
    const [field, line] = [this.fields[this.current], this.lines[this.current]];
    if (!field?.suggest || !line) return;
    this.browser = new Prompt({ ...field, initial: line.offered ? line.text : "" });
    if (!line.offered) this.browser.paste(line.text);
  }

  private browse(browser: Prompt, key: Key): undefined {
    const text = browser.press(key);
    this.fault = browser.fault;
    if (text === undefined) return;
    this.lines[this.current] = new LineEditor(text);
    this.browser = undefined;
  }

  private paintFields({ surface, layout }: Canvas): void {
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
    const field = this.fields[this.current];
    const choices = this.suggested.get([field], () => field?.suggest?.("") ?? []);
    const offer =
      choices
        .slice(0, 8)
        .map(({ text }) => text)
        .join(", ") + (choices.length > 8 ? ", ..." : "");
    const text = this.fault ?? field?.about ?? offer;
    paintMessage(surface, layout, { text, isError: this.fault !== undefined });
  }

  private submit(): string[] | undefined {
    const texts = this.lines.map((line) => line.text);
    const faults = this.fields.map((field, index) => faultOf(field, texts[index] ?? "", texts));
    const wrong = faults.findIndex(Boolean);
    if (wrong < 0) return texts;
    this.current = wrong;
    this.fault = faults[wrong];
    return undefined;
  }
}
