import type { Design } from "../../../design/design.ts";
import {
  DEFAULT_CLASS,
  DEFAULT_NET_CLASS,
  MAX_PRIORITY,
  type Net,
  type NetClass,
} from "../../../design/settings.ts";
import type { Pair } from "../../../design/special-rules.ts";
import { isThrough, viaStackName } from "../../../design/stacks/via-name.ts";
import { type ViaStack, valueKey } from "../../../design/stacks.ts";
import type { Length } from "../../../geometry/units.ts";
import { child, children, type List } from "../../sexpr/tree.ts";
import type { Library } from "./library.ts";
import { ROUTED, ruleSetIn, typedBetween, widestIn } from "./rule-set.ts";
import type { BoardRules } from "./rules.ts";
import type { Source } from "./source.ts";
import { keyword, lists, Names, numberOf, words } from "./syntax.ts";

const IN_BOTH = ["rule", "layer_rule", "circuit"];
const IN_CLASS = [...IN_BOTH, "clearance_class", "via_rule"];
const IN_NET = [...IN_BOTH, "pins", "order", "type", "net_number", "supply", "property"];
const HIGHEST_PRIORITY = 255;

/** The nets and classes of a design, with their rules. */
export class Network {
  readonly nets = new Map<string, Net>();
  readonly netClasses = new Map<string, NetClass>();
  readonly classPairs: Pair<string>[] = [];
  /** The vias that the board offers to nets that name none. */
  readonly offered: readonly ViaStack[];
  private readonly section: List | undefined;
  private readonly netNames = new Names<string>();
  private readonly classNames = new Names<string>();
  private readonly usual: NetClass;

  constructor(
    private readonly source: Source,
    private readonly library: Library,
    private readonly board: BoardRules,
  ) {
    this.section = child(source.root, "network");
    source.noteOthers(this.section, ["net", "class", "class_class", "via", "via_rule"]);
    this.offered = this.vias(children(source.structure, "via").flatMap(words));
    const sizes = { clearance: board.clearance, trackWidth: board.width };
    this.usual = { ...DEFAULT_NET_CLASS, ...sizes, ...viaSizes(this.offered) };
    this.netClasses.set(DEFAULT_CLASS, this.usual);
    const nets = children(this.section, "net");
    for (const node of nets) this.addNet(source.netNameIn(node));
    this.addPinlessNets();
    for (const node of children(this.section, "class")) this.readClass(node);
    for (const node of nets) this.readNet(node);
    for (const node of children(this.section, "class_class")) this.readClassPairs(node);
  }

  /** A net's name as the network spells it. */
  netNamed(name: string): string {
    return this.netNames.get(name) ?? name;
  }

  tables(): Pick<Design, "nets" | "netClasses"> {
    const stated = [...this.nets].filter(([name, net]) => name && Object.keys(net).length > 0);
    return { nets: new Map(stated), netClasses: this.netClasses };
  }

  widestClearance(): Length {
    const holders = [...this.netClasses.values(), ...this.nets.values()];
    return holders.reduce((widest, { clearance = 0 }) => Math.max(widest, clearance), 0);
  }

  /** KiCad lists a net without pins only in its class and its wiring. */
  private addPinlessNets(): void {
    for (const node of lists(child(this.source.root, "wiring"))) {
      const net = child(node, "net");
      const name = net && words(net).length > 0 ? this.source.netNameIn(net) : "";
      if (name && this.netNames.get(name) === undefined) this.addNet(name);
    }
  }

  private addNet(name: string): void {
    this.netNames.set(name, name);
    this.nets.set(name, viaLimits(this.offered));
  }

  private readClass(node: List): void {
    this.source.noteOthers(node, IN_CLASS);
    const [given = "", ...listed] = words(node);
    const members = listed.flatMap((name) => this.netNames.get(name) ?? []);
    if (members.length === 0) return;
    const { vias, ...limits } = this.circuitOf(node);
    const netClass = { ...this.usual, ...this.sizesOf(node, this.usual), ...viaSizes(vias) };
    const name = this.nameFor(given, netClass);
    this.netClasses.set(name, netClass);
    this.classNames.set(given, name);
    const own = { ...(name !== DEFAULT_CLASS && { netClass: name }), ...limits };
    for (const member of members) {
      this.nets.set(member, { ...own, ...viaLimits(vias.length > 0 ? vias : this.offered) });
    }
  }

  /** A host's own default class is ours, unless it differs from the rules of the board. */
  private nameFor(given: string, netClass: NetClass): string {
    const isDefault = /^((kicad_)?default|''|)$/i.test(given);
    if (isDefault && valueKey(netClass) === valueKey(this.usual)) return DEFAULT_CLASS;
    const stem = given || "Unnamed";
    let name = stem;
    for (let use = 2; this.netClasses.has(name); use++) name = `${stem}_${use}`;
    return name;
  }

  private readNet(node: List): void {
    this.source.noteOthers(node, IN_NET);
    const name = this.source.netNameIn(node);
    const { vias, ...limits } = this.circuitOf(node);
    const net = this.nets.get(name) ?? {};
    const { noVias, viaTypes, ...withoutVias } = net;
    const netClass = this.netClasses.get(net.netClass ?? DEFAULT_CLASS) ?? this.usual;
    this.nets.set(name, {
      ...(vias.length > 0 ? { ...withoutVias, ...viaSizes(vias), ...viaLimits(vias) } : net),
      ...this.sizesOf(node, netClass, netClass.clearance),
      ...limits,
      ...(keyword(child(node, "type")) === "fix" && { noAutoroute: true }),
    });
  }

  private sizesOf(node: List, inherited: NetClass, leastClearance = 0): Partial<NetClass> {
    const scale = this.source.scale(this.section);
    const own = ruleSetIn(this.source, node, scale);
    let trackWidth = own.width ?? inherited.trackWidth;
    const [group = ""] = words(child(node, "clearance_class"));
    const grouped = typedBetween(
      this.board,
      [group.toLowerCase()],
      [group.toLowerCase(), ...ROUTED],
    );
    let clearance = Math.max(
      leastClearance,
      widestIn(own, inherited.clearance) ?? 0,
      group === "default" ? 0 : (grouped ?? 0),
    );
    for (const layerRule of children(node, "layer_rule")) {
      const set = ruleSetIn(this.source, layerRule, scale);
      this.source.notes.add(
        "Where a class or net has rules by layer, the largest holds on every layer",
      );
      trackWidth = Math.max(trackWidth, set.width ?? 0);
      clearance = Math.max(clearance, widestIn(set) ?? 0);
    }
    return {
      ...(trackWidth !== inherited.trackWidth && { trackWidth }),
      ...(clearance !== inherited.clearance && { clearance }),
    };
  }

  private circuitOf(node: List): Pick<Net, "layers" | "priority"> & { vias: ViaStack[] } {
    const circuits = children(node, "circuit");
    for (const each of circuits) this.source.noteOthers(each, ["use_via", "use_layer", "priority"]);
    const all = (name: string): List[] => circuits.flatMap((circuit) => children(circuit, name));
    const named = all("use_layer").flatMap(words);
    const layers = [...new Set(named.flatMap((name) => this.source.layersNamed(name)))];
    const [rank] = all("priority").map((each) => numberOf(each, words(each)[0]));
    const priority = Math.ceil(Math.min(1, (rank ?? 0) / HIGHEST_PRIORITY) * MAX_PRIORITY);
    return {
      vias: this.vias(all("use_via").flatMap(words)),
      ...(layers.length > 0 && layers.length < this.source.copperCount && { layers }),
      ...(priority > 0 && { priority }),
    };
  }

  private vias(names: readonly string[]): ViaStack[] {
    return names.flatMap((name) => {
      const stack = this.library.via(name);
      if (!stack)
        this.source.notes.add(`Left out the via ${name}, which has no padstack on two layers`);
      return stack ?? [];
    });
  }

  private readClassPairs(node: List): void {
    const scale = this.source.scale(this.section);
    const sets = [node, ...children(node, "layer_rule")].map((each) =>
      ruleSetIn(this.source, each, scale),
    );
    const sizes = sets.flatMap((set) => widestIn(set) ?? []);
    const names = children(node, "classes")
      .flatMap(words)
      .flatMap((name) => this.classNames.get(name) ?? []);
    if (sizes.length === 0) return;
    const clearance = Math.max(...sizes);
    names.forEach((a, index) => {
      for (const b of names.slice(index + 1)) {
        const usual = Math.max(...[a, b].map((name) => this.netClasses.get(name)?.clearance ?? 0));
        if (clearance > usual || this.source.host === "etchkey")
          this.classPairs.push({ a, b, clearance });
      }
    });
  }
}

function viaSizes(vias: readonly ViaStack[]): Partial<NetClass> {
  const via = vias.find(isThrough) ?? vias[0];
  return via ? { viaDiameter: via.diameter, viaDrill: via.drill } : {};
}

/** The sizes of a class say all about plain through vias. Any others must be listed. */
function viaLimits(vias: readonly ViaStack[]): Net {
  if (vias.length === 0) return { noVias: true };
  const isPlain = (via: ViaStack): boolean => isThrough(via) && !via.layerDiameters;
  return vias.every(isPlain) ? {} : { viaTypes: [...new Set(vias.map(viaStackName))] };
}
