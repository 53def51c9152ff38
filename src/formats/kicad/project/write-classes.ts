import type { NetName } from "../../../design/artwork.ts";
import type { JsonObject } from "../../../design/foreign.ts";
import { DEFAULT_CLASS, type NetClass } from "../../../design/settings.ts";
import { toMm } from "../../../geometry/units.ts";
import { asArray, asObject, asStrings, without } from "../residue.ts";
import { KICAD } from "../versions.ts";
import { classesInOrder } from "../write/setup.ts";
import type { Target } from "../write/target.ts";
import { netSettingsVersion, PATTERNS_SINCE, PRIORITIES_SINCE } from "./assignments.ts";
import { CLASS_KEYS, CLASS_SIZES } from "./keys.ts";
import { projectClasses } from "./net-classes.ts";

/** The project's `net_settings`, which give every net of the design the class that it has. */
export function netSettings(kept: JsonObject, target: Target): JsonObject {
  const version = netSettingsVersion(kept) ?? usualVersion(target.version);
  const keptClasses = asArray(kept.classes).map(asObject);
  const place = (name: string): number => keptClasses.findIndex((each) => each.name === name) >>> 0;
  const classes = classesInOrder(target.design.netClasses)
    .filter(([, netClass]) => !target.kept(netClass).blends)
    .sort(([a], [b]) => place(a) - place(b))
    .map(([name, netClass]) => {
      const listed = keptClasses[place(name)]?.nets;
      const nets = version < PATTERNS_SINCE ? listedNets(name, listed, target) : undefined;
      return { ...classSettings(name, netClass, target), nets };
    });
  const settings = { ...kept, classes, meta: { ...asObject(kept.meta), version } };
  return version < PATTERNS_SINCE ? settings : reassigned(settings, target);
}

function usualVersion(boardVersion: number): number {
  if (boardVersion <= KICAD[6]) return PATTERNS_SINCE - 1;
  return boardVersion <= KICAD[8] ? PATTERNS_SINCE : PRIORITIES_SINCE;
}

/** A size that the class left to the default one stays unstated while the two agree. */
function classSettings(name: string, netClass: NetClass, target: Target): JsonObject {
  const kept = target.kept(netClass);
  const fallback = name === DEFAULT_CLASS ? undefined : target.design.netClasses.get(DEFAULT_CLASS);
  const sizes = CLASS_SIZES.filter(
    (size) => !asStrings(kept.inherits).includes(size) || netClass[size] !== fallback?.[size],
  ).map((size) => [CLASS_KEYS[size], toMm(netClass[size])]);
  return { ...asObject(kept.settings), ...Object.fromEntries(sizes), name };
}

function listedNets(name: string, kept: JsonObject[string], target: Target): string[] | undefined {
  const { nets } = target.design;
  const members = [...nets].filter(([, net]) => net.netClass === name).map(([net]) => net);
  const absent = asStrings(kept).filter((net) => !nets.has(net));
  return name === DEFAULT_CLASS && !kept ? undefined : [...members, ...absent].sort();
}

/** The kept patterns stand. A net that they no longer serve gets one of its own before them. */
function reassigned(settings: JsonObject, target: Target): JsonObject {
  const strays = misplacedNets(settings, target);
  if (strays.length === 0) return settings;
  const patterns = strays.flatMap((net) => {
    const name = target.design.nets.get(net)?.netClass ?? DEFAULT_CLASS;
    const { blends } = target.kept(target.design.netClasses.get(name));
    return (blends ? asStrings(blends) : [name]).map((netclass) => ({ netclass, pattern: net }));
  });
  const others = asArray(settings.netclass_patterns).filter(
    (entry) => !strays.includes(String(asObject(entry).pattern)),
  );
  const result = {
    ...settings,
    netclass_assignments: without(asObject(settings.netclass_assignments), strays),
    netclass_patterns: [...patterns, ...others],
  };
  for (const net of misplacedNets(result, target)) {
    target.notes.add(`A pattern of the project gives the net ${net} a further class in KiCad`);
  }
  return result;
}

function misplacedNets(settings: JsonObject, target: Target): NetName[] {
  const classes = projectClasses(settings, target.version);
  return target.nets.all().filter((net) => {
    const wanted = target.design.nets.get(net)?.netClass ?? DEFAULT_CLASS;
    return net !== "" && (classes.nameFor(net) ?? DEFAULT_CLASS) !== wanted;
  });
}
