import type { NetName } from "../../../design/artwork.ts";
import { compareNames, type Design } from "../../../design/design.ts";
import { type Atom, type List, list } from "../../sexpr/tree.ts";
import { quote } from "../atoms.ts";
import { residueOf } from "../residue.ts";
import { NET_NAME, spell } from "../spelling.ts";
import { supports } from "../versions.ts";

/** KiCad renumbers nets as it loads, but sizes a table by the highest number. */
const MAX_CODE = 1_000_000;

/** The nets of a file. Each keeps the number it had, and new ones are numbered as they are met. */
export class NetList {
  private readonly codes = new Map<NetName, number>([["", 0]]);
  private highest = 0;

  constructor(
    private readonly design: Design,
    private readonly version: number,
  ) {
    const nets = [...design.nets].sort(([a], [b]) => compareNames(a, b));
    const taken = new Set([0]);
    for (const [name, net] of nets) {
      const code = Number(residueOf(net).code);
      const usable = Number.isInteger(code) && code > 0 && code <= MAX_CODE && !taken.has(code);
      if (!usable || name === "") continue;
      taken.add(code);
      this.codes.set(name, code);
      this.highest = Math.max(this.highest, code);
    }
    for (const [name] of nets) this.code(name);
  }

  name(net: NetName): Atom {
    const kept = residueOf(this.design.nets.get(net)).spelling;
    return quote(spell(NET_NAME, net, this.version, kept));
  }

  /** For tracks, vias, zones and drawings. */
  reference(net: NetName): List {
    const code = this.code(net);
    return list("net", supports(this.version, "netsByName") ? this.name(net) : code);
  }

  /** For pads, and for the list at the head of the file. */
  declaration(net: NetName): List {
    const code = this.code(net);
    return list("net", !supports(this.version, "netsByName") && code, this.name(net));
  }

  /** All that have been met, in the order of their numbers. */
  all(): NetName[] {
    return [...this.codes].sort(([, a], [, b]) => a - b).map(([name]) => name);
  }

  private code(net: NetName): Atom {
    if (!this.codes.has(net)) this.codes.set(net, ++this.highest);
    return String(this.codes.get(net));
  }
}
