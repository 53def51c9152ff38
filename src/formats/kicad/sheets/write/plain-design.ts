import { type Design, emptyDesign, type Id } from "../../../../design/design.ts";
import type { PartType } from "../../../../design/part-types.ts";
import {
  type Block,
  DEFAULT_PAPER,
  type Item,
  type Path,
  PITCH,
  type Sheet,
} from "../../../../design/sheets.ts";
import { boxAround } from "../../../../geometry/box.ts";
import { ORIGIN } from "../../../../geometry/point.ts";
import { expandText } from "../../../../schematic/attributes.ts";
import { hierarchyOf, type Instance, innerPath } from "../../../../schematic/hierarchy.ts";
import { Naming } from "../../../../schematic/nets/naming.ts";
import type { PlacedGate } from "../../../../schematic/placed-gate.ts";
import { foreignOf, lean, residueOf } from "../../residue.ts";
import { pageUuid } from "../links.ts";
import { TypeShelf } from "../type-shelf.ts";
import { Margin } from "./margin.ts";
import { type Collector, type Orphans, PlainSheet } from "./plain-sheet.ts";
import { plainType } from "./plain-types.ts";

const ROOT = "1";
const PAGE_BLOCK = { x: 16 * PITCH, y: 8 * PITCH };

/**
 * The same parts on sheets that say only what KiCad 6 can. There is one root, each use of a sheet
 * is a sheet of its own, nothing is iterated, and all variables are filled in. Some nets may have
 * fallen apart on the way. Each sheet's residue names the one that it was made from as `origin`.
 */
export function plainDesign(design: Design): Design {
  return new PlainDesign(design).make();
}

class PlainDesign implements Collector {
  readonly naming: Naming;
  private readonly sheets = new Map<Id, Sheet>();
  private readonly items = new Map<Id, Item>();
  private readonly shelf = new TypeShelf();
  private readonly shelved = new Map<PartType, Id>();
  /** The names of the blocks on each sheet. KiCad would join the nets of two that are alike. */
  private readonly blockNames = new Set<string>();

  constructor(readonly source: Design) {
    this.naming = new Naming(source);
  }

  make(): Design {
    const pages = hierarchyOf(this.source).instances.filter(({ parent }) => !parent);
    const [only] = pages.length === 1 ? pages : [];
    if (only) this.addSheet(only, ROOT, new Set());
    else this.addContents(pages);
    const sheets = this.sheets.set(ROOT, { ...(this.sheets.get(ROOT) as Sheet), page: 1 });
    const { parts } = this.source;
    return { ...emptyDesign(), parts, sheets, items: this.items, partTypes: this.shelf.types };
  }

  add(item: Item): Id {
    const id = String(this.items.size + 1);
    this.items.set(id, item);
    return id;
  }

  typeFor(gate: PlacedGate): Id {
    if (!gate.type) return this.shelf.unknown(gate.gate.type);
    const type = plainType(this.source, gate, gate.type);
    const id = this.shelved.get(type) ?? this.shelf.add(lean({ ...type, jumpers: undefined }));
    this.shelved.set(type, id);
    return id;
  }

  addBlock(block: Block, path: Path, inner: Instance | undefined, orphans: Orphans): void {
    const wanted = block.name || "Sheet";
    let name = wanted;
    for (let count = 2; this.blockNames.has(`${path} ${name}`); count++)
      name = `${wanted}_${count}`;
    this.blockNames.add(`${path} ${name}`);
    const id = this.add({ ...block, name, inner: String(this.sheets.size + 1) });
    if (inner) this.addSheet(inner, innerPath(path, id), orphans);
    else this.sheets.set(String(this.sheets.size + 1), { name, size: DEFAULT_PAPER });
  }

  private addSheet(instance: Instance, path: Path, orphans: Orphans): void {
    const id = String(this.sheets.size + 1);
    const { sheet, sheetId } = instance;
    const stated = Object.entries({ ...this.source.about.variables, ...sheet.variables });
    const variables = Object.fromEntries(
      stated.map(([name, text]) => [name, expandText(this.source, { instance }, text)]),
    );
    const foreign = foreignOf({ ...residueOf(sheet), origin: sheetId });
    const copied = lean({ ...sheet, page: undefined, netPrefix: undefined, variables, foreign });
    this.sheets.set(id, copied);
    const size = new PlainSheet(this, instance, { sheet: id, path, orphans }).copy();
    this.sheets.set(id, { ...copied, size });
  }

  /** A new root, with a block for each page. */
  private addContents(pages: readonly Instance[]): void {
    const contents = {
      name: "Contents",
      size: DEFAULT_PAPER,
      variables: this.source.about.variables,
    };
    const margin = new Margin(contents.size, 4 * PITCH);
    this.sheets.set(ROOT, contents);
    for (const page of pages) {
      const at = margin.place(boxAround([ORIGIN, PAGE_BLOCK]));
      const foreign = foreignOf({ id: pageUuid(page) });
      const block = { sheet: ROOT, name: page.name, at, size: PAGE_BLOCK, pins: [], foreign };
      this.addBlock({ kind: "block", ...block }, ROOT, page, new Set());
    }
    this.sheets.set(ROOT, { ...contents, size: margin.size });
  }
}
