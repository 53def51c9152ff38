import type { View } from "../../commands/view.ts";
import type { Design } from "../../design/design.ts";
import { differingFigures } from "../../drawing/board.ts";
import {
  type Box,
  boxAround,
  boxCorners,
  boxesOverlap,
  growBox,
  joinBoxes,
} from "../../geometry/box.ts";
import { PAPER } from "./inks.ts";
import { Painter, project, unproject } from "./painter.ts";
import { Raster } from "./raster.ts";
import * as scene from "./scene.ts";

/** A mark may reach this many dots beyond its figure's box. */
const OVERHANG = 2;

/** More changed figures than this are repainted as one area. */
const MOST_PATCHES = 400;

/** The board in one view. After an edit, only the areas that differ are painted again. */
export class BoardCanvas {
  readonly raster: Raster;
  /** The pours alone, which coarse dots show as the cells' background. */
  readonly tint: Raster;
  /** What lies under the figures: pours, grid and borders. Pours are slow to fill even in part. */
  private readonly ground: Raster;

  /** It takes over the rasters of a canvas that is no longer needed. */
  constructor(
    private design: Design,
    private readonly view: View,
    private readonly fineness: scene.Fineness,
    spare?: BoardCanvas,
  ) {
    const { width, height } = view.size;
    const fits = spare?.raster.width === width && spare.raster.height === height;
    this.raster = fits ? spare.raster : new Raster(width, height);
    this.tint = fits ? spare.tint : new Raster(width, height);
    this.ground = fits ? spare.ground : new Raster(width, height);
    this.paintAll();
  }

  show(design: Design): void {
    const before = this.design;
    if (design === before) return;
    this.design = design;
    const differing = differingFigures(before, design, scene.layersInView(this.view));
    if (differing.some(scene.isPour)) {
      this.paintAll();
      return;
    }
    const boxes = differing.map(({ box }) => box);
    const movedBorders = this.movedBorders(before);
    if (movedBorders.length > 0) this.paintGround();
    for (const patch of this.patchesOver([...boxes, ...movedBorders])) this.repaint(patch);
  }

  private paintAll(): void {
    const { design, view } = this;
    const figures = scene.figuresInView(design, view);
    this.tint.dots.fill(PAPER);
    scene.paintPours(new Painter(this.tint, view), figures, view);
    this.paintGround();
    this.raster.restore(this.ground);
    scene.paintFigures(new Painter(this.raster, view), figures, view, this.fineness);
  }

  private paintGround(): void {
    const { view, fineness } = this;
    if (fineness === "coarse") this.ground.dots.fill(PAPER);
    else this.ground.restore(this.tint);
    const painter = new Painter(this.ground, view);
    scene.paintGrid(painter, view, fineness);
    scene.paintBorders(painter, this.design, view);
  }

  /** A pour that has only gone stale keeps its border. */
  private movedBorders(before: Design): Box[] {
    const [old, now] = [before, this.design].map(scene.bordersOf);
    const lacking = (some: scene.Border[] = [], others: scene.Border[] = []): scene.Border[] =>
      some.filter((border) => !others.some((other) => scene.sameBorder(border, other)));
    return [...lacking(old, now), ...lacking(now, old)].map(({ box }) => box);
  }

  /** Areas in whole dots that cover the boxes. */
  private patchesOver(boxes: readonly Box[]): Box[] {
    const { view } = this;
    const visible = boxes.filter((box) =>
      boxesOverlap(growBox(box, OVERHANG * view.scale), view.box),
    );
    let patches: Box[] = [];
    for (const box of visible.length > MOST_PATCHES ? [joinBoxes(visible)] : visible) {
      const corners = boxCorners(box).map((corner) => project(view, corner));
      const inDots = corners.map(({ x, y }) => ({ x: Math.floor(x), y: Math.floor(y) }));
      const patch = growBox(boxAround(inDots), OVERHANG);
      const met = patches.filter((other) => boxesOverlap(other, patch));
      patches = [...patches.filter((other) => !met.includes(other)), joinBoxes([patch, ...met])];
    }
    return patches;
  }

  private repaint(patch: Box): void {
    const { design, view } = this;
    const raster = this.raster.clippedTo(patch);
    raster.restore(this.ground);
    const reach = boxCorners(growBox(patch, OVERHANG + 1));
    const area = boxAround(reach.map((corner) => unproject(view, corner)));
    const figures = scene.figuresInView(design, view, area);
    scene.paintFigures(new Painter(raster, view), figures, view, this.fineness);
  }
}
