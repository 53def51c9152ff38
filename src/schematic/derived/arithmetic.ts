import { Unresolved } from "./syntax.ts";

export const MAX_BRACKETS = 32;

/** SPICE's, so `M` is a thousandth. Letters after a suffix, or that are none, are a unit. */
const SUFFIXES: readonly (readonly [string, number])[] = [
  ["T", 1e12],
  ["G", 1e9],
  ["MEG", 1e6],
  ["K", 1e3],
  ["M", 1e-3],
  ["U", 1e-6],
  ["N", 1e-9],
  ["P", 1e-12],
  ["F", 1e-15],
];

const NUMBER = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)([a-zµμΩ]*)$/i;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[a-zµμΩ]*|[<>!]=|[a-z]+|\S/gi;

type Operators = ReadonlyMap<string, (left: number, right: number) => number>;

/** The loosest first. */
const LEVELS: readonly Operators[] = [
  new Map([
    [">", (left, right) => Number(compare(left, right) > 0)],
    [">=", (left, right) => Number(compare(left, right) >= 0)],
    ["<", (left, right) => Number(compare(left, right) < 0)],
    ["<=", (left, right) => Number(compare(left, right) <= 0)],
    ["=", (left, right) => Number(compare(left, right) === 0)],
    ["!=", (left, right) => Number(compare(left, right) !== 0)],
  ]),
  new Map([
    ["+", (left, right) => left + right],
    ["-", (left, right) => left - right],
  ]),
  new Map([
    ["*", (left, right) => left * right],
    ["/", divide],
  ]),
];

/** Works out a formula, to three decimals. */
export function calculate(formula: string): string {
  const tokens = (formula.match(TOKEN) ?? []).reverse();
  const value = operation(tokens, 0, 0);
  if (tokens.length > 0) throw new Unresolved(`"${tokens.pop()}" is out of place in ${formula}`);
  if (!Number.isFinite(value)) throw new Unresolved(`${formula} is too large`);
  return written(value);
}

/** The next token is the last of `tokens`. */
function operation(tokens: string[], level: number, brackets: number): number {
  const operators = LEVELS[level];
  if (!operators) return signed(tokens, brackets);
  let value = operation(tokens, level + 1, brackets);
  for (;;) {
    const operator = operators.get(tokens.at(-1) ?? "");
    if (!operator) return value;
    tokens.pop();
    value = operator(value, operation(tokens, level + 1, brackets));
  }
}

function signed(tokens: string[], brackets: number): number {
  let sign = 1;
  while (tokens.at(-1) === "-" || tokens.at(-1) === "+") if (tokens.pop() === "-") sign = -sign;
  const token = tokens.pop();
  if (token === undefined) throw new Unresolved("the formula ends too soon");
  if (token !== "(") return sign * numberOf(token);
  if (brackets >= MAX_BRACKETS) throw new Unresolved(`it has over ${MAX_BRACKETS} nested brackets`);
  const value = operation(tokens, 0, brackets + 1);
  if (tokens.pop() !== ")") throw new Unresolved("a bracket is not closed");
  return sign * value;
}

function numberOf(token: string): number {
  const [, digits, letters] = NUMBER.exec(token) ?? [];
  if (letters === undefined) throw new Unresolved(`"${token}" is not a number`);
  const word = letters.replace(/[µμ]/, "u").toUpperCase();
  const [, factor = 1] = SUFFIXES.find(([suffix]) => word.startsWith(suffix)) ?? [];
  return Number(digits) * factor;
}

function divide(left: number, right: number): number {
  if (right === 0) throw new Unresolved("it divides by zero");
  return left / right;
}

/** Twelve digits count, so that 0.1 + 0.2 equals 0.3. */
function compare(left: number, right: number): number {
  return Number(left.toPrecision(12)) - Number(right.toPrecision(12));
}

/** What is under a thousandth takes a suffix, or 20 nanofarads would read as 0. */
function written(value: number): string {
  const size = Math.abs(value);
  const fitting = SUFFIXES.find(([, factor]) => compare(size, factor) >= 0);
  const [suffix, factor] = fitting && fitting[1] < 1e-3 ? fitting : ["", 1];
  return `${Number((value / factor).toFixed(3))}${suffix.toLowerCase()}`;
}
