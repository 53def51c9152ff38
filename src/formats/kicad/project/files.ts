import { existsSync } from "node:fs";
import { extname } from "node:path";
import type { Json, JsonObject } from "../../../design/foreign.ts";
import { isObject } from "../../../design/foreign.ts";
import { problemAt } from "../../../files/problem.ts";
import { readText } from "../../../files/read.ts";
import { asArray, asObject } from "../residue.ts";

/** Leaves room within the design file's own limit, where the settings are stored. */
const MAX_NESTING = 50;

/** What lies beside a board. */
export interface Project {
  /** The `.kicad_pro`. */
  readonly settings: JsonObject | undefined;
  readonly settingsPath: string;
  /** The text of the `.kicad_dru`. */
  readonly customRules: string | undefined;
  readonly rulesPath: string;
  readonly paths: readonly string[];
}

export function sibling(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

/** Copies from DOS-like file systems may have their extensions in capitals. */
export function findSibling(path: string, extension: string): string | undefined {
  return [extension, extension.toUpperCase()].map((each) => sibling(path, each)).find(existsSync);
}

export function readProject(boardPath: string): Project {
  const settingsPath = findSibling(boardPath, ".kicad_pro");
  const rulesPath = findSibling(boardPath, ".kicad_dru");
  return {
    settings: settingsPath === undefined ? undefined : readSettings(settingsPath),
    settingsPath: settingsPath ?? sibling(boardPath, ".kicad_pro"),
    customRules: rulesPath === undefined ? undefined : readText(rulesPath),
    rulesPath: rulesPath ?? sibling(boardPath, ".kicad_dru"),
    paths: [settingsPath, rulesPath].filter((path) => path !== undefined),
  };
}

/** KiCad 10 lists the pages of a project. Before that, its one root has the project's name. */
export function listedPages(settings: JsonObject | undefined): readonly Json[] {
  return asArray(asObject(settings?.schematic).top_level_sheets);
}

export function mayHaveSheets(member: string, { settings }: Project): boolean {
  return findSibling(member, ".kicad_sch") !== undefined || listedPages(settings).length > 0;
}

export function readSettings(path: string): JsonObject {
  const text = readText(path);
  const settings = parseSettings(text, path);
  if (!isObject(settings)) throw problemAt(path, 1, "not a KiCad project");
  if (isDeeper(settings, MAX_NESTING)) {
    throw problemAt(path, undefined, `nested deeper than the limit of ${MAX_NESTING}`);
  }
  return settings;
}

function parseSettings(text: string, path: string): Json {
  try {
    return JSON.parse(text);
  } catch (error) {
    const line = text.slice(0, faultPosition(text, error)).trimEnd().split("\n").length;
    throw problemAt(path, line, "the project, which holds the board's rules, is not valid JSON");
  }
}

/** Node names a position for some faults, and for others quotes the text around them. */
function faultPosition(text: string, error: unknown): number {
  const message = error instanceof Error ? error.message : "";
  const position = /position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position) + 1;
  const [, dots, quoted] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message) ?? [];
  if (quoted === undefined) return text.length;
  const quotedBefore = 10;
  return dots ? text.indexOf(quoted) + quotedBefore + 1 : 1;
}

function isDeeper(value: Json | undefined, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeper(inner, levels - 1));
}
