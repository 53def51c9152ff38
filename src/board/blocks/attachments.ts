import type { Track } from "../../design/artwork.ts";
import { type Design, type Id, type Ref, sameRef } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { approach } from "../../geometry/distance.ts";
import { groupBy } from "../../geometry/group.ts";
import { distance, nearestOnLine, type Point, round, samePoint } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { connects } from "../contact.ts";
import { type Copper, copperIndex, copperOf, trackCopper } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { routingSizes } from "../rules.ts";
import { endsAt, farEnd } from "../track-edits/lines.ts";
import { isLocked, RefSet } from "./records.ts";

/** A straight track whose near end goes with the block. */
export interface Tether {
  readonly id: Id;
  readonly track: Track;
  readonly near: Point;
  readonly far: Point;
  /** Where the stretching begins: the far end, or the last place at which other copper joins. */
  readonly pivot: Point;
  /** The only track that goes on from the far end, if that corner may slide along it. */
  readonly next?: { readonly id: Id; readonly track: Track; readonly far: Point };
}

/** A connection that no track can stretch for, so that a new one must span the gap. */
export interface Bridge {
  readonly net: string;
  readonly layer: Layer;
  readonly width: Length;
  readonly fixed: Point;
  readonly moving: Point;
}

/** How a block hangs in the rest of the board. */
export interface Attachments {
  /** The block, with the routing that lies only on it or between its pads. */
  readonly carried: readonly Ref[];
  /** The copper of all that, without fills. */
  readonly copper: readonly Copper[];
  readonly tethers: readonly Tether[];
  readonly bridges: readonly Bridge[];
}

export function attachmentsOf(design: Design, refs: readonly Ref[]): Attachments {
  const web = new Web(design, refs);
  web.takeInnerRuns();
  web.takeRiders();
  return web.attachments();
}

class Web {
  private readonly carried: RefSet;
  private readonly items: Copper[];
  private readonly known = new Map<Copper, readonly Copper[]>();

  constructor(
    private readonly design: Design,
    refs: readonly Ref[],
  ) {
    this.carried = new RefSet(refs);
    this.items = copperOf(design).filter((item) => item.kind !== "fill" && this.goes(item));
  }

  /** Routing that joins pads of the block and nothing else. */
  takeInnerRuns(): void {
    const seen = new Set<Copper>();
    for (const start of this.items.flatMap((item) => this.staying(item))) {
      if (seen.has(start) || !isRouting(start)) continue;
      const run = new Set([start]);
      for (const item of run) {
        seen.add(item);
        for (const other of this.staying(item)) if (isRouting(other)) run.add(other);
      }
      if (this.isInner([...run])) for (const item of run) this.take(item);
    }
  }

  /** Vias in the block's pads, and tracks with both ends on it. The list grows as it is read. */
  takeRiders(): void {
    for (const item of this.items) {
      for (const other of this.staying(item)) {
        if (this.goes(other) || isLocked(this.design, other.owner)) continue;
        const track = this.trackOf(other);
        const rides = track
          ? this.isHeld(other, track.start) && this.isHeld(other, track.end)
          : other.kind === "via" && item.pad && !this.staying(other).some(({ pad }) => pad);
        if (rides) this.take(other);
      }
    }
  }

  attachments(): Attachments {
    const contacts = this.items.flatMap((item) => this.staying(item).map((on) => ({ item, on })));
    const byStaying = groupBy(contacts, ({ on }) => on);
    const claimed = new Set(byStaying.keys());
    const tethers: Tether[] = [];
    const bridges = new Map<string, Bridge>();
    for (const [fixed, pairs] of byStaying) {
      const moving = pairs.map(({ item }) => item);
      const tether = this.tetherOf(fixed, moving, claimed);
      if (tether) tethers.push(tether);
      for (const item of tether ? [] : moving) {
        const bridge = this.isJoinedThrough(fixed, item) ? undefined : this.bridge(fixed, item);
        const key = JSON.stringify([bridge?.layer, bridge?.fixed, bridge?.moving]);
        if (bridge) bridges.set(key, bridge);
      }
    }
    return {
      carried: [...this.carried],
      copper: this.items,
      tethers,
      bridges: [...bridges.values()],
    };
  }

  private isInner(run: readonly Copper[]): boolean {
    if (run.some(({ owner }) => isLocked(this.design, owner))) return false;
    const ends = new Set(run.flatMap((item) => this.contacts(item)).filter((it) => !isRouting(it)));
    return ends.size > 1 && [...ends].every((end) => end.pad && this.goes(end));
  }

  private tetherOf(
    fixed: Copper,
    moving: readonly Copper[],
    claimed: Set<Copper>,
  ): Tether | undefined {
    const track = this.trackOf(fixed);
    if (!track || track.mid || track.locked) return undefined;
    const near = [track.start, track.end].find((end) => this.isHeld(fixed, end));
    const held = near ? moving.filter((item) => connects(tipOf(track, near), item)) : [];
    const isKept = (item: Copper): boolean => held.some((it) => it === item || connects(it, item));
    if (!near || !moving.every(isKept)) return undefined;
    const far = farEnd(track, near);
    const beside = this.staying(fixed);
    if (beside.some((other) => !this.trackOf(other) && this.touchesAny(other, moving))) {
      return undefined;
    }
    const others = beside.filter((other) => !this.touchesAny(other, held));
    const pivot = pivotOf(fixed, track, near, others);
    if (!pivot) return undefined;
    const next = samePoint(pivot, far) ? this.nextOf(fixed, far, others, claimed) : undefined;
    return { id: fixed.owner.id, track, near, far, pivot, next };
  }

  private nextOf(
    first: Copper,
    corner: Point,
    [only, ...more]: readonly Copper[],
    claimed: Set<Copper>,
  ): Tether["next"] {
    const track = only && more.length === 0 && !claimed.has(only) ? this.trackOf(only) : undefined;
    if (!only || !track || track.mid || track.locked) return undefined;
    if (!endsAt(track, corner)) return undefined;
    const far = farEnd(track, corner);
    const beyond = this.staying(only).filter((other) => other !== first);
    if (beyond.some((other) => claimed.has(other) || !connects(tipOf(track, far), other))) {
      return undefined;
    }
    claimed.add(only);
    return { id: only.owner.id, track, far };
  }

  /** A track that ends in a pad or via which gets a bridge of its own needs none. */
  private isJoinedThrough(fixed: Copper, moving: Copper): boolean {
    const isHub = (other: Copper): boolean => !this.trackOf(other) && connects(other, moving);
    return fixed.kind === "track" && this.staying(fixed).some(isHub);
  }

  private bridge(fixed: Copper, moving: Copper): Bridge | undefined {
    for (const [layer, shapes] of fixed.shapes) {
      const at = approach(shapes, moving.shapes.get(layer) ?? [], 0)?.at;
      if (!at) continue;
      const { net } = fixed;
      const track = this.trackOf(moving) ?? this.trackOf(fixed);
      const width = track?.width ?? routingSizes(this.design, net).trackWidth;
      const end = this.anchorOf(moving, at, fixed);
      return { net, layer, width, fixed: this.anchorOf(fixed, at, moving), moving: end };
    }
    return undefined;
  }

  /** A point well within an item's copper, for a track to leave from. */
  private anchorOf(item: Copper, contact: Point, other: Copper): Point {
    if (item.pad) return item.pad.center;
    const track = this.trackOf(item);
    if (!track) return item.hole?.shape.kind === "dot" ? item.hole.shape.at : contact;
    const end = [track.start, track.end].find((each) => connects(tipOf(track, each), other));
    return end ?? (track.mid ? contact : round(nearestOnLine(contact, track.start, track.end)));
  }

  private isHeld(item: Copper, end: Point): boolean {
    const track = this.trackOf(item);
    const holds = (other: Copper): boolean =>
      other.kind !== "fill" && this.goes(other) && !!track && connects(tipOf(track, end), other);
    return this.contacts(item).some(holds);
  }

  private touchesAny(item: Copper, among: readonly Copper[]): boolean {
    return this.contacts(item).some((other) => among.includes(other));
  }

  private take(item: Copper): void {
    this.carried.add(item.owner);
    this.items.push(item);
  }

  private goes(item: Copper): boolean {
    return this.carried.has(item.owner);
  }

  private trackOf({ kind, owner }: Copper): Track | undefined {
    return kind === "track" ? this.design.tracks.get(owner.id) : undefined;
  }

  /** Pours are left out, since a refill finds the copper wherever it goes. */
  private staying(item: Copper): Copper[] {
    return this.contacts(item).filter((other) => other.kind !== "fill" && !this.goes(other));
  }

  private contacts(item: Copper): readonly Copper[] {
    const isJoined = (other: Copper): boolean =>
      !sameRef(other.owner, item.owner) && mayJoin(item, other) && connects(item, other);
    const found =
      this.known.get(item) ?? copperIndex(this.design).search(item.box).filter(isJoined);
    this.known.set(item, found);
    return found;
  }
}

function mayJoin(a: Copper, b: Copper): boolean {
  if (a.net !== b.net || a.wrong || b.wrong) return false;
  return a.net !== "" || [a, b].every((item) => isRouting(item) || item.pad);
}

/** The nearest point to the block up to which the track must stay, to keep its other joints. */
function pivotOf(item: Copper, track: Track, near: Point, others: readonly Copper[]) {
  const far = farEnd(track, near);
  const joints = others
    .filter((other) => !connects(tipOf(track, far), other))
    .flatMap((other) =>
      approach(item.shapes.get(track.layer) ?? [], other.shapes.get(track.layer) ?? [], 0),
    )
    .map((joint) => round(nearestOnLine(joint?.at ?? near, near, far)));
  const [pivot = far] = joints.sort((a, b) => distance(a, near) - distance(b, near));
  const rest = trackCopper({ ...track, start: far, end: pivot }, "");
  return others.every((other) => connects(rest, other)) ? pivot : undefined;
}

function tipOf(track: Track, end: Point): Copper {
  return trackCopper({ ...track, start: end, mid: undefined, end }, "");
}
