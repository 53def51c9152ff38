import type { Change } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { type Finding, withSeverities } from "../../design/finding.ts";
import { boxesOverlap, growBox, joinBoxes } from "../../geometry/box.ts";
import { shapeBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { courtyardOverlaps } from "../checks/courtyards.ts";
import { findAll } from "../checks/engine/index.ts";
import { barredParts } from "../checks/keep-outs.ts";
import { type Copper, copperIndex, copperOf } from "../copper.ts";
import { wholeOf } from "../drafting/annotations.ts";
import { isEdge } from "../outline.ts";
import { placedParts } from "../placed-part.ts";
import { widestClearance } from "../rules.ts";
import {
  banViolations,
  edgeViolations,
  keepOutViolations,
  violationsBetween,
} from "../violations.ts";
import { boxOfRecord, changedRefs, keyOf, RefSet } from "./records.ts";

/** An edit that moves or adds things, before it is made. */
export interface Proposal {
  readonly changes: readonly Change[];
  /** Records that keep their places to each other, so that nothing new is wrong among them. */
  readonly bodies: readonly (readonly Ref[])[];
}

/** Copper that touches what it must not, which is worse than coming too near. */
export function isShort({ rule, actual }: Finding): boolean {
  const isSpacing = rule === "clearance" || rule === "hole-clearance";
  return rule === "short" || (isSpacing && actual !== undefined && actual <= 0);
}

/** A short that the edit would make, or else the first other rule that it would break. */
export function worstFault(before: Design, after: Design, proposal: Proposal): Finding | undefined {
  const changed = new RefSet(changedRefs(proposal.changes));
  const moved = copperOf(after).filter((item) => item.kind !== "fill" && changed.has(item.owner));
  const stays = (item: Copper): boolean => item.kind !== "fill" && !changed.has(item.owner);
  let first: Finding | undefined;
  for (const [one, other] of newNeighbours(before, after, moved, stays, proposal.bodies)) {
    for (const finding of violationsBetween(after, one, other)) {
      if (isShort(finding)) return finding;
      if (finding.severity === "error") first ??= finding;
    }
  }
  if (first) return first;
  for (const item of [...moved, ...overrun(before, after, changed).filter(stays)]) {
    const checks = [keepOutViolations, banViolations, edgeViolations];
    const [finding] = checks.flatMap((check) => check(after, item));
    if (finding) return finding;
  }
  return placingFault(after, changed, proposal.bodies);
}

/** The checks of parts, on a board that has only the moved ones and their neighbours. */
function placingFault(after: Design, changed: RefSet, bodies: Proposal["bodies"]) {
  const all = placedParts(after);
  const moved = all.filter(({ id }) => changed.has({ table: "parts", id }));
  const reach = joinBoxes(moved.map(({ box }) => box));
  const near = all.filter(({ box }) => boxesOverlap(box, reach));
  if (near.length === 0) return undefined;
  const parts = new Map(near.map(({ id, part }) => [id, part]));
  const bare = { ...after, parts, tracks: new Map(), vias: new Map(), fills: new Map() };
  const rigid = bodies.map((body) => new RefSet(body));
  const isNew = ({ refs }: Finding): boolean =>
    refs.some((ref) => changed.has(ref)) && !rigid.some((body) => refs.every((it) => body.has(it)));
  const findings = withSeverities(after, findAll([courtyardOverlaps, barredParts], bare));
  return findings.find((finding) => finding.severity === "error" && isNew(finding));
}

/** What stays is looked up in the old design's index, which outlasts every step of a move. */
function* newNeighbours(
  before: Design,
  after: Design,
  moved: readonly Copper[],
  stays: (item: Copper) => boolean,
  bodies: Proposal["bodies"],
): Generator<readonly [Copper, Copper]> {
  const reach = widestClearance(after);
  const bodyByKey = new Map(bodies.flatMap((body) => body.map((ref) => [keyOf(ref), body])));
  const entries = moved.map((item, position) => {
    const key = keyOf(wholeOf(after, item.owner));
    return { item, position, body: bodyByKey.get(key) ?? key };
  });
  const isRigid = entries.every(({ body }) => body === entries[0]?.body);
  const index = new SpatialIndex(isRigid ? [] : entries, ({ item }) => item.box);
  for (const { item, position, body } of entries) {
    const box = growBox(item.box, reach);
    for (const other of copperIndex(before).search(box)) if (stays(other)) yield [item, other];
    for (const other of index.search(box)) {
      if (other.position > position && other.body !== body) yield [item, other.item];
    }
  }
}

/** The copper that a moved edge or keep-out comes near. */
function overrun(before: Design, after: Design, changed: RefSet): Copper[] {
  const boxes = [...changed].flatMap((ref) => {
    const graphic = ref.table === "graphics" ? after.graphics.get(ref.id) : undefined;
    if (graphic && isEdge(graphic)) return sketchShapes(graphic).map(shapeBox);
    return ref.table === "keepOuts" ? boxOfRecord(after, ref) : [];
  });
  const margin = after.rules.edgeClearance;
  return boxes.flatMap((box) => copperIndex(before).search(growBox(box, margin)));
}
