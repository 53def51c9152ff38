import type { NetName } from "../../../design/artwork.ts";
import { ALL_COPPER, copperStack, type Layer } from "../../../design/layers.ts";
import type { Length } from "../../../geometry/units.ts";
import type { List } from "../../sexpr/tree.ts";
import { unquote, wordsOf } from "../atoms.ts";
import type { Fields } from "../fields.ts";
import { modelLayer } from "../layer-names.ts";
import { Notes } from "../notes.ts";
import { NET_NAME } from "../spelling.ts";
import { type Feature, supports } from "../versions.ts";

/** What the items of one file share: its version, its layers and its nets. */
export class Source {
  readonly notes = new Notes();
  readonly netsByCode = new Map<number, NetName>();
  /** Every net that an item has named. */
  readonly netNames = new Set<NetName>();
  maskMargin: Length = 0;

  constructor(
    readonly version: number,
    readonly copperCount: number,
    /** Up to KiCad 5, items call copper layers by the designer's names. */
    readonly ownLayerNames: ReadonlyMap<string, Layer>,
  ) {}

  has(feature: Feature): boolean {
    return supports(this.version, feature);
  }

  layerNamed(name: string): Layer {
    return this.ownLayerNames.get(name) ?? modelLayer(name);
  }

  layer(fields: Fields): Layer {
    const name = fields.text("layer");
    if (name === undefined) throw fields.fault('lacks its "layer"');
    return this.layerNamed(name);
  }

  /** Takes `layers` or `layer`, and spells out every wildcard but `*.Cu`. */
  layers(fields: Fields): Layer[] {
    const names = wordsOf(fields.take("layers") ?? fields.need("layer"));
    return names.flatMap((name) => {
      if (name === ALL_COPPER) return name;
      if (name === "*In.Cu") return copperStack(this.copperCount).slice(1, -1);
      const kind = /^(?:\*|F&B)\.(.*)/.exec(name)?.[1];
      return kind ? [modelLayer(`F.${kind}`), modelLayer(`B.${kind}`)] : this.layerNamed(name);
    });
  }

  /** From `(net 3)`, `(net 3 "GND")` or `(net "GND")`. */
  net(node: List | undefined): NetName {
    const [first, second] = node?.items ?? [];
    if (typeof first !== "string") return "";
    if (!/^-?\d+$/.test(first)) return this.netNamed(unquote(first));
    const known = this.netsByCode.get(Number(first));
    if (known !== undefined) return known;
    if (Number(first) <= 0) return "";
    if (typeof second === "string") return this.netNamed(unquote(second));
    this.notes.add(`Net number ${first} is not in the board's list, so its copper has no net`);
    return "";
  }

  netNamed(spelled: string): NetName {
    const name = NET_NAME.read(spelled, this.version);
    if (name !== "") this.netNames.add(name);
    return name;
  }
}
