import { bodyBox, type FreePlaces } from "../../board/drafting/free-place.ts";
import { isBack } from "../../board/drafting/sides.ts";
import type { PlacedPart } from "../../board/placed-part.ts";
import type { Text } from "../../design/artwork.ts";
import { type Box, boxCenter } from "../../geometry/box.ts";
import { ORIGIN, type Point, rotate, round, subtract } from "../../geometry/point.ts";
import { shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { halfSize, type Seat } from "./seats.ts";
import { LEGIBLE_HEIGHT, shrunk } from "./squeezing.ts";

/** One of a part's texts at one size, which is to be seated. */
export class Caption {
  readonly body: Box;
  /** Of its ink while it is level. */
  readonly size: Point;
  private readonly inkOffset: Point;

  constructor(
    private readonly places: FreePlaces,
    readonly part: PlacedPart,
    readonly index: number,
    readonly text: Text,
  ) {
    const ink = shapeBox(places.boxOf(part, this.lettered(ORIGIN, 0)));
    this.body = bodyBox(part);
    this.size = { x: ink.maxX - ink.minX, y: ink.maxY - ink.minY };
    this.inkOffset = boxCenter(ink);
  }

  /** Smaller by a share of the way down to what is just legible. Undefined if it is no larger. */
  shrunk(share: number): Caption | undefined {
    if (this.text.size.y <= LEGIBLE_HEIGHT || this.text.glyphs) return undefined;
    return new Caption(this.places, this.part, this.index, shrunk(this.text, share));
  }

  /** With some `space` before and after the text. */
  boxAt({ middle: { x, y }, angle }: Seat, space: Length = 0): Box {
    const half = halfSize({ x: this.size.x + 2 * space, y: this.size.y }, angle);
    return { minX: x - half.x, minY: y - half.y, maxX: x + half.x, maxY: y + half.y };
  }

  textAt({ middle, angle }: Seat): Text {
    return this.lettered(round(subtract(middle, rotate(this.inkOffset, angle))), angle);
  }

  private lettered(at: Point, angle: Seat["angle"]): Text {
    return { ...this.text, at, angle, mirrored: isBack(this.text.layer) };
  }
}
