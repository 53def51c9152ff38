import { isDeepStrictEqual } from "node:util";
import { revise } from "../../design/change.ts";
import { GREATEST_SEED, type Preferences } from "../../design/preferences.ts";
import { Problem } from "../../files/problem.ts";
import type { Argument } from "../command.ts";
import type { Session } from "../session.ts";

/** Settings that are undefined leave the design, so that one with none is saved without them. */
export function keepSettings<Name extends "autorouter" | "placer">(
  { design, history }: Session,
  label: string,
  name: Name,
  wanted: Preferences[Name],
): void {
  const defined = (settings: object = {}): object =>
    Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  const before = defined(design.preferences[name]);
  const after = defined({ ...before, ...wanted });
  if (isDeepStrictEqual(before, after)) return;
  const settings = Object.keys(after).length > 0 ? after : undefined;
  history.commit(label, [revise(design, "preferences", { [name]: settings })]);
}

export interface Range<Value> {
  /** What stands for the setting's absence. */
  readonly usual: string;
  readonly wording: string;
  /** Gives undefined for a text that will not do. */
  read(text: string, session: Session): Value | undefined;
}

export function setting<Value>(
  label: string,
  current: (session: Session) => string | number | undefined,
  { usual, wording, read }: Range<Value>,
): Argument<Value | undefined> {
  return {
    label,
    initial: (session) => String(current(session) ?? usual),
    parse(typed, session) {
      const text = typed.trim().toLowerCase();
      if (text === "" || text === usual) return undefined;
      const value = read(text, session);
      if (value !== undefined) return value;
      throw new Problem(`${label} is ${wording}, not "${typed}".`);
    },
  };
}

export function wholeNumbers(least: number, most: number, usual: number | string): Range<number> {
  const word = typeof usual === "string" ? `"${usual}" or ` : "";
  return {
    usual: String(usual),
    wording: `${word}a whole number from ${least} to ${most}`,
    read(text) {
      const value = Number(text);
      return Number.isInteger(value) && value >= least && value <= most ? value : undefined;
    },
  };
}

export const SEEDS = wholeNumbers(0, GREATEST_SEED, 1);

export const TIME_LIMITS: Range<number> = {
  usual: "none",
  wording: '"none" or a number above 0',
  read: (text) => (Number(text) > 0 && Number.isFinite(Number(text)) ? Number(text) : undefined),
};
