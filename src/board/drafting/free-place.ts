import type { Text } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import {
  type Box,
  boxCenter,
  boxCorners,
  growBox,
  isEmptyBox,
  joinBoxes,
} from "../../geometry/box.ts";
import { BoxSlots } from "../../geometry/box-slots.ts";
import { gap } from "../../geometry/distance.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { memo } from "../../geometry/memo.ts";
import { add, distance, type Point, round, subtract } from "../../geometry/point.ts";
import {
  grow,
  type Polygon,
  polygon,
  type Shape,
  shapeBox,
  shapesBox,
} from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { padMaskMargin } from "../mask.ts";
import { isOnBoard, outlineOf } from "../outline.ts";
import { type PlacedPad, type PlacedPart, placedParts } from "../placed-part.ts";
import { shownText } from "../shown-text.ts";
import { isBack } from "./sides.ts";

const LEAST_GAP: Length = mm(0.15);

/** How many rows of places round a part are tried. Further out, nobody knows whose text it is. */
const ROWS = 3;

/** What a text had better not lie on. A part's `room` is its body with its courtyard. */
export interface Obstacle {
  readonly kind: "edge" | "pad" | "line" | "text" | "body" | "room";
  readonly shape: Shape;
  readonly box: Box;
  readonly part?: Id;
}

/** Finds places on one layer where the texts of parts can be read once the parts are fitted. */
export class FreePlaces {
  readonly gap: Length;
  private readonly fixed: SpatialIndex<Obstacle>;
  private readonly texts = new BoxSlots<Obstacle & { readonly index: number }>();
  /** By part and index. */
  private readonly slots = new Map<string, number>();

  constructor(
    private readonly design: Design,
    private readonly layer: string,
  ) {
    const parts = placedParts(design);
    const isSeen = (text: Text): boolean => text.layer === layer && !text.hidden;
    const drawn = [...design.graphics.values()].filter((graphic) => graphic.layer === layer);
    const written = [...design.texts.values()].filter(isSeen);
    const obstacles = [
      ...obstaclesOf("edge", outlineOf(design).edges),
      ...obstaclesOf("line", drawn.flatMap(sketchShapes)),
      ...obstaclesOf(
        "text",
        written.map((text) => textBox(shownText(text, design.about, undefined))),
      ),
      ...parts.flatMap((part) => this.obstaclesIn(part)),
    ];
    this.fixed = new SpatialIndex(obstacles, ({ box }) => box);
    this.gap = Math.max(LEAST_GAP, design.rules.silkClearance ?? 0);
    for (const part of parts) {
      part.texts.forEach((text, index) => {
        if (isSeen(text)) this.occupy(part.id, index, this.boxOf(part, text));
      });
    }
  }

  isFree(part: PlacedPart, index: number, text: Text): boolean {
    const isClear = this.met(this.boxOf(part, text), part.id, index).length === 0;
    return isClear && isOnBoard(outlineOf(this.design), text.at);
  }

  /** All that comes too near a part's text if it fills `frame`. */
  met(frame: Polygon, id: Id, index: number): Obstacle[] {
    const near = this.within(growBox(shapeBox(frame), this.gap), id, index);
    return near.filter(({ shape }) => gap(frame, shape, this.gap) < this.gap);
  }

  /** All whose boxes reach into an area, but for that text of that part. */
  within(area: Box, id: Id, index: number): Obstacle[] {
    const texts = this.texts
      .search(area)
      .filter((each) => each.part !== id || each.index !== index);
    return [...this.fixed.search(area), ...texts];
  }

  /** The free place beside its part that is nearest to where a text is. It counts as taken then. */
  take(part: PlacedPart, index: number, text: Text): Text | undefined {
    const found = this.placesRound(part, text).find((each) => this.isFree(part, index, each));
    if (found) this.occupy(part.id, index, this.boxOf(part, found));
    return found;
  }

  occupy(id: Id, index: number, shape: Polygon): void {
    const box = shapeBox(shape);
    this.vacate(id, index);
    const slot = this.texts.add(box, { kind: "text", shape, box, part: id, index });
    this.slots.set(keyOf(id, index), slot);
  }

  vacate(id: Id, index: number): void {
    const slot = this.slots.get(keyOf(id, index));
    if (slot !== undefined) this.texts.remove(slot);
    this.slots.delete(keyOf(id, index));
  }

  boxOf({ part }: PlacedPart, text: Text): Polygon {
    return textBox(shownText(text, this.design.about, part));
  }

  private obstaclesIn(part: PlacedPart): Obstacle[] {
    const { id, pads, graphics, transform, box } = part;
    const lines = graphics.filter(({ layer }) => layer === this.layer).flatMap(sketchShapes);
    const openings = pads.flatMap((pad) => this.openingOf(pad));
    const flat = [...obstaclesOf("pad", openings, id), ...obstaclesOf("line", lines, id)];
    if (Boolean(transform.mirrored) !== isBack(this.layer)) return flat;
    const body = pads.length > 0 ? [polygon(boxCorners(bodyBox(part)))] : [];
    const room = obstaclesOf("room", [polygon(boxCorners(box))], id);
    return [...flat, ...room, ...obstaclesOf("body", body, id)];
  }

  private openingOf(pad: PlacedPad): Shape[] {
    const copper = isBack(this.layer) ? "B.Cu" : "F.Cu";
    if (!pad.hole && !pad.layers.includes(copper)) return [];
    const margin = Math.max(0, padMaskMargin(pad, pad.pad.form, this.design.setup));
    return pad.shapes.map((shape) => grow(shape, margin));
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

/** Round a part's pads and outline, without the margin of its courtyard. */
export const bodyBox = memo(({ pads, graphics, box }: PlacedPart): Box => {
  const outline = graphics.filter(({ layer }) => /\.(Silkscreen|Fab)$/.test(layer));
  const drawn = shapesBox(outline.flatMap(sketchShapes));
  return isEmptyBox(drawn) ? box : joinBoxes([drawn, ...pads.map((pad) => pad.box)]);
});

function obstaclesOf(kind: Obstacle["kind"], shapes: readonly Shape[], part?: Id): Obstacle[] {
  return shapes.map((shape) => ({ kind, shape, box: shapeBox(shape), part }));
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
