import { isShort } from "../../../board/blocks/faults.ts";
import { movedCopper } from "../../../board/blocks/moved-copper.ts";
import { RefSet, skeletonOf, withMembers } from "../../../board/blocks/records.ts";
import { type Copper, copperOf, trackCopper, trackShape } from "../../../board/copper.ts";
import { widestClearance } from "../../../board/rules.ts";
import { violationsBetween } from "../../../board/violations.ts";
import type { Track } from "../../../design/artwork.ts";
import type { Design, Ref } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import { flipLayer, type Layer } from "../../../design/layers.ts";
import { type Box, boxAround, boxCorners, growBox } from "../../../geometry/box.ts";
import type { Point } from "../../../geometry/point.ts";
import { mapShape, ringEdges, type Shape } from "../../../geometry/shape.ts";
import { SpatialIndex } from "../../../geometry/spatial-index.ts";
import type { Length } from "../../../geometry/units.ts";
import { BlockAirlines } from "../../../place/aids/block-airlines.ts";
import type { Ghost } from "../../tool.ts";
import { type Motion, movePoint } from "../../tools/reposition.ts";

/** With more pieces of copper than this, only the pads are drawn. */
const MOST_DRAWN = 3_000;

/**
 * Stands in for a large block while it is in hand. It needs no new design for each step, and so
 * no new airlines or picture of the board.
 */
export class Likeness {
  private readonly airlines: BlockAirlines;
  private readonly items: readonly Copper[];
  private readonly obstacles: SpatialIndex<Copper>;
  private readonly outlines: readonly Shape[];
  private readonly copper: readonly Shape[];

  /** `design` has the block at rest. The `stretching` tracks are no obstacles. */
  constructor(
    private readonly design: Design,
    refs: readonly Ref[],
    stretching: readonly Ref[] = [],
  ) {
    const block = new RefSet(refs.flatMap((ref) => withMembers(design, ref)));
    const gone = new RefSet([...block, ...stretching]);
    const solid = copperOf(design).filter(({ kind }) => kind !== "fill");
    this.items = solid.filter(({ owner }) => block.has(owner));
    this.obstacles = new SpatialIndex(
      solid.filter(({ owner }) => !gone.has(owner)),
      ({ box }) => box,
    );
    this.airlines = new BlockAirlines(
      design,
      ({ owner }) => block.has(owner),
      stretching.length > 0,
    );
    const isFew = this.items.length <= MOST_DRAWN;
    const drawn = this.items.filter(({ pad, text }) => pad || (isFew && !text));
    this.copper = drawn.flatMap(({ shapes }) => [...shapes.values()][0] ?? []);
    this.outlines = refs
      .filter(({ table }) => table !== "parts" && table !== "tracks" && table !== "vias")
      .flatMap((ref) => skeletonOf(design, ref))
      .flatMap((shape): Shape[] => (shape.kind === "polygon" ? ringEdges(shape.outline) : [shape]));
  }

  ghosts(motion: Motion, tracks: readonly Track[], layer: Layer): Ghost[] {
    const moved = (shapes: readonly Shape[]): Shape[] =>
      shapes.map((shape) => mapShape(shape, (point) => movePoint(point, motion)));
    return [
      { shapes: moved(this.outlines) },
      { shapes: moved(this.copper), layer },
      { shapes: tracks.map(trackShape) },
    ];
  }

  airlineLength(motion: Motion): Length {
    return this.airlines.lengthAfter((point) => movePoint(point, motion));
  }

  /** A short between the block or the stretched tracks and what stays, or else a space too small. */
  fault(motion: Motion, tracks: readonly Track[]): Finding | undefined {
    let first: Finding | undefined;
    for (const [item, neighbours] of this.encounters(motion, tracks)) {
      for (const finding of neighbours.flatMap((it) => violationsBetween(this.design, item, it))) {
        if (isShort(finding)) return finding;
        if (finding.severity === "error") first ??= finding;
      }
    }
    return first;
  }

  private *encounters(motion: Motion, tracks: readonly Track[]): Generator<[Copper, Copper[]]> {
    if (this.obstacles.items.length === 0) return;
    const move = (point: Point): Point => movePoint(point, motion);
    const side = (layer: Layer): Layer =>
      motion.flipped ? flipLayer(layer, this.design.setup.copperLayers) : layer;
    const near = (box: Box): Copper[] =>
      this.obstacles.search(growBox(box, widestClearance(this.design)));
    for (const item of this.items) {
      const neighbours = near(boxAround(boxCorners(item.box).map(move)));
      if (neighbours.length > 0) yield [movedCopper(item, move, side), neighbours];
    }
    for (const item of tracks.map((track) => trackCopper(track, ""))) yield [item, near(item.box)];
  }
}
