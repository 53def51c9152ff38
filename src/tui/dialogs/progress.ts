import type { Monitor } from "../../board/work.ts";
import { WINDOW } from "../windows/style.ts";
import type { Canvas, Overlay } from "./dialog.ts";

const BAR_WIDTH = 24;

/** The progress bar of long work, on the message line. */
export class Progress implements Overlay, Monitor {
  readonly title: string = "WORKING";
  readonly hints = [{ key: "{ESC}", label: "Stop, keep best" }];
  private fraction = 0;
  private detail = "";
  private stopping = false;

  constructor(
    private readonly heading: string,
    private readonly onChange: () => void,
  ) {}

  progress(fraction: number, detail: string): void {
    this.fraction = Math.min(1, Math.max(0, fraction));
    this.detail = detail;
    this.onChange();
  }

  stop(): void {
    this.stopping = true;
    this.onChange();
  }

  stopped(): boolean {
    return this.stopping;
  }

  paint({ surface, layout: { messageRow } }: Canvas): void {
    const done = Math.round(this.fraction * BAR_WIDTH);
    surface.clear({ left: 0, top: messageRow, width: surface.columns, height: 1 }, WINDOW.text);
    let column = surface.write(1, messageRow, `${this.heading} `, WINDOW.key);
    column = surface.write(
      column,
      messageRow,
      "█".repeat(done) + "░".repeat(BAR_WIDTH - done),
      WINDOW.good,
    );
    const detail = this.stopping ? "stopping" : this.detail;
    surface.write(
      column,
      messageRow,
      ` ${Math.round(this.fraction * 100)}%  ${detail}`,
      WINDOW.text,
    );
  }
}
