import type { Json, JsonObject } from "../../../design/foreign.ts";
import { BOARD_RULES, type BoardRule, usualSeverity } from "../../../design/rule-names.ts";
import type { Rules, Severity } from "../../../design/settings.ts";
import { unlessEmpty, without } from "../residue.ts";
import { KICAD } from "../versions.ts";

/** KiCad's name for each rule that it shares with us. */
export function severityKeys(version: number): Readonly<Partial<Record<BoardRule, string>>> {
  return {
    open: "unconnected_items",
    short: "shorting_items",
    clearance: "clearance",
    "track-width": "track_width",
    "via-diameter": "via_diameter",
    "annular-ring": "annular_width",
    "drill-size": "drill_out_of_range",
    "hole-clearance": "hole_clearance",
    "hole-to-hole": version > KICAD[8] ? "hole_to_hole" : "hole_near_hole",
    "edge-clearance": "copper_edge_clearance",
    "keep-out": "items_not_allowed",
    outline: "invalid_outline",
    "connection-width": "connection_width",
    stub: "track_dangling",
    "dangling-via": "via_dangling",
    "isolated-copper": "isolated_copper",
    "starved-thermal": "starved_thermal",
    "courtyard-overlap": "courtyards_overlap",
    "courtyard-outline": "malformed_courtyard",
    "no-courtyard": "missing_courtyard",
    "pad-in-courtyard": "pth_inside_courtyard",
    "hole-in-courtyard": "npth_inside_courtyard",
    "silk-over-pad": "silk_over_copper",
    "silk-at-edge": "silk_edge_clearance",
    "mask-bridge": "solder_mask_bridge",
  };
}

/** Those of a project's `rule_severities` that differ from our usual ones. */
export function readSeverities(stated: JsonObject, version: number): Rules["severities"] {
  return unlessEmpty(
    Object.fromEntries(unusual(stated, version).map(({ rule, severity }) => [rule, severity])),
  );
}

export function unmodelledSeverities(stated: JsonObject, version: number): JsonObject {
  const keys = unusual(stated, version).map(({ key }) => key);
  return without(stated, keys);
}

export function writtenSeverities(kept: JsonObject, rules: Rules, version: number): JsonObject {
  const own = Object.entries(severityKeys(version)).flatMap(([rule, key]) => {
    const severity = rules.severities?.[rule];
    return severity ? [[key, severity]] : [];
  });
  return { ...kept, ...Object.fromEntries(own) };
}

/** The rules whose severity the design sets, and for which KiCad has no place. */
export function unwrittenSeverities({ severities = {} }: Rules, version: number): string[] {
  const keys = severityKeys(version);
  return BOARD_RULES.filter((rule) => severities[rule] && !keys[rule]);
}

function unusual(stated: JsonObject, version: number) {
  const keys = severityKeys(version);
  return BOARD_RULES.flatMap((rule) => {
    const key = keys[rule];
    const severity = key === undefined ? undefined : stated[key];
    const differs = isSeverity(severity) && severity !== usualSeverity(rule);
    return key && differs ? [{ rule, key, severity }] : [];
  });
}

function isSeverity(value: Json | undefined): value is Severity {
  return value === "error" || value === "warning" || value === "ignore";
}
