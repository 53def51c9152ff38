import {
  classNameOf,
  clearanceBetween,
  layerUseOf,
  netRulesOf,
  routingSizes,
  ruleGroupOf,
  trackLayersOf,
  viaTypesOf,
} from "../../../board/rules.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { DEFAULT_CLASS, MAX_PRIORITY } from "../../../design/settings.ts";
import type { ViaStack } from "../../../design/stacks.ts";
import { groupBy } from "../../../geometry/group.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Length } from "../../../geometry/units.ts";
import { type List, list, listOf } from "../../sexpr/tree.ts";
import { distinctNames, nameAtom, namesOf, quoted } from "./names.ts";
import { microns } from "./shapes.ts";
import { viaName } from "./vias.ts";

interface Terms {
  readonly width: Length;
  /** Between two of its tracks. */
  readonly clearance: Length;
  readonly vias: readonly ViaStack[];
  readonly layers: readonly Layer[];
  readonly priority: number;
}

/** Nets that are routed alike. A net with rules of its own makes a class of its own. */
export interface RoutingClass extends Terms {
  readonly name: string;
  readonly nets: readonly NetName[];
}

const HIGHEST_PRIORITY = 255;

type Kind = "track" | "via" | "pad";

const TYPED_CLEARANCES: readonly (readonly [Kind, Kind, readonly string[]])[] = [
  ["track", "via", ["wire_via"]],
  ["track", "pad", ["wire_pin", "wire_smd"]],
  ["via", "via", ["via_via"]],
  ["via", "pad", ["via_pin", "via_smd"]],
];

export const classesOf = memo((design: Design): readonly RoutingClass[] => {
  const likeness = (net: NetName): string =>
    JSON.stringify([classNameOf(design, net), ruleGroupOf(design, net), termsOf(design, net)]);
  const groups = [...groupBy(namesOf(design).nets.keys(), likeness).values()];
  groups.sort((a, b) => b.length - a.length);
  // Routers keep the name "default" for the nets that no class lists.
  const nameFor = (name: string): string => (name === DEFAULT_CLASS ? "default_class" : name);
  const names = distinctNames(
    groups.map((nets) => [nets, nameFor(classNameOf(design, nets[0] ?? ""))]),
    ["default"],
  );
  return [...names].map(([nets, name]) => ({ name, nets, ...termsOf(design, nets[0] ?? "") }));
});

/** The least and the most that a track of any net keeps from other copper. */
export function clearanceRange(design: Design): { narrowest: Length; widest: Length } {
  const all = [termsOf(design, ""), ...classesOf(design)].map(({ clearance }) => clearance);
  return { narrowest: Math.min(...all), widest: Math.max(...all) };
}

/** The rule for nets like this one; for no net, that of the whole board. */
export function ruleList(design: Design, net: NetName): List {
  const { width, clearance } = termsOf(design, net);
  const typed = TYPED_CLEARANCES.flatMap(([a, b, types]) => {
    const space = clearanceBetween(design, { kind: a, net }, { kind: b, net });
    return space === clearance
      ? []
      : types.map((type) => list("clearance", microns(space), list("type", type)));
  });
  return list(
    "rule",
    list("width", microns(width)),
    list("clearance", microns(clearance)),
    ...typed,
  );
}

export function classLists(design: Design): List[] {
  const classes = classesOf(design);
  const pairs = classes.flatMap((a, index) =>
    classes.slice(index + 1).flatMap((b) => pairLists(design, a, b)),
  );
  return [...classes.map((each) => classList(design, each)), ...pairs];
}

function termsOf(design: Design, net: NetName): Terms {
  return {
    width: routingSizes(design, net).trackWidth,
    clearance: betweenTracks(design, net, net),
    vias: viaTypesOf(design, net),
    layers: trackLayersOf(design, net).filter((layer) => !layerUseOf(design, layer).noAutoroute),
    priority: netRulesOf(design, net).priority ?? 0,
  };
}

function betweenTracks(design: Design, a: NetName, b: NetName): Length {
  return clearanceBetween(design, { kind: "track", net: a }, { kind: "track", net: b });
}

function classList(design: Design, { name, nets, vias, layers, priority }: RoutingClass): List {
  const names = namesOf(design);
  const circuit = list(
    "circuit",
    vias.length > 0 &&
      listOf(
        "use_via",
        vias.map((via) => quoted(viaName(design, via))),
      ),
    layers.length < design.setup.copperLayers &&
      listOf(
        "use_layer",
        layers.map((layer) => nameAtom(names.layers, layer)),
      ),
    priority > 0 &&
      list("priority", String(Math.floor((priority * HIGHEST_PRIORITY) / MAX_PRIORITY))),
  );
  const members = nets.map((net) => nameAtom(names.nets, net));
  return listOf("class", [quoted(name), ...members, circuit, ruleList(design, nets[0] ?? "")]);
}

/** Without a rule for a pair of classes, the wider of their clearances holds. */
function pairLists(design: Design, a: RoutingClass, b: RoutingClass): List[] {
  const space = betweenTracks(design, a.nets[0] ?? "", b.nets[0] ?? "");
  if (space === Math.max(a.clearance, b.clearance)) return [];
  const classes = list("classes", quoted(a.name), quoted(b.name));
  return [list("class_class", classes, list("rule", list("clearance", microns(space))))];
}
