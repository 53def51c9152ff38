import type { Answer } from "../../commands/host.ts";
import { type Key, keyLabel } from "../../script/keys.ts";
import { triggerFault } from "../../script/macro-file.ts";
import { centred } from "../windows/layout.ts";
import type { Hint } from "../windows/menu-window.ts";
import { DIALOG } from "../windows/style.ts";
import { wrap } from "../windows/wrap.ts";
import { CANCEL, type Canvas, type Dialog, popUp } from "./dialog.ts";

const WIDTH = 54;

function paintNotice(
  { surface, layout }: Canvas,
  title: string,
  text: string,
  hints: readonly Hint[],
): void {
  const lines = wrap(text, WIDTH - 4);
  const area = popUp(
    surface,
    centred(layout.graphic, WIDTH, lines.length + hints.length + 3),
    title,
  );
  for (const [index, line] of lines.entries())
    surface.write(area.left + 1, area.top + index, line, DIALOG.text);
  hints.forEach(({ key, label }, index) => {
    const top = area.top + lines.length + 1 + index;
    surface.write(area.left + 2, top, keyLabel(key), DIALOG.key);
    surface.write(area.left + 9, top, label, DIALOG.text);
    surface.button({ ...area, top, height: 1 }, [key]);
  });
}

/** A question that one letter answers. Enter is no answer, so nothing is lost by habit. */
export class Question implements Dialog<string> {
  readonly title = "ANSWER";
  readonly hints: readonly Hint[];

  constructor(
    private readonly question: string,
    private readonly answers: readonly Answer[],
  ) {
    this.hints = [...answers, CANCEL];
  }

  press(key: Key): string | undefined {
    return this.answers.find((answer) => answer.key === key.toLowerCase())?.key;
  }

  paint(canvas: Canvas): void {
    paintNotice(canvas, "", this.question, this.hints);
  }
}

/** Asks for the key that a macro goes on, echoing it until Enter. */
export class KeyCapture implements Dialog<Key> {
  readonly title = "MACRO";
  private key: Key | undefined;

  /** `meaningOf` names what a key does now, which the macro would displace. */
  constructor(private readonly meaningOf: (key: Key) => string | undefined) {}

  get hints(): readonly Hint[] {
    return [{ key: "{ENTER}", label: "Record", idle: !this.usable }, CANCEL];
  }

  private get usable(): boolean {
    return this.key !== undefined && triggerFault(this.key) === undefined;
  }

  press(key: Key): Key | undefined {
    if (key === "{ENTER}") return this.usable ? this.key : undefined;
    this.key = key;
    return undefined;
  }

  paint(canvas: Canvas): void {
    paintNotice(canvas, "Record a macro", this.echo(), this.hints);
  }

  private echo(): string {
    const { key } = this;
    if (key === undefined)
      return "Press the key that is to run the macro, such as F11 or Alt-M, then Enter.";
    const meaning = this.meaningOf(key);
    const loss = meaning === undefined ? "" : ` It will no longer be ${meaning}.`;
    const fault = triggerFault(key);
    return fault ? `${fault}.` : `Record onto ${keyLabel(key)}.${loss}`;
  }
}
