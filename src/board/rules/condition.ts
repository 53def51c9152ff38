import { Problem } from "../../files/problem.ts";
import { type Member, type Operation, parseExpression, type Term } from "./expression.ts";
import { matchesName, type Places } from "./places.ts";
import type { Scene } from "./subject.ts";
import {
  PROPERTIES,
  partnerOf,
  placeTest,
  QUESTIONS,
  type Reading,
  SEARCHES,
  SIZES,
  type Value,
} from "./vocabulary.ts";

export interface Condition {
  /** With two things, in either order. */
  holds(scene: Scene): boolean;
  /** The areas and courtyards that it names. */
  readonly places: readonly Places[];
}

type Evaluate = (scene: Scene) => Value;

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
};

/** Throws a `Problem` that names the first word which is not understood. */
export function readCondition(text: string): Condition {
  const places: Places[] = [];
  const evaluate = compile(parseExpression(text), places);
  const holds = (scene: Scene): boolean => {
    if (evaluate(scene)) return true;
    const { design, a, b, layer } = scene;
    return b !== undefined && Boolean(evaluate({ design, a: b, b: a, layer }));
  };
  return { holds, places };
}

/** A figure such as `0.1mm + 2mil`, in nanometres. */
export function readFigure(text: string): number {
  const figure = (term: Term): { value: number; hasUnit: boolean } => {
    if (term.kind === "number") return term;
    if (term.kind !== "operation" || !"+-*/".includes(term.operator)) {
      throw new Problem(`"${text}" is not a length`);
    }
    const [left, right] = [figure(term.left), figure(term.right)];
    const value = Number(ARITHMETIC[term.operator]?.(left.value, right.value));
    return { value, hasUnit: left.hasUnit || right.hasUnit };
  };
  const { value, hasUnit } = figure(parseExpression(text));
  if (!hasUnit && value !== 0) throw new Problem(`"${text}" has no unit`);
  return Math.round(value) + 0;
}

function compile(term: Term, places: Places[]): Evaluate {
  switch (term.kind) {
    case "text":
      return () => term.text;
    case "number":
      return () => term.value;
    case "not": {
      const inner = compile(term.term, places);
      return (scene) => !inner(scene);
    }
    case "member":
      return compileMember(term, places);
    case "operation":
      return compileOperation(term, places);
  }
}

function compileOperation(operation: Operation, places: Places[]): Evaluate {
  const { operator } = operation;
  if (!"*/".includes(operator)) requireUnits(operation);
  const left = compile(operation.left, places);
  const right = compile(operation.right, places);
  if (operator === "&&") return (scene) => Boolean(left(scene) && right(scene));
  if (operator === "||") return (scene) => Boolean(left(scene) || right(scene));
  const calculate = ARITHMETIC[operator];
  if (calculate) {
    // A size that a thing does not have counts as zero, as it does in KiCad.
    return (scene) => calculate(Number(left(scene) ?? 0), Number(right(scene) ?? 0));
  }
  const isEqual = equality(operation.right);
  const wanted = operator === "==";
  return (scene) => {
    const first = left(scene);
    const second = right(scene);
    return first !== undefined && second !== undefined && isEqual(first, second) === wanted;
  };
}

/** A bare number beside a size would count as nanometres, and the rule would hold for all or none. */
function requireUnits({ left, right }: Operation): void {
  const sides = [left, right];
  const size = sides.find((term) => term.kind === "member" && SIZES.has(term.name.toLowerCase()));
  const bare = sides.find((term) => term.kind === "number" && !term.hasUnit && term.value !== 0);
  if (size && bare?.kind === "number") throw new Problem(`"${bare.value}" has no unit`);
}

type Known = NonNullable<Value>;

/** Letter case does not count, and a quoted name on the right may have wildcards. */
function equality(right: Term): (first: Known, second: Known) => boolean {
  const isPattern = right.kind === "text" && /[*?]/.test(right.text);
  const isEqual = (first: Known, second: Known): boolean => {
    if (typeof second === "object") return isEqual(first, second[0] ?? "");
    if (typeof first === "object") return first.some((name) => isEqual(name, second));
    if (typeof first !== "string" && typeof second !== "string") return +first === +second;
    if (typeof first !== "string" || typeof second !== "string") return false;
    if (isPattern) return matchesName(second, first);
    return first.length === second.length && first.toLowerCase() === second.toLowerCase();
  };
  return isEqual;
}

function compileMember(member: Member, places: Places[]): Evaluate {
  const { who, name } = member;
  if (who === "AB" && name.toLowerCase() === "iscoupleddiffpair") {
    return ({ a, b }) => b !== undefined && partnerOf(a.net) === b.net;
  }
  const read = who === "A" || who === "B" ? readingOf(member, places) : undefined;
  if (!read) throw new Problem(`${who}.${name}${member.args ? "()" : ""} is not known`);
  return who === "A" ? (scene) => read(scene.a, scene) : (scene) => scene.b && read(scene.b, scene);
}

function readingOf({ name, args }: Member, places: Places[]): Reading | undefined {
  const key = name.toLowerCase();
  if (!args) return entryOf(PROPERTIES, key);
  const search = entryOf(SEARCHES, key);
  const test = placeTest(key);
  if (!search && !test) return entryOf(QUESTIONS, key);
  const [pattern] = args;
  if (!pattern || args.length > 1) throw new Problem(`${name}() needs one name`);
  if (pattern.includes("${")) throw new Problem(`${name}('${pattern}') holds a variable`);
  if (!test) return search?.(pattern);
  if (pattern === "A" || pattern === "B") throw new Problem(`${name}('${pattern}') names no place`);
  const named = test.places(pattern);
  places.push(named);
  return (subject, scene) => named(scene.design).some((each) => test.holds(each, subject, scene));
}

function entryOf<Entry>(table: Readonly<Record<string, Entry>>, key: string): Entry | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}
