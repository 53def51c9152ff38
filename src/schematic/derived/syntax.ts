/** Why a `${...}` has no value, in words for the user. */
export class Unresolved extends Error {}

/** One `${...}` of a text, from its dollar sign to just past its closing brace. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Call {
  /** What stands before the bracket, such as `CELL` or `U3:NET_NAME`. */
  readonly head: string;
  /** As written, so that a comma in a value that is filled in later separates nothing. */
  readonly args: readonly string[];
}

const CALL = /^((?:[^()]*:)?(?:CALC|CELL|FIELD|NET_NAME))\((.*)\)$/s;

/** The outermost ones. One that is never closed is plain text, with all that follows it. */
export function spansOf(text: string): Span[] {
  const spans: Span[] = [];
  let start = text.indexOf("${");
  while (start >= 0) {
    const end = closingBrace(text, start + 1) + 1;
    if (end === 0) break;
    spans.push({ start, end });
    start = text.indexOf("${", end);
  }
  return spans;
}

export function callOf(inside: string): Call | undefined {
  const [, head, list] = CALL.exec(inside) ?? [];
  return head === undefined || list === undefined ? undefined : { head, args: splitList(list) };
}

function closingBrace(text: string, opening: number): number {
  let depth = 0;
  for (let index = opening; index < text.length; index++) {
    if (text[index] === "{") depth++;
    if (text[index] === "}" && --depth === 0) return index;
  }
  return -1;
}

function splitList(list: string): string[] {
  const args = [""];
  let depth = 0;
  for (const character of list) {
    if ("({".includes(character)) depth++;
    if (")}".includes(character)) depth--;
    if (character === "," && depth === 0) args.push("");
    else args[args.length - 1] += character;
  }
  return args.map((each) => each.trim());
}
