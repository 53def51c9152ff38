import { emptyDesign } from "../../../../design/design.ts";
import { Problem } from "../../../../files/problem.ts";
import { readText } from "../../../../files/read.ts";
import type { Reading } from "../../../format.ts";
import { list } from "../../../sexpr/tree.ts";
import { Fields } from "../../fields.ts";
import { readConstraints } from "../../project/constraints.ts";
import { withExclusions } from "../../project/exclusions.ts";
import { findSibling, type Project, readProject } from "../../project/files.ts";
import { boardReading } from "../../read/board.ts";
import { Source } from "../../read/source.ts";
import { asObject } from "../../residue.ts";
import { keepingRules } from "../../rules/kept.ts";
import { KICAD } from "../../versions.ts";
import { projectOf, topSheets } from "./locate.ts";
import { withSheets } from "./schematic.ts";

/** The whole project that a sheet belongs to. */
export function openSheet(path: string): Reading {
  const member = projectOf(path);
  const project = readProject(member);
  const { settings } = project;
  const tops = topSheets(member, settings);
  const [root = { path }] = tops;
  const schematic = { member, settings, tops: tops.length > 0 ? tops : [root], wanted: path };
  const boardPath = findSibling(member, ".kicad_pcb");
  const board = boardPath && withExclusions(boardReading(readText(boardPath), boardPath, project));
  const whole = withSheets(board || withoutBoard(project), schematic);
  // The project's own list of pages may leave out the sheet that has its name.
  if (whole.sheet === undefined) {
    return withSheets(withoutBoard(project), { ...schematic, tops: [{ path }] });
  }
  return { ...(board || !settings ? whole : withProjectRules(whole, project)), path: root.path };
}

export function withSheetsIfSound(board: Reading, path: string, { settings }: Project): Reading {
  const tops = topSheets(path, settings);
  if (tops.length === 0) return board;
  try {
    return withSheets(board, { member: path, settings, tops });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return {
      design: board.design,
      notes: [...board.notes, `The sheets were left out: ${error.message}.`],
      sources: [...board.sources, ...tops.map((top) => top.path)],
    };
  }
}

function withoutBoard({ settings, paths }: Project): Reading {
  const stated = Object.entries(asObject(settings?.text_variables));
  const variables = Object.fromEntries(stated.map(([name, value]) => [name, String(value)]));
  return { design: { ...emptyDesign(), about: { variables } }, notes: [], sources: paths };
}

/** The rules and net classes that the board will have, once there is one. */
function withProjectRules(reading: Reading, project: Project): Reading {
  const { design } = reading;
  const nothing = new Fields(list(""));
  const source = new Source(KICAD[6], design.setup.copperLayers, new Map());
  const { rules, classes } = readConstraints(nothing, nothing, source, project);
  const names = new Set([...design.parts.values()].flatMap((part) => Object.values(part.padNets)));
  const nets = [...names].flatMap((name) => {
    const netClass = classes.nameFor(name);
    return netClass === undefined ? [] : [[name, { netClass }] as const];
  });
  const about = keepingRules(design.about, project.customRules);
  return {
    ...reading,
    design: { ...design, about, rules, netClasses: classes.all, nets: new Map(nets) },
    notes: [...reading.notes, ...source.notes.all()],
  };
}
