import { spawnSync } from "node:child_process";

export type Graphics = "sixel" | "braille" | "ascii";

export interface PixelSize {
  readonly width: number;
  readonly height: number;
}

/** How the screen is to be drawn. */
export interface Abilities {
  readonly graphics: Graphics;
  readonly unicode: boolean;
  readonly colors: 0 | 8 | 256;
  readonly cell: PixelSize;
  readonly largestImage?: PixelSize;
  /** Frames can be sent between marks that keep them from showing half drawn. */
  readonly synchronised?: boolean;
  /** How many images the terminal remembers before it forgets the oldest. */
  readonly imagesKept?: number;
}

export const ASSUMED_CELL: PixelSize = { width: 8, height: 16 };

export const SIZE_QUERY = "\x1b[?2;1;0S\x1b[16t\x1b[14t";

/** Every terminal answers the last of these, which therefore marks the end of the replies. */
export const QUERIES = `\x1b[?1;1;0S${SIZE_QUERY}\x1b[?2026$p\x1b[c`;

const COLORS_FOR_SIXEL = 64;
const IMAGES_KEPT_BY_TMUX = 10;

/** Collects a terminal's replies, and chooses a way to draw from them and the environment. */
export class Probe {
  finished = false;
  private sixel = false;
  private registers: number | undefined;
  private cell: PixelSize | undefined;
  private window: PixelSize | undefined;
  private largestImage: PixelSize | undefined;
  private synchronised = false;

  constructor(
    private readonly environment: NodeJS.ProcessEnv,
    private readonly wanted: Graphics | undefined,
  ) {}

  hear(reply: string): void {
    const [first, second = 0, third = 0, fourth = 0] = (reply.match(/\d+/g) ?? []).map(Number);
    if (/^\?[\d;]*c$/.test(reply)) {
      this.finished = true;
      this.sixel = /;4[;c]/.test(reply) && (this.wanted !== undefined || this.sixelGetsThrough());
    } else if (reply.endsWith("S") && second === 0 && third > 0) {
      if (first === 1) this.registers = third;
      if (first === 2 && fourth > 0) this.largestImage = { width: third, height: fourth };
    } else if (reply.endsWith("t") && second > 0 && third > 0) {
      if (first === 6) this.cell = { width: third, height: second };
      if (first === 4) this.window = { width: third, height: second };
    } else if (first === 2026) {
      this.synchronised = second === 1 || second === 2;
    }
  }

  abilities(columns: number, rows: number): Abilities {
    const { TERM = "", TMUX, NO_COLOR, LC_ALL, LC_CTYPE, LANG } = this.environment;
    const { window, wanted } = this;
    const cell =
      this.cell ??
      (window && {
        width: Math.floor(window.width / columns),
        height: Math.floor(window.height / rows),
      });
    const measured =
      cell && cell.width >= 4 && cell.width <= 64 && cell.height >= 8 && cell.height <= 128;
    const locale = LC_ALL || LC_CTYPE || LANG;
    // Over SSH the locale often fails to arrive, and nearly every terminal is UTF-8 all the same.
    const utf8 = locale ? /utf-?8/i.test(locale) : true;
    const plain = /^(linux|vt\d|ansi|dumb|cons)/.test(TERM);
    const sixel =
      this.sixel && measured && (this.registers ?? Infinity) >= COLORS_FOR_SIXEL && !NO_COLOR;
    const graphics = wanted ?? (sixel ? "sixel" : utf8 && !plain ? "braille" : "ascii");
    return {
      graphics,
      unicode: graphics === "braille" || (graphics === "sixel" && utf8),
      colors: NO_COLOR || /^(vt\d|dumb)/.test(TERM) ? 0 : plain ? 8 : 256,
      cell: measured ? cell : ASSUMED_CELL,
      largestImage: this.largestImage,
      synchronised: this.synchronised,
      imagesKept: TMUX ? IMAGES_KEPT_BY_TMUX : undefined,
    };
  }

  /** tmux claims sixel whatever the terminal outside it is, so it is asked about that one. */
  private sixelGetsThrough(): boolean {
    if (!this.environment.TMUX) return !/^(tmux|screen)/.test(this.environment.TERM ?? "");
    const options = { encoding: "utf8", timeout: 500, env: this.environment } as const;
    const { stdout } = spawnSync(
      "tmux",
      ["display-message", "-p", "#{client_termfeatures}"],
      options,
    );
    return /\bsixel\b/.test(stdout ?? "");
  }
}
