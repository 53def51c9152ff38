import type { Design, Id } from "../../../../design/design.ts";
import { hierarchyOf } from "../../../../schematic/hierarchy.ts";
import { Naming } from "../../../../schematic/nets/naming.ts";
import { netlistOf } from "../../../../schematic/nets/netlist.ts";
import type { NetPin, SheetNet, Stretch } from "../../../../schematic/nets/netlist-types.ts";

const EVERYWHERE = "";

/** The names by which a net's own labels and supplies join it across sheets. */
export function globalNames({ stretches, pins }: Pick<SheetNet, "stretches" | "pins">): string[] {
  const labels = stretches.flatMap(({ node }) => node.labels);
  return [
    ...labels.flatMap(({ item }) => (item.scope === "global" ? item.text : [])),
    ...pins.filter(namesItsNet).map(({ name }) => name),
  ];
}

/** Whether no one wire has all of a net's global names. KiCad 6 may then take them for several. */
export function hasScatteredNames(net: SheetNet): boolean {
  const { size } = new Set(globalNames(net));
  const hasAll = (stretch: Stretch): boolean => {
    const pins = net.pins.filter(({ node }) => node === stretch.node);
    return new Set(globalNames({ stretches: [stretch], pins })).size === size;
  };
  return size > 1 && !net.stretches.some(hasAll);
}

function namesItsNet({ gate, type, placed }: NetPin): boolean {
  return type === "power_in" && (placed?.pin.hidden === true || gate.type?.role === "power");
}

/** A global label takes in whatever has its name on its sheet, and globals on any sheet. */
export class NamesInUse {
  /** By sheet and name. Undefined stands for a label that was added, or a bus's member. */
  private readonly owners = new Map<string, Set<SheetNet | undefined>>();

  constructor(plain: Design) {
    const netlist = netlistOf(plain);
    for (const net of netlist.nets) {
      for (const name of globalNames(net)) this.note(EVERYWHERE, name, net);
      for (const { instance, node } of net.stretches) {
        for (const { item } of node.labels) this.note(instance.sheetId, item.text, net);
      }
    }
    const naming = new Naming(plain);
    for (const instance of hierarchyOf(plain).instances) {
      for (const { labels, blockPins } of naming.wiring(instance).possibleBuses) {
        const names = [
          ...labels.map(({ item }) => item),
          ...blockPins.map(({ pin }) => ({ text: pin.name, scope: "local" })),
        ];
        for (const { text, scope } of names) {
          const where = scope === "global" ? EVERYWHERE : instance.sheetId;
          for (const { name } of naming.bus(text, false)?.members ?? [])
            this.noteMember(where, name);
        }
      }
    }
  }

  /** A name that joins only the pieces, when labels on the sheets that need one have it. */
  claim(wanted: string, pieces: readonly SheetNet[], sheetsFor: (name: string) => Id[]): string {
    const isOwn = (owner: SheetNet | undefined): boolean =>
      owner !== undefined && pieces.includes(owner);
    const isFree = (name: string): boolean =>
      [EVERYWHERE, ...sheetsFor(name)].every((sheet) =>
        [...this.ownersOf(sheet, name)].every(isOwn),
      );
    let name = [wanted, ...pieces.flatMap(globalNames)].find(isFree) ?? wanted;
    for (let count = 2; !isFree(name); count++) name = `${wanted}_${count}`;
    this.note(EVERYWHERE, name, undefined);
    return name;
  }

  /** A member is the net of the label that has its name, if there is one. */
  private noteMember(sheet: Id, name: string): void {
    if (this.ownersOf(sheet, name).size === 0) this.note(sheet, name, undefined);
  }

  private note(sheet: Id, name: string, owner: SheetNet | undefined): void {
    this.owners.set(`${sheet} ${name}`, this.ownersOf(sheet, name).add(owner));
  }

  private ownersOf(sheet: Id, name: string): Set<SheetNet | undefined> {
    return this.owners.get(`${sheet} ${name}`) ?? new Set();
  }
}
