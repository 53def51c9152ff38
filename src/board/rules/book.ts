import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import { DEFAULT_CLASS, type Net, type Rules } from "../../design/settings.ts";
import type { CustomRule, PairedKind } from "../../design/special-rules.ts";
import { Problem } from "../../files/problem.ts";
import { groupBy } from "../../geometry/group.ts";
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

function netClauses(nets: Design["nets"]): Clause[] {
  const figures = netGroups(nets, ({ clearance, minWidth, trackWidth }) =>
    (clearance ?? minWidth ?? trackWidth) === undefined
      ? undefined
      : { clearance: atLeast(clearance), width: { min: minWidth, usual: trackWidth } },
  );
  return figures.map(({ members, ...clause }) => ({
    ...clause,
    raises: true,
    test: {
      holds: ({ a, b }: Scene) => members.has(a.net) || (b !== undefined && members.has(b.net)),
      places: [],
    },
  }));
}

/** So many names stay well within the length of a condition that can be read back. */
const NETS_PER_GROUP = 100;

/** Nets with the same figures share a rule, so that hundreds of them cost little more than one. */
export function netGroups<Figures extends object>(
  nets: Design["nets"],
  figuresOf: (net: Net) => Figures | undefined,
) {
  const stated = [...nets].flatMap(([name, net]) => {
    const figures = figuresOf(net);
    return figures ? [{ name, figures }] : [];
  });
  const alike = [...groupBy(stated, ({ figures }) => JSON.stringify(figures)).values()];
  return alike.flatMap((all) =>
    all.flatMap(({ name, figures }, index) => {
      if (index % NETS_PER_GROUP !== 0) return [];
      const names = all.slice(index, index + NETS_PER_GROUP).map((each) => each.name);
      return {
        ...figures,
        name: names.length === 1 ? `net ${name}` : "the net's own rules",
        condition: names.map((each) => `A.NetName == ${quoted(each)}`).join(" || "),
        members: new Set(names),
      };
    }),
  );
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
