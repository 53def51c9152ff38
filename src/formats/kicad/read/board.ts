import type { Fill, Graphic, KeepOut, NetName, Pour } from "../../../design/artwork.ts";
import { type Design, emptyDesign, type Id } from "../../../design/design.ts";
import { copperStack } from "../../../design/layers.ts";
import type { About, Net } from "../../../design/settings.ts";
import { problemAt } from "../../../files/problem.ts";
import type { Reading } from "../../format.ts";
import { child, isList, type List, Malformed } from "../../sexpr/tree.ts";
import { isAnnotation, readBoardAnnotations } from "../annotations/members.ts";
import { numberAt, rootOf, wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { type Constraints, readConstraints } from "../project/constraints.ts";
import type { Project } from "../project/files.ts";
import { asObject, foreignOf, lean, type Residue, restText, without } from "../residue.ts";
import { NET_NAME, oddSpelling, variable } from "../spelling.ts";
import { KICAD } from "../versions.ts";
import { TITLE_VARIABLES } from "../vocabulary.ts";
import { FootprintShelf, readPart } from "./footprints.ts";
import { formKind, readGraphic } from "./graphics.ts";
import { readLayerTable, readSetup, readTitleBlock } from "./setup.ts";
import { Source } from "./source.ts";
import { readBoardText } from "./texts.ts";
import { readTrack, readVia } from "./tracks.ts";
import { isRuleArea, readKeepOut, readPour } from "./zones.ts";

/** Unmodelled lists that are known to hold nothing that is drawn or made. */
const UNDRAWN = new Set([
  ...["host", "generator", "generator_version", "page", "paper", "property", "group"],
  ...["generated", "embedded_fonts", "embedded_files", "variants", "title_block"],
]);

export function boardReading(text: string, path: string, project: Project): Reading {
  try {
    return { ...readBoard(text, project), sources: [path, ...project.paths] };
  } catch (error) {
    throw error instanceof Malformed ? problemAt(path, error.line, error.message) : error;
  }
}

/** Throws `Malformed`. */
export function readBoard(text: string, project: Project): { design: Design; notes: string[] } {
  const board = new Fields(rootOf(text, "kicad_pcb", "board"));
  const version = readVersion(board);
  const table = readLayerTable(board.need("layers"), version);
  const source = new Source(version, table.copperCount, table.layers);
  const netResidues = readNetList(board, source);
  const [general, setupFields] = ["general", "setup"].map(
    (name) => new Fields(board.take(name) ?? { name, items: [] }),
  ) as [Fields, Fields];
  const constraints = readConstraints(board, setupFields, source, project);
  const setup = readSetup(general, setupFields, table);
  source.maskMargin = setup.maskMargin ?? 0;
  const { kept, ...drawings } = readDrawings(board, source);
  const items = {
    ...readParts(board, source),
    ...readRouting(board, source, constraints),
    ...readZones(board, source),
    ...drawings,
  };
  const nets = new Map<NetName, Net>();
  for (const name of source.netNames) {
    const foreign = foreignOf(netResidues.get(name) ?? {});
    nets.set(name, lean({ netClass: constraints.classes.nameFor(name), foreign }));
  }
  const about = readAbout(board, source, text, project, {
    version,
    annotations: kept.length > 0 && kept,
    project: constraints.projectResidue(source.netNames),
    customRules: project.customRules,
  });
  const { rules, classes } = constraints;
  const design = { ...emptyDesign(), about, setup, rules, netClasses: classes.all, nets, ...items };
  return { design, notes: source.notes.all() };
}

function readVersion(board: Fields): number {
  const node = board.need("version");
  const version = numberAt(node, 0);
  if (version >= KICAD[4] && version <= KICAD[10]) return version;
  const cause =
    version > KICAD[10]
      ? `is newer than KiCad 10's ${KICAD[10]}, the newest that this Etchkey reads`
      : "is older than KiCad 4's: open and save the board in KiCad first";
  throw new Malformed(node.line, `file version ${version} ${cause}`);
}

function readNetList(board: Fields, source: Source): Map<NetName, Residue> {
  const residues = new Map<NetName, Residue>();
  for (const node of board.takeAll("net")) {
    const code = numberAt(node, 0);
    const spelled = wordsOf(node)[1] ?? "";
    const name = code > 0 ? source.netNamed(spelled) : "";
    source.netsByCode.set(code, name);
    residues.set(name, { code, spelling: oddSpelling(NET_NAME, spelled, source.version) });
  }
  return residues;
}

function numbered<Item>(items: readonly Item[]): Map<Id, Item> {
  return new Map(items.map((item, index) => [String(index + 1), item]));
}

function readParts(board: Fields, source: Source): Pick<Design, "parts" | "footprints"> {
  const shelf = new FootprintShelf();
  const nodes = board.takeWhere(({ name }) => name === "footprint" || name === "module");
  const parts = numbered(nodes.map((node) => readPart(node, source, shelf)));
  return { parts, footprints: shelf.footprints };
}

function readDrawings(board: Fields, source: Source) {
  const graphics: Graphic[] = board
    .takeWhere((node) => formKind(node) !== undefined)
    .map((node) => readGraphic(node, source));
  const texts = board.takeAll("gr_text").map((node) => readBoardText(node, source));
  const nodes = board.takeWhere((node) => node.name !== "zone" && isAnnotation(node));
  const annotated = readBoardAnnotations(nodes, source);
  return {
    graphics: annotated.graphicsAfter(graphics),
    texts: annotated.textsAfter(texts),
    annotations: annotated.records,
    kept: annotated.kept,
  };
}

function readRouting(board: Fields, source: Source, { classes }: Constraints) {
  const stack = copperStack(source.copperCount);
  const isOnBoard = (node: List): boolean => {
    const [name] = wordsOf(child(node, "layer"));
    return name === undefined || stack.includes(source.layerNamed(name));
  };
  const tracks = board
    .takeWhere((node) => (node.name === "segment" || node.name === "arc") && isOnBoard(node))
    .map((node) => readTrack(node, source));
  const stray = tracks.find(({ layer }) => !stack.includes(layer));
  if (stray) throw board.fault(`has a track on ${stray.layer}, which is not one of its layers`);
  const vias = board
    .takeAll("via")
    .map((node) => readVia(node, source, (net, micro) => classes.drillFor(net, micro)));
  return { tracks: numbered(tracks), vias: numbered(vias) };
}

function readZones(board: Fields, source: Source): Pick<Design, "keepOuts" | "pours" | "fills"> {
  const keepOuts: KeepOut[] = [];
  const pours = new Map<Id, Pour>();
  const fills = new Map<Id, Fill>();
  for (const node of board.takeAll("zone")) {
    if (isRuleArea(node)) {
      keepOuts.push(readKeepOut(node, source));
      continue;
    }
    const { pour, fill } = readPour(node, source);
    const id = String(pours.size + 1);
    pours.set(id, pour);
    if (fill) fills.set(id, fill);
  }
  return { keepOuts: numbered(keepOuts), pours, fills };
}

/** Comes last, and keeps whatever else has not been taken from the board. */
function readAbout(
  board: Fields,
  source: Source,
  text: string,
  project: Project,
  residue: Residue,
): About {
  const titles = readTitleBlock(board.open("title_block"));
  const rest = board.rest();
  const lists = rest.filter(isList);
  for (const { name } of lists.filter((node) => !UNDRAWN.has(node.name))) {
    const what = name === "segment" || name === "arc" ? "track on a missing layer" : `"${name}"`;
    source.notes.add(`KiCad's ${what} is kept for writing back, but is not shown or plotted`);
  }
  const ofProject = Object.entries(asObject(project.settings?.text_variables))
    .filter(([name, value]) => typeof value === "string" && !titles.has(name))
    .map(([name, value]) => [name, String(value)] as const);
  // KiCad copies the project's variables into the board, which serves when the board is alone.
  const copied = project.settings ? [] : lists.filter(({ name }) => name === "property");
  const blank = TITLE_VARIABLES.filter((name) => text.includes(variable(name)));
  const variables = Object.fromEntries([
    ...blank.map((name) => [name, ""]),
    ...copied.map(wordsOf).map(([name = "", value = ""]) => [name, value]),
    ...ofProject,
    ...titles,
  ]);
  const names = ofProject.map(([name]) => name);
  const settings = asObject(residue.project);
  const shadowed = without(asObject(settings.text_variables), names);
  const inProject = names.filter((name) => TITLE_VARIABLES.includes(name));
  const foreign = foreignOf({
    ...residue,
    project: project.settings && { ...settings, text_variables: shadowed },
    inProject: inProject.length > 0 && inProject,
    rest: restText(rest),
  });
  return { variables, foreign };
}
