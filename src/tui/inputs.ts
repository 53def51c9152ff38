import { Problem } from "../files/problem.ts";
import type { Point } from "../geometry/point.ts";
import { type Key, MACRO_BREAK } from "../script/keys.ts";

/** What the user did: pressed a key, pasted text, or with the mouse pointed or gave a command. */
export type Input =
  Key | { readonly paste: string } | { readonly point: Point } | { readonly run: string };

export const MAX_MACRO_DEPTH = 16;
export const MAX_MACRO_KEYS = 100_000;

interface Playing {
  readonly keys: readonly Key[];
  next: number;
}

/** The one stream that the editor and its dialogs read from: macros first, then what was typed. */
export class Inputs {
  private readonly typed: Input[] = [];
  private playing: Playing[] = [];
  private played = 0;
  private wake: (() => void) | undefined;
  private readonly whenIdle: (() => void)[] = [];
  /** A macro is waiting at a break for the operator's Enter. */
  paused = false;
  /** The last input came from a macro. */
  replaying = false;
  /** What has been typed since recording began. */
  recorded: Key[] | undefined;

  /** `onIdle` is called whenever all input has been dealt with. */
  constructor(private readonly onIdle: () => void) {}

  push(...inputs: readonly Input[]): void {
    for (const input of inputs) this.typed.push(input);
    this.wake?.();
  }

  /** Gives an input back, to be read again next. */
  putBack(input: Input): void {
    this.typed.unshift(input);
    if (!this.replaying) this.recorded?.pop();
  }

  get hasTypedAhead(): boolean {
    return this.typed.length > 0;
  }

  get macroPending(): boolean {
    return this.playing.some((macro) => macro.next < macro.keys.length) || this.paused;
  }

  play(keys: readonly Key[]): void {
    if (!this.replaying && !this.paused) this.stopMacros();
    this.played += keys.length;
    if (this.playing.length >= MAX_MACRO_DEPTH || this.played > MAX_MACRO_KEYS) {
      throw new Problem(`Macros may nest ${MAX_MACRO_DEPTH} deep and play ${MAX_MACRO_KEYS} keys.`);
    }
    this.playing.push({ keys, next: 0 });
  }

  stopMacros(): void {
    this.playing = [];
    this.played = 0;
    this.paused = false;
  }

  async next(): Promise<Input> {
    for (;;) {
      const input = this.fromMacro() ?? this.fromUser();
      if (input !== undefined) return input;
      if (this.typed.length === 0) await this.sleep();
    }
  }

  /** Resolves once everything pushed so far has been dealt with. */
  idle(): Promise<void> {
    if (this.wake && this.typed.length === 0) return Promise.resolve();
    return new Promise((resolve) => this.whenIdle.push(resolve));
  }

  private fromMacro(): Key | undefined {
    for (let macro = this.playing.at(-1); macro && !this.paused; macro = this.playing.at(-1)) {
      const key = macro.keys[macro.next++];
      if (key === undefined) this.playing.pop();
      else if (key === MACRO_BREAK) this.paused = true;
      else {
        this.replaying = true;
        return key;
      }
    }
    return undefined;
  }

  private fromUser(): Input | undefined {
    const input = this.typed.shift();
    if (input === undefined) return undefined;
    if (this.paused && input === "{ENTER}") {
      this.paused = false;
      return this.fromMacro();
    }
    if (this.paused && (input === "{ESC}" || input === "{^Q}")) this.stopMacros();
    this.replaying = false;
    if (typeof input === "string") this.recorded?.push(input);
    else if ("run" in input) this.recorded?.push(":", ...input.run, "{ENTER}");
    return input;
  }

  private async sleep(): Promise<void> {
    const woken = new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    this.onIdle();
    for (const resolve of this.whenIdle.splice(0)) resolve();
    await woken;
    this.wake = undefined;
  }
}
