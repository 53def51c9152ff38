import type { Airline } from "../../board/airlines.ts";
import { copperIndex, copperOf } from "../../board/copper.ts";
import { wholeOf } from "../../board/drafting/annotations.ts";
import { clearanceBetween } from "../../board/rules.ts";
import { CopperDraft } from "../../board/track-edits/draft.ts";
import { wrongCopper } from "../../board/wrong-copper.ts";
import { bookmarksOf, ORIGIN_MARK } from "../../commands/origin.ts";
import type { Ghost } from "../../commands/tool.ts";
import type { View } from "../../commands/view.ts";
import type { Design, Ref } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { isCopper } from "../../design/layers.ts";
import { type Box, boxCenter, boxCorners, boxesOverlap, joinBoxes } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { dot, line, polygon } from "../../geometry/shape.ts";
import * as inks from "./inks.ts";
import { type Painter, project } from "./painter.ts";
import { bordersOf, type Fineness, figuresInView, isPour, pensFor } from "./scene.ts";

const CROSS_ARM = { coarse: 3, fine: 7 };

/** Paints what lies over the board and is no part of it. */
export class BoardMarks {
  private readonly arm: number;

  constructor(
    private readonly painter: Painter,
    private readonly design: Design,
    private readonly view: View,
    private readonly fineness: Fineness,
  ) {
    this.arm = CROSS_ARM[fineness];
  }

  /** Those of a lit net or a part in hand show whatever is chosen. A tool may name `only` some. */
  airlines(all: readonly Airline[], inHand: readonly Ref[], only?: ReadonlySet<string>): void {
    const { view, painter } = this;
    const { parts, nets, hiddenNets } = view.airlines;
    const carried = new Set(inHand.flatMap(({ table, id }) => (table === "parts" ? id : [])));
    const chosen = new Set(parts);
    const endsAt = ({ from, to }: Airline, ids: ReadonlySet<string>): boolean =>
      [from, to].some(({ item: { owner } }) => owner.table === "parts" && ids.has(owner.id));
    const isChosen = (airline: Airline): boolean =>
      parts.length + nets.length === 0 || nets.includes(airline.net) || endsAt(airline, chosen);
    const isShown = (airline: Airline): boolean =>
      !hiddenNets.includes(airline.net) &&
      ((view.shows("airlines") && isChosen(airline)) || endsAt(airline, carried));
    const pen = { every: this.fineness === "coarse" ? 2 : 1 };
    for (const airline of all) {
      const { from, to, net } = airline;
      const lit = view.highlighted.has(net);
      if (lit || (only ? only.has(net) : isShown(airline)))
        painter.paint([line(from.at, to.at)], lit ? inks.LIT : inks.AIRLINE, pen);
      if (!view.shows("unconnected")) continue;
      for (const { at } of [from, to]) this.cross(at, this.arm - 1, inks.LIT);
    }
  }

  /** A pour shows by its border, so that it hides nothing. */
  selection(refs: readonly Ref[]): void {
    if (refs.length === 0) return;
    const { design, view, painter } = this;
    const keys = new Set(refs.map(({ table, id }) => table + id));
    const isSelected = ({ owner }: { owner: Ref }): boolean => {
      const { table, id } = wholeOf(design, owner);
      return keys.has(table + id);
    };
    const pens = pensFor(view, this.fineness);
    for (const figure of figuresInView(design, view, this.placeOf(refs)).filter(isSelected)) {
      const isPartsText = figure.text && figure.owner.table === "parts";
      const isCaption = figure.text && this.fineness === "coarse";
      if (isPour(figure) || isPartsText) continue;
      if (isCaption) painter.paint([polygon(boxCorners(figure.box))], inks.SELECTED, { rim: 0 });
      else painter.paint(figure.shapes, inks.SELECTED, pens[figure.role]);
    }
    for (const { edges } of bordersOf(design).filter(isSelected)) {
      painter.paint(edges, inks.SELECTED);
    }
  }

  /** Where their figures are to be looked for. A push lights a few tracks of a crowded view. */
  private placeOf(refs: readonly Ref[]): Box {
    const { design, view } = this;
    if (refs.some(({ table }) => table !== "tracks" && table !== "vias")) return view.box;
    const board = new CopperDraft(design);
    const boxes = refs
      .flatMap((ref) => board.copper(ref)?.box ?? [])
      .filter((box) => boxesOverlap(box, view.box));
    const { minX, minY, maxX, maxY } = boxes.length > 0 ? joinBoxes(boxes) : view.box;
    return {
      minX: Math.max(minX, view.box.minX),
      minY: Math.max(minY, view.box.minY),
      maxX: Math.min(maxX, view.box.maxX),
      maxY: Math.min(maxY, view.box.maxY),
    };
  }

  ghosts(ghosts: readonly Ghost[]): void {
    for (const { shapes, layer, faulty } of ghosts) {
      const ink = layer && isCopper(layer) ? inks.inkFor(inks.PADS, layer) : inks.GHOST;
      this.painter.paint(shapes, faulty ? inks.FAULT : ink, {
        every: layer === undefined ? 2 : 1,
        slim: 0.5,
      });
    }
  }

  /** The space that copper of an ordinary net must leave round these nets, on the active layer. */
  guards(nets: ReadonlySet<string>, inHand: readonly Ghost[]): void {
    const { design, view, painter } = this;
    if (!view.shows("guards") || nets.size === 0) return;
    const other = { kind: "track", net: "" } as const;
    for (const item of copperIndex(design).search(view.box)) {
      const shapes = item.kind !== "fill" && nets.has(item.net) && item.shapes.get(view.layer);
      if (!shapes) continue;
      painter.paint(shapes, inks.GHOST, { rim: clearanceBetween(design, item, other), every: 2 });
    }
    const net = [...nets].at(-1) ?? "";
    const rim = clearanceBetween(design, { kind: "track", net }, other);
    for (const { shapes, layer } of inHand) {
      if (layer === view.layer) painter.paint(shapes, inks.GHOST, { rim, every: 2 });
    }
  }

  /** In the colour of faults, and crossed out for screens that have no colours. */
  wrongCopper(): void {
    const { design, view, painter } = this;
    if (wrongCopper(design).length === 0) return;
    for (const { wrong, shapes, box } of copperOf(design)) {
      const shown = wrong ? [...shapes].find(([layer]) => view.shown.has(layer)) : undefined;
      if (!shown) continue;
      painter.paint(shown[1], inks.FAULT, { slim: this.fineness === "coarse" ? 0.5 : 0 });
      this.cross(boxCenter(box), this.arm - 1, inks.FAULT);
    }
  }

  /** An error is a cross, and a warning a smaller ring, which shows only with its layer. */
  findings(findings: readonly Finding[]): void {
    const { view, painter } = this;
    if (!view.shows("markers")) return;
    const marked = findings.filter(({ rule, path }) => rule !== "open" && path === undefined);
    for (const { severity, at, layer } of marked) {
      if (severity === "error" || (layer && !view.shown.has(layer))) continue;
      const ring = dot(at, (this.fineness === "coarse" ? 4 : 9) * view.scale);
      painter.paint([ring], inks.CAUTION, { rim: 0 });
    }
    for (const { severity, at } of marked) {
      if (severity === "error") this.cross(at, this.arm, inks.FAULT);
    }
  }

  /** The origin is a ringed plus, and a bookmark a flag. */
  bookmarks(): void {
    const { view, painter, arm } = this;
    if (!view.shows("bookmarks")) return;
    for (const { name, at } of bookmarksOf(this.design)) {
      const { x, y } = project(view, at);
      const stroke = (x1: number, y1: number, x2: number, y2: number): void =>
        painter.raster.hairline({ x: x + x1, y: y + y1 }, { x: x + x2, y: y + y2 }, inks.BOOKMARK);
      if (name === ORIGIN_MARK) {
        stroke(-2 * arm, 0, 2 * arm, 0);
        stroke(0, -2 * arm, 0, 2 * arm);
        painter.paint([dot(at, (2 * arm + 1) * view.scale)], inks.BOOKMARK, { rim: 0 });
        continue;
      }
      stroke(0, 0, 0, -2 * arm);
      for (let row = 0; row < arm; row++) stroke(0, row - 2 * arm, arm, row - 2 * arm);
    }
  }

  private cross(at: Point, arm: number, ink: inks.Ink): void {
    const { raster, projection } = this.painter;
    const { x, y } = project(projection, at);
    raster.hairline({ x: x - arm, y: y - arm }, { x: x + arm, y: y + arm }, ink);
    raster.hairline({ x: x - arm, y: y + arm }, { x: x + arm, y: y - arm }, ink);
  }
}
