import type { NetName } from "../../../design/artwork.ts";
import type { JsonObject } from "../../../design/foreign.ts";
import { DEFAULT_CLASS } from "../../../design/settings.ts";
import { matchesWildcard } from "../../../files/wildcard.ts";
import { asArray, asObject, asString, asStrings } from "../residue.ts";

/** The versions of a project's `net_settings` that brought patterns, and several classes a net. */
export const PATTERNS_SINCE = 3;
export const PRIORITIES_SINCE = 4;

export function netSettingsVersion(settings: JsonObject): number | undefined {
  const { version } = asObject(settings.meta);
  return typeof version === "number" ? version : undefined;
}

/** Finds the classes that a project's `net_settings` give to a net, the strongest first. */
export function classFinder(settings: JsonObject): (net: NetName) => string[] {
  const classes = asArray(settings.classes).map(asObject);
  const priorities = new Map(classes.map(({ name, priority }) => [name, Number(priority) || 0]));
  const listed = new Map<NetName, string[]>();
  for (const { name, nets } of classes) {
    for (const net of asStrings(nets)) listed.set(net, [String(name)]);
  }
  for (const [net, names] of Object.entries(asObject(settings.netclass_assignments))) {
    listed.set(net, typeof names === "string" ? [names] : asStrings(names));
  }
  const patterns = asArray(settings.netclass_patterns)
    .map(asObject)
    .map(({ pattern, netclass }) => ({
      matches: matcher(asString(pattern) ?? ""),
      name: String(netclass),
    }));
  const several = (netSettingsVersion(settings) ?? 0) >= PRIORITIES_SINCE;
  return (net) => {
    const matched = patterns.filter(({ matches }) => matches(net)).map(({ name }) => name);
    const names = [...new Set([...(listed.get(net) ?? []), ...matched])];
    return (several ? names : names.slice(0, 1))
      .filter((name) => name !== DEFAULT_CLASS && priorities.has(name))
      .sort((a, b) => (priorities.get(a) ?? 0) - (priorities.get(b) ?? 0));
  };
}

/** A pattern matches a whole name: as a wildcard, as a regular expression, or as a bus's member. */
function matcher(pattern: string): (net: NetName) => boolean {
  const expression = regularExpression(pattern);
  const [, stem, first, last] = /^(.*)\[(\d+)\.\.(\d+)\]$/.exec(pattern) ?? [];
  return (net) => {
    if (matchesWildcard(pattern, net) || expression?.test(net)) return true;
    if (stem === undefined || !net.startsWith(stem)) return false;
    const member = net.slice(stem.length);
    const between = (Number(member) - Number(first)) * (Number(member) - Number(last)) <= 0;
    return /^\d+$/.test(member) && between;
  };
}

function regularExpression(pattern: string): RegExp | undefined {
  try {
    return new RegExp(`^${pattern}$`);
  } catch {
    return undefined;
  }
}
