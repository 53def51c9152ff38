import type { Graphic } from "../../../design/artwork.ts";
import { EDGE } from "../../../design/layers.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import { polygonHolds } from "../../../geometry/polygon-edges.ts";
import { ringArea, type Shape } from "../../../geometry/shape.ts";
import type { Form } from "../../../geometry/sketch.ts";
import { mm } from "../../../geometry/units.ts";
import { children, type List } from "../../sexpr/tree.ts";
import { type Drawn, shapeIn, shapesIn } from "./shapes.ts";
import { chainOf, sketchOf } from "./sketches.ts";
import type { Source } from "./source.ts";
import { lists } from "./syntax.ts";

const PEN = mm(0.05);

/** Of a `signal` and a `pcb` boundary the smaller counts. The other is often only a box round it. */
export function readOutline(source: Source): Graphic[] {
  const scale = source.scale(source.structure);
  const all = children(source.structure, "boundary").flatMap((node) => shapesIn(node, scale));
  const isPcb = ({ layer }: Drawn): boolean => layer.toLowerCase() === "pcb";
  const [pcb, signal] = [loopsOf(all.filter(isPcb)), loopsOf(all.filter((each) => !isPcb(each)))];
  const isPcbSmaller = extentOf(pcb) > 0 && extentOf(pcb) < extentOf(signal);
  const cutOuts = lists(source.structure)
    .filter((node) => isCutOut(source, node))
    .flatMap((node) => shapesIn(node, scale));
  return [...(signal.length === 0 || isPcbSmaller ? pcb : signal), ...loopsOf(cutOuts)].flatMap(
    (loop) => {
      const form = formOf(loop);
      if (!form) source.notes.add("Left out a boundary or cut-out that has no area");
      return form ? { form, width: PEN, layer: EDGE } : [];
    },
  );
}

function extentOf(loops: readonly Shape[][]): number {
  return loops.reduce((most, loop) => Math.max(most, Math.abs(ringArea(chainOf(loop)))), 0);
}

/** One round a part stays a keep-out too, or it could pass for a board within a frame. */
export function isEmptyCutOut(source: Source, node: List, places: readonly Point[]): boolean {
  if (!isCutOut(source, node)) return false;
  const [shape] = shapeIn(node, source.scale(source.structure)).shapes;
  return shape?.kind !== "polygon" || !places.some((place) => polygonHolds(shape, place));
}

/** KiCad writes a hole in the outline as a keep-out on `signal`, and its others layer by layer. */
function isCutOut({ host }: Source, node: List): boolean {
  const shape = lists(node).find(({ name }) => name === "polygon");
  const isMarked = host === "kicad" || host === "etchkey";
  return (
    isMarked && node.name === "keepout" && node.items[0] === "" && shape?.items[0] === "signal"
  );
}

/** Paths that follow on from each other make one loop. */
function loopsOf(drawings: readonly Drawn[]): Shape[][] {
  const loops: Shape[][] = [];
  for (const { shapes } of drawings) {
    const last = loops.at(-1);
    if (last && continues(last, shapes)) loops[loops.length - 1] = last.concat(shapes);
    else loops.push([...shapes]);
  }
  return loops;
}

/** A loop that is left open is closed. */
function formOf(loop: readonly Shape[]): Form | undefined {
  const [first] = loop;
  if (first?.kind === "dot") return first.width > 0 ? sketchOf(first).form : undefined;
  const corners = chainOf(loop);
  if (isClosed(loop)) corners.pop();
  return corners.length > 2 ? { kind: "polygon", corners } : undefined;
}

function continues(earlier: readonly Shape[], later: readonly Shape[]): boolean {
  return !isClosed(earlier) && meet(earlier.at(-1), later[0]);
}

function isClosed(shapes: readonly Shape[]): boolean {
  return meet(shapes.at(-1), shapes[0]);
}

function meet(a: Shape | undefined, b: Shape | undefined): boolean {
  return Boolean(a && b && "end" in a && "start" in b && samePoint(a.end, b.start));
}
