import { type PlacedPart, placedPart } from "../../board/placed-part.ts";
import type { Id } from "../../design/design.ts";
import type { Part, Placement } from "../../design/parts.ts";
import {
  type Box,
  boxArea,
  boxAround,
  boxCenter,
  boxCorners,
  growBox,
} from "../../geometry/box.ts";
import { Cache, memo } from "../../geometry/memo.ts";
import { ORIGIN, type Point, rotate, round, subtract } from "../../geometry/point.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import type { Ground } from "./ground.ts";
import type { Cover } from "./raster.ts";
import { MICRON, type Microns, microns, Rect } from "./rect.ts";
import { type BoxProbe, Room } from "./room.ts";
import type { Quarter } from "./shores.ts";

/** A rectangle of a part, and what on the board it should not cover. */
export interface Probe {
  readonly rect: Rect;
  readonly cover: Cover;
}

/** One way for a part to lie. All is measured from its anchor, which goes on the grid. */
export interface Pose {
  readonly angle: Angle;
  readonly quarter: Quarter;
  readonly isBack: boolean;
  /** From the part's origin, in nanometres. */
  readonly anchor: Point;
  /** Round all that it has on either side. */
  readonly body: Rect;
  /** As much of the body as must be on the board. */
  readonly footing: Rect;
  /** What it takes up on the other side of the board. */
  readonly far: readonly Rect[];
  readonly bans: readonly Probe[];
  /** Where it would spoil the silk that is there. */
  readonly blots: readonly Probe[];
  /** Of its pads with their margins, in square micrometres. */
  readonly padArea: { readonly surface: number; readonly through: number };
  /** X and Y of each pad in turn, and last of its middle. */
  readonly pins: readonly Microns[];
}

/** The poses of a part on one side, at `angle` and so many quarter turns more. */
export function posesOf(
  ground: Ground,
  id: Id,
  part: Part,
  { side, angle }: Pick<Placement, "side" | "angle">,
  turns: readonly Quarter[],
  isConnector = false,
): Pose[] {
  const parts = new Map([[id, { ...part, placement: { at: ORIGIN, angle, side } }]]);
  const placed = placedPart({ ...ground.design, parts }, id);
  if (!placed) return [];
  const anchor = anchorOf(placed);
  const room = new Room(ground, placed, isConnector);
  const { body, footing, far } = room;
  const isOnGround = ground.design.parts.has(id);
  const [bans, blots] = isOnGround ? [[], []] : [room.bans(), room.blots()];
  const points = [...placed.pads.map(({ center }) => center), boxCenter(body)];
  const areaOf = (hasHole: boolean): number =>
    placed.pads
      .filter(({ hole }) => (hole !== undefined) === hasHole)
      .reduce((sum, { box }) => sum + boxArea(growBox(box, ground.margins.least)) / MICRON ** 2, 0);
  const padArea = { surface: areaOf(false), through: areaOf(true) };
  return turns.map((turn) => {
    const moved = (point: Point): Point => rotate(subtract(point, anchor), 90 * turn);
    const rectOf = (box: Box): Rect => Rect.round(boxAround(boxCorners(box).map(moved)));
    const probeOf = ({ box, cover }: BoxProbe): Probe => ({ rect: rectOf(box), cover });
    return {
      angle: normalAngle(angle + 90 * turn),
      quarter: (Math.floor(normalAngle(angle) / 90) + turn) % 4,
      isBack: side === "back",
      anchor: round(rotate(anchor, 90 * turn)),
      body: rectOf(body),
      footing: rectOf(footing),
      far: far.map(rectOf),
      bans: bans.map(probeOf),
      blots: blots.map(probeOf),
      padArea,
      pins: points.map(moved).flatMap(({ x, y }) => [microns(x), microns(y)]),
    };
  });
}

/** The one pose of a part on the ground. It is remembered, as most parts outlast many grounds. */
export function fixedPoses(ground: Ground, { id, part, footprint }: PlacedPart): Pose[] {
  const { rules, nets, netClasses, about, setup } = ground.design;
  const inputs = [footprint, ground.spacing, rules, nets, netClasses, about, setup.copperLayers];
  return cacheOf(part).get(inputs, () =>
    posesOf(ground, id, part, part.placement as Placement, [0]),
  );
}

const cacheOf = memo((_part: Part) => new Cache<Pose[]>());

/** Leads go on the grid, as on perforated board. A surface part has its origin there. */
function anchorOf({ pads }: PlacedPart): Point {
  const isLeaded = pads.every(({ pad }) => pad.kind !== "surface");
  const leads = pads.filter(({ pad }) => isLeaded && pad.kind === "through");
  return (leads.find(({ pad }) => pad.number === "1") ?? leads[0])?.transform.at ?? ORIGIN;
}
