import { courtyardsOf } from "../../board/courtyards.ts";
import type { Face } from "../../board/mask.ts";
import { type PlacedPad, type PlacedPart, placedPart } from "../../board/placed-part.ts";
import type { Id } from "../../design/design.ts";
import { copperStack, type Side } from "../../design/layers.ts";
import type { Part } from "../../design/parts.ts";
import {
  type Box,
  boxArea,
  boxAround,
  boxCenter,
  boxCorners,
  growBox,
  joinBoxes,
} from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { ORIGIN, type Point, rotate, round, subtract } from "../../geometry/point.ts";
import { shapeBox } from "../../geometry/shape.ts";
import { flattenContour } from "../../geometry/sketch.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import { bulkOf } from "./bulk.ts";
import { faceOf, type Ground } from "./ground.ts";
import type { Cover } from "./raster.ts";
import { MICRON, type Microns, microns, Rect } from "./rect.ts";
import type { Quarter } from "./shores.ts";

/** Pads in more rows than this count as one patch. */
const MOST_ROWS = 4;

/** A rectangle of a part, and what on the board it must not cover. */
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
  /** What it takes up on the other side of the board. */
  readonly far: readonly Rect[];
  readonly probes: readonly Probe[];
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
  { side, angle }: { side: Side; angle: Angle },
  turns: readonly Quarter[],
): Pose[] {
  const parts = new Map([[id, { ...part, placement: { at: ORIGIN, angle, side } }]]);
  const placed = placedPart({ ...ground.design, parts }, id);
  if (!placed) return [];
  const anchor = anchorOf(placed);
  const { body, far, probes } = roomOf(ground, placed);
  const points = [...placed.pads.map(({ center }) => center), boxCenter(body)];
  const areaOf = (hasHole: boolean): number =>
    placed.pads
      .filter(({ hole }) => (hole !== undefined) === hasHole)
      .reduce((sum, { box }) => sum + boxArea(growBox(box, ground.margins.least)) / MICRON ** 2, 0);
  const padArea = { surface: areaOf(false), through: areaOf(true) };
  return turns.map((turn) => {
    const moved = (point: Point): Point => rotate(subtract(point, anchor), 90 * turn);
    const rectOf = (box: Box): Rect => Rect.round(boxAround(boxCorners(box).map(moved)));
    return {
      angle: normalAngle(angle + 90 * turn),
      quarter: (Math.floor(normalAngle(angle) / 90) + turn) % 4,
      isBack: side === "back",
      anchor: round(rotate(anchor, 90 * turn)),
      body: rectOf(body),
      far: far.map(rectOf),
      probes: probes.map(({ box, cover }) => ({ rect: rectOf(box), cover })),
      padArea,
      pins: points.map(moved).flatMap(({ x, y }) => [microns(x), microns(y)]),
    };
  });
}

/** Leads go on the grid, as on perforated board. A surface part has its origin there. */
function anchorOf({ pads }: PlacedPart): Point {
  const isLeaded = pads.every(({ pad }) => pad.kind !== "surface");
  const leads = pads.filter(({ pad }) => isLeaded && pad.kind === "through");
  return (leads.find(({ pad }) => pad.number === "1") ?? leads[0])?.transform.at ?? ORIGIN;
}

function roomOf(ground: Ground, placed: PlacedPart) {
  const { design, spacing } = ground;
  const isBack = Boolean(placed.transform.mirrored);
  const [near, other] = [faceOf(isBack), faceOf(!isBack)];
  const height = placed.part.notFitted ? 0 : placed.part.height;
  const yardsOn = (face: Face): Box[] =>
    courtyardsOf(placed).flatMap((it) => (it.face === face && it.areas.length > 0 ? it.box : []));
  const padsOn = (face: Face): Box[] => [
    ...patches(ground, placed, ({ hole, layers }) => !hole && layers.includes(face.copper)),
    ...placed.graphics.flatMap((graphic) =>
      graphic.layer === face.copper ? growBox(placed.box, 2 * ground.margins.least) : [],
    ),
  ];
  const holes = patches(ground, placed, ({ hole }) => hole !== undefined);
  const own = yardsOn(near).length > 0 ? yardsOn(near) : [bulkOf(placed) ?? placed.box];
  const barred = placed.keepOuts
    .filter(({ bars }) => bars.length > 0)
    .map(({ contours }) => boxAround(contours.flatMap((contour) => flattenContour(contour))));
  const spaced = (box: Box): Box => growBox(box, spacing / 2);
  const far = [...holes, ...padsOn(other), ...yardsOn(other).map(spaced), ...barred];
  const lands = joinBoxes([...padsOn(near), ...holes]);
  const body = joinBoxes([...own.map(spaced), lands, ...far]);
  // An aerial, which its keep-out gives away, is best off beyond the edge.
  const mayOverhang = barred.some((box) => boxArea(box) > boxArea(lands) / 4);
  const probe = (boxes: readonly Box[], cover: Cover | undefined) =>
    cover ? boxes.map((box) => ({ box, cover })) : [];
  const farHeight = yardsOn(other).length > 0 ? height : 0;
  const stack = copperStack(design.setup.copperLayers);
  const probes = [
    ...probe([body], ground.againstBodies(near, height, mayOverhang)),
    ...(far.length > 0 ? probe(far, ground.againstBodies(other, farHeight, true)) : []),
    ...(mayOverhang ? probe([lands], ground.offBoard()) : []),
    ...probe([...holes, ...barred], ground.againstPads(stack)),
    ...probe(padsOn(near), ground.againstPads([near.copper])),
    ...probe(padsOn(other), ground.againstPads([other.copper])),
  ];
  return { body, far, probes };
}

/** A few boxes that hold some of a part's pads with their margins, row by row if they have rows. */
function patches({ margins }: Ground, { pads }: PlacedPart, isMeant: (pad: PlacedPad) => boolean) {
  const boxes = pads.filter(isMeant).map((pad) => {
    const subject = { kind: "pad", net: pad.net, pad } as const;
    const hole = pad.hole ? [growBox(shapeBox(pad.hole), margins.ofHole(subject))] : [];
    return joinBoxes([growBox(pad.box, margins.ofCopper(subject)), ...hole]);
  });
  const keys = [() => 0, (box: Box) => boxCenter(box).x, (box: Box) => boxCenter(box).y];
  const areaOf = (rows: readonly Box[]): number => rows.reduce((sum, it) => sum + boxArea(it), 0);
  return keys
    .map((keyOf) => [...groupBy(boxes, keyOf).values()].map(joinBoxes))
    .filter((rows) => rows.length <= MOST_ROWS)
    .reduce((best, rows) => (areaOf(rows) < areaOf(best) ? rows : best));
}
