import { basename, dirname, extname, join } from "node:path";
import type { Design, Id } from "../../../../design/design.ts";
import { FOOTPRINT, VALUE } from "../../../../design/part-types.ts";
import type { Block, Sheet } from "../../../../design/sheets.ts";
import { problemAt } from "../../../../files/problem.ts";
import type { OutputFile } from "../../../../files/write.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { MAX_COORDINATE } from "../../../../geometry/units.ts";
import { hierarchyOf, type Instance } from "../../../../schematic/hierarchy.ts";
import { netlistOf } from "../../../../schematic/nets/netlist.ts";
import { type PlacedGate, placedGates } from "../../../../schematic/placed-gate.ts";
import type { Writing } from "../../../format.ts";
import { print, printInline } from "../../../sexpr/print.ts";
import { type List, list, listOf } from "../../../sexpr/tree.ts";
import { quote } from "../../atoms.ts";
import { asString, residueOf } from "../../residue.ts";
import { uuidFrom } from "../../write/ids.ts";
import { keptUuid } from "../links.ts";
import { SHEET_VERSIONS } from "../vocabulary.ts";
import { textAtom } from "./lettering.ts";
import { referencePrefix } from "./library.ts";
import { lossesOf } from "./losses.ts";
import { differingNets, mendNets } from "./mend.ts";
import { globalNames, hasScatteredNames } from "./names-in-use.ts";
import { plainDesign } from "./plain-design.ts";
import { sheetNodes } from "./sheet.ts";
import type { Standing } from "./symbols.ts";

const MAX_NAME_LENGTH = 60;

const ONE_LINE = new Set([
  ...["wire", "bus", "bus_entry", "junction", "no_connect", "property", "path"],
  ...["label", "global_label", "hierarchical_label"],
]);

/** The root goes to `path`, and every other sheet beside it. */
export function writeSheets(design: Design, path: string): Writing {
  if (hierarchyOf(design).instances.length === 0) {
    throw problemAt(path, undefined, "the design has no sheets to write");
  }
  const notes = lossesOf(design);
  const { mended, count } = mendNets(design, plainDesign(design));
  if ([...mended.sheets.values()].some(({ size }) => size.y > MAX_COORDINATE)) {
    throw problemAt(path, undefined, "the copies of what is iterated pass the limit of 2,147 mm");
  }
  if (count > 0) {
    const nets = count === 1 ? "net" : `${count} nets`;
    notes.add(`Global labels join the ${nets} that KiCad 6 might not join as drawn`);
  }
  for (const { name, pads } of differingNets(design, mended)) {
    notes.add(`KiCad will find other pads on net ${name || pads[0]?.name}: check it there`);
  }
  for (const net of netlistOf(mended).nets.filter(hasScatteredNames)) {
    const names = [...new Set(globalNames(net))].join(", ");
    notes.add(`KiCad 6 may part the net that has the global names ${names}: check it there`);
  }
  return { files: new SheetFiles(mended, path).all(), notes: notes.all() };
}

/** The files of a plain design. Uses of one sheet share a file where only their references differ. */
class SheetFiles {
  private readonly instances: readonly Instance[];
  private readonly standings = new Map<Id, Standing>();
  /** By the plain sheet's id, and by what a file says. */
  private readonly names = new Map<Id, string>();
  private readonly shared = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly files: OutputFile[] = [];

  constructor(
    private readonly plain: Design,
    private readonly path: string,
  ) {
    this.instances = hierarchyOf(plain).instances;
    this.taken.add(basename(path).toLowerCase());
    for (const [index, gate] of placedGates(plain).entries()) {
      this.standings.set(gate.id, { reference: referenceOf(gate, index + 1), slot: gate.slot });
    }
  }

  all(): OutputFile[] {
    const [root, ...inner] = this.instances as [Instance, ...Instance[]];
    const origins = groupBy(inner, ({ sheet }) => residueOf(sheet).origin);
    // A block names its sheet's file, so the deepest come first.
    for (const instance of inner.toSorted((a, b) => b.depth - a.depth)) {
      const { origin } = residueOf(instance.sheet);
      const isReused = origin !== undefined && origins.get(origin)?.length !== 1;
      const likeness = isReused ? `${origin} ${this.likenessOf(instance)}` : instance.path;
      const name = this.shared.get(likeness) ?? this.addFile(instance, root.sheet);
      this.shared.set(likeness, name);
      this.names.set(instance.sheetId, name);
    }
    const uuid = keptUuid(root.sheet) ?? uuidFrom("root");
    const content = fileText(uuid, [...this.nodesOf(root), ...this.usesNodes()]);
    return [{ path: this.path, content }, ...this.files];
  }

  private nodesOf(instance: Instance, standing?: Standing): List[] {
    return sheetNodes(this.plain, instance, {
      standingOf: ({ id }) => standing ?? (this.standings.get(id) as Standing),
      fileOf: ({ inner }: Block) => this.names.get(inner ?? "") ?? "",
    });
  }

  private likenessOf(instance: Instance): string {
    return printInline(listOf("", this.nodesOf(instance, { reference: "", slot: 0 })));
  }

  private addFile(instance: Instance, root: Sheet): string {
    const wanted = this.stemFor(instance.sheet, root);
    let name = `${wanted}.kicad_sch`;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) {
      name = `${wanted}-${count}.kicad_sch`;
    }
    this.taken.add(name.toLowerCase());
    const content = fileText(uuidFrom(name), this.nodesOf(instance));
    this.files.push({ path: join(dirname(this.path), name), content });
    return name;
  }

  /** A project that keeps its name keeps those of its files. A copy must not take them over. */
  private stemFor(sheet: Sheet, root: Sheet): string {
    const stem = basename(this.path, extname(this.path));
    const kept = asString(residueOf(sheet).file);
    const own = Array.from(kept ?? sheet.name)
      .slice(0, MAX_NAME_LENGTH)
      .join("");
    const wanted = kept && residueOf(root).file === stem ? own : `${stem}-${own}`;
    return wanted.replace(/^\.|[\0-\x1f/\\:*?"<>|$]/g, "_");
  }

  /** The root lists every use of a sheet and of a symbol. */
  private usesNodes(): List[] {
    const sheets = this.instances.map((instance) =>
      list("path", quote(pathOf(instance) || "/"), list("page", quote(String(instance.number)))),
    );
    const symbols = placedGates(this.plain).map(({ id, gate, instance, slot }) =>
      list(
        "path",
        quote(`${pathOf(instance)}/${keptUuid(gate)}`),
        list("reference", quote(this.standings.get(id)?.reference ?? "")),
        list("unit", String(slot + 1)),
        list("value", textAtom(gate.attributes?.[VALUE] ?? "")),
        list("footprint", textAtom(gate.attributes?.[FOOTPRINT] ?? "")),
      ),
    );
    return [listOf("sheet_instances", sheets), listOf("symbol_instances", symbols)];
  }
}

function pathOf({ parent, block }: Instance): string {
  return parent ? `${pathOf(parent)}/${keptUuid(block?.item)}` : "";
}

/** KiCad wants a reference even for what is no part. An unknown symbol without one was such. */
function referenceOf({ type, part }: PlacedGate, number: number): string {
  if (part) return part.reference;
  if (type && !type.role) return `${type.prefix}?`;
  return `${type ? referencePrefix(type) : "#U"}0${number}`;
}

function fileText(uuid: string, nodes: readonly List[]): string {
  const head = [list("version", String(SHEET_VERSIONS[6])), list("generator", "etchkey")];
  return print(listOf("kicad_sch", [...head, list("uuid", uuid), ...nodes]), ONE_LINE);
}
