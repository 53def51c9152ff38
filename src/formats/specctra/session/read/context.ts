import type { NetName } from "../../../../design/artwork.ts";
import type { Design } from "../../../../design/design.ts";
import type { Layer } from "../../../../design/layers.ts";
import type { Length } from "../../../../geometry/units.ts";
import { child, type List, Malformed } from "../../../sexpr/tree.ts";
import { type Origin, originOf } from "../../origin.ts";
import { Names } from "../../read/syntax.ts";
import { type Resolution, resolutionIn, type Scale, stepOf } from "../../read/units.ts";
import { namesOf } from "../../write/names.ts";

/** Coarser steps than this move copper too far for it to pass as the same. */
const WIDEST_TOLERANCE: Length = 5_000;
const NARROWEST_TOLERANCE: Length = 300;

/** A session and the design that it is read into. */
export class Context {
  readonly notes: string[] = [];
  readonly nets: Names<NetName>;
  /** Set if the session answers the file that the design was read from, and not one of ours. */
  readonly origin: Origin | undefined;
  private readonly layers: Names<Layer>;

  constructor(
    readonly root: List,
    readonly design: Design,
  ) {
    const { nets, layers } = namesOf(design);
    const layerNames = design.setup.layerNames ?? {};
    this.nets = new Names([
      ...[...nets.keys()].map((net) => [net, net] as const),
      ...[...nets].map(([net, name]) => [name, net] as const),
    ]);
    this.layers = new Names([
      ...[...layers.keys()].map((layer) => [layer, layer] as const),
      ...[...layers.keys()].map((layer) => [layerNames[layer] ?? layer, layer] as const),
      ...[...layers].map(([layer, name]) => [name, layer] as const),
    ]);
    const origin = originOf(design);
    this.origin = origin?.unit === this.resolution()?.unit ? origin : undefined;
  }

  /** For the numbers of `placement` or `routes`. */
  scale(section: List): Scale {
    const resolution = resolutionIn(section) ?? this.resolution();
    if (!resolution) throw new Malformed(section.line, `"(${section.name}" lacks a resolution`);
    return stepOf(resolution) * (this.origin?.magnify ?? 1);
  }

  /** How far the rounding of a section's numbers may have moved a point. */
  tolerance(section: List): Length {
    return Math.max(NARROWEST_TOLERANCE, Math.min(2 * this.scale(section), WIDEST_TOLERANCE));
  }

  layerNamed(name: string, node: List): Layer {
    const layer = this.layers.get(name);
    if (layer) return layer;
    throw new Malformed(node.line, `the design has no layer "${name.slice(0, 40)}"`);
  }

  private resolution(): Resolution | undefined {
    const { root } = this;
    return (
      resolutionIn(child(root, "routes")) ??
      resolutionIn(child(root, "placement")) ??
      resolutionIn(root)
    );
  }
}
