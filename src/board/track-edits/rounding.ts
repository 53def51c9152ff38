import type { Id } from "../../design/design.ts";
import { add, distance, ORIGIN, type Point, round, subtract } from "../../geometry/point.ts";
import { type Length, mm } from "../../geometry/units.ts";
import type { Copper } from "../copper.ts";
import type { CopperDraft } from "./draft.ts";
import { type Arm, armsAt, cornerAt, isPliable, type Spot } from "./joints.ts";
import { ahead, crossing, dotProduct, farEnd, heading, withEndMoved } from "./lines.ts";
import { keepsContacts } from "./reconnect.ts";

export type Easing = "arc" | "chamfer";

export interface CornerEasing {
  readonly kind: Easing;
  /** The radius of an arc, or how far a chamfer begins from the corner. */
  readonly size: Length;
  /** Whether the rules let a piece of copper lie there. */
  allows(item: Copper): boolean;
}

/** A corner that begins to ease nearer than this is left sharp. */
const LEAST_SETBACK: Length = mm(0.02);
/** Corners that are blunter than 175 degrees, or sharper than 5, are left as they are. */
const MOST_COSINE = 0.996;

/** Two straight segments, and the point where their lines meet. */
interface Wedge {
  readonly apex: Point;
  readonly arms: readonly [Arm, Arm];
  /** From the apex along each arm. */
  readonly headings: readonly [Point, Point];
  readonly halfAngle: number;
}

export interface Eased {
  readonly count: number;
  /** Those among them that had room only for less than was asked. */
  readonly smaller: number;
  /** Corners that had no room at all. */
  readonly cramped: number;
}

/**
 * Rounds or chamfers the plain corners among the spots, each as far as it has room. `share` is how
 * much of a segment one corner may use.
 */
export function easeCorners(
  draft: CopperDraft,
  spots: readonly Spot[],
  easing: CornerEasing,
  share: number,
): Eased {
  const corners = spots.flatMap((spot) => {
    const wedge = wedgeAt(draft, spot);
    return wedge ? { spot, room: share * shorterArm(wedge) } : [];
  });
  const tally = { count: 0, smaller: 0, cramped: 0 };
  for (const { spot, room } of corners) {
    const wedge = wedgeAt(draft, spot);
    if (!wedge) continue;
    const wanted = easing.kind === "arc" ? easing.size / Math.tan(wedge.halfAngle) : easing.size;
    const setback = widestSetback(draft, wedge, easing, Math.min(wanted, room));
    if (setback === undefined) {
      tally.cramped++;
      continue;
    }
    ease(draft, wedge, easing.kind, setback);
    tally.count++;
    if (setback < wanted - 1) tally.smaller++;
  }
  return tally;
}

/**
 * Gives an arc between two straight segments the radius that takes it nearest to a point, and keeps
 * it tangent to them. Any other arc keeps its ends and goes through the point.
 */
export function bendArc(draft: CopperDraft, id: Id, through: Point): void {
  const track = draft.track({ table: "tracks", id });
  if (!track) return;
  const wedge = wedgeRound(draft, id);
  if (!wedge) {
    draft.putTrack({ ...track, mid: through }, id);
    return;
  }
  const { apex, halfAngle } = wedge;
  const depth = dotProduct(subtract(through, apex), bisectorOf(wedge));
  const setback = (depth * Math.cos(halfAngle)) / (1 - Math.sin(halfAngle));
  ease(draft, wedge, "arc", Math.min(shorterArm(wedge), Math.max(LEAST_SETBACK, setback)), id);
}

function wedgeAt(draft: CopperDraft, spot: Spot): Wedge | undefined {
  const arms = cornerAt(draft, spot);
  return arms && wedgeOf(spot.at, arms);
}

function wedgeOf(apex: Point, arms: readonly [Arm, Arm]): Wedge | undefined {
  const along = ({ track }: Arm): Point => heading(apex, farEnd(track, apex));
  const headings = [along(arms[0]), along(arms[1])] as const;
  const cosine = dotProduct(...headings);
  if (Math.abs(cosine) > MOST_COSINE) return undefined;
  return { apex, arms, headings, halfAngle: Math.acos(cosine) / 2 };
}

/** The corner that an arc rounds off, if it does. */
function wedgeRound(draft: CopperDraft, id: Id): Wedge | undefined {
  const arc = draft.track({ table: "tracks", id });
  if (!arc) return undefined;
  const armFrom = (at: Point): Arm | undefined => {
    const [arm, another] = armsAt(draft, { ...arc, at }).filter((each) => each.id !== id);
    return arm && !another && isPliable(arm) ? arm : undefined;
  };
  const [first, second] = [armFrom(arc.start), armFrom(arc.end)];
  if (!first || !second) return undefined;
  const into = ({ track }: Arm, at: Point): Point => heading(farEnd(track, at), at);
  const apex = crossing(arc.start, into(first, arc.start), arc.end, into(second, arc.end));
  if (!apex || dotProduct(subtract(apex, arc.start), into(first, arc.start)) <= 0) return undefined;
  return wedgeOf(apex, [first, second]);
}

function shorterArm({ apex, arms }: Wedge): Length {
  return Math.min(...arms.map(({ track }) => distance(apex, farEnd(track, apex))));
}

function bisectorOf({ headings }: Wedge): Point {
  return heading(ORIGIN, add(...headings));
}

function widestSetback(
  draft: CopperDraft,
  wedge: Wedge,
  { kind, allows }: CornerEasing,
  most: Length,
): Length | undefined {
  const formers = wedge.arms.map(({ item }) => item);
  for (let setback = most; setback >= LEAST_SETBACK; setback /= 2) {
    const trial = draft.branch();
    const { piece, rest } = ease(trial, wedge, kind, setback);
    if (allows(piece) && keepsContacts(draft, formers, [piece, ...rest])) return setback;
  }
  return undefined;
}

function ease(draft: CopperDraft, wedge: Wedge, kind: Easing, setback: Length, id?: Id) {
  const { apex, arms, headings, halfAngle } = wedge;
  const rest: Copper[] = [];
  const shorten = ({ track, id: own, item }: Arm, along: Point): Point => {
    const [far, at] = [farEnd(track, apex), round(ahead(apex, along, setback))];
    const isUsedUp = distance(far, at) < 10;
    if (isUsedUp) draft.remove(item.owner);
    else rest.push(draft.putTrack(withEndMoved(track, apex, at), own));
    return isUsedUp ? far : at;
  };
  const [start, end] = [shorten(arms[0], headings[0]), shorten(arms[1], headings[1])];
  const depth = (setback * (1 - Math.sin(halfAngle))) / Math.cos(halfAngle);
  const curve = kind === "arc" ? { mid: round(ahead(apex, bisectorOf(wedge), depth)) } : {};
  const narrower = arms[0].track.width <= arms[1].track.width ? arms[0] : arms[1];
  const model = draft.track({ table: "tracks", id: id ?? "" }) ?? narrower.track;
  return { piece: draft.putTrack({ ...model, start, end, ...curve }, id), rest };
}
