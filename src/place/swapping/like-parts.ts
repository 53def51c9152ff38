import { copperIndex } from "../../board/copper.ts";
import { courtyardsBox, courtyardsOf } from "../../board/courtyards.ts";
import type { PlacedPart } from "../../board/placed-part.ts";
import { widestClearance } from "../../board/rules.ts";
import type { Text } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { isCopper } from "../../design/layers.ts";
import type { Part } from "../../design/parts.ts";
import { boxCenter, growBox } from "../../geometry/box.ts";
import { add, between, distance, ORIGIN, type Point, subtract } from "../../geometry/point.ts";
import { type Length, mm, normalAngle } from "../../geometry/units.ts";

/** How far a body may lie off the middle between its pads, and still cover the same place turned. */
const OFF_CENTRE: Length = mm(0.005);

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
  const body = courtyardsOf(placed).length > 0 ? courtyardsBox(placed) : placed.box;
  const [first, second] = [one, other].map(({ pad, layers }) =>
    JSON.stringify([pad.form.size, pad.form.offset, pad.drill, pad.angle % 180, layers]),
  );
  const isCentred = distance(boxCenter(body), between(one.center, other.center)) <= OFF_CENTRE;
  const isSameShape = one.pad.form.shape === other.pad.form.shape && !one.pad.form.primitives;
  return isCentred && first === second && (isSameShape || hasRoom(design, placed));
}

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
