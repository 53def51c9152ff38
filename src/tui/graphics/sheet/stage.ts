import type { Ghost } from "../../../commands/tool.ts";
import type { View } from "../../../commands/view.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import { PITCH } from "../../../design/sheets.ts";
import type { ItemFigures, LineFigure, TextFigure } from "../../../drawing/sheet/figure.ts";
import { drawSheet } from "../../../drawing/sheet/sheet.ts";
import { type Box, boxesOverlap, growBox } from "../../../geometry/box.ts";
import type { Point } from "../../../geometry/point.ts";
import { contentsOf } from "../../../schematic/contents.ts";
import type { Instance } from "../../../schematic/hierarchy.ts";
import { netlistOf } from "../../../schematic/nets/netlist.ts";
import { type Node, wiringOf } from "../../../schematic/nets/wiring.ts";
import { placeGate } from "../../../schematic/placed-gate.ts";
import type { Ink } from "../inks.ts";
import type { Projection } from "../painter.ts";
import { LINE_INKS, LIT_NET, MARKED, TEXT_INKS } from "./inks.ts";
import { type OpenEnd, openEnds } from "./open-ends.ts";

/** All that the picture of a sheet depends on. */
export interface SheetScene {
  /** With what is in hand already in it. */
  readonly design: Design;
  readonly instance: Instance;
  /** Its `highlighted` nets are lit. */
  readonly view: View;
  /** Items that are in hand or selected. */
  readonly marked?: ReadonlySet<Id>;
  readonly ghosts?: readonly Ghost[];
  /** Those of any sheet and of the board: each has the path that it is on. */
  readonly findings?: readonly Finding[];
}

/** The part of a scene that is in view, and the ink of each figure. */
export class Stage implements Projection {
  readonly box: Box;
  readonly scale: number;
  readonly items: readonly ItemFigures[];
  /** How many times the reading scale the view is zoomed out. */
  readonly distance: number;
  private readonly litItems: ReadonlySet<Id | undefined>;

  constructor(readonly scene: SheetScene) {
    const { design, instance, view } = scene;
    this.box = view.box;
    this.scale = view.scale;
    this.distance = (view.scale * view.size.cell.y) / PITCH;
    const near = growBox(this.box, view.scale * view.size.cell.y);
    this.items = drawSheet(design, instance).filter((item) => boxesOverlap(item.box, near));
    const lit = view.highlighted.size > 0 ? this.items.filter(({ id }) => this.isLit(id)) : [];
    this.litItems = new Set(lit.map(({ id }) => id));
  }

  get findings(): Finding[] {
    const { findings = [], instance } = this.scene;
    return findings.filter(({ path }) => path === instance.path);
  }

  get openEnds(): OpenEnd[] {
    return openEnds(this.scene.design, this.scene.instance, this.items);
  }

  /** The points of the grid, or of every second or fifth line, at least `spacing` dots apart. */
  gridLines(spacing: number): Record<"x" | "y", number[]> {
    const { box, scale } = this;
    const steps = [1, 2, 5].map((times) => times * this.scene.view.grid);
    const step = steps.find((each) => each / scale >= spacing - 1e-6);
    const between = (low: number, high: number): number[] => {
      if (step === undefined || !this.scene.view.shows("grid")) return [];
      const first = Math.ceil(low / step);
      const length = Math.floor(high / step) - first + 1;
      return Array.from({ length }, (_, index) => ((first + index) * step - low) / scale);
    };
    return { x: between(box.minX, box.maxX), y: between(box.minY, box.maxY) };
  }

  isMarked({ id }: ItemFigures): boolean {
    return id !== undefined && this.scene.marked?.has(id) === true;
  }

  lineInk(item: ItemFigures, { role, pin }: LineFigure): Ink {
    if (this.isMarked(item)) return MARKED;
    const isLit = this.litItems.has(item.id) || (role === "pin" && this.isLitAt(pin?.at));
    return isLit ? LIT_NET : LINE_INKS[role];
  }

  textInk(item: ItemFigures, { role }: TextFigure): Ink {
    if (this.isMarked(item)) return MARKED;
    return this.litItems.has(item.id) ? LIT_NET : TEXT_INKS[role];
  }

  private isLit(id: Id | undefined): boolean {
    const { design, instance } = this.scene;
    const item = design.items.get(id ?? "");
    if (id === undefined || !item) return false;
    if (item.kind !== "gate") {
      return this.carriesLitNet(wiringOf(contentsOf(design, instance.sheetId)).nodeOf(id));
    }
    const { type, pins } = placeGate(design, instance, { id, item });
    return type?.role !== undefined && this.isLitAt(pins[0]?.at);
  }

  private isLitAt(point: Point | undefined): boolean {
    const { design, instance, view } = this.scene;
    if (!point || view.highlighted.size === 0) return false;
    return this.carriesLitNet(wiringOf(contentsOf(design, instance.sheetId)).nodeAt(point));
  }

  private carriesLitNet(node: Node | undefined): boolean {
    const { design, instance, view } = this.scene;
    const nets = node ? netlistOf(design).netsOf(instance, node) : [];
    return nets.some(({ name }) => view.highlighted.has(name));
  }
}
