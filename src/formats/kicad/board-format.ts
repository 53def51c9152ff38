import { isWaiting } from "../../board/waiting.ts";
import { compareNames, type Design } from "../../design/design.ts";
import { few } from "../../files/few.ts";
import { problemAt } from "../../files/problem.ts";
import { placedGates } from "../../schematic/placed-gate.ts";
import type { Format, Reading, Writing } from "../format.ts";
import { hasSheets, lacking } from "./halves.ts";
import { withExclusions, writtenExclusions } from "./project/exclusions.ts";
import { mayHaveSheets, type Project, readProject } from "./project/files.ts";
import { unwrittenSeverities } from "./project/severities.ts";
import { projectFiles } from "./project/write.ts";
import { boardReading, readBoard } from "./read/board.ts";
import { firstKeyword } from "./recognise.ts";
import { boardText } from "./write/board.ts";
import { Target } from "./write/target.ts";

const EXTENSION = ".kicad_pcb";
const NO_PROJECT: Project = {
  settings: undefined,
  settingsPath: "",
  customRules: undefined,
  rulesPath: "",
  paths: [],
};

export const kicadBoard: Format = {
  name: "kicad",
  title: "KiCad board",
  extension: EXTENSION,
  recognises: (text) => firstKeyword(text) === "kicad_pcb",
  read,
  write,
};

/** The board with the sheets beside it. Sheets that cannot be read do not keep it from opening. */
async function read(text: string, path: string): Promise<Reading> {
  const project = readProject(path);
  const board = withExclusions(boardReading(text, path, project));
  if (!mayHaveSheets(path, project)) return board;
  const { withSheetsIfSound } = await import("./sheets/read/open.ts");
  return withSheetsIfSound(board, path, project);
}

async function write(design: Design, path: string): Promise<Writing> {
  const writing = await writeBoard(design, path);
  if (!hasSheets(design)) return writing;
  const notes = [...writing.notes, ...swapsNote(design)];
  return lacking("schematic", { ...writing, notes }, path);
}

function swapsNote(design: Design): string[] {
  const swapped = placedGates(design).filter(({ use }) => use?.swaps ?? use?.swappedFrom);
  const names = [...new Set(swapped.map(({ part }) => part?.reference ?? ""))].sort(compareNames);
  const harm = "so a KiCad schematic from before the swaps no longer agrees with this board";
  return names.length > 0 ? [`Pins or gates of ${few(names)} were swapped, ${harm}.`] : [];
}

/** The board, then its project and any rules. */
export async function writeBoard(design: Design, path: string): Promise<Writing> {
  if (design.setup.copperLayers % 2 !== 0) {
    throw problemAt(path, undefined, "KiCad needs an even number of copper layers");
  }
  const target = new Target(design);
  const content = await boardText(target);
  const asWritten = (): Design => readBoard(content, NO_PROJECT).design;
  const exclusions = writtenExclusions(design, asWritten, target.version);
  const files = [{ path, content }, ...projectFiles(target, path, exclusions.entries)];
  const notes = [
    ...target.notes.all(),
    ...exclusions.notes,
    ...severitiesNote(design, target.version),
    ...waitingNote(design),
    ...stacksNote(design),
    ...padRulesNote(design),
    ...fixesNote(design),
  ];
  return { files, notes };
}

function severitiesNote({ rules }: Design, version: number): string[] {
  const names = unwrittenSeverities(rules, version).join(", ");
  return names ? [`KiCad lacks these rules, so their severities were left out: ${names}.`] : [];
}

function padRulesNote({ rules }: Design): string[] {
  const hasAny = rules.padsMayReachEdge || rules.surfacePadClearance !== undefined;
  return hasAny ? ["The rules for pads at the edge and between surface pads were left out."] : [];
}

function fixesNote({ parts }: Design): string[] {
  const hasAny = [...parts.values()].some(({ fixed }) => fixed);
  return hasAny ? ["The fixes against automatic swaps were left out."] : [];
}

function stacksNote({ padStacks, viaStacks, trackWidths, drills }: Design): string[] {
  const named = padStacks.size + viaStacks.size + trackWidths.size + drills.size;
  const loss = `The lists of stacks, widths and drills were left out (${named} in all).`;
  return named > 0 ? [`${loss} Pads, vias and tracks keep their sizes.`] : [];
}

/** KiCad has no such mark, so there they pass for placed. */
function waitingNote({ parts }: Design): string[] {
  const names = [...parts.values()].filter(isWaiting).map((part) => part.reference);
  const note = `Parts that are not placed lie beside the board, and would be plotted there: ${names.sort(compareNames).join(" ")}.`;
  return names.length > 0 ? [note] : [];
}
