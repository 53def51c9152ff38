import { copperTouches } from "../board/connectivity.ts";
import { type Copper, copperIndex } from "../board/copper.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { heldNet } from "./pad-nets.ts";
import type { Conductor } from "./runs.ts";

/** Finds out what copper touches, only as far as it is asked. */
export class Survey {
  private readonly conductors = new Map<Copper, Surveyed>();
  private readonly contacts = new Map<Copper, readonly Copper[]>();

  constructor(
    private readonly before: Design,
    private readonly design: Design,
    /** Parts whose pads have new places, and so may meet any copper. */
    private readonly refitted: ReadonlySet<Id>,
  ) {}

  conductorsOn(pad: Copper): Surveyed[] {
    return this.touching(pad)
      .filter((item) => isConductor(item) && this.serves(item, pad))
      .map((item) => this.conductor(item));
  }

  conductor(item: Copper): Surveyed {
    const conductor = this.conductors.get(item) ?? new Surveyed(this, item, this.netOf(item));
    this.conductors.set(item, conductor);
    return conductor;
  }

  padsOf(item: Copper): Copper[] {
    return this.touching(item).filter((other) => other.pad?.pad.number && this.serves(item, other));
  }

  /** Two tracks that meet on a pad are joined by the pad, and need not share a fate. */
  neighboursOf({ item, net, pads }: Surveyed): Surveyed[] {
    return this.touching(item)
      .filter((other) => isConductor(other) && (item.wrong || other.wrong || other.net === net))
      .map((other) => this.conductor(other))
      .filter((other) => !other.pads.some((pad) => pads.includes(pad)));
  }

  /** A short that was there before the edit is the checker's business, and is left alone. */
  private serves(item: Copper, { pad, net }: Copper): boolean {
    if (!pad?.pad.number) return false;
    if (item.wrong || item.net === net || this.refitted.has(pad.partId)) return true;
    return item.net === heldNet(this.before.parts.get(pad.partId), pad.key);
  }

  private touching(item: Copper): readonly Copper[] {
    const contacts =
      this.contacts.get(item) ??
      copperIndex(this.design)
        .search(item.box)
        .filter((other) => other !== item && other.kind !== "fill" && copperTouches(item, other));
    this.contacts.set(item, contacts);
    return contacts;
  }

  private netOf({ kind, owner, net }: Copper): NetName {
    if (kind === "graphic") return net;
    return (kind === "via" ? this.design.vias : this.design.tracks).get(owner.id)?.net ?? "";
  }
}

export class Surveyed implements Conductor {
  private knownPads: readonly Copper[] | undefined;
  private knownNeighbours: readonly Surveyed[] | undefined;

  constructor(
    private readonly survey: Survey,
    readonly item: Copper,
    readonly net: NetName,
  ) {}

  get owner(): Ref {
    return this.item.owner;
  }

  get pads(): readonly Copper[] {
    this.knownPads ??= this.survey.padsOf(this.item);
    return this.knownPads;
  }

  get neighbours(): readonly Surveyed[] {
    this.knownNeighbours ??= this.survey.neighboursOf(this);
    return this.knownNeighbours;
  }
}

function isConductor({ kind, owner, net }: Copper): boolean {
  return kind === "track" || kind === "via" || (owner.table === "graphics" && net !== "");
}
