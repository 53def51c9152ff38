import { checkBoard } from "../board/checks/index.ts";
import { outlineOf } from "../board/outline.ts";
import type { Design } from "../design/design.ts";
import {
  type Finding,
  findingText,
  withSeverities,
  withWaivers,
  worstFirst,
} from "../design/finding.ts";
import { hasPlacedParts } from "../schematic/checks/footprints.ts";
import { checkSheets } from "../schematic/checks/index.ts";
import { hierarchyOf } from "../schematic/hierarchy.ts";
import { placeName } from "../schematic/zones.ts";
import { differencesOf } from "./differences.ts";

/** The electrical rules of the sheets, or the design rules of the board. */
export type CheckKind = "erc" | "drc";

/** All that is wrong with a design. One whose board is not yet begun is judged by its sheets. */
export function checkDesign(design: Design, only?: CheckKind): Finding[] {
  if (only === "drc" || (!only && design.sheets.size === 0)) return checkBoard(design);
  if (only === "erc" || !hasBoard(design)) return checkSheets(design);
  return worstFirst([...checkAgainstSheets(design), ...checkBoard(design)]);
}

/** The sheets, and where the board differs from them. The copper takes far longer. */
export function checkAgainstSheets(design: Design): Finding[] {
  const differences = differencesOf(design).map(({ finding }) => withPlaceName(design, finding));
  return [...checkSheets(design), ...withWaivers(design, withSeverities(design, differences))];
}

/** What to hear of the sheets before paying for a board. Waived findings are left out. */
export function doubtsAboutSheets(design: Design): { messages: string[]; hasErrors: boolean } {
  const standing = checkAgainstSheets(design).filter(({ waived }) => !waived);
  const isError = ({ severity }: Finding): boolean => severity === "error";
  const differing = standing.filter(({ rule }) => rule === "board-differs");
  const errors = standing.filter((finding) => isError(finding) && !differing.includes(finding));
  const messages = [
    ...firstOf("The sheets have an electrical error", errors),
    ...firstOf("The board differs from the sheets", differing),
  ];
  return { messages, hasErrors: standing.some(isError) };
}

function firstOf(heading: string, [first, ...others]: readonly Finding[]): string[] {
  if (!first) return [];
  const more = others.length > 0 ? ` The check lists ${others.length} more.` : "";
  return [`${heading}: ${findingText(first)}.${more}`];
}

function withPlaceName(design: Design, finding: Finding): Finding {
  const { path, at, message } = finding;
  const instance = path === undefined ? undefined : hierarchyOf(design).byPath.get(path);
  return instance ? { ...finding, message: `${message} (${placeName(instance, at)})` } : finding;
}

/** Whether there is any outline, copper or placed part. */
export function hasBoard(design: Design): boolean {
  const { tracks, vias, pours } = design;
  return (
    tracks.size + vias.size + pours.size > 0 ||
    hasPlacedParts(design) ||
    outlineOf(design).edges.length > 0
  );
}
