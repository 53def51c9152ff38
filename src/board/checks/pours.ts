import type { PourConnection } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { areaHolds } from "../../geometry/crossings.ts";
import { memo } from "../../geometry/memo.ts";
import { type Subnet, subnetsOf } from "../connectivity.ts";
import type { Copper } from "../copper.ts";
import { boxMark, type Culprit, copperCulprit, placeOf } from "../culprits.ts";
import { findingAbout } from "../finding.ts";
import { outlineOf } from "../outline.ts";
import type { PlacedPad } from "../placed-part.ts";
import { largestFirst, type PlacedPour } from "../pours/order.ts";
import { type PlaneOverlap, planeOverlaps } from "../pours/planes.ts";
import { eachOf, wholeBoard } from "./engine/index.ts";

/** Each net as its subnets, which stay the same array until its copper changes. */
export const netsOf = memo((design: Design) => [...subnetsOf(design).values()]);

/** Pieces of pour that reach no pad, and pads that no piece of their pour or plane reaches. */
export const pourConnections = eachOf({
  subjects: netsOf,
  depends: (design) => [outlineOf(design), design.fills],
  judge(subnets, { design }) {
    const net = subnets[0]?.[0]?.net;
    const pours = largestFirst(design).filter(
      ({ id, pour }) => pour.net === net && design.fills.has(id),
    );
    if (pours.length === 0) return [];
    return subnets.flatMap((subnet) => {
      const fill = subnet.find(({ kind }) => kind === "fill");
      if (!fill) return unreached(design, subnet, pours);
      return subnet.some(({ pad }) => pad) ? [] : [island(design, fill)];
    });
  },
});

function island(design: Design, fill: Copper): Finding {
  const culprit = { ...copperCulprit(design, fill), mark: `island ${boxMark(fill.box)}` };
  const [layer] = fill.shapes.keys();
  const message = "a piece of pour reaches no pad";
  return findingAbout([culprit], { rule: "isolated-copper", message, at: placeOf(fill), layer });
}

/** One finding for all the pads that are joined to each other. */
function unreached(design: Design, subnet: Subnet, pours: readonly PlacedPour[]): Finding[] {
  for (const item of subnet) {
    const placed = pours.find((each) => isMeantFor(each, item));
    if (!placed) continue;
    const isThere = placed.layers.some((layer) => item.shapes.has(layer));
    const kind = placed.pour.plane ? "plane" : "pour";
    const message = isThere
      ? `its ${kind} does not reach a pad`
      : "no via joins a pad to its plane";
    const culprits = [copperCulprit(design, item), pourCulprit(placed)];
    return [findingAbout(culprits, { rule: "plane-connection", message, at: placeOf(item) })];
  }
  return [];
}

/** A plane serves the pads above and below it, and another pour only those on its own layers. */
function isMeantFor({ pour, layers, shapes }: PlacedPour, item: Copper): boolean {
  if (!item.pad || connectionOf(item.pad, pour.connection) === "none") return false;
  const isInReach = pour.plane || layers.some((layer) => item.shapes.has(layer));
  return isInReach && areaHolds(shapes, item.pad.center);
}

export function connectionOf({ pad, footprint }: PlacedPad, usual: PourConnection) {
  const connection = pad.pourConnection ?? footprint.pourConnection ?? usual;
  if (connection !== "thermal-holes") return connection;
  return pad.drill ? "thermal" : "solid";
}

function pourCulprit({ id, pour, layers }: PlacedPour): Culprit {
  const name = `${pour.plane ? "plane" : "pour"} ${pour.net} on ${layers.join(" and ")}`;
  return { name, ref: { table: "pours", id }, net: pour.net, mark: `pour ${layers}` };
}

export const overlappingPlanes = wholeBoard((design) => {
  const known = overlapsByPours.get(design.pours) ?? planeOverlaps(design).map(overlapFinding);
  overlapsByPours.set(design.pours, known);
  return known;
});

const overlapsByPours = new WeakMap<Design["pours"], readonly Finding[]>();

function overlapFinding({ regions, layer, at }: PlaneOverlap): Finding {
  const message = "regions of a plane overlap in part";
  return findingAbout(regions.map(pourCulprit), { rule: "plane-overlap", message, at, layer });
}
