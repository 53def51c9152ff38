import type { Design } from "../../design/design.ts";
import type { Label } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import { samePoint } from "../../geometry/point.ts";
import { expandText } from "../attributes.ts";
import { type Contents, contentsOf, type Entry, entriesOf } from "../contents.ts";
import { hierarchyOf, type Instance } from "../hierarchy.ts";
import { gatesOn } from "../placed-gate.ts";
import { type Aliases, type BusName, namesBus, parseBus } from "./bus-names.ts";
import { type BlockContact, type Node, type Wiring, wiringOf } from "./wiring.ts";

/** The port that a block's pin meets in one instance. */
export interface Port {
  readonly inner: Instance;
  readonly label: Entry<Label>;
  /** With its variables filled in. */
  readonly name: string;
}

export function aliasesOf({ sheets }: Design): Aliases {
  return aliasesIn(sheets);
}

const aliasesIn = memo(
  (sheets: Design["sheets"]): Aliases =>
    new Map([...sheets.values()].flatMap((sheet) => Object.entries(sheet.busAliases ?? {}))),
);

/** Parsed names, on a bus and off one, for as long as the aliases stay the same. */
const parsedWith = memo((_aliases: Aliases) => ({
  onBus: new Map<string, BusName | undefined>(),
  anywhere: new Map<string, BusName | undefined>(),
}));

const portsOn = memo((contents: Contents) =>
  entriesOf(contents, "label").filter(({ item }) => item.scope === "port"),
);

/** What the labels and block pins of a design mean in each use of their sheets. */
export class Naming {
  private readonly aliases: Aliases;
  /** The instances that a block holds, by its parent's path and its id. */
  private readonly inside: ReadonlyMap<string, readonly Instance[]>;
  private readonly ports = new Map<Instance, ReadonlyMap<string, Port>>();

  constructor(readonly design: Design) {
    const { instances } = hierarchyOf(design);
    this.aliases = aliasesOf(design);
    this.inside = groupBy(instances, ({ parent, block }) => `${parent?.path} ${block?.id}`);
  }

  wiring({ sheetId }: Instance): Wiring {
    return wiringOf(contentsOf(this.design, sheetId));
  }

  labelText(instance: Instance, { text }: Label): string {
    return text.includes("${") ? expandText(this.design, { instance }, text) : text;
  }

  /** A pin's variables are those of the sheet inside, like its port's. */
  pinName(instance: Instance, contact: BlockContact, inner?: Instance): string {
    const { name } = contact.pin;
    if (!name.includes("${")) return name;
    const scope = { instance: inner ?? this.held(instance, contact)[0] ?? instance };
    return expandText(this.design, scope, name);
  }

  /** `anyForm` allows the forms that name a bus only when they lie on one. */
  bus(text: string, anyForm: boolean): BusName | undefined {
    const known = parsedWith(this.aliases)[anyForm ? "onBus" : "anywhere"];
    if (!known.has(text)) {
      known.set(text, namesBus(text, anyForm) ? parseBus(text, anyForm, this.aliases) : undefined);
    }
    return known.get(text);
  }

  held(instance: Instance, { block }: Pick<BlockContact, "block">): readonly Instance[] {
    return this.inside.get(`${instance.path} ${block.id}`) ?? [];
  }

  /** For each copy of the block, the port that the pin meets, if there is one. */
  portsOf(instance: Instance, contact: BlockContact): (Port | undefined)[] {
    return this.held(instance, contact).map((inner) =>
      this.portsIn(inner).get(this.pinName(instance, contact, inner)),
    );
  }

  /** Whether nothing is there but the pins of one iterated block, or of iterated gates. */
  isBare(instance: Instance, node: Node, blockPins: number): boolean {
    if (node.wires.length + node.labels.length > 0 || node.blockPins.length > blockPins)
      return false;
    const gates = gatesOn(this.design, instance);
    const others = gates.filter((gate) => blockPins > 0 || gate.copy === undefined);
    return !others.some(({ pins }) => pins.some((pin) => samePoint(pin.at, node.at)));
  }

  private portsIn(inner: Instance): ReadonlyMap<string, Port> {
    const known = this.ports.get(inner);
    if (known) return known;
    const ports = new Map<string, Port>();
    for (const label of portsOn(contentsOf(this.design, inner.sheetId))) {
      const name = this.labelText(inner, label.item);
      ports.set(name, { inner, label, name });
    }
    this.ports.set(inner, ports);
    return ports;
  }
}
