import type { Design } from "../../../design/design.ts";
import type { Rules } from "../../../design/settings.ts";
import type {
  CustomRule,
  LocalRule,
  Pair,
  PairedKind,
  SpecialRules,
} from "../../../design/special-rules.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { child } from "../../sexpr/tree.ts";
import type { Margins } from "./keep-outs.ts";
import { ROUTED, type RuleSet, ruleSetIn, typedBetween, widestIn } from "./rule-set.ts";
import type { Source } from "./source.ts";
import { words } from "./syntax.ts";
import { sizeOf } from "./units.ts";

/** The rules of the whole board, with a width and a clearance whether or not it gives them. */
export interface BoardRules extends RuleSet {
  readonly width: Length;
  readonly clearance: Length;
}

/** What KiCad asks by default between two holes, and between an unplated hole and copper. */
const HOLE_SPACE = mm(0.25);

const FALLBACK = mm(0.2);

const KIND_WORDS: Readonly<Record<Exclude<PairedKind, "pour">, readonly string[]>> = {
  track: ["wire", "default"],
  via: ["via", "default"],
  pad: ["pin", "smd"],
};

const ROUTED_PAIRS = [
  ["track", "track"],
  ["track", "via"],
  ["track", "pad"],
  ["via", "via"],
  ["via", "pad"],
] as const;

export function readBoardRules(source: Source): BoardRules {
  const set = ruleSetIn(source, source.structure, source.scale(source.structure));
  const clearance = set.clearance ?? widestIn(set);
  if (set.width === undefined) source.notes.add("The board has no rule of width, so it is 0.2 mm");
  if (clearance === undefined)
    source.notes.add("The board has no rule of clearance, so it is 0.2 mm");
  return { ...set, width: set.width ?? FALLBACK, clearance: clearance ?? FALLBACK };
}

export function marginsOf(source: Source, board: BoardRules, widest: Length): Margins {
  return { ...keepOutMargins(source, board), copper: widest };
}

function keepOutMargins(
  { host, hostVersion = "" }: Source,
  board: BoardRules,
): Pick<Margins, "area" | "hole"> {
  const area = typedBetween(board, ["area"], ROUTED);
  if (host === "etchkey") return { area: area ?? 0, hole: area ?? 0 };
  if (host !== "kicad") return { area: area ?? board.clearance, hole: area ?? board.clearance };
  // KiCad 6 has a rule for the space round a hole, but only 7 and later add it to the keep-out.
  const version = Number(/\d+/.exec(hostVersion)?.[0] ?? 0);
  const hole = version >= 7 ? 0 : Math.max(board.clearance, version === 6 ? HOLE_SPACE : 0);
  return { area: area ?? 0, hole: Math.max(area ?? 0, hole) };
}

/** The format has no limits of the fab, so none is set that the file's own sizes could break. */
export function fabRules(
  source: Source,
  board: BoardRules,
  classPairs: readonly Pair<string>[],
  netClasses: Design["netClasses"],
): Rules {
  const surfacePadClearance = typedBetween(board, ["smd"], ["smd"]);
  const special = specialRules(source, board, classPairs);
  const holeToHole = ownLimit(source, "hole_to_hole");
  const closestVias = [...netClasses.values()].reduce(
    (least, each) => Math.min(least, each.viaDiameter - each.viaDrill + each.clearance),
    HOLE_SPACE,
  );
  return {
    minClearance: 0,
    minTrackWidth: ownLimit(source, "min_track_width") ?? 0,
    minViaDiameter: 0,
    minAnnularRing: 0,
    minDrill: 0,
    minMicroviaDiameter: 0,
    minMicroviaDrill: 0,
    holeClearance: 0,
    holeToHole: holeToHole ?? closestVias,
    edgeClearance: typedBetween(board, ["boundary"], ROUTED) ?? board.clearance,
    padsMayReachEdge: true,
    minSpokes: 1,
    // The router keeps its own vias apart, but the file's holes are not held to a guess.
    ...(holeToHole === undefined && { severities: { "hole-to-hole": "ignore" } }),
    ...(surfacePadClearance !== undefined && { surfacePadClearance }),
    ...(special && { special }),
  };
}

/** Etchkey states the limits that the format has no word for among the first layer's properties. */
function ownLimit(source: Source, name: string): Length | undefined {
  const node = child(child(source.layers[0]?.node, "property"), name);
  return node && sizeOf(node, words(node)[0], source.scale(source.structure));
}

function specialRules(
  source: Source,
  board: BoardRules,
  classPairs: readonly Pair<string>[],
): SpecialRules | undefined {
  const [custom, kindPairs, layers] = [
    pinRules(board),
    routedPairs(source, board),
    layerRules(source),
  ];
  const special = {
    ...(custom.length > 0 && { custom }),
    ...(layers.length > 0 && { layers: Object.fromEntries(layers) }),
    ...(classPairs.length > 0 && { classPairs }),
    ...(kindPairs.length > 0 && { kindPairs }),
  };
  return Object.keys(special).length > 0 ? special : undefined;
}

/** A typed clearance only ever widens the space round routed copper. */
function routedPairs(source: Source, board: BoardRules): Pair<PairedKind>[] {
  return ROUTED_PAIRS.flatMap(([a, b]) => {
    const clearance = typedBetween(board, KIND_WORDS[a], KIND_WORDS[b]) ?? board.clearance;
    if (clearance < board.clearance) {
      source.notes.add("Tracks and vias keep the general clearance where a typed one is smaller");
    }
    return clearance > board.clearance ? [{ a, b, clearance }] : [];
  });
}

function pinRules(board: BoardRules): CustomRule[] {
  const others = { pin: "Through-hole", smd: "SMD" };
  return Object.entries(others).flatMap(([kind, padType]) => {
    const min = typedBetween(board, ["pin"], [kind]) ?? board.clearance;
    const condition = `A.Pad_Type == 'Through-hole' && B.Pad_Type == '${padType}'`;
    return min === board.clearance ? [] : [{ name: `pin_${kind}`, condition, clearance: { min } }];
  });
}

function layerRules(source: Source): [string, LocalRule][] {
  return source.layers.flatMap(({ layer, node }): [string, LocalRule][] => {
    const set = ruleSetIn(source, node, source.scale(source.structure));
    const clearance = widestIn(set);
    const rule = { ...(clearance && { clearance }), ...(set.width && { trackWidth: set.width }) };
    return Object.keys(rule).length > 0 ? [[layer, rule]] : [];
  });
}
