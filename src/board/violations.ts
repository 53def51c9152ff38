import type { Barred } from "../design/artwork.ts";
import { type Design, sameRef } from "../design/design.ts";
import type { Finding } from "../design/finding.ts";
import type { Layer } from "../design/layers.ts";
import { boxCenter, boxesOverlap, growBox } from "../geometry/box.ts";
import { type Approach, approach, pointOf, touching } from "../geometry/distance.ts";
import { samePoint } from "../geometry/point.ts";
import type { Shape } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";
import { type Copper, copperIndex, droppedRingOn, layersOf, metalOn } from "./copper.ts";
import { copperCulprit, keepOutCulprit, placeOf } from "./culprits.ts";
import { mayMeet } from "./exemptions.ts";
import { type Facts, findingAbout, findingOn, ruledBy, shortfall } from "./finding.ts";
import { interiorOf, keepOutsOf, type PlacedKeepOut } from "./keep-outs.ts";
import { areTied } from "./net-ties.ts";
import { edgeIndex, isOnBoard, outlineOf } from "./outline.ts";
import {
  banOn,
  clearanceBetween,
  holeClearanceBetween,
  holeToHoleBetween,
  limitSource,
  limitsOf,
  netRulesOf,
  type Spacing,
  spacingSource,
  TOLERANCE,
  widestClearance,
} from "./rules.ts";

export const OFF_THE_BOARD = "copper is off the board";

interface Breach extends Approach {
  readonly layer: Layer;
}

type ShapesOn = (layer: Layer) => readonly Shape[] | undefined;

/** KiCad's fills come nearer than they should to curved edges and to each other, by up to this. */
const FILL_TOLERANCE: Length = 10_000;

const BARRED_AS: Partial<Record<Copper["kind"], Barred>> = {
  track: "tracks",
  via: "vias",
  pad: "pads",
  fill: "pours",
};

/**
 * Every rule of spacing and position that a piece of copper breaks. It need not be in the design.
 * Text counts as its box, and a rule holds even where the design's severities ignore it.
 */
export function violationsOf(
  design: Design,
  item: Copper,
  options: { readonly ignoreFills?: boolean } = {},
): Finding[] {
  const neighboursOf = (subject: Copper): Copper[] =>
    copperIndex(design)
      .search(growBox(subject.box, widestClearance(design)))
      .filter(
        (other) => !isSame(subject, other) && !(options.ignoreFills && other.kind === "fill"),
      );
  const judge = (subject: Copper, neighbours: readonly Copper[]): Finding[] => [
    ...neighbours.flatMap((other) => violationsBetween(design, subject, other)),
    ...edgeViolations(design, subject),
    ...keepOutViolations(design, subject),
    ...banViolations(design, subject),
  ];
  const neighbours = neighboursOf(item);
  const rings = neighbours.flatMap((other) => ringsBroughtBack(item, other));
  return [...judge(item, neighbours), ...rings.flatMap((ring) => judge(ring, neighboursOf(ring)))];
}

/** A short or too little clearance, else too little hole clearance; and holes too close. */
export function violationsBetween(design: Design, a: Copper, b: Copper): Finding[] {
  const spacing = mayMeet(a, b)
    ? undefined
    : (copperSpacing(design, a, b) ?? holeSpacing(design, a, b) ?? holeSpacing(design, b, a));
  const findings = spacing && !areTied(design, a, b) ? [spacing] : [];
  const drilling = drillSpacing(design, a, b);
  return drilling ? [...findings, drilling] : findings;
}

/** Whether a track has its clearances, waived or not. Unlike a finding, the answer needs no words. */
export function keepsClear(design: Design, track: Copper, other: Copper): boolean {
  if (mayMeet(track, other)) return true;
  const isNear = copperBreach(design, track, other) ?? holeSpacing(design, other, track);
  return !isNear || areTied(design, track, other);
}

/** Copper that is too near the outline, or wholly outside it. */
export function edgeViolations(design: Design, item: Copper): Finding[] {
  // The fingers of an edge connector are meant to reach the edge.
  if (item.pad?.pad.kind === "contact") return [];
  if (item.pad && design.rules.padsMayReachEdge) return [];
  const outline = outlineOf(design);
  const shapes = distinctShapes(item);
  const needed = limitsOf(design, item).edgeClearance;
  // Where no clearance is asked for, KiCad pours right up to the edge.
  if (item.kind === "fill" && needed === 0) return [];
  const edges = edgeIndex(outline).search(growBox(item.box, needed));
  const tolerance = item.kind === "fill" ? FILL_TOLERANCE : 0;
  const near = approach(shapes, edges, breachLimit(needed, tolerance));
  const rule = "edge-clearance";
  if (near) {
    const sizes = shortfall(design, "edge clearance", near.gap, needed);
    const found = findingOn(design, [item], { rule, ...sizes, at: near.at });
    return ruledBy(limitSource(design, "edgeClearance", item), found);
  }
  const at = (shapes[0] && pointOf(shapes[0])) ?? boxCenter(item.box);
  if (shapes.length === 0 || isOnBoard(outline, at)) return [];
  return [findingOn(design, [item], { rule, message: OFF_THE_BOARD, at })];
}

/** A pad or via has the same shapes on many layers. */
function distinctShapes({ shapes }: Copper): readonly Shape[] {
  const [first = [], ...others] = shapes.values();
  return others.every((each) => each === first) ? first : [...new Set(shapes.values())].flat();
}

export function keepOutViolations(design: Design, item: Copper): Finding[] {
  const barred = BARRED_AS[item.kind];
  if (!barred) return [];
  const near = keepOutsOf(design).filter(({ box }) => boxesOverlap(box, item.box));
  return near.flatMap((keepOut) => {
    if (!keepOut.bars.includes(barred)) return [];
    // A footprint's keep-out is meant for everything but the footprint itself.
    if (sameRef(keepOut.owner, item.owner)) return [];
    const inside = intrusion(item, keepOut);
    if (!inside) return [];
    const { at, layer } = inside;
    const message = `keep-out bars ${barred}`;
    const culprits = [copperCulprit(design, item), keepOutCulprit(design, keepOut)];
    return [findingAbout(culprits, { rule: "keep-out", message, at, layer })];
  });
}

/** Copper that a net's, a layer's or a special rule does not allow at all. */
export function banViolations(design: Design, item: Copper): Finding[] {
  const ban = banOn(design, item);
  if (!ban) return [];
  const { noVias, viaTypes } = netRulesOf(design, item.net);
  const rule = item.kind === "via" && (noVias || viaTypes) ? "via-type" : "keep-out";
  const found = findingOn(design, [item], { rule, message: ban.reason, at: placeOf(item) });
  return ruledBy({ severity: ban.severity }, found);
}

function intrusion(item: Copper, keepOut: PlacedKeepOut): Breach | undefined {
  const own: ShapesOn = (layer) => metalOn(item, layer) ?? holeOn(item, layer);
  return closest(
    keepOut.layers,
    own,
    () => interiorOf(keepOut),
    () => 0,
  );
}

function ringsBroughtBack(item: Copper, other: Copper): Copper[] {
  if (!other.droppedRings || other.net !== item.net) return [];
  return [...other.droppedRings]
    .filter(([layer, ring]) => touching(ring, item.shapes.get(layer) ?? []))
    .flatMap(([layer]) => droppedRingOn(other, layer) ?? []);
}

/** A via that is being moved must not trip over the hole of its old self. */
function isSame(a: Copper, b: Copper): boolean {
  return a === b || (a.kind === "via" && a.net === b.net && sameRef(a.owner, b.owner));
}

/** The widest space that is still too narrow. Touching always is. */
function breachLimit(needed: Length, tolerance: Length = TOLERANCE): Length {
  return Math.max(0, needed - tolerance - 1);
}

function copperBreach(design: Design, a: Copper, b: Copper): Breach | undefined {
  const tolerance = a.kind === "fill" && b.kind === "fill" ? FILL_TOLERANCE : TOLERANCE;
  return closest(
    layersOf(a),
    (layer) => metalOn(a, layer),
    (layer) => metalOn(b, layer),
    (layer) => breachLimit(clearanceBetween(design, a, b, layer), tolerance),
  );
}

function copperSpacing(design: Design, a: Copper, b: Copper): Finding | undefined {
  const near = copperBreach(design, a, b);
  if (!near) return undefined;
  const { at, layer } = near;
  if (near.gap <= 0 && a.net !== "" && b.net !== "") {
    const message = `${a.net} is shorted to ${b.net}`;
    return findingOn(design, [a, b], { rule: "short", message, at, layer });
  }
  const sizes = shortfall(design, "clearance", near.gap, clearanceBetween(design, a, b, layer));
  return spacingFinding(design, "clearance", [a, b], { rule: "clearance", ...sizes, at, layer });
}

function holeSpacing(design: Design, drilled: Copper, other: Copper): Finding | undefined {
  // A footprint's holes and pads lie where the part's maker wants them.
  if (!drilled.hole || sameRef(drilled.owner, other.owner)) return undefined;
  const neededOn = (layer: Layer): Length => holeClearanceBetween(design, drilled, other, layer);
  const near = closest(
    other.shapes.keys(),
    (layer) => holeOn(drilled, layer),
    (layer) => other.shapes.get(layer),
    (layer) => breachLimit(neededOn(layer)),
  );
  if (!near) return undefined;
  const { at, layer } = near;
  const sizes = shortfall(design, "hole clearance", near.gap, neededOn(layer));
  const facts: Facts = { rule: "hole-clearance", ...sizes, at, layer };
  return spacingFinding(design, "holeClearance", [drilled, other], facts);
}

/** Drills break near other holes, whatever the nets. Slots and microvias are not drilled. */
function drillSpacing(design: Design, a: Copper, b: Copper): Finding | undefined {
  if (a.hole?.shape.kind !== "dot" || b.hole?.shape.kind !== "dot") return undefined;
  if (a.hole.micro || b.hole.micro) return undefined;
  const needed = holeToHoleBetween(design, a, b);
  const near = approach([a.hole.shape], [b.hole.shape], breachLimit(needed));
  if (!near || !sharesDepth(a.hole.layers, b.hole.layers)) return undefined;
  const rule = "hole-to-hole";
  if (samePoint(a.hole.shape.at, b.hole.shape.at)) {
    const message = "one place is drilled twice";
    return findingOn(design, [a, b], { rule, severity: "warning", message, at: near.at });
  }
  const sizes = shortfall(design, "space between holes", near.gap, needed);
  return spacingFinding(design, "holeToHole", [a, b], { rule, ...sizes, at: near.at });
}

function spacingFinding(
  design: Design,
  spacing: Spacing,
  [a, b]: readonly [Copper, Copper],
  facts: Facts,
): Finding | undefined {
  const source = spacingSource(design, spacing, a, b, facts.layer);
  return ruledBy(source, findingOn(design, [a, b], facts))[0];
}

/** Stacked vias, which only meet at one layer, go through different sheets of the board. */
function sharesDepth(first: readonly Layer[], second: readonly Layer[]): boolean {
  return first.filter((layer) => second.includes(layer)).length > 1;
}

function holeOn({ hole }: Copper, layer: Layer): readonly Shape[] | undefined {
  return hole?.layers.includes(layer) ? [hole.shape] : undefined;
}

/** The nearest approach on any layer, if it is within that layer's limit. */
function closest(
  layers: Iterable<Layer>,
  firstOn: ShapesOn,
  secondOn: ShapesOn,
  limitOn: (layer: Layer) => Length,
): Breach | undefined {
  let best: Breach | undefined;
  for (const layer of layers) {
    const first = firstOn(layer);
    const second = first && secondOn(layer);
    const near = first && second && approach(first, second, limitOn(layer));
    if (near && near.gap < (best?.gap ?? Infinity)) best = { ...near, layer };
  }
  return best;
}
