import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import { DEFAULT_CLASS, type Rules } from "../../design/settings.ts";
import type { CustomRule, PairedKind } from "../../design/special-rules.ts";
import { Problem } from "../../files/problem.ts";
import { memoWith } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";
import { type Condition, readCondition } from "./condition.ts";
import { quoted } from "./expression.ts";
import type { Scene } from "./subject.ts";
import { isLayerNamed } from "./vocabulary.ts";

/** One step of the order of precedence. Every special rule becomes one or more of these. */
export interface Clause extends CustomRule {
  /** It only raises what holds so far. Any other clause replaces that. */
  readonly raises?: boolean;
  /** It is from a `.kicad_dru`. */
  readonly imported?: boolean;
  /** Copper layers by their plain names. */
  readonly layers?: readonly Layer[];
  readonly test?: Condition;
}

const KIND_TYPES: Readonly<Record<PairedKind, string>> = {
  track: "Track",
  pad: "Pad",
  via: "Via",
  pour: "Zone",
};

/** From the weakest to the strongest. */
export function clausesOf({ rules, nets, setup }: Design): readonly Clause[] {
  return compileBook(rules, nets, setup);
}

const compileBook = memoWith((rules: Rules, nets: Design["nets"], setup: Design["setup"]) => [
  ...(rules.special?.custom ?? []).map((rule) => customClause(rule, setup)),
  ...[
    ...layerClauses(rules),
    ...kindClauses(rules),
    ...classClauses(rules),
    ...netClauses(nets),
    ...areaClauses(rules),
  ].map(withTest),
]);

const customClause = memoWith((rule: CustomRule, setup: Design["setup"]): Clause => {
  const layers = rule.layers?.flatMap((pattern) => layersNamed(setup, pattern));
  return withTest({ ...rule, layers, name: `rule "${rule.name}"`, imported: true });
});

export function layersNamed(setup: Design["setup"], pattern: string): readonly Layer[] {
  const stack = copperStack(setup.copperLayers);
  if (pattern === "outer") return ["F.Cu", "B.Cu"];
  if (pattern === "inner") return stack.slice(1, -1);
  return stack.filter((layer) => isLayerNamed({ setup }, pattern, layer));
}

function withTest(clause: Clause): Clause {
  if (clause.test || clause.condition === undefined) return clause;
  try {
    return { ...clause, test: readCondition(clause.condition) };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    throw new Problem(`the condition of ${clause.name} cannot be read: ${error.message}`);
  }
}

function atLeast(min: Length | undefined, floor: Length = 0) {
  return min === undefined ? undefined : { min: Math.max(min, floor) };
}

function layerClauses({ special }: Rules): Clause[] {
  return Object.entries(special?.layers ?? {}).map(([layer, rule]) => ({
    name: `layer ${layer}`,
    raises: true,
    layers: [layer],
    clearance: atLeast(rule.clearance),
    width: { min: rule.minWidth, usual: rule.trackWidth },
  }));
}

function kindClauses({ special }: Rules): Clause[] {
  return (special?.kindPairs ?? []).map(({ a, b, clearance }) => ({
    name: `${a} to ${b}`,
    raises: true,
    condition: `A.Type == '${KIND_TYPES[a]}' && B.Type == '${KIND_TYPES[b]}'`,
    clearance: { min: clearance },
  }));
}

function classClauses({ special, minClearance }: Rules): Clause[] {
  return (special?.classPairs ?? []).map(({ a, b, clearance }) => ({
    name: `class ${a} to class ${b}`,
    condition: `${isOfClass("A", a)} && ${isOfClass("B", b)}`,
    clearance: atLeast(clearance, minClearance),
  }));
}

/** Copper of no net is of the default class, which KiCad 6 has to be told. */
export function isOfClass(who: "A" | "B", name: string): string {
  const test = `${who}.NetClass == ${quoted(name)}`;
  return name === DEFAULT_CLASS ? `(${test} || ${who}.NetName == '')` : test;
}

/** Nets with the same figures share a clause, so that hundreds of them cost no more than one. */
function netClauses(nets: Design["nets"]): Clause[] {
  const groups = new Map<string, { names: Set<string>; figures: Partial<Clause> }>();
  for (const [name, { clearance, minWidth, trackWidth }] of nets) {
    if ((clearance ?? minWidth ?? trackWidth) === undefined) continue;
    const figures = { clearance: atLeast(clearance), width: { min: minWidth, usual: trackWidth } };
    const key = JSON.stringify(figures);
    const group = groups.get(key) ?? { names: new Set(), figures };
    group.names.add(name);
    groups.set(key, group);
  }
  return [...groups.values()].map(({ names, figures }) => ({
    ...figures,
    name: names.size === 1 ? `net ${[...names].join()}` : "the net's own rules",
    raises: true,
    condition: isAmong("NetName", [...names]),
    test: {
      holds: ({ a, b }: Scene) => names.has(a.net) || (b !== undefined && names.has(b.net)),
      places: [],
    },
  }));
}

export function isAmong(property: "NetName" | "Name", names: readonly string[]): string {
  return names.map((name) => `A.${property} == ${quoted(name)}`).join(" || ");
}

/**
 * An area's clearance guards all that touches it, but lets only two such things come closer. A pour
 * is not guarded for touching it, or the area's rule would spread over the whole board.
 */
function areaClauses({ special, minClearance, minTrackWidth }: Rules): Clause[] {
  const areas = Object.entries(special?.areas ?? {}).map(([area, rule]) => ({
    rule,
    name: `area ${area}`,
    touches: `insideArea(${quoted(area)})`,
  }));
  // Where areas overlap, the strictest comes last.
  const by = (field: "clearance" | "minWidth") =>
    areas.toSorted((a, b) => (a.rule[field] ?? 0) - (b.rule[field] ?? 0));
  return [
    ...by("clearance").map(({ rule, name, touches }) => ({
      name,
      condition: `A.Type != 'Zone' && A.${touches} && B.${touches}`,
      clearance: atLeast(rule.clearance, minClearance),
    })),
    ...by("clearance").map(({ rule, name, touches }) => ({
      name,
      raises: true,
      condition: `A.${touches} && (A.Type != 'Zone' || B.${touches})`,
      clearance: atLeast(rule.clearance),
    })),
    ...by("minWidth").map(({ rule, name, touches }) => ({
      name,
      condition: `A.${touches}`,
      width: { ...atLeast(rule.minWidth, minTrackWidth), usual: rule.trackWidth },
    })),
  ];
}
