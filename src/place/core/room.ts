import { courtyardsOf } from "../../board/courtyards.ts";
import { FACES, type Face } from "../../board/mask.ts";
import { isEdge } from "../../board/outline.ts";
import type { PlacedPad, PlacedPart } from "../../board/placed-part.ts";
import { widestEdgeClearance } from "../../board/rules.ts";
import { shownText } from "../../board/shown-text.ts";
import type { Barred } from "../../design/artwork.ts";
import { copperStack, isCopper, type Layer } from "../../design/layers.ts";
import {
  type Box,
  boxArea,
  boxAround,
  boxCenter,
  boxCorners,
  growBox,
  joinBoxes,
} from "../../geometry/box.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { groupBy } from "../../geometry/group.ts";
import { shapeBox, shapesBox } from "../../geometry/shape.ts";
import { flattenContour, sketchShapes } from "../../geometry/sketch.ts";
import { transformPoint } from "../../geometry/transform.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { bulkOf } from "./bulk.ts";
import { faceOf, type Ground } from "./ground.ts";
import { seatOf } from "./overhang.ts";
import type { Cover } from "./raster.ts";
import { Rect } from "./rect.ts";

/** A body with less than this between it and both edges would hardly find a place on the grid. */
const SPARE: Length = mm(1);

/** A part's keep-out that bars one of these has no room for another part either. */
const EXCLUSIVE: readonly Barred[] = ["parts", "pads", "tracks", "autorouter"];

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
  /** As much of that as must be on the board. It is the body, unless something may overhang. */
  readonly footing: Box;
  /** On the other side of the board. */
  readonly far: readonly Box[];
  private readonly near: Face;
  private readonly other: Face;
  /** Its holes, cut-outs and inner copper. */
  private readonly through: readonly Box[];
  private readonly nearCopper: readonly Box[];
  private readonly farCopper: readonly Box[];
  private readonly farYards: readonly Box[];
  /** Its own keep-outs. */
  private readonly barred: readonly Box[];

  constructor(
    private readonly ground: Ground,
    private readonly placed: PlacedPart,
    isConnector: boolean,
  ) {
    const spaced = (box: Box): Box => growBox(box, ground.spacing / 2);
    this.near = faceOf(Boolean(placed.transform.mirrored));
    this.other = faceOf(!placed.transform.mirrored);
    const holes = patches(ground, placed, ({ hole }) => hole !== undefined);
    this.through = [...holes, ...this.cutOuts(), ...this.copperOn(isInner)];
    this.nearCopper = this.copperOn((layer) => layer === this.near.copper);
    this.farCopper = this.copperOn((layer) => layer === this.other.copper);
    this.farYards = this.yardsOn(this.other).map(spaced);
    this.barred = this.keepOutsAgainst(EXCLUSIVE);
    this.far = [...this.through, ...this.farCopper, ...this.farYards, ...this.barred];
    const lands = joinBoxes([...this.through, ...this.nearCopper, ...this.farCopper]);
    const [own = bulkOf(placed) ?? placed.box] = this.yardsOn(this.near);
    this.body = joinBoxes([spaced(own), lands, ...this.far]);
    this.footing = this.footingRound(lands, isConnector) ?? this.body;
  }

  /** What it must keep off. */
  bans(): BoxProbe[] {
    const { ground, near, other, body, footing, through, barred, farCopper } = this;
    const { height, notFitted } = this.placed.part;
    const ownHeight = notFitted ? 0 : height;
    const mayOverhang = footing !== body;
    const stack = copperStack(ground.design.setup.copperLayers);
    const withoutCopper = [...through, ...this.keepOutsAgainst([...EXCLUSIVE, "vias"])];
    return [
      ...probes([body], () => ground.againstBodies(near, ownHeight, mayOverhang)),
      ...probes(mayOverhang ? [footing] : [], () => ground.offBoard()),
      ...probes(this.farYards, () => ground.againstBodies(other, ownHeight, true)),
      ...probes([...through, ...farCopper, ...barred], () => ground.againstLeads(other)),
      ...probes(withoutCopper, () => ground.againstPads(stack)),
      ...probes(this.nearCopper, () => ground.againstPads([near.copper])),
      ...probes(farCopper, () => ground.againstPads([other.copper])),
    ];
  }

  /** Where it would spoil the silk: a legend with its pads, or a locked text with its body too. */
  blots(): BoxProbe[] {
    const { ground, through } = this;
    return [
      ...probes([...through, ...this.nearCopper], () => ground.shunned(this.near, false)),
      ...probes([...through, ...this.farCopper], () => ground.shunned(this.other, false)),
      ...probes([this.body], () => ground.lockedTexts(this.near)),
      ...probes([...through, ...this.farCopper], () => ground.lockedTexts(this.other)),
    ];
  }

  /**
   * A connector's shell may reach beyond the edge. So may an aerial, which has a large keep-out, and
   * the rim of a header or module that spans the whole board.
   */
  private footingRound(lands: Box, isConnector: boolean): Box | undefined {
    const { footprint, transform, pads } = this.placed;
    const seat = isConnector ? seatOf(footprint) : undefined;
    if (seat) {
      const corners = boxCorners(seat).map((corner) => transformPoint(transform, corner));
      return joinBoxes([lands, boxAround(corners)]);
    }
    const isAerial = pads.length > 0 && this.barred.some((it) => boxArea(it) > boxArea(lands) / 4);
    const isMostlyLands = pads.length > 0 && 2 * boxArea(lands) > boxArea(this.body);
    return isAerial || (isMostlyLands && this.spansBoard()) ? lands : undefined;
  }

  private spansBoard(): boolean {
    const { width, height } = this.ground.bounds;
    const body = Rect.round(growBox(this.body, SPARE));
    const fits = (across: number, down: number): boolean => across <= width && down <= height;
    return !fits(body.width, body.height) && !fits(body.height, body.width);
  }

  private keepOutsAgainst(things: readonly Barred[]): Box[] {
    return this.placed.keepOuts
      .filter(({ bars }) => bars.some((what) => things.includes(what)))
      .map(({ contours }) => boxAround(contours.flatMap((contour) => flattenContour(contour))));
  }

  private yardsOn(face: Face): Box[] {
    const yards = courtyardsOf(this.placed).filter((yard) => yard.face === face);
    return yards.flatMap(({ areas, box }) => (areas.length > 0 ? box : []));
  }

  private cutOuts(): Box[] {
    const edges = this.placed.graphics.filter(isEdge).flatMap(sketchShapes);
    const margin = widestEdgeClearance(this.ground.design);
    return edges.length > 0 ? [growBox(shapesBox(edges), margin)] : [];
  }

  /** Surface pads, drawings and texts. */
  private copperOn(isMeant: (layer: Layer) => boolean): Box[] {
    const { ground, placed } = this;
    const pads = patches(ground, placed, ({ hole, layers }) => !hole && layers.some(isMeant));
    const drawings = placed.graphics.filter(({ layer }) => isMeant(layer));
    const texts = placed.texts
      .filter(({ layer, hidden }) => isMeant(layer) && !hidden)
      .map((text) => shownText(text, ground.design.about, placed.part))
      .flatMap((text) => (text.upright ? [text, { ...text, angle: text.angle + 180 }] : text));
    const shapes = [...drawings.flatMap(sketchShapes), ...texts.map((text) => textBox(text))];
    if (shapes.length === 0) return pads;
    const nets = new Set(["", ...drawings.map(({ net = "" }) => net)]);
    const margins = [...nets].map((net) => ground.margins.ofCopper({ kind: "graphic", net }));
    return [...pads, growBox(shapesBox(shapes), Math.max(...margins))];
  }
}

function isInner(layer: Layer): boolean {
  return isCopper(layer) && FACES.every(({ copper }) => copper !== layer);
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
  if (boxes.length === 0) return boxes;
  const keys = [() => 0, (box: Box) => boxCenter(box).x, (box: Box) => boxCenter(box).y];
  const areaOf = (rows: readonly Box[]): number => rows.reduce((sum, it) => sum + boxArea(it), 0);
  return keys
    .map((keyOf) => [...groupBy(boxes, keyOf).values()].map(joinBoxes))
    .filter((rows) => rows.length <= MOST_ROWS)
    .reduce((best, rows) => (areaOf(rows) < areaOf(best) ? rows : best));
}
