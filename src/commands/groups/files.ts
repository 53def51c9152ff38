import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { poursToFill } from "../../board/pours/stale.ts";
import { blankDesign } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { writeFolder } from "../../files/write.ts";
import { etch } from "../../formats/etch.ts";
import { formatFor, openDesign, sameFile, saveDesign } from "../../formats/index.ts";
import { doubtsAboutSheets, hasBoard } from "../../live/check.ts";
import { leftoversIn } from "../../output/leftovers.ts";
import * as arg from "../arguments.ts";
import { command, type Group } from "../command.ts";
import { SAVE_OR_DISCARD } from "../confirm.ts";
import { count } from "../describe.ts";
import { adopt, ownFile, stemOf, withExtension } from "../design-files.ts";
import { invoke } from "../invoke.ts";
import { type Session, UNTITLED } from "../session.ts";
import { leaveItem } from "../workshop/leaving.ts";
import { work } from "./automatic.ts";
import { occupied } from "./routing.ts";

export async function mayReplace(session: Session, path: string): Promise<boolean> {
  if (!existsSync(path) || sameFile(path, session.file.path ?? "")) return true;
  const answers = [
    { key: "y", label: "Yes, replace it" },
    { key: "n", label: "No" },
  ];
  return (await session.host.ask(`${path} exists. Replace it?`, answers)) === "y";
}

async function saveTo(session: Session, path: string): Promise<void> {
  await saveDesign(session.snapshot, path, { format: etch, backup: true });
  const isNew = session.file.path === undefined;
  session.history.markSaved();
  session.file = ownFile(path, session.file.sources);
  session.host.rememberFile(path);
  const [source] = session.file.sources;
  const inHand =
    session.tool?.holds && session.tool.name !== "mark"
      ? " What is in hand is saved where it was picked up."
      : "";
  const untouched = source && isNew ? ` ${untouchedText(source)}` : "";
  session.say(`Saved ${path}.${inHand}${untouched}`);
}

const isSpecctra = (path: string): boolean => /\.(dsn|ses)$/i.test(path);

function untouchedText(source: string): string {
  return isSpecctra(source)
    ? "Only Quit > Session: write makes a .ses file."
    : `Only Quit > KiCad writes ${basename(source)}.`;
}

/** Whether the design may be closed: it is saved, or the user has let its changes go. */
export async function mayClose(session: Session): Promise<boolean> {
  while (session.workshop) {
    if (!(await leaveItem(session))) return false;
  }
  if (!session.history.modified) return true;
  const { name, path, offer } = session.file;
  const question = path
    ? `Save the changes to ${name}?`
    : `Save your changes as ${basename(offer)}?`;
  const answer = await session.host.ask(question, SAVE_OR_DISCARD);
  if (answer === "y") await invoke(session, save);
  return answer === "n" || !session.history.modified;
}

const saveAs = command({
  name: "save-as",
  help: "Save the design in a .etch file of another name, and go on working in that one",
  args: { file: arg.path("Save as", ({ file }) => file.offer) },
  async run(session, { file }) {
    if (extname(file).toLowerCase().startsWith(".kicad_")) {
      throw new Problem("Save writes .etch files. For KiCad's use Quit > KiCad, or :export.");
    }
    if (isSpecctra(file)) {
      throw new Problem("Save writes .etch files. Use Quit > DSN, or Quit > Session: write.");
    }
    const path = extname(file).toLowerCase() === etch.extension ? file : file + etch.extension;
    if (await mayReplace(session, path)) await saveTo(session, path);
  },
});

const save = command({
  name: "save",
  help: "Save the design, keeping the last version as .bak; an import asks once for a name",
  async run(session) {
    if (session.file.path) await saveTo(session, session.file.path);
    else await invoke(session, saveAs);
  },
});

/** The KiCad file that it was read from, or a new one. A board goes with the sheets that changed it. */
function kicadFile({ file, side, design }: Session): string {
  const withSheets = hasBoard(design) ? ".kicad_pro" : ".kicad_sch";
  const extension = side === "sheet" ? withSheets : ".kicad_pcb";
  const source = file.sources.find((path) => extname(path).toLowerCase() === extension);
  return source ?? withExtension(file.offer, extension);
}

const exportAs = command({
  name: "export",
  help: "Write a KiCad board (.kicad_pcb), its sheets (.kicad_sch) or both (.kicad_pro)",
  args: { file: arg.path("Export to", kicadFile) },
  unless: occupied,
  async run(session, { file }) {
    const format = formatFor(file);
    const isProject = extname(file).toLowerCase() === ".kicad_pro";
    const halves = isProject
      ? [".kicad_sch", ".kicad_pcb"].map((each) => withExtension(file, each))
      : [];
    if (!(await mayReplace(session, [file, ...halves].find(existsSync) ?? file))) return;
    if (poursToFill(session.design, "stale").length > 0) {
      session.history.amend("fill", await work(session, "Fill pours", "fill", "stale"));
      if (poursToFill(session.design, "stale").length > 0)
        throw new Problem("Stopped. Nothing was written.");
    }
    const notes = await saveDesign(session.snapshot, file, {
      format,
      sources: session.file.sources,
      backup: true,
    });
    if (notes.length > 0) await session.host.show(`Wrote ${file}`, notes);
    session.say(`Wrote ${file}.`);
  },
});

const cam = command({
  name: "cam",
  help: "Write the Gerber, drill, job, parts and placement files and their zip into a folder",
  args: {
    folder: arg.path("Fabrication folder", ({ file }) =>
      join(dirname(file.offer), `${stemOf(file.offer)}-fab`),
    ),
  },
  unless: occupied,
  async run(session, { folder }) {
    const made = await work(session, "Fabrication", "fabricate", stemOf(session.file.offer));
    const { changes, files, notes } = made;
    const warnings = [...made.warnings, ...doubtsAboutSheets(session.design).messages];
    writeFolder(folder, files);
    warnings.push(...leftoversIn(folder, stemOf(session.file.offer), files));
    session.history.amend("fill", changes);
    const wrote = `Wrote ${count(files.length, "file")} to ${folder}.`;
    if (warnings.length > 0)
      await session.host.show("Not ready for a fab", [...warnings, ...notes, "", wrote]);
    session.say([wrote, ...warnings, ...notes].join(" "));
  },
});

const open = command({
  name: "open",
  help: "Open another design, in any format that Etchkey reads",
  args: { file: arg.path("Open") },
  async run(session, { file }) {
    if (await mayClose(session)) adopt(session, await openDesign(file));
  },
});

const fresh = command({
  name: "new",
  help: "Start an empty design",
  async run(session) {
    if (await mayClose(session)) session.load(blankDesign(), UNTITLED, session.side);
  },
});

const notes = command({
  name: "import-notes",
  help: "List what could not be carried over from the file that was opened",
  unless: ({ importNotes }) =>
    importNotes.length > 0 ? undefined : "Everything was carried over.",
  run: ({ host, importNotes }) => host.show("Notes on the import", importNotes),
});

const quit = command({
  name: "quit",
  help: "Leave the editor, asking first about unsaved work",
  async run(session) {
    if (await mayClose(session)) session.host.quit();
  },
});

export const files: Group = {
  title: "Files",
  commands: [save, saveAs, exportAs, cam, open, fresh, notes, quit],
};
