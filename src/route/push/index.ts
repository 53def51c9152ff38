import { type Copper, copperOf, trackCopper, viaCopper } from "../../board/copper.ts";
import { violationsOf } from "../../board/violations.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { findingText } from "../../design/finding.ts";
import { add, type Point, samePoint, subtract } from "../../geometry/point.ts";
import type { LaidLeg, LegRequest, Room } from "./request.ts";

export type { Corners, LaidLeg, LegRequest, Mode, Room } from "./request.ts";

/** The legal way from one point towards another, and what must move for it. */
export function layTrack(design: Design, request: LegRequest): LaidLeg {
  const { net, layer, width, from, to, via } = request;
  const path = [from];
  for (const end of [bendOf(request), to]) {
    const start = path.at(-1) ?? from;
    if (samePoint(start, end)) continue;
    const objection = objectionTo(design, [trackCopper({ net, layer, width, start, end }, "new")]);
    if (objection) return { path, reached: false, changes: [], objection };
    path.push(end);
  }
  const vias = via ? [viaCopper({ ...via, net, at: to }, "new", design.setup.copperLayers)] : [];
  const objection = objectionTo(design, vias);
  return { path, reached: !objection, changes: [], objection };
}

/** An edit together with all that must move for its new or moved tracks, vias and pads. */
export function makeRoom(design: Design, changes: readonly Change[]): Room {
  const after = applyChanges(design, changes);
  const old = new Set(copperOf(design));
  const fresh = copperOf(after).filter((item) => !old.has(item) && item.kind !== "fill");
  const objection = objectionTo(after, fresh);
  return objection ? { objection } : { changes };
}

function bendOf({ from, to, corners, diagonalFirst }: LegRequest): Point {
  if (corners === "any") return to;
  if (corners === "90") return diagonalFirst ? { x: from.x, y: to.y } : { x: to.x, y: from.y };
  const { x, y } = subtract(to, from);
  const run = Math.min(Math.abs(x), Math.abs(y));
  const diagonal = { x: Math.sign(x) * run, y: Math.sign(y) * run };
  return diagonalFirst ? add(from, diagonal) : subtract(to, diagonal);
}

function objectionTo(design: Design, items: readonly Copper[]): string | undefined {
  const findings = items.flatMap((item) => violationsOf(design, item, { ignoreFills: true }));
  const error = findings.find((finding) => finding.severity === "error");
  return error && findingText(error);
}
