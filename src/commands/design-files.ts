import { readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Id } from "../design/design.ts";
import { shippedPath } from "../files/installation.ts";
import { etch } from "../formats/etch.ts";
import { type Opened, sameFile } from "../formats/index.ts";
import { instancesOf } from "../schematic/hierarchy.ts";
import type { DesignFile, Session } from "./session.ts";

const EXAMPLES = shippedPath("fixtures", "examples");

export function examples(): string[] {
  return readdirSync(EXAMPLES)
    .filter((name) => name.endsWith(etch.extension))
    .map((name) => join(EXAMPLES, name));
}

export function stemOf(path: string): string {
  return basename(path, extname(path));
}

export function withExtension(path: string, extension: string): string {
  return join(dirname(path), stemOf(path) + extension);
}

export function ownFile(path: string, sources: readonly string[] = []): DesignFile {
  return { name: basename(path), path, offer: path, sources };
}

/** Puts a design that was read into the editor. Examples and imports get no file to save over. */
export function adopt(session: Session, opened: Opened): void {
  const { design, format, path, sources, notes } = opened;
  const name = basename(path);
  if (sameFile(dirname(path), EXAMPLES)) {
    session.load(design, { name, offer: name, sources: [] });
  } else {
    const offer = withExtension(path, etch.extension);
    session.load(
      design,
      format === etch ? ownFile(path) : { name, offer, sources: [path, ...sources] },
    );
    session.host.rememberFile(path);
  }
  if (opened.sheet !== undefined) showSheet(session, opened.sheet);
  const saved = session.file.offer;
  const isBehind = format !== etch && changedAt(saved) > changedAt(path);
  const newer = isBehind
    ? [
        `${basename(saved)} is newer than this ${opened.sheet ? "sheet" : "board"}: your saved edits are there.`,
      ]
    : [];
  session.importNotes = [...newer, ...notes];
  const [first, ...more] = session.importNotes;
  if (first) session.say(more.length > 0 ? `${first} (${more.length} more: Quit > Notes)` : first);
}

function showSheet(session: Session, sheet: Id): void {
  const [instance] = instancesOf(session.design, sheet);
  session.side = "sheet";
  if (instance) session.desk.open(session.design, instance);
}

function changedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
