import { compareNames, type Design, type Id } from "../../../design/design.ts";
import type { Imported, Json } from "../../../design/foreign.ts";
import { ALL_COPPER, copperStack, type Layer, MAX_COPPER_LAYERS } from "../../../design/layers.ts";
import { printInline } from "../../sexpr/print.ts";
import { type Atom, type List, list, listOf, Malformed, type Node } from "../../sexpr/tree.ts";
import { quote, scanKicad } from "../atoms.ts";
import { standardName, TECHNICAL_NAMES } from "../layer-names.ts";
import { Notes } from "../notes.ts";
import { type Residue, residueOf } from "../residue.ts";
import { type Feature, KICAD, releaseOf, supports } from "../versions.ts";
import { Ids } from "./ids.ts";
import { append, merge } from "./merge.ts";
import { NetList } from "./net-list.ts";

const KNOWN_LAYERS = new Set([...copperStack(MAX_COPPER_LAYERS), ...TECHNICAL_NAMES, "Rescue"]);

/** The file that is being written: its version, and the nets, ids and notes so far. */
export class Target {
  readonly notes = new Notes();
  readonly ids = new Ids();
  readonly nets: NetList;
  readonly version: number;
  /** Without the board's own residue, that of its items may be of any version, and is not used. */
  readonly fromKicad: boolean;
  private readonly scanned = new Map<string, readonly Node[]>();

  constructor(readonly design: Design) {
    const { version } = residueOf(design.about);
    const known = Number.isInteger(version) && Number(version) >= KICAD[4];
    this.fromKicad = known && Number(version) <= KICAD[10];
    this.version = this.fromKicad ? Number(version) : KICAD[6];
    this.nets = new NetList(design, this.version);
  }

  has(feature: Feature): boolean {
    return supports(this.version, feature);
  }

  /** Whether the version has a feature that an item needs. If not, the user is told. */
  allows(feature: Feature, what: string): boolean {
    if (!this.has(feature)) this.cannot(what);
    return this.has(feature);
  }

  cannot(what: string): void {
    this.notes.add(`A KiCad ${releaseOf(this.version)} board cannot hold ${what}`);
  }

  kept(record: Imported | undefined): Residue {
    return this.fromKicad ? residueOf(record) : {};
  }

  /** The nodes of a residue's text. */
  nodes(text: Json | undefined): readonly Node[] {
    if (typeof text !== "string") return [];
    const nodes = this.scanned.get(text) ?? this.unlessDamaged(() => scanKicad(text)) ?? [];
    this.scanned.set(text, nodes);
    return nodes;
  }

  /** For work on residue, which may have been edited by hand. */
  unlessDamaged<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.notes.add("Damaged KiCad data in the design was left out");
      return undefined;
    }
  }

  /** Completes an item with its residue, then with what is usual, and with its id. */
  finish(made: List, kept: Residue, owner?: Owner, usual: readonly Node[] = []): List {
    const whole = merge(merge(made, this.nodes(kept.rest)), usual);
    return append(whole, [this.idNode(kept.id, made, owner)]);
  }

  /** KiCad 5's time stamps need not be unique, nor need the ids within an original footprint. */
  idNode(kept: Json | undefined, made: List, owner?: Owner): List | undefined {
    const id = typeof kept === "string" && /^[\w-]+$/.test(kept) ? kept : undefined;
    if (!this.has("uuids")) return id === undefined ? undefined : list("tstamp", id);
    if (owner?.original && id === undefined) return undefined;
    const usable = id !== undefined && (owner ? owner.original : !this.ids.has(id));
    const chosen = usable ? this.ids.keep(id) : this.ids.make(`${owner?.id}${printInline(made)}`);
    return this.has("yesOrNo") ? list("uuid", quote(chosen)) : list("tstamp", chosen);
  }

  /** `name` up to KiCad 7, and `(name yes)` since. */
  flag(name: string, set: boolean | undefined): Node | undefined {
    if (!set) return undefined;
    return this.has("yesOrNo") ? list(name, "yes") : name;
  }

  /** `locked` comes before an item's lists up to KiCad 7, and after its geometry since. */
  locking(locked: boolean | undefined): { before?: Node; after?: Node } {
    return { [this.has("yesOrNo") ? "after" : "before"]: this.flag("locked", locked) };
  }

  layerName(layer: Layer): string {
    const name = standardName(layer);
    if (!KNOWN_LAYERS.has(name) && !(this.version > KICAD[8] && /^User\.\d+$/.test(name))) {
      this.cannot(`the layer ${layer}, whose items went to User.Comments`);
      return "Cmts.User";
    }
    const renamable = !this.has("standardLayerNames") && layer.endsWith(".Cu");
    return (renamable && this.design.setup.layerNames?.[layer]) || name;
  }

  layerAtom(layer: Layer): Atom {
    return layer === ALL_COPPER ? this.wildcard(layer) : quote(this.layerName(layer));
  }

  layerNode(layer: Layer): List {
    return list("layer", this.layerAtom(layer));
  }

  layersNode(layers: readonly Layer[]): List {
    return listOf(
      "layers",
      layers.map((layer) => this.layerAtom(layer)),
    );
  }

  wildcard(name: string): Atom {
    return this.version > KICAD[6] ? quote(name) : name;
  }
}

/** The part that an item lies in. It is `original` if it still has the id it was read with. */
export interface Owner {
  readonly id: string;
  readonly original: boolean;
}

/** In the order of the design file, so that a design writes the same before and after saving. */
export function inOrder<Item>(table: ReadonlyMap<Id, Item>): [Id, Item][] {
  return [...table].sort(([a], [b]) => Number(a) - Number(b) || compareNames(a, b));
}
