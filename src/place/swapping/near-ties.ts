import { padsByNet } from "../../board/nets.ts";
import { type PlacedPad, placedPart } from "../../board/placed-part.ts";
import type { Design } from "../../design/design.ts";
import { distance } from "../../geometry/point.ts";
import { roleOf } from "../lore/roles.ts";
import { type Tie, tiesOf } from "../lore/ties.ts";

/** A designer may have put a capacitor beside another chip than the circuit suggests. That counts. */
export function tiesAsPlaced(design: Design): Tie[] {
  return tiesOf(design).map((tie) => {
    const own = placedPart(design, tie.part)?.pads.find(({ key }) => key === tie.pad);
    if (!own || tie.kind === "crystal" || tie.kind === "load") return tie;
    const isHost = ({ partId }: PlacedPad): boolean =>
      partId === tie.host || roleOf(design, partId) === "chip";
    const way = ({ center }: PlacedPad): number => distance(center, own.center);
    const hosts = (padsByNet(design).get(own.net) ?? []).filter(isHost);
    const [nearest] = hosts.sort((a, b) => way(a) - way(b));
    return nearest ? { ...tie, host: nearest.partId, hostPad: nearest.key } : tie;
  });
}
