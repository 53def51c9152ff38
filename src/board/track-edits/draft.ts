import type { NetName, Track, Via } from "../../design/artwork.ts";
import { type Change, nextId } from "../../design/change.ts";
import type { Design, Id, Ref } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxAround, boxesOverlap } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import { dot, type Shape } from "../../geometry/shape.ts";
import { connects } from "../contact.ts";
import { type Copper, copperIndex, trackCopper, viaCopper } from "../copper.ts";

export type RoutingTable = "tracks" | "vias";

/** What the segments of a path have in common. */
export type TrackModel = Omit<Track, "start" | "end">;

export function refKey({ table, id }: Ref): string {
  return `${table} ${id}`;
}

export function isRouting({ kind }: Copper): boolean {
  return kind === "track" || kind === "via";
}

/** With the rings that would come back if something connected to them. */
export function landOn(item: Copper, layer: Layer): readonly Shape[] {
  return item.shapes.get(layer) ?? item.droppedRings?.get(layer) ?? [];
}

export function landLayers({ shapes, droppedRings }: Copper): Layer[] {
  return [...shapes.keys(), ...(droppedRings?.keys() ?? [])];
}

export function touchOn(a: Copper, b: Copper, layer: Layer): boolean {
  const isReal = a.shapes.has(layer) || b.shapes.has(layer);
  return isReal && touching(landOn(a, layer), landOn(b, layer));
}

/** Whether two pieces of one net are connected. */
export function joins(a: Copper, b: Copper): boolean {
  if (!a.droppedRings && !b.droppedRings) return connects(a, b);
  return landLayers(a).some((layer) => touchOn(a, b, layer));
}

/** An edit of tracks and vias in the making. It answers questions as if it had been applied. */
export class CopperDraft {
  /** Undefined stands for a deletion. */
  private readonly tracks = new Map<Id, Track | undefined>();
  private readonly vias = new Map<Id, Via | undefined>();
  private readonly fresh = new Map<NetName, Map<string, Copper>>();
  private readonly unusedIds: Partial<Record<RoutingTable, number>> = {};

  constructor(readonly design: Design) {}

  get changes(): Change[] {
    const { design } = this;
    const tracks = Array.from(this.tracks, ([id, after]) => {
      return { table: "tracks", id, before: design.tracks.get(id), after } as const;
    });
    const vias = Array.from(this.vias, ([id, after]) => {
      return { table: "vias", id, before: design.vias.get(id), after } as const;
    });
    return [...tracks, ...vias].filter(({ before, after }) => before !== after);
  }

  /** The copper that it adds or alters. */
  get edited(): Copper[] {
    return [...this.fresh.values()].flatMap((items) => [...items.values()]);
  }

  /** A draft that goes on from here, and leaves this one as it is. */
  branch(): CopperDraft {
    const branch = new CopperDraft(this.design);
    for (const [id, track] of this.tracks) branch.tracks.set(id, track);
    for (const [id, via] of this.vias) branch.vias.set(id, via);
    for (const [net, items] of this.fresh) branch.fresh.set(net, new Map(items));
    Object.assign(branch.unusedIds, this.unusedIds);
    return branch;
  }

  track({ table, id }: Ref): Track | undefined {
    if (table !== "tracks") return undefined;
    return this.tracks.has(id) ? this.tracks.get(id) : this.design.tracks.get(id);
  }

  via({ table, id }: Ref): Via | undefined {
    if (table !== "vias") return undefined;
    return this.vias.has(id) ? this.vias.get(id) : this.design.vias.get(id);
  }

  copper(ref: Ref): Copper | undefined {
    const [track, via] = [this.track(ref), this.via(ref)];
    if (track) return trackCopper(track, ref.id);
    return via && viaCopper(via, ref.id, this.design.setup.copperLayers);
  }

  /** Whether it is a track or via that is not locked. */
  isFree(ref: Ref): boolean {
    const record = this.track(ref) ?? this.via(ref);
    return record !== undefined && !record.locked;
  }

  /** Without an id it is new, and so has nothing of an imported record's identity. */
  putTrack(track: Track, id?: Id): Copper {
    const { foreign, ...plain } = track;
    const [key, record] = id === undefined ? [this.takeId("tracks"), plain] : [id, track];
    this.remove({ table: "tracks", id: key });
    this.tracks.set(key, record);
    return this.remember(trackCopper(record, key));
  }

  putVia(via: Via, id: Id = this.takeId("vias")): Copper {
    this.remove({ table: "vias", id });
    this.vias.set(id, via);
    return this.remember(viaCopper(via, id, this.design.setup.copperLayers));
  }

  /** Straight segments like `model` through the points. The first may replace a record. */
  putPath(model: TrackModel, path: readonly Point[], id?: Id): Copper[] {
    const { mid, ...straight } = model;
    if (id !== undefined) this.remove({ table: "tracks", id });
    const pieces: Copper[] = [];
    for (const [index, end] of path.entries()) {
      const start = path[index - 1];
      if (!start || samePoint(start, end)) continue;
      pieces.push(this.putTrack({ ...straight, start, end }, pieces.length === 0 ? id : undefined));
    }
    return pieces;
  }

  remove(ref: Ref): void {
    const item = this.copper(ref);
    if (item) this.fresh.get(item.net)?.delete(refKey(ref));
    (ref.table === "tracks" ? this.tracks : this.vias).set(ref.id, undefined);
  }

  /** The copper of one net whose box meets a box. */
  near(net: NetName, box: Box): Copper[] {
    const isEdited = ({ table, id }: Ref): boolean =>
      table === "tracks" ? this.tracks.has(id) : table === "vias" && this.vias.has(id);
    const kept = copperIndex(this.design)
      .search(box)
      .filter((item) => item.net === net && !isEdited(item.owner));
    const fresh = [...(this.fresh.get(net)?.values() ?? [])];
    return [...kept, ...fresh.filter((item) => boxesOverlap(item.box, box))];
  }

  /** The copper of its net that an item touches. */
  contacts(item: Copper): Copper[] {
    const isItself = (other: Copper): boolean =>
      other === item || (isRouting(item) && refKey(other.owner) === refKey(item.owner));
    return this.near(item.net, item.box).filter((other) => !isItself(other) && joins(item, other));
  }

  /** The pads, vias and tracks of a net that cover a point of a layer. */
  covering(net: NetName, at: Point, layer: Layer): Copper[] {
    return this.near(net, boxAround([at])).filter(
      (item) => item.kind !== "fill" && touching([dot(at)], landOn(item, layer)),
    );
  }

  private remember(item: Copper): Copper {
    const items = this.fresh.get(item.net) ?? new Map<string, Copper>();
    this.fresh.set(item.net, items.set(refKey(item.owner), item));
    return item;
  }

  private takeId(table: RoutingTable): Id {
    const id = this.unusedIds[table] ?? nextId(this.design, table);
    this.unusedIds[table] = id + 1;
    return String(id);
  }
}
