import { type Airline, airlinesOf } from "../board/airlines.ts";
import { type Subnet, subnetsOf } from "../board/connectivity.ts";
import type { Copper } from "../board/copper.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design, Id } from "../design/design.ts";
import { type Box, boxCorners, boxesOverlap, boxHolds } from "../geometry/box.ts";
import { touching } from "../geometry/distance.ts";
import { distance, type Point } from "../geometry/point.ts";
import { polygon } from "../geometry/shape.ts";

/** A share of the board's connections. */
export type Scope =
  /** Those with both ends in it. New copper stays inside. */
  | { readonly kind: "window"; readonly box: Box }
  /** Those that end on a pad of these parts. */
  | { readonly kind: "parts"; readonly parts: readonly Id[] }
  /** An airline's net and the places of its ends. */
  | {
      readonly kind: "connection";
      readonly net: NetName;
      readonly from: Point;
      readonly to: Point;
    };

/** The subnets that a scope's connections are to join. */
export function subnetsIn(design: Design, scope: Scope): Subnet[] {
  const isInside = testFor(design, scope);
  return [...subnetsOf(design).values()].flat().filter((subnet) => subnet.some(isInside));
}

function testFor(design: Design, scope: Scope): (item: Copper) => boolean {
  if (scope.kind === "window") return (item) => reachesInto(scope.box, item);
  const endsOf = (airlines: readonly Airline[]): Set<Copper> =>
    new Set(airlines.flatMap(({ from, to }) => [from.item, to.item]));
  if (scope.kind === "connection") {
    const ends = endsOf(nearestAirlines(design, scope).slice(0, 1));
    return (item) => ends.has(item);
  }
  const isOwnPad = ({ pad }: Copper): boolean => scope.parts.includes(pad?.partId ?? "");
  // An airline may start at the end of a stub, and still be the pad's.
  const own = new Set(
    [...subnetsOf(design).values()]
      .flat()
      .filter((subnet) => subnet.some(isOwnPad) && subnet.every((it) => !it.pad || isOwnPad(it)))
      .flat(),
  );
  const ends = endsOf(
    airlinesOf(design).filter(({ from, to }) =>
      [from.item, to.item].some((item) => isOwnPad(item) || own.has(item)),
    ),
  );
  return (item) => isOwnPad(item) || ends.has(item);
}

function reachesInto(window: Box, item: Copper): boolean {
  if (item.pad) return boxHolds(window, item.pad.center);
  if (!boxesOverlap(window, item.box)) return false;
  return touching([polygon(boxCorners(window))], [...item.shapes.values()].flat());
}

function nearestAirlines(design: Design, wanted: Extract<Scope, { kind: "connection" }>) {
  const offBy = ({ from, to }: Airline): number =>
    Math.min(
      distance(from.at, wanted.from) + distance(to.at, wanted.to),
      distance(from.at, wanted.to) + distance(to.at, wanted.from),
    );
  return airlinesOf(design)
    .filter(({ net }) => net === wanted.net)
    .sort((a, b) => offBy(a) - offBy(b));
}
