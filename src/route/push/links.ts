import { joinTouching } from "../../board/connectivity.ts";
import { connects } from "../../board/contact.ts";
import { type Copper, copperOf } from "../../board/copper.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Overlay, Snapshot } from "./overlay.ts";

/** What has gone from the board since a snapshot, and what has come. */
export function turnover(board: Overlay, since: Snapshot): { gone: Copper[]; come: Copper[] } {
  return {
    gone: [
      ...[...board.hidden].filter((item) => !since.hidden.has(item)),
      ...[...since.added].filter((item) => !board.added.has(item)),
    ],
    come: [...board.added].filter((item) => !since.added.has(item)),
  };
}

/** A net in which something was joined at the snapshot and is not now. */
export function openedNet(board: Overlay, since: Snapshot): NetName | undefined {
  const changed = turnover(board, since);
  return [...new Set(changed.gone.map((item) => item.net))].find((net) => {
    const gone = changed.gone.filter((item) => item.net === net);
    const come = changed.come.filter((item) => item.net === net);
    const stays = (item: Copper): boolean => item.net === net && !come.includes(item);
    const touched = gone.flatMap((item) =>
      [...board.ofNet(net, item.box), ...board.fillsNear(item.box)].filter(
        (other) => stays(other) && connects(item, other),
      ),
    );
    // Nearly always the new copper joins all that the old did, and the rest need not be looked at.
    if (staysJoined([...new Set(touched)], gone, come)) return false;
    return !staysJoined(netCopper(board, net).filter(stays), gone, come);
  });
}

export function netCopper(board: Overlay, net: NetName): Copper[] {
  const kept = copperOf(board.base).filter((item) => item.net === net && !board.hidden.has(item));
  return [...kept, ...[...board.added].filter((item) => item.net === net)];
}

/** Whether `come` joins the anchors as `gone` did, and leaves no more copper adrift. */
export function staysJoined(
  anchors: readonly Copper[],
  gone: readonly Copper[],
  come: readonly Copper[],
): boolean {
  const isAnchor = new Set(anchors);
  const groups = (others: readonly Copper[]): Copper[][] =>
    joinTouching([...anchors, ...others]).map((group) =>
      group.filter((item) => isAnchor.has(item)),
    );
  const [before, after] = [groups(gone), groups(come)];
  const groupOf = new Map(after.flatMap((group) => group.map((item) => [item, group] as const)));
  const adrift = (all: Copper[][]): number => all.filter((group) => group.length === 0).length;
  return (
    adrift(after) <= adrift(before) &&
    before.every((group) => new Set(group.map((item) => groupOf.get(item))).size <= 1)
  );
}
