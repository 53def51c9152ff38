import { copperStack, type Layer, MAX_COPPER_LAYERS } from "../../../design/layers.ts";
import { INCH, mm } from "../../../geometry/units.ts";
import { Notes } from "../../kicad/notes.ts";
import { child, children, type List, Malformed } from "../../sexpr/tree.ts";
import { type Host, hostNamed } from "../origin.ts";
import { type Drawn, shapesIn } from "./shapes.ts";
import { lists, Names, wordAt, words } from "./syntax.ts";
import { type Scale, unitIn } from "./units.ts";

/** No board has through vias this small, so a file that says so counts in tens of mils. */
const IMPLAUSIBLE_VIA = mm(0.2);

/** One design file, with what every part of its reader needs to know. */
export class Source {
  readonly notes = new Notes();
  readonly structure: List;
  readonly host: Host;
  readonly hostCad: string | undefined;
  readonly hostVersion: string | undefined;
  /** The file's copper layers, front first. */
  readonly layers: readonly { readonly name: string; readonly layer: Layer; readonly node: List }[];
  readonly copperCount: number;
  /** How many times larger the board is than the file says. */
  readonly magnify: number;
  private readonly layersByName: Names<Layer>;

  constructor(readonly root: List) {
    const structure = child(root, "structure");
    if (!structure) throw new Malformed(root.line, 'the design has no "(structure"');
    this.structure = structure;
    const parser = child(root, "parser");
    this.hostCad = words(child(parser, "host_cad")).join(" ") || undefined;
    this.hostVersion = words(child(parser, "host_version")).join(" ") || undefined;
    this.host = this.findHost();
    this.magnify = this.host === "easyeda" && this.hasTinyVias() ? 10 : 1;
    const nodes = copperLayersIn(structure);
    this.copperCount = Math.max(2, nodes.length);
    this.layers = (this.host === "easyeda" ? bottomLast(nodes) : nodes).map((node, index) => ({
      name: wordAt(node, 0, "a name"),
      layer: copperStack(this.copperCount)[index] ?? "",
      node,
    }));
    this.layersByName = new Names(this.layers.map(({ name, layer }) => [name, layer]));
  }

  /** For the numbers of the last of these lists, each of which holds the next. */
  scale(...sections: (List | undefined)[]): Scale {
    return this.magnify * this.unit(sections);
  }

  /** The copper layers that a name stands for. An unknown one is noted, and stands for all. */
  layersNamed(name: string): readonly Layer[] {
    const layer = this.layersByName.get(name);
    if (layer) return [layer];
    if (!/^(signal|pcb|power|all)$/i.test(name)) {
      this.notes.add(
        `There is no layer ${name}, so what lies on it is taken to lie on every layer`,
      );
    }
    return copperStack(this.copperCount);
  }

  layerOf({ layer, node }: Drawn): Layer {
    const found = this.layersByName.get(layer);
    if (!found) throw new Malformed(node.line, `there is no layer "${layer.slice(0, 40)}"`);
    return found;
  }

  /** EasyEDA leaves the spaces in a name unquoted, whereas Freerouting puts a number after it. */
  netNameIn(net: List): string {
    return this.host === "easyeda" ? words(net).join(" ") : wordAt(net, 0, "a name");
  }

  /** Notes every list in a section but those that are read or that say nothing about the board. */
  noteOthers(section: List | undefined, known: readonly string[]): void {
    for (const { name } of lists(section)) {
      if (known.includes(name) || name === "unit" || name === "resolution") continue;
      this.notes.add(`Left out "${name}" in "${section?.name}"`);
    }
  }

  private unit(sections: readonly (List | undefined)[]): Scale {
    return sections.reduce<Scale>(
      (outer, each) => unitIn(each) ?? outer,
      unitIn(this.root) ?? INCH,
    );
  }

  /** EasyEDA Standard does not name itself, but puts all pads into one part called u1. */
  private findHost(): Host {
    if (this.hostCad) return hostNamed(this.hostCad);
    const images = children(child(this.root, "library"), "image").map((node) => words(node)[0]);
    return images.join() === "u1" ? "easyeda" : "other";
  }

  private hasTinyVias(): boolean {
    const library = child(this.root, "library");
    const via = children(library, "padstack").find((node) => words(node)[0] === "via0");
    const width = shapesIn(child(via, "shape"), this.unit([library]))[0]?.shapes[0]?.width;
    return width !== undefined && width < IMPLAUSIBLE_VIA;
  }
}

function copperLayersIn(structure: List): List[] {
  const nodes = children(structure, "layer");
  if (nodes.length === 0) throw new Malformed(structure.line, "the design has no layers");
  const extra = nodes[MAX_COPPER_LAYERS];
  if (extra) throw new Malformed(extra.line, `more layers than the limit of ${MAX_COPPER_LAYERS}`);
  return nodes;
}

/** EasyEDA lists layers by their numbers, of which the bottom's is 2. */
function bottomLast(nodes: readonly List[]): List[] {
  const isBottom = (node: List): number => Number(words(node)[0] === "2");
  return nodes.toSorted((a, b) => isBottom(a) - isBottom(b));
}

/** Numbers the records of a table from 1. */
export function numbered<Item>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item, index) => [String(index + 1), item]));
}
