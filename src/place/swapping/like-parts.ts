import { copperIndex } from "../../board/copper.ts";
import { courtyardsBox, courtyardsOf } from "../../board/courtyards.ts";
import { type PlacedPad, type PlacedPart, placedParts } from "../../board/placed-part.ts";
import { TOLERANCE, widestClearance } from "../../board/rules.ts";
import type { Text } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { isCopper } from "../../design/layers.ts";
import type { Part } from "../../design/parts.ts";
import { type Box, boxCenter, boxesOverlap, growBox } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { add, between, distance, ORIGIN, type Point, subtract } from "../../geometry/point.ts";
import { type Length, mm, normalAngle } from "../../geometry/units.ts";

/** A body may lie this far off the middle between its pads, as rounded courtyards do. */
const OFF_CENTRE: Length = mm(0.05);

/** The same for parts that can take each other's places without coming nearer to anything. */
export function likenessOf({ part }: PlacedPart): string {
  return JSON.stringify([part.footprint, part.placement?.side, part.height]);
}

/** Whether it has two pads, and turned by half a turn would cover what it covers now. */
export function canTurn(design: Design, placed: PlacedPart): boolean {
  const [one, other, third] = placed.pads;
  const hasMore =
    placed.keepOuts.length > 0 || placed.graphics.some(({ layer }) => isCopper(layer));
  if (!one || !other || third || hasMore) return false;
  const [first, second] = [one, other].map(({ pad, layers }) =>
    JSON.stringify([pad.form.size, pad.form.offset, pad.drill, pad.angle % 180, layers]),
  );
  const isSameShape = shapeOf(one) === shapeOf(other) && !one.pad.form.primitives;
  const isCentred = keepsItsGround(design, placed, between(one.center, other.center));
  return isCentred && first === second && (isSameShape || hasRoom(design, placed));
}

function shapeOf({ pad: { form } }: PlacedPad): string {
  return form.shape === "circle" ? "oval" : form.shape;
}

/** A turn shifts it by twice its offset, and its neighbour may be turned towards it as well. */
function keepsItsGround(design: Design, placed: PlacedPart, pivot: Point): boolean {
  const offset = distance(boxCenter(bodyOf(placed)), pivot);
  if (offset <= TOLERANCE) return true;
  const reach = growBox(bodyOf(placed), 2 * (offset + OFF_CENTRE));
  const isInTheWay = (other: PlacedPart): boolean =>
    other !== placed && boxesOverlap(bodyOf(other), reach);
  return offset <= OFF_CENTRE && !placedParts(design).some(isInTheWay);
}

const bodyOf = memo(
  (placed: PlacedPart): Box =>
    courtyardsOf(placed).length > 0 ? courtyardsBox(placed) : placed.box,
);

/** The corners of a square pad reach further than those of the round one whose place it takes. */
function hasRoom(design: Design, { id, pads }: PlacedPart): boolean {
  return pads
    .flatMap(({ box }) => copperIndex(design).search(growBox(box, widestClearance(design))))
    .every(({ kind, pad }) => kind === "fill" || pad?.partId === id);
}

/** A part in the place of a like one, or its own. Its reference goes where the other's was. */
export function inPlaceOf(part: Part, site: PlacedPart, isTurned: boolean): Part {
  const { placement, texts } = site.part;
  if (!placement) return part;
  const [one, other] = site.pads;
  const turnedOver = <Thing extends { at: Point; angle: number }>(thing: Thing, ends: Point[]) => {
    const at = subtract(ends.reduce(add, ORIGIN), thing.at);
    return isTurned ? { ...thing, at, angle: normalAngle(thing.angle + 180) } : thing;
  };
  const pads = one && other ? [one, other] : [];
  const placedText = (text: Text): Text => {
    // A fixed text, such as the mark of a cathode, belongs to the part's own end.
    const model = texts.find((each) => each.text === text.text && each.layer === text.layer);
    if (!model || !text.text.includes("${")) return text;
    const { at, angle, horizontal, vertical } = model;
    return turnedOver(
      { ...text, at, angle, horizontal, vertical },
      pads.map(({ pad }) => pad.at),
    );
  };
  const holes = pads.map(({ transform }) => transform.at);
  return { ...part, placement: turnedOver(placement, holes), texts: part.texts.map(placedText) };
}
