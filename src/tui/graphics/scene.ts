import { keepOutsOf } from "../../board/keep-outs.ts";
import type { View } from "../../commands/view.ts";
import { compareNames, type Design, type Ref } from "../../design/design.ts";
import { EDGE, expandLayers, isCopper, type Layer } from "../../design/layers.ts";
import { drawArea } from "../../drawing/board.ts";
import { BARE_HOLES, type Figure, PLATED_HOLES } from "../../drawing/figure.ts";
import type { Box } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { ringEdges, ringsOf, type Shape, shapesBox } from "../../geometry/shape.ts";
import { type Contour, contourEdges } from "../../geometry/sketch.ts";
import * as inks from "./inks.ts";
import { type Painter, type Pen, project } from "./painter.ts";

/** How fine the dots are. Coarse ones call for thinner marks and real characters. */
export type Fineness = "coarse" | "fine";

/** The smallest text that is still drawn as strokes, in fine dots. */
const LEGIBLE_HEIGHT = 7;

/** In dots: a closer grid is not shown, and a smaller hole would only nibble at its pad. */
const GRID_SPACING = { coarse: 8, fine: 10 };
const SMALLEST_HOLE = { coarse: 2.8, fine: 1.8 };

export function layersInView(view: View): ReadonlySet<Layer> {
  return withHoles(view.shown);
}

const withHoles = memo(
  (shown: ReadonlySet<Layer>) => new Set([...shown, PLATED_HOLES, BARE_HOLES]),
);

/** What the window shows, or a small area of it. */
export function figuresInView(design: Design, view: View, area: Box = view.box): Figure[] {
  const figures = drawArea(design, layersInView(view), area);
  if (view.shows("references") && view.shows("values")) return figures;
  return figures.filter((figure) => !isHiddenText(design, figure, view));
}

/** Text on copper is copper, and no switch hides that. */
export function isHiddenText(design: Design, { text, owner, layer }: Figure, view: View): boolean {
  const part = text && owner.table === "parts" ? design.parts.get(owner.id) : undefined;
  if (!part || isCopper(layer)) return false;
  if (text?.text === part.reference) return !view.shows("references");
  return text?.text === part.value && !view.shows("values");
}

export function isPour({ role, layer }: Figure): boolean {
  return role === "pour" && isCopper(layer);
}

/** The active layer's pours go on top. They are a separate job since text cells show them as a tint. */
export function paintPours(painter: Painter, figures: readonly Figure[], view: View): void {
  if (!view.shows("pours")) return;
  const pours = figures.filter(isPour);
  const under = view.shows("contrast") ? [] : pours.filter(({ layer }) => layer !== view.layer);
  under.sort((a, b) => compareNames(b.layer, a.layer));
  for (const { shapes, layer } of under)
    painter.paint(shapes, inks.inkFor(inks.UNDER_POURS, layer));
  for (const { shapes, layer } of pours) {
    if (layer === view.layer) painter.paint(shapes, inks.inkFor(inks.POURS, layer));
  }
}

export function paintGrid({ raster, projection }: Painter, view: View, fineness: Fineness): void {
  const { grid, box } = view;
  if (!view.shows("grid") || grid / view.scale < GRID_SPACING[fineness]) return;
  for (let y = Math.ceil(box.minY / grid) * grid; y <= box.maxY; y += grid) {
    for (let x = Math.ceil(box.minX / grid) * grid; x <= box.maxX; x += grid) {
      const at = project(projection, { x, y });
      raster.plot(at.x, at.y, inks.GRID);
    }
  }
}

/** The edge of a pour or keep-out, which is no part of any film. */
export interface Border {
  readonly owner: Ref;
  readonly kind: "pour" | "plane" | "keep-out";
  readonly layers: readonly Layer[];
  readonly edges: readonly Shape[];
  readonly box: Box;
}

const pourEdges = memo((contours: readonly Contour[]) =>
  contours.flatMap((contour) => contourEdges(contour)),
);

const keepOutEdges = memo((shapes: readonly Shape[]) =>
  shapes
    .flatMap((shape) => (shape.kind === "polygon" ? ringsOf(shape) : []))
    .flatMap((ring) => ringEdges(ring)),
);

const edgesBox = memo((edges: readonly Shape[]) => shapesBox(edges));

export const bordersOf = memo((design: Design): Border[] => {
  const pours = [...design.pours].map(([id, { layers, contours, plane }]) => ({
    owner: { table: "pours", id } as const,
    kind: plane ? ("plane" as const) : ("pour" as const),
    layers: expandLayers(layers, design.setup.copperLayers),
    edges: pourEdges(contours),
  }));
  const keepOuts = keepOutsOf(design).map(({ owner, layers, shapes }) => ({
    owner,
    kind: "keep-out" as const,
    layers,
    edges: keepOutEdges(shapes),
  }));
  return [...pours, ...keepOuts].map((border) => ({ ...border, box: edgesBox(border.edges) }));
});

export function sameBorder(a: Border, b: Border): boolean {
  return a.edges === b.edges && a.kind === b.kind && a.layers.join() === b.layers.join();
}

export function paintBorders(painter: Painter, design: Design, view: View): void {
  for (const { kind, layers, edges } of bordersOf(design)) {
    const layer = layers.find((each) => view.shown.has(each));
    if (!layer) continue;
    if (kind === "keep-out") painter.paint(edges, inks.KEEP_OUT, { every: 2 });
    else if (kind === "plane" && layer === view.layer)
      painter.paint(edges, inks.inkFor(inks.ACTIVE, layer));
    else painter.paint(edges, inks.inkFor(inks.UNDER, layer), { every: 3 });
  }
}

export function paintFigures(
  painter: Painter,
  figures: readonly Figure[],
  view: View,
  fineness: Fineness,
): void {
  const pens = pensFor(view, fineness);
  const marks = figures
    .filter((figure) => !isHole(figure) && !isPour(figure))
    .map((figure) => ({ figure, ink: inkOf(figure, view) }))
    .sort((a, b) => a.ink - b.ink);
  for (const { figure, ink } of marks) {
    const stroked = fineness === "fine" && (isCopper(figure.layer) || isLegible(figure, view));
    if (!figure.text || stroked) painter.paint(figure.shapes, ink, pens[figure.role]);
  }
  paintHoles(painter, figures.filter(isHole), view, fineness);
}

export function pensFor(view: View, fineness: Fineness): Record<Figure["role"], Pen> {
  const usual: Pen = { slim: fineness === "coarse" ? 0.5 : 0 };
  const outline: Pen = { rim: 0 };
  const track = view.shows("outline-tracks") ? outline : usual;
  const lettering = view.shows("outline-text") ? outline : usual;
  const text = view.shows("stick-text") ? { slim: Infinity } : lettering;
  const pad = view.shows("outline-pads") ? outline : {};
  return { track, via: track, text, pad, graphic: usual, pour: usual };
}

function paintHoles(
  painter: Painter,
  holes: readonly Figure[],
  view: View,
  fineness: Fineness,
): void {
  const wide = ({ shapes }: Figure, rim: number): Shape[] =>
    shapes.filter((shape) => shape.width / view.scale >= SMALLEST_HOLE[fineness] + rim);
  const bare = holes.filter(({ layer }) => layer === BARE_HOLES);
  for (const hole of bare) painter.paint(hole.shapes, inks.OUTLINE);
  for (const hole of bare) painter.paint(wide(hole, 2), inks.PAPER, { slim: 2 });
  const plated = view.shows("holes") ? holes.filter(({ layer }) => layer === PLATED_HOLES) : [];
  for (const hole of plated) painter.paint(wide(hole, 0), inks.PAPER);
  for (const ink of [inks.VIA, inks.THROUGH_PAD]) {
    const isVia = ink === inks.VIA;
    if (!view.shows(isVia ? "outline-tracks" : "outline-pads")) continue;
    for (const hole of plated.filter(({ role }) => (role === "via") === isVia)) {
      painter.paint(wide(hole, 2), ink, { rim: 0 });
    }
  }
}

/** A part's own text waits longer, since its reference is also shown as a caption. */
function isLegible({ text, owner, layer }: Figure, view: View): boolean {
  const least =
    owner.table === "parts" && layer !== view.layer ? 2 * LEGIBLE_HEIGHT : LEGIBLE_HEIGHT;
  return text !== undefined && text.size.y / view.scale >= least;
}

export function inkOf({ layer, role, net, pad }: Figure, view: View): inks.Ink {
  const active = layer === view.layer;
  if (layer === EDGE) return inks.OUTLINE;
  if (!isCopper(layer)) {
    if (active) return inks.ACTIVE_DRAWING;
    if (view.shows("contrast")) return inks.MUTED;
    if (!layer.endsWith(".Silkscreen")) return inks.DRAWING;
    return layer.startsWith("B.") === view.mirrored ? inks.SILK : inks.BACK_SILK;
  }
  if (view.highlighted.has(net)) return active || role !== "track" ? inks.LIT : inks.LIT_UNDER;
  if (!active && view.shows("contrast")) return inks.MUTED;
  if (role === "via") return inks.VIA;
  if (pad?.hole) return inks.THROUGH_PAD;
  if (pad) return inks.inkFor(active ? inks.PADS : inks.UNDER_PADS, layer);
  return inks.inkFor(active ? inks.ACTIVE : inks.UNDER, layer);
}

function isHole({ layer }: Figure): boolean {
  return layer === PLATED_HOLES || layer === BARE_HOLES;
}
