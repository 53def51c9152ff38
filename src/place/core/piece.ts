import type { Id } from "../../design/design.ts";
import type { Placement } from "../../design/parts.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Pose } from "./poses.ts";
import type { Cover } from "./raster.ts";
import { MICRON, type Microns, microns } from "./rect.ts";
import type { Quarter } from "./shores.ts";
import type { Wire } from "./wire.ts";

/** Where a piece lies, or might. Its sides are those of the body, on the board. */
export class Spot {
  x: Microns = 0;
  y: Microns = 0;
  left: Microns = 0;
  top: Microns = 0;
  right: Microns = 0;
  bottom: Microns = 0;

  constructor(
    readonly piece: Piece,
    public pose: Pose,
  ) {}

  get middleX(): Microns {
    return (this.left + this.right) >> 1;
  }

  get middleY(): Microns {
    return (this.top + this.bottom) >> 1;
  }

  set(x: Microns, y: Microns, pose: Pose): this {
    const { body } = pose;
    this.x = x;
    this.y = y;
    this.pose = pose;
    this.left = x + body.left;
    this.top = y + body.top;
    this.right = x + body.right;
    this.bottom = y + body.bottom;
    return this;
  }

  /** As near to that as its grid allows. */
  centre(x: number, y: number, pose: Pose): this {
    const { grid } = this.piece;
    return this.set(grid.snapX(x - pose.body.middleX), grid.snapY(y - pose.body.middleY), pose);
  }

  placement(): Placement {
    const { angle, isBack, anchor } = this.pose;
    const { x, y } = this.piece.grid.exactly(this.x, this.y);
    return { at: { x: x - anchor.x, y: y - anchor.y }, angle, side: isBack ? "back" : "front" };
  }
}

export class PlacementGrid {
  readonly stepX: number;
  readonly stepY: number;

  constructor(
    private readonly pitch: Point,
    private readonly origin: Point,
  ) {
    this.stepX = pitch.x / MICRON;
    this.stepY = pitch.y / MICRON;
  }

  snapX(x: number): Microns {
    return microns(snapped(x, this.pitch.x, this.origin.x));
  }

  snapY(y: number): Microns {
    return microns(snapped(y, this.pitch.y, this.origin.y));
  }

  exactly(x: Microns, y: Microns): Point {
    const { pitch, origin } = this;
    return { x: snapped(x, pitch.x, origin.x), y: snapped(y, pitch.y, origin.y) };
  }
}

function snapped(at: number, pitch: Length, origin: Length): Length {
  return origin + Math.round((at * MICRON - origin) / pitch) * pitch;
}

/** Parts that look orderly if they agree in something. It keeps count of how they lie. */
export interface Family {
  /** Counts a member in with 1 or out with -1, and gives the change in cost. */
  count(spot: Spot, step: 1 | -1): number;
  readonly cost: number;
}

export interface Traits {
  readonly id: Id;
  /** Never empty. */
  readonly poses: readonly Pose[];
  readonly grid: PlacementGrid;
  /** Its pads and then its middle have the pins from this one on. */
  readonly firstPin?: number;
  readonly isFixed?: boolean;
  /** Its body is all taken up. One that is not, which must be fixed, is nobody's neighbour. */
  readonly isSolid?: boolean;
  readonly isChip?: boolean;
  /** The same for parts of one footprint. */
  readonly kin?: number;
  /** For a connector: the ways, in its pose of no turn, of which one should lead off the board. */
  readonly outwards?: readonly Quarter[];
  /** On the front, and on the back. */
  readonly shunned?: readonly (Cover | undefined)[];
}

/** A part as the placer sees it. One that is fixed only gives the others something to go by. */
export class Piece {
  readonly id: Id;
  readonly poses: readonly Pose[];
  readonly grid: PlacementGrid;
  readonly firstPin: number;
  readonly isFixed: boolean;
  readonly isSolid: boolean;
  readonly isChip: boolean;
  readonly kin: number;
  readonly outwards: readonly Quarter[];
  readonly shunned: readonly (Cover | undefined)[];
  readonly pads: number;
  /** Of its body, in square micrometres. */
  readonly area: number;
  readonly middlePin: number;

  spot: Spot;
  /** Where the move in question would put it. */
  trial: Spot;
  isDown = false;
  isMoving = false;
  /** The number of the last search that met it. */
  seen = 0;
  /** The space that it would like round it, for tracks and its reference. */
  halo: Microns = 0;
  /** Its overlaps cost so many times more, since it has had some for long. */
  guilt = 1;
  /** How far a shift may go. */
  stride: Microns = 0;
  /** What it gains by lying in line with a neighbour. */
  tidiness: Microns = 0;
  /** What its spot costs apart from its wires, while `isReckoned`. */
  standing = 0;
  isReckoned = false;
  wires: Wire[] = [];
  readonly families: Family[] = [];
  /** The chip that it must lie against. */
  host: Piece | undefined = undefined;
  readonly satellites: Piece[] = [];

  constructor(traits: Traits) {
    const pose = traits.poses[0] as Pose;
    this.id = traits.id;
    this.poses = traits.poses;
    this.grid = traits.grid;
    this.firstPin = traits.firstPin ?? 0;
    this.isFixed = traits.isFixed ?? false;
    this.isSolid = traits.isSolid ?? true;
    this.isChip = traits.isChip ?? false;
    this.kin = traits.kin ?? 0;
    this.outwards = traits.outwards ?? [];
    this.shunned = traits.shunned ?? [];
    this.pads = (pose.pins.length >> 1) - 1;
    this.area = pose.body.area;
    this.middlePin = this.firstPin + this.pads;
    this.spot = new Spot(this, pose);
    this.trial = new Spot(this, pose);
  }

  /** Its pose with so many quarter turns on that side, if it may have that one. */
  poseAt(quarter: Quarter, isBack: boolean): Pose | undefined {
    for (const pose of this.poses) {
      if (pose.quarter === quarter && pose.isBack === isBack) return pose;
    }
    return undefined;
  }
}
