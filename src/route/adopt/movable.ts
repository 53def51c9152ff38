import { netAirlines } from "../../board/airlines.ts";
import { copperTouches, joinTouching, subnetsOf } from "../../board/connectivity.ts";
import { connects } from "../../board/contact.ts";
import { type Copper, copperIndex } from "../../board/copper.ts";
import { netRulesOf, routingSizes } from "../../board/rules.ts";
import { violationsOf } from "../../board/violations.ts";
import type { NetName, Via } from "../../design/artwork.ts";
import type { Design, Ref } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import { memo } from "../../geometry/memo.ts";
import { trespassOf } from "../limits.ts";
import type { Piece } from "../link.ts";

/** A track this much wider than its class was widened on purpose, not just drawn in inches. */
const WIDENED = 1.2;

/** Those of a net's chosen tracks and vias that, each by itself, the router may move. */
export function movablePieces(
  design: Design,
  net: NetName,
  isChosen: (record: Ref, copper: Copper) => boolean,
): Piece[] {
  if (netRulesOf(design, net).noAutoroute) return [];
  const subnets = subnetsOf(design).get(net) ?? [];
  const pieces = subnets.flat().flatMap((copper) => pieceOf(design, copper) ?? []);
  // Moving what lies between two arcs would spoil their tangents.
  if (pieces.some((piece) => "track" in piece && piece.track.mid)) return [];
  const free = pieces.filter(
    (piece) => isChosen(piece.copper.owner, piece.copper) && isMovable(design, piece),
  );
  const tracks = new Set(free.flatMap((piece) => ("track" in piece ? piece.copper : [])));
  const movable = free.filter(
    (piece) => "track" in piece || servesOnly(tracks, piece.copper, kinOf(design, piece.copper)),
  );
  const isOpen = netAirlines(subnets).length > 0 || netsOfUnplaced(design).has(net);
  return isOpen ? withoutBeginnings(design, movable) : movable;
}

const netsOfUnplaced = memo(({ parts }: Design) => {
  const unplaced = [...parts.values()].filter((part) => !part.placement && !part.omitFromBoard);
  return new Set(unplaced.flatMap(({ padNets }) => Object.values(padNets)));
});

function pieceOf(design: Design, copper: Copper): Piece | undefined {
  const { kind, owner } = copper;
  const via = kind === "via" && design.vias.get(owner.id);
  if (via) return { copper, layer: "vias", via };
  const track = kind === "track" && design.tracks.get(owner.id);
  if (!track) return undefined;
  return { copper, layer: copperStack(design.setup.copperLayers).indexOf(track.layer), track };
}

function isMovable(design: Design, piece: Piece): boolean {
  const { copper } = piece;
  if (("via" in piece ? piece.via : piece.track).locked) return false;
  const kin = kinOf(design, copper);
  if ([copper, ...kin].some((item) => losesRings(design, item))) return false;
  if ("track" in piece) {
    const { net, layer, width, maskOpening } = piece.track;
    const isWidened = width > WIDENED * routingSizes(design, net, layer).trackWidth;
    if (isWidened || maskOpening !== undefined) return false;
  } else if (hasOwnTenting(design, piece.via)) return false;
  const violations = violationsOf(design, copper, { ignoreFills: true });
  return violations.length === 0 && !trespassOf(design, piece);
}

/** Such as a test point. A via that is laid again follows the board. */
function hasOwnTenting({ setup }: Design, { tenting = {} }: Via): boolean {
  return (["front", "back"] as const).some(
    (side) => tenting[side] !== undefined && tenting[side] !== (setup.tenting[side] ?? false),
  );
}

/** The copper of its net that an item touches, but for the pours round a track. */
function kinOf(design: Design, item: Copper): Copper[] {
  return copperIndex(design)
    .search(item.box)
    .filter((other) => other !== item && other.net === item.net)
    .filter(
      (other) => (other.kind !== "fill" || item.kind === "via") && copperTouches(item, other),
    );
}

/** Lifting a track would take a ring away, and other copper might move into its place. */
function losesRings({ vias }: Design, { kind, owner, pad }: Copper): boolean {
  return (kind === "via" ? vias.get(owner.id) : pad?.pad)?.dropUnused !== undefined;
}

/** A via that stitches pours, or touches a pad or other fixed copper, stays where it is. */
function servesOnly(tracks: ReadonlySet<Copper>, via: Copper, kin: readonly Copper[]): boolean {
  const pours = kin.filter((other) => other.kind === "fill" && connects(via, other));
  const others = kin.filter(({ kind }) => kind !== "fill");
  const pouredLayers = new Set(pours.flatMap(({ shapes }) => [...shapes.keys()]));
  return pouredLayers.size < 2 && others.length > 0 && others.every((other) => tracks.has(other));
}

/** In a net that is still open, a fan-out or half a track is a beginning and no stub. */
function withoutBeginnings(design: Design, pieces: readonly Piece[]): Piece[] {
  const own = new Set(pieces.map(({ copper }) => copper));
  const groups = joinTouching([...own]).filter((group) => {
    const held = group.flatMap((item) =>
      copperIndex(design)
        .search(item.box)
        .filter((other) => other.net === item.net && !own.has(other) && connects(item, other)),
    );
    return new Set(held).size > 1;
  });
  const kept = new Set(groups.flat());
  return pieces.filter(({ copper }) => kept.has(copper));
}
