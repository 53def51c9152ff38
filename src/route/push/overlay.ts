import { type Copper, copperOf, trackCopper, viaCopper } from "../../board/copper.ts";
import type { NetName, Track, Via } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxesOverlap } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { isOnLayer, solidCopperIn } from "./tiles.ts";

const fillsOf = memo(
  (design: Design) =>
    new SpatialIndex(
      copperOf(design).filter(({ kind }) => kind === "fill"),
      ({ box }) => box,
    ),
);

export interface Snapshot {
  readonly hidden: ReadonlySet<Copper>;
  readonly added: ReadonlySet<Copper>;
}

/**
 * A board's copper with some of it taken away and some added. The board's own index is only read.
 */
export class Overlay implements Snapshot {
  hidden = new Set<Copper>();
  added = new Set<Copper>();
  private tracks = new Map<Copper, Track>();
  private vias = new Map<Copper, Via>();

  /** Copper is looked up in `base`. Records, rules and the outline are those of `design`. */
  constructor(
    readonly base: Design,
    readonly design: Design = base,
  ) {}

  /** Without pours. With a layer, only what lies on it or has a hole. */
  near(box: Box, layer?: Layer): Copper[] {
    const found = solidCopperIn(this.base, box, layer);
    const items = this.hidden.size > 0 ? found.filter((item) => !this.hidden.has(item)) : found;
    for (const item of this.added) {
      if (boxesOverlap(item.box, box) && isOnLayer(item, layer)) items.push(item);
    }
    return items;
  }

  ofNet(net: NetName, box: Box, layer?: Layer): Copper[] {
    const items = solidCopperIn(this.base, box, layer).filter(
      (item) => item.net === net && !this.hidden.has(item),
    );
    for (const item of this.added) {
      if (item.net === net && boxesOverlap(item.box, box) && isOnLayer(item, layer))
        items.push(item);
    }
    return items;
  }

  fillsNear(box: Box): Copper[] {
    return fillsOf(this.base).search(box);
  }

  has(item: Copper): boolean {
    return this.isNew(item) ? this.added.has(item) : !this.hidden.has(item);
  }

  /** Whether it was made by `addTrack` or `addVia`, and so has no record in the design. */
  isNew(item: Copper): boolean {
    return this.tracks.has(item) || this.vias.has(item);
  }

  trackOf(item: Copper): Track | undefined {
    if (item.kind !== "track") return undefined;
    return this.tracks.get(item) ?? this.designOf(item).tracks.get(item.owner.id);
  }

  viaOf(item: Copper): Via | undefined {
    if (item.kind !== "via") return undefined;
    return this.vias.get(item) ?? this.designOf(item).vias.get(item.owner.id);
  }

  addTrack(track: Track): Copper {
    const item = trackCopper(track, `new ${this.tracks.size}`);
    this.tracks.set(item, track);
    this.added.add(item);
    return item;
  }

  addVia(via: Via): Copper {
    const item = viaCopper(via, `new ${this.vias.size}`, this.design.setup.copperLayers);
    this.vias.set(item, via);
    this.added.add(item);
    return item;
  }

  remove(item: Copper): void {
    if (!this.added.delete(item)) this.hidden.add(item);
  }

  save(): Snapshot {
    return { hidden: new Set(this.hidden), added: new Set(this.added) };
  }

  restore({ hidden, added }: Snapshot): void {
    this.hidden = new Set(hidden);
    this.added = new Set(added);
  }

  /** The board as it was, to look at. */
  at(snapshot: Snapshot): Overlay {
    const earlier = new Overlay(this.base, this.design);
    earlier.restore(snapshot);
    earlier.tracks = this.tracks;
    earlier.vias = this.vias;
    return earlier;
  }

  private designOf(item: Copper): Design {
    return this.added.has(item) ? this.design : this.base;
  }
}
