import { courtyardsOf } from "../../board/courtyards.ts";
import type { Face } from "../../board/mask.ts";
import type { PlacedPad, PlacedPart } from "../../board/placed-part.ts";
import { copperStack } from "../../design/layers.ts";
import { type Box, boxArea, boxAround, boxCenter, growBox, joinBoxes } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { shapeBox, shapesBox } from "../../geometry/shape.ts";
import { flattenContour, sketchShapes } from "../../geometry/sketch.ts";
import { bulkOf } from "./bulk.ts";
import { faceOf, type Ground } from "./ground.ts";
import type { Cover } from "./raster.ts";

/** Pads in more rows than this count as one patch. */
const MOST_ROWS = 4;

export interface BoxProbe {
  readonly box: Box;
  readonly cover: Cover;
}

/** What a part takes up where it lies, in boxes. */
export class Room {
  /** Round all that it has on either side. */
  readonly body: Box;
  /** On the other side of the board. */
  readonly far: readonly Box[];
  private readonly near: Face;
  private readonly other: Face;
  private readonly holes: readonly Box[];
  /** Its own keep-outs. */
  private readonly barred: readonly Box[];
  private readonly lands: Box;

  constructor(
    private readonly ground: Ground,
    private readonly placed: PlacedPart,
  ) {
    const spaced = (box: Box): Box => growBox(box, ground.spacing / 2);
    this.near = faceOf(Boolean(placed.transform.mirrored));
    this.other = faceOf(!placed.transform.mirrored);
    this.holes = patches(ground, placed, ({ hole }) => hole !== undefined);
    this.barred = placed.keepOuts
      .filter(({ bars }) => bars.some((what) => what !== "pours" && what !== "vias"))
      .map(({ contours }) => boxAround(contours.flatMap((contour) => flattenContour(contour))));
    this.lands = joinBoxes([...this.copperOn(this.near), ...this.holes]);
    const farYards = this.yardsOn(this.other).map(spaced);
    this.far = [...this.holes, ...this.copperOn(this.other), ...farYards, ...this.barred];
    const [own = bulkOf(placed) ?? placed.box] = this.yardsOn(this.near);
    this.body = joinBoxes([spaced(own), this.lands, ...this.far]);
  }

  /** What it must keep off. */
  bans(): BoxProbe[] {
    const { ground, near, other, far, lands, barred } = this;
    const { height, notFitted } = this.placed.part;
    const ownHeight = notFitted ? 0 : height;
    const farHeight = this.yardsOn(other).length > 0 ? ownHeight : 0;
    // An aerial, which its keep-out gives away, may reach beyond the edge.
    const mayOverhang = barred.some((box) => boxArea(box) > boxArea(lands) / 4);
    const stack = copperStack(ground.design.setup.copperLayers);
    return [
      ...probes([this.body], () => ground.againstBodies(near, ownHeight, mayOverhang)),
      ...probes(far, () => ground.againstBodies(other, farHeight, true)),
      ...probes(mayOverhang ? [lands] : [], () => ground.offBoard()),
      ...probes([...this.holes, ...barred], () => ground.againstPads(stack)),
      ...[near, other].flatMap((face) =>
        probes(this.copperOn(face), () => ground.againstPads([face.copper])),
      ),
    ];
  }

  /** Its pads, and the legends of the board that they would spoil. */
  blots(): BoxProbe[] {
    return [this.near, this.other].flatMap((face) =>
      probes([...this.holes, ...this.copperOn(face)], () => this.ground.shunned(face, false)),
    );
  }

  private yardsOn(face: Face): Box[] {
    const yards = courtyardsOf(this.placed).filter((yard) => yard.face === face);
    return yards.flatMap(({ areas, box }) => (areas.length > 0 ? box : []));
  }

  /** Surface pads and drawings. */
  private copperOn({ copper }: Face): Box[] {
    const { ground, placed } = this;
    const pads = patches(ground, placed, ({ hole, layers }) => !hole && layers.includes(copper));
    const drawn = placed.graphics.filter(({ layer }) => layer === copper).flatMap(sketchShapes);
    const margin = ground.margins.ofCopper({ kind: "graphic", net: "" });
    return drawn.length > 0 ? [...pads, growBox(shapesBox(drawn), margin)] : pads;
  }
}

/** A cover takes time to draw, so it is asked for only if there are boxes. */
function probes(boxes: readonly Box[], coverOf: () => Cover | undefined): BoxProbe[] {
  const cover = boxes.length > 0 ? coverOf() : undefined;
  return cover ? boxes.map((box) => ({ box, cover })) : [];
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
