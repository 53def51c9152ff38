export const MAX_BUS_WIDTH = 1024;
/** In characters. A longer text names one net. */
const MAX_NAME_LENGTH = 8192;

export type Aliases = ReadonlyMap<string, readonly string[]>;

export interface Member {
  /** That of its net: `D3`, or `USB.DP`. */
  readonly name: string;
  /** Without the group's name before it. */
  readonly local: string;
}

export interface BusName {
  readonly members: readonly Member[];
  /** A group meets any other bus by its members' names. Ranges and lists meet by position. */
  readonly isGroup: boolean;
}

const NO_ALIASES: Aliases = new Map();

const VECTOR = /^([^[\]]*)\[(\d{1,9})\.\.(\d{1,9})\]([-+PN]*\}?)$/;
const RANGE = /^(.*)[[(<](\d{1,9})(?:\.\.|[-:;,])(\d{1,9})(?:[:;,](\d{1,9}))?[\])>]$/;
/** A brace after `~`, `_`, `^` or `$` belongs to an overbar, a script or a variable. */
const GROUP = /^((?:[^{}\s]|(?<=[~_^$])\{[^{}]*\})*?)(?<![~_^$])\{(.*)\}$/;

/**
 * The members of a bus, or undefined for the name of one net. `D[0..7]` and `USB{DP DM}` are buses
 * anywhere. `D(0-7)`, `A[7:0]`, `A(0,14,2)` and `CS,A[0-7]` could name a net, so they need `onBus`.
 */
export function parseBus(text: string, onBus: boolean, aliases: Aliases): BusName | undefined {
  if (text.length > MAX_NAME_LENGTH) return undefined;
  const [, group, inside] = GROUP.exec(text) ?? [];
  if (group !== undefined && inside !== undefined) {
    return busOf(groupMembers(inside, aliases), group === "" ? "" : `${group}.`, true);
  }
  const words = onBus ? wordsOf(text, /,/) : [text];
  const ranges = words.map((word) => rangeOf(word, onBus));
  if (words.length < 2 && !ranges[0]) return undefined;
  return busOf(
    words.flatMap((word, index) => ranges[index] ?? word),
    "",
    false,
  );
}

export function namesBus(text: string, onBus: boolean): boolean {
  return /[,\])>}]/.test(text) && parseBus(text, onBus, NO_ALIASES) !== undefined;
}

/** For each member of `bus`, the member of `other` that it meets, if any. */
export function partners(bus: BusName, other: BusName): (Member | undefined)[] {
  if (!bus.isGroup && !other.isGroup) return bus.members.map((_, index) => other.members[index]);
  const byLocal = new Map(other.members.map((member) => [member.local, member]));
  return bus.members.map(({ local }) => byLocal.get(local));
}

function groupMembers(inside: string, aliases: Aliases): string[] {
  const members: string[] = [];
  for (const word of wordsOf(inside, /[\s,]/)) {
    const name = word.replace(/^"(.*)"$/, "$1");
    for (const each of aliases.get(name) ?? [name]) {
      if (members.length >= MAX_BUS_WIDTH) return members;
      members.push(...(rangeOf(each, true) ?? [each]));
    }
  }
  return members;
}

function busOf(locals: readonly string[], prefix: string, isGroup: boolean): BusName {
  const members = locals.slice(0, MAX_BUS_WIDTH).map((local) => ({ name: prefix + local, local }));
  return { members, isGroup };
}

/** `[7..0]` counts upwards whichever end is first, as in KiCad. The other forms count as written. */
function rangeOf(word: string, anyForm: boolean): string[] | undefined {
  const vector = VECTOR.exec(word);
  if (vector) {
    const [, stem = "", from, to, suffix = ""] = vector;
    const ends = [Number(from), Number(to)];
    return counted(Math.min(...ends), Math.max(...ends), 1).map((index) => stem + index + suffix);
  }
  const [, stem, from, to, step] = (anyForm && RANGE.exec(word)) || [];
  if (stem === undefined) return undefined;
  return counted(Number(from), Number(to), Number(step) || 1).map((index) => stem + index);
}

function counted(from: number, to: number, step: number): number[] {
  const length = Math.min(MAX_BUS_WIDTH, Math.floor(Math.abs(to - from) / step) + 1);
  return Array.from({ length }, (_, index) => from + index * (to < from ? -step : step));
}

/** Splits at separators that are outside all brackets and quotes. */
function wordsOf(text: string, separator: RegExp): string[] {
  const words = [""];
  let depth = 0;
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    if ("[(<{".includes(character)) depth++;
    if ("])>}".includes(character)) depth--;
    if (depth <= 0 && !quoted && separator.test(character)) words.push("");
    else words[words.length - 1] += character;
  }
  return words.map((word) => word.trim()).filter((word) => word !== "");
}
