import type { NetName } from "../design/artwork.ts";
import type { Design, Id } from "../design/design.ts";
import { groupBy } from "../geometry/group.ts";
import type { Edit } from "./edit.ts";
import { commonest, heldNames, heldNet } from "./pad-nets.ts";

export interface PadMove {
  readonly part: Id;
  readonly key: string;
  readonly from: NetName;
  readonly to: NetName;
}

/** How an edit has changed the nets of pads. */
export class PadMoves {
  /** Nets that have a new name, or that are gone and left most of their pads to that one. */
  readonly renames = new Map<NetName, NetName>();
  /** Nets that have lost all their pads, and none of those to another net. */
  readonly abandoned = new Set<NetName>();
  /** The pads that did not move together with the whole of their net. */
  readonly strays: PadMove[] = [];

  constructor({ before, design }: Edit, revised: readonly Id[]) {
    const moves = revised.flatMap((id) => movesOfPart(before, design, id));
    const remaining = moves.length > 0 ? countPads(before) : new Map<NetName, number>();
    for (const [from, leaving] of groupBy(moves, (move) => move.from)) {
      const surviving = leaving.filter(({ part }) => design.parts.has(part));
      const to = commonest(surviving.map((move) => move.to));
      const isGone = from !== "" && !heldNames(design).has(from);
      // A name that lives on elsewhere needs more than one pad to vouch for the renaming.
      const isWhole = leaving.length === remaining.get(from) && (isGone || surviving.length > 1);
      const isRenamed = isWhole && surviving.every((move) => move.to === to);
      if (to && (isGone || isRenamed)) this.renames.set(from, to);
      else if (isGone) this.abandoned.add(from);
      if (!isRenamed) for (const move of surviving) this.strays.push(move);
    }
  }

  renamed(net: NetName): NetName {
    return this.renames.get(net) ?? net;
  }
}

function movesOfPart(before: Design, design: Design, id: Id): PadMove[] {
  const [old, now] = [before.parts.get(id), design.parts.get(id)];
  if (!old || old.padNets === now?.padNets) return [];
  return Object.keys({ ...old.padNets, ...now?.padNets })
    .map((key) => ({ part: id, key, from: heldNet(old, key), to: heldNet(now, key) }))
    .filter(({ from, to }) => from !== to);
}

function countPads({ parts }: Design): Map<NetName, number> {
  const counts = new Map<NetName, number>();
  for (const { padNets } of parts.values()) {
    for (const net of Object.values(padNets)) counts.set(net, (counts.get(net) ?? 0) + 1);
  }
  return counts;
}
