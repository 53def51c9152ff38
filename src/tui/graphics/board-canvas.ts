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
import { Painter, project, unproject } from "./painter.ts";
import { Raster } from "./raster.ts";
import * as scene from "./scene.ts";

/** A mark may reach this many dots beyond its figure's box. */
const OVERHANG = 2;

/** More changed figures than this are repainted as one area. */
const MOST_PATCHES = 400;

/** The board in one view. After an edit, only the areas that differ are painted again. */
export class BoardCanvas {
  /** With coarse dots, the pours alone. */
  tint: Raster;
  raster: Raster;
  /** What lies under the figures: pours, grid and borders. Pours are slow to fill even in part. */
  private ground: Raster;
  private pours: Raster;

  constructor(
    private design: Design,
    private readonly view: View,
    private readonly fineness: scene.Fineness,
  ) {
    this.raster = new Raster(view.size.width, view.size.height);
    this.tint = this.raster;
    this.ground = this.raster;
    this.pours = this.raster;
    this.paintAll();
  }

  /** Rasters that it gave out before stay as they were. */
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
    const patches = this.patchesOver([...boxes, ...movedBorders]);
    if (patches.length > 0) this.raster = this.raster.copy();
    for (const patch of patches) this.repaint(patch);
  }

  private paintAll(): void {
    const { design, view } = this;
    const figures = scene.figuresInView(design, view);
    this.pours = new Raster(view.size.width, view.size.height);
    scene.paintPours(new Painter(this.pours, view), figures, view);
    this.tint = this.pours;
    this.paintGround();
    this.raster = this.ground.copy();
    scene.paintFigures(new Painter(this.raster, view), figures, view, this.fineness);
  }

  private paintGround(): void {
    const { view, pours, fineness } = this;
    this.ground = fineness === "coarse" ? new Raster(pours.width, pours.height) : pours.copy();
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
