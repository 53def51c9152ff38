import type { Design, Id } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import type { PlaceOptions } from "../options.ts";
import { Facing, Ranks } from "./family.ts";
import { Ground } from "./ground.ts";
import { Layout } from "./layout.ts";
import type { Family, Piece } from "./piece.ts";
import { piecesOf } from "./pieces.ts";
import { lampsOf, wiringOf } from "./pulls.ts";
import type { Rect } from "./rect.ts";

/** In micrometres of wire for each pad: what facing another way than like chips costs. */
const FACING_PRICE = 8000;
/** The same for lying across all other chips, and for facing another way than they do. */
const CHIP_AXIS_PRICE = 1800;
const CHIP_FACING_PRICE = 600;
/** The same for a small part that lies across those like it. */
const SMALL_AXIS_PRICE = 1000;
/** For a row or column of its own: for each pad of a chip, and for a lamp. */
const RANK_PRICE = 1500;
const LAMP_RANK_PRICE = 12_000;
/** What lying in line with a like neighbour gains, for the root of each pad. */
const TIDINESS = 2000;
const OBLONG = 1.25;

/** The board without the parts `ids`, and without those that wait. */
export function groundOf(design: Design, ids: readonly Id[], options: PlaceOptions): Ground {
  const lifted = new Set(ids);
  const parts = [...design.parts].filter(
    ([id, part]) => !lifted.has(id) && !part.placement?.waiting,
  );
  // With a setup of its own, it does not become the design that `derived` revises next.
  const setup = { ...design.setup };
  const rest = { ...design, setup, parts: new Map(parts), fills: new Map() };
  return new Ground(rest, options.spacing ?? 0, options.window);
}

/** A layout in which the parts `ids` are still to be put down. */
export function layoutOf(design: Design, ids: readonly Id[], options: PlaceOptions): Layout {
  const ground = groundOf(design, ids, options);
  const pieces = piecesOf(design, ground, ids, options);
  for (const piece of pieces) piece.tidiness = Math.round(TIDINESS * Math.sqrt(piece.pads));
  foundFamilies(
    pieces.filter(({ outwards }) => outwards.length === 0),
    ground.bounds,
  );
  for (const lamps of lampsOf(design, pieces)) {
    found(lamps, (pads) => new Facing(FACING_PRICE * pads, false));
    found(lamps, () => new Ranks(ground.bounds, LAMP_RANK_PRICE));
  }
  const layout = new Layout(ground, pieces, wiringOf(design, pieces, ground.bounds, options));
  for (const { spot, isFixed } of pieces) {
    if (isFixed) layout.put(spot.piece, spot.x, spot.y, spot.pose);
  }
  return layout;
}

function foundFamilies(pieces: readonly Piece[], bounds: Rect): void {
  for (const kinsfolk of groupBy(pieces, ({ kin }) => kin).values()) {
    const chips = kinsfolk.filter(({ isChip }) => isChip);
    const small = kinsfolk.filter((piece) => !piece.isChip && !piece.host);
    found(chips, (pads) => new Facing(FACING_PRICE * pads, false));
    found(small, (pads) => new Facing(SMALL_AXIS_PRICE * pads, true));
  }
  const oblongChips = pieces.filter(({ isChip, spot: { pose } }) => {
    const { width, height } = pose.body;
    return isChip && Math.max(width, height) > OBLONG * Math.min(width, height);
  });
  found(oblongChips, (pads) => new Facing(CHIP_AXIS_PRICE * pads, true));
  found(oblongChips, (pads) => new Facing(CHIP_FACING_PRICE * pads, false));
  found(
    pieces.filter(({ isChip }) => isChip),
    (pads) => new Ranks(bounds, RANK_PRICE * pads),
  );
}

function found(members: readonly Piece[], make: (meanPads: number) => Family): void {
  if (members.length < 2) return;
  const pads = members.reduce((sum, member) => sum + member.pads, 0) / members.length;
  const family = make(pads);
  for (const member of members) member.families.push(family);
}
