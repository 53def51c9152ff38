import type { NetName } from "../../../design/artwork.ts";
import type { JsonObject } from "../../../design/foreign.ts";
import type { Rules } from "../../../design/settings.ts";
import { problemAt } from "../../../files/problem.ts";
import type { Fields } from "../fields.ts";
import type { Source } from "../read/source.ts";
import { asArray, asObject, foreignOf, lean, without } from "../residue.ts";
import { readRules } from "../rules/read.ts";
import type { Project } from "./files.ts";
import {
  BOARD_LIMIT_KEYS,
  CLASS_KEYS,
  LIMIT_KEYS,
  LIMITS,
  OPTIONAL_LIMIT_KEYS,
  SPOKES_KEY,
  sizeOf,
  usualLimits,
} from "./keys.ts";
import {
  boardClasses,
  type NetClasses,
  netSettingsResidue,
  projectClasses,
} from "./net-classes.ts";
import { readSeverities, unmodelledSeverities } from "./severities.ts";

export interface Constraints {
  readonly rules: Rules;
  readonly classes: NetClasses;
  /** The project's settings without those that the model holds. */
  projectResidue(nets: ReadonlySet<NetName>): JsonObject;
}

/** Rules and classes. Those inside an old board win over any project's, as they do in KiCad. */
export function readConstraints(
  board: Fields,
  setup: Fields,
  source: Source,
  project: Project,
): Constraints {
  const { version } = source;
  const settings = project.settings ?? {};
  const design = asObject(asObject(settings.board).design_settings);
  const netSettings = asObject(settings.net_settings);
  checkFigures(asObject(design.rules), netSettings, project.settingsPath);
  const inBoard = Object.values(BOARD_LIMIT_KEYS).some((key) => setup.peek(key));
  const limits = inBoard ? boardRules(setup, version) : projectRules(design, version);
  const classNodes = board.takeAll("net_class");
  const foreign = foreignOf({ limitsInBoard: inBoard, classesInBoard: classNodes.length > 0 });
  const rules = lean({ ...limits, special: customRules(project, source), foreign });
  const classes =
    classNodes.length > 0
      ? boardClasses(classNodes, version)
      : projectClasses(netSettings, version);
  if (!project.settings && !inBoard) {
    source.notes.add("No .kicad_pro lies beside the board, so KiCad's default rules apply");
  }
  const projectResidue = (nets: ReadonlySet<NetName>): JsonObject => ({
    ...settings,
    board: { ...asObject(settings.board), design_settings: designResidue(design, version) },
    net_settings: netSettingsResidue(netSettings, nets),
  });
  return { rules, classes, projectResidue };
}

function customRules({ customRules, rulesPath }: Project, source: Source): Rules["special"] {
  if (customRules === undefined) return undefined;
  const { rules, notes } = readRules(customRules, rulesPath, [...source.ownLayerNames.keys()]);
  for (const note of notes) source.notes.add(note);
  return rules.length > 0 ? { custom: rules } : undefined;
}

/** A figure that is not a number would otherwise fall back to a default without a word. */
function checkFigures(rules: JsonObject, netSettings: JsonObject, path: string): void {
  const classes = asArray(netSettings.classes).map(asObject);
  const figures = [
    ...Object.values(LIMIT_KEYS).map((key) => ({ key, value: rules[key] })),
    ...classes.flatMap((each) =>
      Object.values(CLASS_KEYS).map((key) => ({ key, value: each[key] })),
    ),
  ];
  const bad = figures.find(({ value }) => typeof (value ?? 0) !== "number");
  if (bad) throw problemAt(path, undefined, `"${bad.key}" needs a number of millimetres`);
}

function boardRules(setup: Fields, version: number): Rules {
  const rules = usualLimits(version);
  for (const limit of LIMITS) {
    const key = BOARD_LIMIT_KEYS[limit];
    if (key) rules[limit] = setup.size(key) ?? rules[limit];
  }
  return rules;
}

function projectRules(design: JsonObject, version: number): Rules {
  const limits = usualLimits(version);
  const stated = asObject(design.rules);
  for (const limit of LIMITS) limits[limit] = sizeOf(stated[LIMIT_KEYS[limit]]) ?? limits[limit];
  const severities = readSeverities(asObject(design.rule_severities), version);
  const spokes = stated[SPOKES_KEY];
  const optional = {
    silkClearance: sizeOf(stated[OPTIONAL_LIMIT_KEYS.silkClearance]) || undefined,
    minConnection: sizeOf(stated[OPTIONAL_LIMIT_KEYS.minConnection]) || undefined,
    minSpokes: typeof spokes === "number" && spokes >= 0 ? spokes : undefined,
  };
  return lean({ ...limits, ...optional, severities });
}

function designResidue(design: JsonObject, version: number): JsonObject {
  return {
    ...design,
    rules: without(asObject(design.rules), Object.values(LIMIT_KEYS)),
    rule_severities: unmodelledSeverities(asObject(design.rule_severities), version),
  };
}
