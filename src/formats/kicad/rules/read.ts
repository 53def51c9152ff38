import { basename } from "node:path";
import { readCondition, readFigure } from "../../../board/rules/condition.ts";
import { matchesName } from "../../../board/rules/places.ts";
import { copperStack, MAX_COPPER_LAYERS } from "../../../design/layers.ts";
import {
  type Bounds,
  type CustomRule,
  DISALLOWED,
  type Disallowed,
  QUANTITIES,
  type Severity,
} from "../../../design/special-rules.ts";
import { Problem, printable, problemAt } from "../../../files/problem.ts";
import { MAX_COORDINATE } from "../../../geometry/units.ts";
import { printInline } from "../../sexpr/print.ts";
import { isAtom, isList, type List, Malformed, type Node } from "../../sexpr/tree.ts";
import { scanKicad, wordsOf } from "../atoms.ts";
import { modelLayer, TECHNICAL_NAMES } from "../layer-names.ts";
import { lean } from "../residue.ts";
import { type Passage, passagesOf } from "./passages.ts";
import { BOUND_WORDS, BOUNDS, CONSTRAINT_WORDS } from "./words.ts";

export const MAX_RULES = 2000;
const MAX_CHARACTERS = 2_000_000;
const LONGEST_NOTE = 240;

export interface RulesReading {
  readonly rules: CustomRule[];
  /** The rules that are not applied, as they are written. */
  readonly others: string[];
  /** One sentence for each of those, without its full stop. */
  readonly notes: string[];
}

const SEVERITIES: ReadonlyMap<string, Severity> = new Map([
  ["error", "error"],
  ["warning", "warning"],
  ["ignore", "ignore"],
  ["exclusion", "ignore"],
]);

/** A rule is taken whole or not at all. `layerNames` are those that the designer gave. */
export function readRules(text: string, path: string, layerNames: readonly string[]): RulesReading {
  const passages = text.length > MAX_CHARACTERS ? undefined : passagesOf(text);
  if (!passages || passages.length > MAX_RULES + 1) {
    throw problemAt(path, undefined, `larger than the limit of ${MAX_RULES} rules and 2 MB`);
  }
  const reader = new RuleReader(layerNames, /\bblind_via\b/.test(text));
  const reading: RulesReading = { rules: [], others: [], notes: [] };
  for (const passage of passages.filter((each) => !/^\(\s*version\s+\d+\s*\)$/.test(each.text))) {
    try {
      reading.rules.push(reader.read(passage));
    } catch (error) {
      if (!(error instanceof Problem || error instanceof Malformed)) throw error;
      const cause =
        error instanceof Malformed ? "its brackets or quotes do not pair" : error.message;
      const sentence = `${titleOf(passage)} is not applied, as ${cause}`.slice(0, LONGEST_NOTE);
      reading.others.push(passage.text);
      reading.notes.push(printable(`${basename(path)}:${passage.line}: ${sentence}`));
    }
  }
  return reading;
}

function titleOf({ text }: Passage): string {
  const [, double, single, bare] = /^\(\s*rule\s+(?:"(.*?)"|'(.*?)'|([^\s()]+))/.exec(text) ?? [];
  const name = double ?? single ?? bare;
  return name === undefined ? `"${text.slice(0, 20)}"` : `the rule "${name.slice(0, 60)}"`;
}

class RuleReader {
  private readonly layerNames: readonly string[];

  constructor(
    givenNames: readonly string[],
    /** Until KiCad had a word for blind vias, `buried_via` meant both kinds. */
    private readonly knowsBlindVias: boolean,
  ) {
    const standard = [...TECHNICAL_NAMES, ...TECHNICAL_NAMES.map(modelLayer)];
    this.layerNames = [...copperStack(MAX_COPPER_LAYERS), ...standard, ...givenNames];
  }

  read({ text }: Passage): CustomRule {
    const [node, extra] = scanKicad(text);
    if (!node || !isList(node) || node.name !== "rule") throw new Problem("it is no rule");
    if (extra !== undefined) throw new Problem(`"${spelled(extra)}" stands outside its brackets`);
    if (text.includes("${")) throw new Problem("it holds a text variable");
    const name = wordsOf(node)
      .join(" ")
      .replace(/^'(.*)'$/, "$1");
    let rule: CustomRule = { name };
    for (const clause of node.items.filter(isList))
      rule = { ...rule, ...this.clause(clause, rule) };
    if (!rule.disallow && !QUANTITIES.some((each) => rule[each])) {
      throw new Problem("it has no constraint");
    }
    return lean(rule);
  }

  private clause(clause: List, soFar: CustomRule): Partial<CustomRule> {
    const words = wordsOf(clause);
    switch (clause.name) {
      case "constraint":
        return this.constraint(clause, soFar);
      case "disallow":
        return this.disallowed(words, soFar);
      case "condition":
        return { condition: conditionOf(clause) };
      case "layer":
        if (soFar.layers) throw new Problem("it has two layer clauses");
        return { layers: [this.layer(words.join(" "))] };
      case "severity": {
        const severity = SEVERITIES.get(words.join(" "));
        if (severity) return { severity };
        throw new Problem(`the severity "${words.join(" ")}" is not known`);
      }
      default:
        throw new Problem(`the clause "${clause.name}" is not known`);
    }
  }

  private constraint(clause: List, soFar: CustomRule): Partial<CustomRule> {
    const [word = "", ...words] = wordsOf(clause);
    if (word === "disallow") return this.disallowed(words, soFar);
    const modern = word === "hole" ? CONSTRAINT_WORDS.drill : word;
    const quantity = QUANTITIES.find((each) => CONSTRAINT_WORDS[each] === modern);
    if (!quantity) throw new Problem(`Etchkey does not check "${word}"`);
    const figures = clause.items.filter(isList);
    if (words.length > 0 || figures.length === 0) {
      throw new Problem(`"${word}" needs (min ...), (opt ...) or (max ...)`);
    }
    const bounds: Bounds = Object.fromEntries(figures.map(boundOf));
    return { [quantity]: { ...soFar[quantity], ...bounds } };
  }

  private disallowed(words: readonly string[], soFar: CustomRule): Partial<CustomRule> {
    if (words.length === 0) throw new Problem('"disallow" names nothing');
    const things = words.flatMap((word): Disallowed[] => {
      const known = DISALLOWED.find((each) => each === word);
      if (!known) throw new Problem(`Etchkey does not check "disallow ${word}"`);
      return known === "buried_via" && !this.knowsBlindVias ? ["blind_via", known] : [known];
    });
    return { disallow: [...(soFar.disallow ?? []), ...things] };
  }

  private layer(pattern: string): string {
    if (pattern === "outer" || pattern === "inner") return pattern;
    if (this.layerNames.some((name) => matchesName(pattern, name))) return pattern;
    throw new Problem(`no layer is called "${pattern}"`);
  }
}

function conditionOf(clause: List): string | undefined {
  const [condition = ""] = wordsOf(clause);
  if (clause.items.length > 1) throw new Problem("its condition is not one quoted text");
  if (condition.trim() === "") return undefined;
  try {
    readCondition(condition);
    return condition;
  } catch (error) {
    throw error instanceof Problem ? new Problem(`in its condition ${error.message}`) : error;
  }
}

function boundOf(node: List): [keyof Bounds, number] {
  const bound = BOUNDS.find((each) => BOUND_WORDS[each] === node.name);
  if (!bound) throw new Problem(`"${node.name}" is not min, opt or max`);
  const text = node.items.map(spelled).join(" ").replaceAll('"', "");
  const value = readFigure(text);
  if (Math.abs(value) <= MAX_COORDINATE) return [bound, value];
  throw new Problem(`"${text}" is larger than any board`);
}

function spelled(node: Node): string {
  return isAtom(node) ? node : printInline(node);
}
