import type { Copper } from "../../../board/copper.ts";
import type { NetName, Via } from "../../../design/artwork.ts";
import { boxCenter } from "../../../geometry/box.ts";
import { groupBy } from "../../../geometry/group.ts";
import { distance, type Point, samePoint } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import { ROUNDING } from "../../grid/grid.ts";
import { squaredToLine } from "../../lines.ts";

/** Fixed copper, or a piece of pour, that a joint lies on. */
export interface Hold {
  readonly on: Copper;
  readonly layer: number;
}

/** Where runs end or meet. Without a via, they are all on one layer. */
export interface Joint {
  at: Point;
  via?: Via;
  readonly holds: Hold[];
  readonly runs: Run[];
}

/** A straight track. */
export interface Stretch {
  readonly from: Point;
  readonly to: Point;
  readonly width: Length;
}

/** Tracks in a row on one layer. In a pad it may end anywhere, also away from the joint. */
export interface Run {
  layer: number;
  from: Joint;
  to: Joint;
  stretches: readonly Stretch[];
  /** Somebody chose its width, which is not that of its class. */
  keepsWidth: boolean;
}

/** The movable copper of one net as a graph, which unlike links says nothing of age. */
export class Web {
  readonly joints = new Set<Joint>();
  readonly runs = new Set<Run>();

  constructor(readonly net: NetName) {}

  addJoint(at: Point, via?: Via): Joint {
    const joint = { at, via, holds: [], runs: [] };
    this.joints.add(joint);
    return joint;
  }

  add(run: Run): Run {
    this.runs.add(run);
    run.from.runs.push(run);
    run.to.runs.push(run);
    return run;
  }

  delete(run: Run): void {
    this.runs.delete(run);
    for (const { runs } of [run.from, run.to]) runs.splice(runs.indexOf(run), 1);
  }

  /** Hands all that meets at one joint to another. */
  absorb(kept: Joint, gone: Joint): void {
    for (const run of gone.runs) {
      if (run.from === gone) run.from = kept;
      else run.to = kept;
      kept.runs.push(run);
    }
    this.joints.delete(gone);
  }

  /** Makes one joint of all on one pad and layer, so that their runs know of each other. */
  gatherOnPads(): void {
    const byPad = groupBy(this.joints, padAt);
    byPad.delete(undefined);
    for (const joints of byPad.values()) {
      for (const [kept, ...others] of groupBy(joints, ({ holds }) => holds[0]?.layer).values()) {
        for (const other of others) if (kept) this.absorb(kept, other);
      }
    }
  }

  jointOnPad(pad: Copper, layer: number): Joint {
    const isIt = (joint: Joint): boolean => padAt(joint) === pad && joint.holds[0]?.layer === layer;
    const joint =
      [...this.joints].find(isIt) ?? this.addJoint(pad.pad?.center ?? boxCenter(pad.box));
    if (joint.holds.length === 0) joint.holds.push({ on: pad, layer });
    return joint;
  }

  /** Makes one run of two, if nothing else is at their joint. */
  dissolve(joint: Joint): void {
    const [first, second, third] = joint.runs;
    if (!first || !second || third || first === second) return;
    if (joint.via || joint.holds.length > 0) return;
    leadFrom(otherEnd(first, joint), first);
    leadFrom(joint, second);
    this.delete(second);
    this.joints.delete(joint);
    first.to = second.to;
    first.to.runs.push(first);
    first.stretches = [...first.stretches, ...second.stretches];
    first.keepsWidth &&= second.keepsWidth;
  }
}

export function otherEnd(run: Run, joint: Joint): Joint {
  return run.from === joint ? run.to : run.from;
}

/** Turns a run round if need be, so that it starts at a joint. */
export function leadFrom(joint: Joint, run: Run): void {
  if (run.from === joint) return;
  [run.from, run.to] = [run.to, run.from];
  run.stretches = reversed(run.stretches);
}

function reversed(stretches: readonly Stretch[]): Stretch[] {
  return stretches.map(({ from, to, width }) => ({ from: to, to: from, width })).reverse();
}

/** The ends of a run and the points where it turns. */
export function cornersOf({ stretches }: Run): Point[] {
  const corners = stretches.slice(0, 1).map(({ from }) => from);
  for (const { to } of stretches) appendCorner(corners, to);
  return corners;
}

export function cornersFrom(joint: Joint, run: Run): Point[] {
  return run.from === joint ? cornersOf(run) : cornersOf(run).reverse();
}

/** Adds a point unless it repeats the last, and drops that if a straight line passes it anyway. */
export function appendCorner(corners: Point[], next: Point): void {
  const count = corners.length;
  const last = count > 0 ? corners[count - 1] : undefined;
  if (last && samePoint(last, next)) return;
  const isInLine = last && count > 1 && liesOn(last, corners[count - 2] as Point, next);
  corners[isInLine ? count - 1 : count] = next;
}

export function liesOn(point: Point, from: Point, to: Point): boolean {
  return squaredToLine(point.x, point.y, { start: from, end: to }) <= ROUNDING * ROUNDING;
}

export function lengthOfRun({ stretches }: Run): Length {
  return stretches.reduce((sum, { from, to }) => sum + distance(from, to), 0);
}

export function widestOf(stretches: readonly Stretch[]): Length {
  return stretches.reduce((widest, { width }) => Math.max(widest, width), 0);
}

export function narrowestOf(stretches: readonly Stretch[]): Length {
  return stretches.reduce((narrowest, { width }) => Math.min(narrowest, width), Infinity);
}

/** The pad that a joint stands for, if it stands for nothing else. */
export function padAt({ via, holds }: Joint): Copper | undefined {
  const on = holds[0]?.on;
  return !via && holds.length === 1 && on?.pad ? on : undefined;
}
