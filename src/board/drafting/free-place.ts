import type { Text } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Box, boxCenter, boxCorners, boxesOverlap, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { add, distance, type Point, round, subtract } from "../../geometry/point.ts";
import { polygon, type Shape, shapeBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { isOnBoard, outlineOf } from "../outline.ts";
import { type PlacedPart, placedParts } from "../placed-part.ts";
import { shownText } from "../shown-text.ts";
import { isBack } from "./sides.ts";

const LEAST_GAP: Length = mm(0.15);

/** How many rows of places round a part are tried. Further out, nobody knows whose text it is. */
const ROWS = 3;

/** Finds places on one layer where the texts of parts can be read once the parts are fitted. */
export class FreePlaces {
  private readonly fixed: SpatialIndex<Shape>;
  /** By part and index. */
  private readonly texts = new Map<string, Shape>();
  private readonly gap: Length;

  constructor(
    private readonly design: Design,
    private readonly layer: string,
  ) {
    const parts = placedParts(design);
    const isSeen = (text: Text): boolean => text.layer === layer && !text.hidden;
    const drawn = [...design.graphics.values()].filter((graphic) => graphic.layer === layer);
    const written = [...design.texts.values()].filter(isSeen);
    const shapes = [
      ...outlineOf(design).edges,
      ...drawn.flatMap(sketchShapes),
      ...written.map((text) => textBox(shownText(text, design.about, undefined))),
      ...parts.flatMap((part) => this.coveredBy(part)),
    ];
    this.fixed = new SpatialIndex(shapes, shapeBox);
    this.gap = Math.max(LEAST_GAP, design.rules.silkClearance ?? 0);
    for (const part of parts) {
      part.texts.forEach((text, index) => {
        if (isSeen(text)) this.texts.set(keyOf(part.id, index), this.boxOf(part, text));
      });
    }
  }

  isFree(part: PlacedPart, index: number, text: Text): boolean {
    const box = this.boxOf(part, text);
    const reach = growBox(shapeBox(box), this.gap);
    const near = this.fixed.search(reach);
    for (const [key, other] of this.texts) {
      if (key !== keyOf(part.id, index) && boxesOverlap(reach, shapeBox(other))) near.push(other);
    }
    return !approach([box], near, this.gap - 1) && isOnBoard(outlineOf(this.design), text.at);
  }

  /** The free place beside its part that is nearest to where a text is. It counts as taken then. */
  take(part: PlacedPart, index: number, text: Text): Text | undefined {
    const found = this.placesRound(part, text).find((each) => this.isFree(part, index, each));
    if (found) this.texts.set(keyOf(part.id, index), this.boxOf(part, found));
    return found;
  }

  private boxOf({ part }: PlacedPart, text: Text): Shape {
    return textBox(shownText(text, this.design.about, part));
  }

  private coveredBy({ pads, transform, box }: PlacedPart): Shape[] {
    if (Boolean(transform.mirrored) === isBack(this.layer)) return [polygon(boxCorners(box))];
    const copper = isBack(this.layer) ? "B.Cu" : "F.Cu";
    return pads.flatMap((pad) => (pad.hole || pad.layers.includes(copper) ? pad.shapes : []));
  }

  private placesRound(part: PlacedPart, text: Text): Text[] {
    const places = [0, 90].flatMap((angle) => {
      const ink = shapeBox(this.boxOf(part, { ...text, angle }));
      const half = { x: (ink.maxX - ink.minX) / 2, y: (ink.maxY - ink.minY) / 2 };
      return Array.from({ length: ROWS }, (_, row) =>
        middlesRound(growBox(part.box, this.gap + 2 + (row * text.size.y) / 2), half).map(
          (middle) => {
            const at = round(add(text.at, subtract(middle, boxCenter(ink))));
            return { row, text: { ...text, angle, at } };
          },
        ),
      ).flat();
    });
    const centre = boxCenter(part.box);
    const cost = ({ at, angle }: Text): Length =>
      distance(at, text.at) + distance(at, centre) + (angle === text.angle ? 0 : text.size.y);
    return places
      .sort((a, b) => a.row - b.row || cost(a.text) - cost(b.text))
      .map((each) => each.text);
  }
}

function keyOf(id: Id, index: number): string {
  return `${id} ${index}`;
}

/** Where the middle of a label can be, so that it lies against a side of the box. */
function middlesRound({ minX, minY, maxX, maxY }: Box, half: Point): Point[] {
  return [0.5, 0.25, 0.75, 0, 1].flatMap((along) => {
    const [x, y] = [minX + (maxX - minX) * along, minY + (maxY - minY) * along];
    return [
      { x, y: minY - half.y },
      { x, y: maxY + half.y },
      { x: minX - half.x, y },
      { x: maxX + half.x, y },
    ];
  });
}
