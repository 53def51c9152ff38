import type { Length } from "../../../geometry/units.ts";
import { child, children, type List } from "../../sexpr/tree.ts";
import type { Source } from "./source.ts";
import { lists, words } from "./syntax.ts";
import { lengthOf, type Scale, sizeOf } from "./units.ts";

/** What the rules of the board, a layer, a class or a net say. */
export interface RuleSet {
  readonly width?: Length;
  readonly clearance?: Length;
  readonly typed: readonly TypedClearance[];
}

/** Between two kinds of thing, such as `wire` and `smd`. */
export interface TypedClearance {
  readonly kinds: readonly [string, string];
  readonly clearance: Length;
}

/** Two kinds, or names of Freerouting's clearance classes, perhaps each in its own quotes. */
const KINDS = /^([^_"-]+)"?[_-]"?([^_"-]+)$/;

export function ruleSetIn(source: Source, holder: List | undefined, scale: Scale): RuleSet {
  let width: Length | undefined;
  let clearance: Length | undefined;
  const typed: TypedClearance[] = [];
  for (const rule of children(holder, "rule")) {
    source.noteOthers(rule, ["width", "clearance"]);
    for (const node of lists(rule)) {
      const [figure] = words(node);
      if (node.name === "width") width ??= sizeOf(node, figure, scale) || undefined;
      if (node.name !== "clearance") continue;
      // A clearance of -1 says that there is no such rule.
      const size = lengthOf(node, figure, scale);
      const types = words(child(node, "type"));
      if (size < 0) continue;
      if (types.length === 0) clearance ??= size;
      for (const type of types) typed.push(...typedClearance(source, type.toLowerCase(), size));
    }
  }
  return { width, clearance, typed };
}

function typedClearance(source: Source, type: string, clearance: Length): TypedClearance[] {
  const [, a, b] = KINDS.exec(type) ?? [];
  if (a && b && a !== "testpoint" && b !== "testpoint") return [{ kinds: [a, b], clearance }];
  if (clearance > 0) source.notes.add(`Left out the clearance of type ${type}`);
  return [];
}

/** The widest that is given for a kind of the first list against one of the second. */
export function typedBetween(
  { typed }: RuleSet,
  first: readonly string[],
  second: readonly string[],
): Length | undefined {
  const matches = ({ kinds: [a, b] }: TypedClearance): boolean =>
    (first.includes(a) && second.includes(b)) || (first.includes(b) && second.includes(a));
  const sizes = typed.filter(matches).map(({ clearance }) => clearance);
  return sizes.length > 0 ? sizes.reduce((a, b) => Math.max(a, b)) : undefined;
}

/** The kinds that the router lays. */
export const ROUTED: readonly string[] = ["default", "wire", "via"];

/** One clearance that keeps routed copper as far from other copper as any of the set asks. */
export function widestIn(set: RuleSet, inherited?: Length): Length | undefined {
  const typed = typedBetween(set, ROUTED, [...ROUTED, "pin", "smd"]);
  const plain = set.clearance ?? inherited;
  return typed === undefined ? plain : Math.max(typed, plain ?? 0);
}
