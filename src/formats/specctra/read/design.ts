import { readFileSync } from "node:fs";
import { isWaiting } from "../../../board/waiting.ts";
import { type Design, emptyDesign } from "../../../design/design.ts";
import { DEFAULT_SETUP, type Setup } from "../../../design/settings.ts";
import { viaStackName } from "../../../design/stacks/via-name.ts";
import { problemAt } from "../../../files/problem.ts";
import { shelve } from "../../../live/shelves.ts";
import type { Reading } from "../../format.ts";
import { children, isAtom, type List, Malformed } from "../../sexpr/tree.ts";
import { type RawWords, rawWordsIn } from "../code-page.ts";
import type { Origin } from "../origin.ts";
import { KEEP_OUTS, readKeepOuts } from "./keep-outs.ts";
import { Library } from "./library.ts";
import { Network } from "./network.ts";
import { isEmptyCutOut, readOutline } from "./outline.ts";
import { layersWithLands, readParts, rotatesBeforeFlip } from "./parts.ts";
import { layerUses, ranked, readPlanes } from "./planes.ts";
import { fabRules, marginsOf, readBoardRules } from "./rules.ts";
import { numbered, Source } from "./source.ts";
import { scanSpecctra, words } from "./syntax.ts";
import { resolutionIn } from "./units.ts";
import { readWiring } from "./wiring.ts";

const SECTIONS = ["parser", "structure", "placement", "library", "network", "wiring"];

const IN_STRUCTURE = ["layer", "boundary", "plane", "via", "rule", "grid", "control", ...KEEP_OUTS];

/** How the file spells its names. */
type Lettering = Pick<Origin, "quote" | "quoted" | "rawWords">;

export function readDsnFile(text: string, path: string): Promise<Reading> {
  return readDsn(text, path, /[^ -~\s]/.test(text) ? rawWordsIn(readFileSync(path)) : {});
}

export async function readDsn(
  text: string,
  path: string,
  rawWords: RawWords = {},
): Promise<Reading> {
  try {
    const { root, quote, quoted } = scanSpecctra(text);
    const source = new Source(root);
    const design = withUnplacedShelved(await readDesign(source, { quote, quoted, rawWords }));
    return { design, notes: source.notes.all(), sources: [path] };
  } catch (error) {
    throw error instanceof Malformed ? problemAt(path, error.line, error.message) : error;
  }
}

async function readDesign(source: Source, lettering: Lettering): Promise<Design> {
  const { structure, notes } = source;
  refuseRepeats(source.root);
  source.noteOthers(source.root, SECTIONS);
  source.noteOthers(structure, IN_STRUCTURE);
  const board = readBoardRules(source);
  const library = new Library(source);
  const network = new Network(source, library, board);
  const margins = marginsOf(source, board, network.widestClearance());
  const parts = await readParts(source, library, margins);
  const outline = readOutline(source);
  const places = [...parts.parts.values()].flatMap(({ placement }) => placement?.at ?? []);
  const uncut = structure.items.filter(
    (node) => isAtom(node) || !isEmptyCutOut(source, node, places),
  );
  const keepOuts = await readKeepOuts(
    source,
    { ...structure, items: uncut },
    source.scale(structure),
    margins,
  );
  const wiring = await readWiring(source, library, network);
  const pours = ranked([...(await readPlanes(source, network, outline)), ...wiring.pours]);
  if (source.magnify !== 1)
    notes.add("Sizes are ten times what the file says, since EasyEDA counts in tens of mils");
  if (library.guessedDrills)
    notes.add(
      "Drills that the file does not give are drawn as half of the pad; the host keeps its own",
    );
  const uses = layerUses(source, pours, layersWithLands(parts));
  const origin = originFrom(source, library, lettering);
  const setup: Setup = {
    ...DEFAULT_SETUP,
    copperLayers: source.copperCount,
    layerNames: origin.layers,
    ...(Object.keys(uses).length > 0 && { layerUses: uses }),
    foreign: { specctra: { ...origin } },
  };
  return {
    ...emptyDesign(),
    setup,
    rules: fabRules(source, board, network.classPairs, network.netClasses),
    ...network.tables(),
    ...parts,
    graphics: numbered([...outline, ...wiring.graphics]),
    keepOuts: numbered(keepOuts),
    pours: numbered(pours),
    tracks: numbered(wiring.tracks),
    vias: numbered(wiring.vias),
  };
}

function refuseRepeats(root: List): void {
  for (const name of SECTIONS) {
    const [, second] = children(root, name);
    if (second) throw new Malformed(second.line, `a second "(${name}": a design has only one`);
  }
}

function withUnplacedShelved(design: Design): Design {
  const unplaced = [...design.parts].flatMap(([id, part]) => (isWaiting(part) ? id : []));
  return { ...design, parts: new Map([...design.parts, ...shelve(design, unplaced)]) };
}

function originFrom(source: Source, library: Library, lettering: Lettering): Origin {
  const { root, magnify, hostCad, hostVersion } = source;
  return {
    name: words(root).join(" ").replace(/^''$/, ""),
    ...(resolutionIn(root) ?? resolutionIn(source.structure) ?? { unit: "um", steps: 10 }),
    magnify,
    ...lettering,
    rotatesFirst: rotatesBeforeFlip(source),
    ...(hostCad && { hostCad }),
    ...(hostVersion && { hostVersion }),
    layers: Object.fromEntries(source.layers.map(({ layer, name }) => [layer, name])),
    vias: Object.fromEntries([...library.vias].map(([name, stack]) => [name, viaStackName(stack)])),
  };
}
