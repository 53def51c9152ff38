import type { Design, Id } from "../../../../design/design.ts";
import type { Item, Sheet } from "../../../../design/sheets.ts";
import { Problem, problemAt } from "../../../../files/problem.ts";
import { readText } from "../../../../files/read.ts";
import { Malformed } from "../../../sexpr/tree.ts";
import type { Notes } from "../../notes.ts";
import { TypeShelf } from "../type-shelf.ts";
import type { PlacedBlock } from "./blocks.ts";
import { identityOf, locateSheet, MAX_SHEET_FILES, stemOf, type TopSheet } from "./locate.ts";
import { readSheetFile, type SheetFile } from "./sheet-file.ts";
import type { PlacedSymbol } from "./symbols.ts";

export interface Page extends TopSheet {
  readonly file: SheetFile;
}

/** Reads every file of a hierarchy once, and numbers what is in them. */
export class Gathering {
  readonly shelf = new TypeShelf();
  readonly sheets = new Map<Id, Sheet>();
  readonly items = new Map<Id, Item>();
  /** What was read beside the items, by their ids. */
  readonly symbols = new Map<Id, PlacedSymbol>();
  readonly blocks = new Map<Id, PlacedBlock>();
  /** By the id of the sheet. */
  readonly pages = new Map<Id, Page>();
  /** Why a file that is there could not be read, by the id of each block that names it. */
  readonly faults = new Map<Id, Problem>();
  readonly sources: string[] = [];
  private readonly outcomes = new Map<string, SheetFile | Problem>();
  private readonly waiting: { path: string; file: SheetFile }[] = [];

  constructor(
    private readonly projectFolder: string,
    private readonly variables: Design["about"]["variables"],
    readonly notes: Notes,
  ) {}

  /** Throws a `Problem` if the first page cannot be read. */
  gather(tops: readonly TopSheet[]): void {
    for (const top of tops) this.addPage(top, tops.length > 1);
    for (const { path, file } of this.waiting) this.addItems(path, file);
  }

  /** What became of a file, if the hierarchy names it. */
  outcomeOf(path: string): SheetFile | Problem | undefined {
    return this.outcomes.get(identityOf(path));
  }

  private addPage(top: TopSheet, oneOfSeveral: boolean): void {
    const file = this.open(top.path);
    if (file instanceof Problem) {
      if (this.pages.size === 0) throw file;
      this.notes.add(`A page was left out: ${file.message}`);
      return;
    }
    const name = top.name || file.sheet.name;
    const netPrefix = oneOfSeveral ? `/${name}/` : "/";
    this.pages.set(file.id, { ...top, file });
    this.sheets.set(file.id, { ...file.sheet, name, page: this.pages.size, netPrefix });
  }

  private addItems(path: string, file: SheetFile): void {
    const add = (item: Item): Id => {
      const id = String(this.items.size + 1);
      this.items.set(id, item);
      return id;
    };
    for (const symbol of file.symbols) this.symbols.set(add(symbol.gate), symbol);
    for (const placed of file.blocks) {
      const found = locateSheet(this.expand(placed.fileName), path, this.projectFolder);
      const outcome = found === undefined ? undefined : this.open(found);
      const isRead = outcome && !(outcome instanceof Problem);
      const id = add({ ...placed.block, inner: isRead ? outcome.id : absentId(placed.fileName) });
      this.blocks.set(id, placed);
      if (outcome instanceof Problem) this.faults.set(id, outcome);
    }
    for (const item of file.items) add(this.pages.has(file.id) ? this.onPage(item) : item);
  }

  /** The ports of pages would meet one another here, and do not in KiCad. */
  private onPage(item: Item): Item {
    if (item.kind !== "label" || item.scope !== "port" || this.pages.size < 2) return item;
    this.notes.add("A hierarchical label on a top-level sheet became a local label");
    return { ...item, scope: "local" };
  }

  private expand(fileName: string): string {
    return fileName.replace(/\$\{([^}]+)\}/g, (whole, name: string) =>
      Object.hasOwn(this.variables, name) ? (this.variables[name] ?? whole) : whole,
    );
  }

  private open(path: string): SheetFile | Problem {
    const identity = identityOf(path);
    const outcome = this.outcomes.get(identity) ?? this.read(path);
    this.outcomes.set(identity, outcome);
    return outcome;
  }

  private read(path: string): SheetFile | Problem {
    if (this.outcomes.size >= MAX_SHEET_FILES) {
      return problemAt(path, undefined, `past the limit of ${MAX_SHEET_FILES} sheet files`);
    }
    this.sources.push(path);
    const { shelf, notes } = this;
    const id = String(this.sheets.size + 1);
    try {
      const file = readSheetFile(readText(path), { id, name: stemOf(path), shelf, notes });
      this.sheets.set(id, file.sheet);
      this.waiting.push({ path, file });
      return file;
    } catch (error) {
      if (error instanceof Malformed) return problemAt(path, error.line, error.message);
      if (error instanceof Problem) return error;
      throw error;
    }
  }
}

/** The file's name stands for a sheet that is not there. It must not pass for a sheet's number. */
function absentId(fileName: string): Id {
  return /^\d*$/.test(fileName) ? `${fileName}.kicad_sch` : fileName;
}
