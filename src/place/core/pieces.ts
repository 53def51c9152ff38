import { courtyardsOf } from "../../board/courtyards.ts";
import { type PlacedPart, placedParts } from "../../board/placed-part.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Side } from "../../design/layers.ts";
import type { Footprint, Part, Placement } from "../../design/parts.ts";
import { boxArea } from "../../geometry/box.ts";
import { add, distance, ORIGIN, type Point } from "../../geometry/point.ts";
import { ringArea } from "../../geometry/shape.ts";
import { type Angle, type Length, mm } from "../../geometry/units.ts";
import { mouthOf } from "../lore/mouths.ts";
import { type Role, roleOf } from "../lore/roles.ts";
import type { PlaceOptions } from "../options.ts";
import { faceOf, type Ground } from "./ground.ts";
import { Piece, PlacementGrid, type Traits } from "./piece.ts";
import { fixedPoses, type Pose, posesOf } from "./poses.ts";
import { microns } from "./rect.ts";
import type { Quarter } from "./shores.ts";

/** For chips and for small parts, by whether the chips have leads a tenth of an inch apart. */
const COARSE_GRIDS = { chip: mm(1.27), small: mm(0.635) };
const FINE_GRIDS = { chip: mm(0.5), small: mm(0.25) };
const COARSE_PITCH: Length = mm(1.2);
/** A courtyard that fills less of its box has room in it for other parts. */
const SOLID_SHARE = 0.7;
/** A header this much longer than wide lies along the edge. */
const OBLONG = 1.4;

/**
 * The pieces for the parts `ids` of a design, and fixed ones for those that are on the ground.
 * These come with their spots set.
 */
export function piecesOf(
  design: Design,
  ground: Ground,
  ids: readonly Id[],
  options: PlaceOptions,
) {
  const grids = gridsOf(design, options);
  const kins = new Map<string, number>();
  const pieces: Piece[] = [];
  const enlist = (part: Part, traits: Omit<Traits, "firstPin" | "kin">): Piece => {
    const name = design.footprints.get(part.footprint ?? "")?.name ?? "";
    const kin = kins.get(name) ?? kins.size;
    const piece = new Piece({ ...traits, kin, firstPin: (pieces.at(-1)?.middlePin ?? -1) + 1 });
    kins.set(name, kin);
    pieces.push(piece);
    return piece;
  };
  for (const id of ids) {
    const part = design.parts.get(id);
    const footprint = design.footprints.get(part?.footprint ?? "");
    if (!part || !footprint) continue;
    const role = roleOf(design, id);
    const poses = allowedPoses(ground, id, part, footprint, role, options);
    const hasSide = (isBack: boolean): boolean => poses.some((pose) => pose.isBack === isBack);
    enlist(part, {
      id,
      poses,
      grid: role === "small" || role === "crystal" ? grids.small : grids.chip,
      isChip: role === "chip",
      outwards: role === "connector" ? outwardsOf(footprint, poses[0] as Pose) : [],
      shunned: [false, true].map((isBack) =>
        hasSide(isBack) ? ground.shunned(faceOf(isBack), role !== "connector") : undefined,
      ),
    });
  }
  for (const placed of placedParts(ground.design).filter(({ pads }) => pads.length > 0)) {
    const { id, part } = placed;
    const placement = part.placement as Placement;
    const poses = fixedPoses(ground, placed);
    const isChip = roleOf(design, id) === "chip";
    const traits = { id, poses, grid: grids.chip, isChip };
    const piece = enlist(part, { ...traits, isFixed: true, isSolid: isSolid(placed) });
    const { x, y } = add(placement.at, piece.spot.pose.anchor);
    piece.spot.set(microns(x), microns(y), piece.spot.pose);
  }
  return pieces;
}

/** The first is the one that the part has now, if it may keep that. */
function allowedPoses(
  ground: Ground,
  id: Id,
  part: Part,
  { pads }: Footprint,
  role: Role,
  { turning = "any", flipping = "none", improves }: PlaceOptions,
): Pose[] {
  const { angle = 0, side = "front" } = part.placement ?? {};
  const isSurface = pads.length > 0 && pads.every(({ kind }) => kind === "surface");
  const isConnector = role === "connector";
  const mayFlip = !isConnector && { all: true, small: pads.length === 2, none: false }[flipping];
  const sides: Side[] = isSurface && mayFlip ? [side, side === "back" ? "front" : "back"] : [side];
  const keepsSlant = turning === "none" || (improves && turning === "any");
  const start: Angle = keepsSlant ? angle : 0;
  const turns = { any: [0, 1, 2, 3], quarter: [0, 1], none: [0] }[turning];
  return sides.flatMap((each) =>
    posesOf(ground, id, part, { side: each, angle: start }, turns, isConnector),
  );
}

function outwardsOf(footprint: Footprint, { body, quarter }: Pose): Quarter[] {
  const mouth = mouthOf(footprint);
  if (mouth !== undefined) return [Math.round(mouth / 90) % 4];
  const [long, short] = [Math.max(body.width, body.height), Math.min(body.width, body.height)];
  if (long < OBLONG * short) return [0, 1, 2, 3];
  return body.width > body.height === (quarter % 2 === 0) ? [1, 3] : [0, 2];
}

function isSolid(placed: PlacedPart): boolean {
  return courtyardsOf(placed).every(({ areas, box }) => {
    const area = areas.reduce((sum, { outline }) => sum + Math.abs(ringArea(outline)), 0);
    return area > SOLID_SHARE * boxArea(box);
  });
}

function gridsOf(design: Design, { chipGrid, smallGrid }: PlaceOptions) {
  const usual = isCoarse(design) ? COARSE_GRIDS : FINE_GRIDS;
  const origin = design.preferences.origin ?? ORIGIN;
  const grid = (given: Point | undefined, pitch: Length): PlacementGrid =>
    new PlacementGrid(given ?? { x: pitch, y: pitch }, origin);
  return { chip: grid(chipGrid, usual.chip), small: grid(smallGrid, usual.small) };
}

/** Most parts have leads, or pads that are far apart. */
function isCoarse({ parts, footprints }: Design): boolean {
  let balance = 0;
  for (const part of parts.values()) {
    const { pads = [] } = footprints.get(part.footprint ?? "") ?? {};
    const [first, second] = pads;
    if (!first || !second) continue;
    const isWide = pads.length > 2 && distance(first.at, second.at) > COARSE_PITCH;
    balance += first.kind === "through" || isWide ? 1 : -1;
  }
  return balance > 0;
}
