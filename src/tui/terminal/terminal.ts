import { writeSync } from "node:fs";
import { Decoder, type TerminalEvent } from "./decoder.ts";
import { type Abilities, type Graphics, Probe, QUERIES, SIZE_QUERY } from "./probe.ts";

/** The other screen, no cursor, no wrapping, bracketed paste, and mouse buttons in SGR form. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h\x1b[?1002h\x1b[?1006h";
const LEAVE = "\x1b[?1006l\x1b[?1002l\x1b[?2004l\x1b[m\x1b[?7h\x1b[H\x1b[2J\x1b[?1049l\x1b[?25h";

/** How long to wait for the rest of a sequence. */
const PATIENCE_MS = { escape: 40, sequence: 1000, paste: 5000 };

/** The first frame waits no longer than this for replies. Later ones still take effect. */
const PROBE_MS = 120;

/** Listens to the real terminal, and leaves it as it was found on every way out. */
export class Terminal {
  private readonly decoder = new Decoder();
  private readonly probe: Probe;
  private readonly early: TerminalEvent[] = [];
  private listener = (event: TerminalEvent): void => void this.early.push(event);
  private timer: NodeJS.Timeout | undefined;
  private active = false;
  private endProbe = (): void => undefined;
  /** Resolves when the terminal has answered, or has had its time. */
  readonly probed: Promise<void>;
  /** Called when the size or the abilities have changed, or the screen must be drawn anew. */
  onChange = (): void => undefined;

  constructor(wanted: Graphics | undefined) {
    this.probe = new Probe(process.env, wanted);
    process.stdin.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    process.stdout.on("resize", () => {
      this.write(SIZE_QUERY);
      this.onChange();
    });
    process.on("exit", () => this.restore());
    process.on("SIGTSTP", () => {
      this.restore();
      process.kill(process.pid, "SIGSTOP");
    });
    process.on("SIGCONT", () => {
      this.enter();
      this.onChange();
    });
    this.enter();
    this.write(QUERIES);
    this.probed = new Promise((resolve) => {
      this.endProbe = resolve;
      // The wait for one more turn of the event loop lets replies that are already here be read.
      setTimeout(() => setImmediate(resolve), PROBE_MS);
    });
  }

  get columns(): number {
    return process.stdout.columns;
  }

  get rows(): number {
    return process.stdout.rows;
  }

  get abilities(): Abilities {
    return this.probe.abilities(this.columns, this.rows);
  }

  /** Starts passing on events, beginning with any typed so far. */
  listen(listener: (event: TerminalEvent) => void): void {
    this.listener = listener;
    for (const event of this.early.splice(0)) listener(event);
  }

  write(text: string): void {
    if (this.active && text !== "") process.stdout.write(text);
  }

  restore(): void {
    if (!this.active) return;
    this.active = false;
    try {
      writeSync(process.stdout.fd, LEAVE);
      process.stdin.setRawMode(false).pause();
    } catch {
      // After a hang-up there is no terminal left to restore.
    }
  }

  private enter(): void {
    this.active = true;
    process.stdin.setRawMode(true).resume();
    this.write(ENTER);
  }

  private receive(text: string): void {
    clearTimeout(this.timer);
    this.dispatch(this.decoder.feed(text));
    const { waiting } = this.decoder;
    if (!waiting) return;
    const timer = setTimeout(() => {
      // After a long frame the timer is overdue, while the rest may be waiting to be read.
      setImmediate(() => this.timer === timer && this.dispatch(this.decoder.flush()));
    }, PATIENCE_MS[waiting]);
    this.timer = timer;
  }

  private dispatch(events: readonly TerminalEvent[]): void {
    const before = JSON.stringify(this.abilities);
    for (const event of events) {
      if (event.kind === "reply") this.probe.hear(event.text);
      else this.listener(event);
    }
    if (this.probe.finished) this.endProbe();
    if (JSON.stringify(this.abilities) !== before) this.onChange();
  }
}
