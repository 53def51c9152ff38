import { type Key, type Modifiers, makeKey } from "../../script/keys.ts";

export interface Mouse {
  readonly button: "left" | "middle" | "right" | "drag" | "wheel-up" | "wheel-down";
  /** From 0. */
  readonly column: number;
  readonly row: number;
}

export type TerminalEvent =
  | { readonly kind: "key"; readonly key: Key }
  | { readonly kind: "mouse"; readonly mouse: Mouse }
  | { readonly kind: "paste"; readonly text: string }
  /** An answer to a query: what followed CSI. */
  | { readonly kind: "reply"; readonly text: string };

interface Step {
  readonly length: number;
  readonly event?: TerminalEvent;
}

const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

const BY_LETTER: Readonly<Record<string, string>> = {
  A: "UP",
  B: "DOWN",
  C: "RIGHT",
  D: "LEFT",
  H: "HOME",
  F: "END",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};

const FUNCTION_CODES = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];

/** The Linux console's codes for Shift with F1 to F8. */
const SHIFTED_FUNCTION_CODES = [25, 26, 28, 29, 31, 32, 33, 34];

const BY_CODE: ReadonlyMap<number, string> = new Map([
  ...["HOME", "INS", "DEL", "END", "PGUP", "PGDN", "HOME", "END"].map(
    (name, index) => [index + 1, name] as const,
  ),
  ...FUNCTION_CODES.map((code, index) => [code, `F${index + 1}`] as const),
]);

const RXVT_ENDINGS: Readonly<Record<string, Modifiers>> = {
  $: { shift: true },
  "^": { control: true },
  "@": { control: true, shift: true },
};

const CONTROLS: Readonly<Record<string, string>> = {
  "\r": "ENTER",
  "\n": "ENTER",
  "\t": "TAB",
  "\x7f": "RUBOUT",
  "\b": "RUBOUT",
};

/** Turns a terminal's bytes into events, in every dialect at once and however they are split. */
export class Decoder {
  private pending = "";

  /** What kind of unfinished sequence is held. A lone Esc is only known by waiting. */
  get waiting(): "escape" | "sequence" | "paste" | undefined {
    if (this.pending === "") return undefined;
    if (this.pending.startsWith(PASTE_START)) return "paste";
    return this.pending.length <= 2 ? "escape" : "sequence";
  }

  feed(text: string): TerminalEvent[] {
    this.pending += text;
    const events: TerminalEvent[] = [];
    for (let step = decode(this.pending); step; step = decode(this.pending)) {
      this.pending = this.pending.slice(step.length);
      if (step.event) events.push(step.event);
    }
    return events;
  }

  /** Gives up waiting for the rest of a sequence. */
  flush(): TerminalEvent[] {
    const { pending, waiting } = this;
    this.pending = "";
    if (waiting === "paste") return [{ kind: "paste", text: pending.slice(PASTE_START.length) }];
    if (waiting !== "escape") return [];
    return [pending === ESC ? key("ESC") : key(pending.slice(1), { alt: true })];
  }
}

function key(name: string, modifiers?: Modifiers): TerminalEvent {
  return { kind: "key", key: makeKey(name, modifiers) };
}

/** Undefined while the text is empty or its first sequence is unfinished. */
function decode(text: string): Step | undefined {
  if (text === "" || text === ESC) return undefined;
  if (text[0] !== ESC) return plain(text);
  if (text[1] === "[") return controlSequence(text);
  if (text[1] === "O") return singleShift(text);
  if (!/^[a-z0-9,./`=\\-]/.test(text.slice(1, 2))) return { length: 1, event: key("ESC") };
  return { length: 2, event: key(text.slice(1, 2), { alt: true }) };
}

function plain(text: string): Step {
  const code = text.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(code);
  const name = CONTROLS[character];
  if (name) return { length: text.startsWith("\r\n") ? 2 : 1, event: key(name) };
  if (code >= 1 && code <= 26)
    return { length: 1, event: key(String.fromCharCode(64 + code), { control: true }) };
  const isControl = code < 32 || (code >= 0x80 && code < 0xa0);
  return { length: character.length, event: isControl ? undefined : key(character) };
}

function singleShift(text: string): Step | undefined {
  const [whole, modifier, letter] = /^\x1bO(?:1;)?(\d?)([^\d;]?)/.exec(text) ?? [];
  if (!whole || !letter) return /^\x1bO[\d;]{0,3}$/.test(text) ? undefined : { length: 2 };
  if (letter === "M") return { length: whole.length, event: key("ENTER") };
  const name = BY_LETTER[letter.toUpperCase()];
  const modifiers = /[a-d]/.test(letter) ? { control: true } : modifiersOf(Number(modifier));
  return { length: whole.length, event: name ? key(name, modifiers) : undefined };
}

function controlSequence(text: string): Step | undefined {
  if (text.startsWith(PASTE_START)) {
    const end = text.indexOf(PASTE_END);
    if (end < 0) return undefined;
    return {
      length: end + PASTE_END.length,
      event: { kind: "paste", text: text.slice(PASTE_START.length, end) },
    };
  }
  if (text[2] === "[") {
    if (text.length < 4) return undefined;
    const index = "ABCDE".indexOf(text.charAt(3));
    return { length: 4, event: index < 0 ? undefined : key(`F${index + 1}`) };
  }
  if (text[2] === "M") {
    if (text.length < 6) return undefined;
    const [button = 0, column = 0, row = 0] = [3, 4, 5].map((at) => text.charCodeAt(at) - 32);
    return { length: 6, event: mouse(button, column, row) };
  }
  // In rxvt "$" ends a key; after "?" it is the middle of a mode report.
  const match = /^\x1b\[(\?[\d;]*\$?|[<>=]?[\d;:]*)([@-~]|(?<=\[\d+)\$)/.exec(text);
  if (!match)
    return /^\x1b\[[<>=?]?[\d;:]*\$?$/.test(text) ? undefined : { length: 2, event: key("ESC") };
  return { length: match[0].length, event: sequenceEvent(match[1] ?? "", match[2] ?? "") };
}

function sequenceEvent(parameters: string, ending: string): TerminalEvent | undefined {
  if (/^[?>=]/.test(parameters) || ending === "t")
    return { kind: "reply", text: parameters + ending };
  const [first = 0, second = 0, third = 0] = parameters.replace("<", "").split(";").map(Number);
  if (parameters.startsWith("<")) return ending === "M" ? mouse(first, second, third) : undefined;
  if (ending === "Z") return key("TAB", { shift: true });
  if (/[a-d]/.test(ending)) return key(BY_LETTER[ending.toUpperCase()] ?? "", { shift: true });
  const byLetter = BY_LETTER[ending];
  if (byLetter) return first <= 1 ? key(byLetter, modifiersOf(second)) : undefined;
  if (ending !== "~" && !RXVT_ENDINGS[ending]) return undefined;
  const shifted = SHIFTED_FUNCTION_CODES.indexOf(first);
  if (shifted >= 0) return key(`F${shifted + 1}`, { shift: true });
  const name = BY_CODE.get(first);
  return name ? key(name, RXVT_ENDINGS[ending] ?? modifiersOf(second)) : undefined;
}

function modifiersOf(parameter: number): Modifiers {
  const bits = Math.max(0, parameter - 1);
  return { shift: (bits & 1) !== 0, alt: (bits & 2) !== 0, control: (bits & 4) !== 0 };
}

const BUTTONS: ReadonlyMap<number, Mouse["button"]> = new Map([
  [0, "left"],
  [1, "middle"],
  [2, "right"],
  [32, "drag"],
  [64, "wheel-up"],
  [65, "wheel-down"],
]);

const MODIFIER_BITS = 4 | 8 | 16;

function mouse(code: number, column: number, row: number): TerminalEvent | undefined {
  const button = BUTTONS.get(code & ~MODIFIER_BITS);
  return button && { kind: "mouse", mouse: { button, column: column - 1, row: row - 1 } };
}
