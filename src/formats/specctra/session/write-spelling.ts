import type { NetName } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { viaStackName } from "../../../design/stacks/via-name.ts";
import type { ViaStack } from "../../../design/stacks.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import { type Atom, type List, list } from "../../sexpr/tree.ts";
import { type Host, hostNamed, type Origin, originOf } from "../origin.ts";
import { type Resolution, stepOf } from "../read/units.ts";
import { namesOf } from "../write/names.ts";
import { viaName } from "../write/vias.ts";

const OWN_RESOLUTION: Resolution = { unit: "um", steps: 10 };

/** Names and numbers as the design file that a session answers has them: its host's, or ours. */
export class Spelling {
  readonly origin: Origin | undefined;
  readonly host: Host;
  readonly resolution: List;
  private readonly step: Length;
  private readonly decimals: number;
  private readonly hostVias: ReadonlyMap<string, string>;
  private readonly quoted: ReadonlySet<string>;

  constructor(private readonly design: Design) {
    this.origin = originOf(design);
    this.quoted = new Set(this.origin?.quoted);
    this.host = hostNamed(this.origin?.hostCad);
    const { unit, steps } = this.origin ?? OWN_RESOLUTION;
    this.resolution = list("resolution", unit, String(steps));
    this.step = stepOf({ unit, steps }) * (this.origin?.magnify ?? 1);
    this.decimals = Math.max(0, Math.ceil(Math.log10(this.step)));
    const vias = Object.entries(this.origin?.vias ?? {}).reverse();
    this.hostVias = new Map(vias.map(([name, sizes]) => [sizes, name]));
  }

  /** In steps, with the decimals that keep every nanometre, so that no copper moves. */
  length(length: Length): Atom {
    return String(Number((length / this.step).toFixed(this.decimals)) + 0);
  }

  point({ x, y }: Point): Atom[] {
    return [this.length(x), this.length(-y)];
  }

  /**
   * There are no escapes, so a name that holds the quote goes bare if it can. Not every reader
   * knows an unusual quote, so that stands only where the host put it.
   */
  name(name: string): Atom {
    const quote = this.origin?.quote ?? '"';
    const prefersBare = name.includes(quote) || (quote !== '"' && !this.quoted.has(name));
    const isBare = prefersBare
      ? /^[^\s()]+$/.test(name) && !name.startsWith(quote)
      : quote === '"' && /^[A-Za-z][\w.]*$/.test(name);
    return isBare ? name : quote + name.replace(/[\r\n]/g, " ") + quote;
  }

  net(net: NetName): Atom {
    return this.name(this.origin ? net : (namesOf(this.design).nets.get(net) ?? net));
  }

  layer(layer: Layer): Atom {
    const own = this.origin?.layers[layer] ?? namesOf(this.design).layers.get(layer);
    return this.name(own ?? layer);
  }

  part(id: Id, reference: string): Atom {
    return this.name(this.origin ? reference : (namesOf(this.design).parts.get(id) ?? reference));
  }

  via(via: ViaStack): Atom {
    const sizes = viaStackName(via);
    return this.name(this.hostVias.get(sizes) ?? viaName(this.design, via));
  }
}
