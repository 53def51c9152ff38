import type { Design } from "../design/design.ts";
import { groupBy } from "../geometry/group.ts";
import { netlistOf } from "../schematic/nets/netlist.ts";
import type { SheetNet } from "../schematic/nets/netlist-types.ts";

/** What a trial edit of labels would do: the old nets in each new one. Undefined if it splits any. */
export function regrouping(before: Design, after: Design): Map<SheetNet, SheetNet[]> | undefined {
  const now = netlistOf(after);
  const heirs = new Map<SheetNet, SheetNet>();
  for (const net of netlistOf(before).nets) {
    const [heir, ...others] = new Set(
      net.pads.map(({ part, number }) => now.netOfPad(part, number)),
    );
    if (others.length > 0) return undefined;
    if (heir) heirs.set(net, heir);
  }
  const groups = groupBy(heirs, ([, heir]) => heir);
  return new Map(Array.from(groups, ([heir, pairs]) => [heir, pairs.map(([net]) => net)]));
}
