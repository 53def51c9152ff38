import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { memo } from "../geometry/memo.ts";
import { netlistOf } from "../schematic/nets/netlist.ts";
import type { NetPad, SheetNet } from "../schematic/nets/netlist-types.ts";
import { hasPad, heldNet, keysOf } from "./pad-nets.ts";

export function isOnTheBoard(part: Part | undefined): boolean {
  return part?.footprint !== undefined && part.placement !== undefined;
}

export const agreementOf = memo((design: Design) => new Agreement(design));

/** Pairs each net of the sheets with one of the board by their pads, whatever the two are called. */
export class Agreement {
  private readonly boardNames = new Map<SheetNet, NetName>();
  private readonly sheetNets = new Map<NetName, SheetNet>();

  constructor(private readonly design: Design) {
    const bids = netlistOf(design).nets.flatMap((net) => this.bidsOf(net));
    for (const { net, name } of bids.sort((a, b) => b.votes - a.votes)) {
      if (this.boardNames.has(net) || this.sheetNets.has(name)) continue;
      this.boardNames.set(net, name);
      this.sheetNets.set(name, net);
    }
  }

  boardName(net: SheetNet): NetName | undefined {
    return this.boardNames.get(net);
  }

  sheetNet(boardName: NetName): SheetNet | undefined {
    return this.sheetNets.get(boardName);
  }

  /** The keys of the pads of that number that the board has on another net than the sheets. */
  strayKeys(net: SheetNet, pad: NetPad): string[] {
    const part = this.design.parts.get(pad.part);
    const wanted = this.boardNames.get(net);
    return this.keysOnBoard(pad).filter((key) => {
      const held = realNet(part, key);
      return held === "" ? !this.standsAlone(net) : held !== wanted;
    });
  }

  private standsAlone({ pads }: SheetNet): boolean {
    return pads.filter((pad) => this.keysOnBoard(pad).length > 0).length < 2;
  }

  private keysOnBoard({ part: id, number }: NetPad): readonly string[] {
    const { design } = this;
    const part = design.parts.get(id);
    const isThere = part && isOnTheBoard(part) && hasPad(design, part, number);
    return isThere ? keysOf(design, part, number) : [];
  }

  /** Each pad on the board has a vote, and half a vote for the net's own name settles a tie. */
  private bidsOf(net: SheetNet): { net: SheetNet; name: NetName; votes: number }[] {
    const votes = new Map<NetName, number>();
    for (const pad of net.pads) {
      const name = realNet(this.design.parts.get(pad.part), pad.number);
      const vote = Number(this.keysOnBoard(pad).length > 0);
      if (name !== "") votes.set(name, (votes.get(name) ?? 0) + vote);
    }
    return Array.from(votes, ([name, count]) => ({
      net,
      name,
      votes: name === net.name ? count + 0.5 : count,
    }));
  }
}

/** KiCad makes up a net for each pad of an unwired pin. */
function realNet(part: Part | undefined, key: string): NetName {
  const name = heldNet(part, key);
  return name.startsWith("unconnected-") ? "" : name;
}
