import type { NetName } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { groupBy } from "../../../geometry/group.ts";
import { commonest, heldNames, heldNet } from "../../../live/pad-nets.ts";
import { isSupply } from "../../../schematic/checks/supply-names.ts";
import type { Deleted } from "./bin.ts";

/** What has become of the nets of a deletion, going by the pads that had them and are still there. */
export class NetsSince {
  private readonly names: ReadonlyMap<NetName, readonly (readonly [NetName, NetName])[]>;

  constructor(
    { batch, witnesses }: Deleted,
    private readonly design: Design,
  ) {
    const byPlacement = new Map([...design.parts.values()].map((part) => [part.placement, part]));
    // Ids are reused, and a part that comes back has a new one.
    const successorOf = (id: Id, { placement, reference }: Part): Part | undefined => {
      const inPlace = placement && byPlacement.get(placement);
      const namesake = batch.parts.has(id) ? undefined : design.parts.get(id);
      return inPlace ?? (namesake?.reference === reference ? namesake : undefined);
    };
    const pads = [...witnesses].flatMap(([id, part]) => {
      const now = successorOf(id, part);
      const nets = now ? Object.entries(part.padNets) : [];
      return nets.map(([key, net]) => [net, heldNet(now, key)] as const);
    });
    this.names = groupBy(pads, ([net]) => net);
  }

  /** A net keeps its name for as long as any of its pads does. */
  nameOf(net: NetName): NetName {
    const names = (this.names.get(net) ?? []).map(([, now]) => now);
    return net === "" || names.includes(net) ? net : (commonest(names) ?? net);
  }

  /** Whether all its pads are gone, and others have taken its name. Supplies are meant to join. */
  isUsurped(net: NetName): boolean {
    return net !== "" && !this.names.has(net) && heldNames(this.design).has(net) && !isSupply(net);
  }
}
