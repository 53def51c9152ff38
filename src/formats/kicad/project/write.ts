import { basename } from "node:path";
import type { Json, JsonObject } from "../../../design/foreign.ts";
import { isObject } from "../../../design/foreign.ts";
import { Problem } from "../../../files/problem.ts";
import type { OutputFile } from "../../../files/write.ts";
import { toMm } from "../../../geometry/units.ts";
import { asObject, without } from "../residue.ts";
import { rulesFiles } from "../rules/write.ts";
import { titleVariables } from "../write/setup.ts";
import type { Target } from "../write/target.ts";
import { findSibling, readSettings, sibling } from "./files.ts";
import { LIMIT_KEYS, LIMITS, OPTIONAL_LIMIT_KEYS, SPOKES_KEY, sizeOf } from "./keys.ts";
import { writtenSeverities } from "./severities.ts";
import { netSettings } from "./write-classes.ts";

/** The sections of a project by which KiCad judges and plots the board. */
const BOARD_SECTIONS = ["board", "net_settings", "text_variables"];

/** The `.kicad_pro`, and any `.kicad_dru`, for a board. Call it after the board has been made. */
export function projectFiles(
  target: Target,
  boardPath: string,
  exclusions?: readonly Json[],
): OutputFile[] {
  const path = sibling(boardPath, ".kicad_pro");
  const kept = asObject(target.kept(target.design.about).project);
  const board = asObject(kept.board);
  const settings = {
    ...without(settingsInTheWay(boardPath), BOARD_SECTIONS),
    ...kept,
    board: {
      ...board,
      design_settings: designSettings(asObject(board.design_settings), target, exclusions),
    },
    meta: { version: 1, ...asObject(kept.meta), filename: basename(path) },
    net_settings: netSettings(asObject(kept.net_settings), target),
    text_variables: {
      ...asObject(kept.text_variables),
      ...without(target.design.about.variables, titleVariables(target)),
    },
  };
  return [{ path, content: settingsText(settings) }, ...rulesFiles(target, boardPath)];
}

export function settingsText(settings: JsonObject): string {
  return `${JSON.stringify(settings, sortKeys, 2)}\n`;
}

/** A project that is about to be replaced may have a schematic, whose settings must survive. */
export function settingsInTheWay(boardPath: string): JsonObject {
  const path = findSibling(boardPath, ".kicad_pro");
  try {
    return path === undefined ? {} : readSettings(path);
  } catch (error) {
    if (error instanceof Problem) return {};
    throw error;
  }
}

function designSettings(
  kept: JsonObject,
  target: Target,
  exclusions?: readonly Json[],
): JsonObject {
  const { rules } = target.design;
  const limits = LIMITS.map((limit) => [LIMIT_KEYS[limit], toMm(rules[limit])]);
  return {
    meta: { version: 2 },
    ...kept,
    rules: {
      ...asObject(kept.rules),
      ...Object.fromEntries(limits),
      ...optionalLimits(asObject(kept.rules), target),
    },
    rule_severities: writtenSeverities(asObject(kept.rule_severities), rules, target.version),
    ...(exclusions && { drc_exclusions: exclusions }),
  };
}

/** One that the design lacks is written only to undo what the project had. */
function optionalLimits(kept: JsonObject, { design: { rules } }: Target): JsonObject {
  const figure = (limit: keyof typeof OPTIONAL_LIMIT_KEYS): JsonObject => {
    const key = OPTIONAL_LIMIT_KEYS[limit];
    return (rules[limit] ?? sizeOf(kept[key])) ? { [key]: toMm(rules[limit] ?? 0) } : {};
  };
  return { ...figure("silkClearance"), ...figure("minConnection"), [SPOKES_KEY]: rules.minSpokes };
}

/** KiCad's own order, so that the file differs from KiCad's only where the settings do. */
function sortKeys(_key: string, value: Json): Json {
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
