import type { Exposable, Graphic } from "../../../design/artwork.ts";
import { EDGE, isCopper, type Layer } from "../../../design/layers.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import type { Contour, Corner, Form, Sketch } from "../../../geometry/sketch.ts";
import { isList, type List } from "../../sexpr/tree.ts";
import { numberAt, pointOf, withinReach, wordsOf } from "../atoms.ts";
import { threePoints } from "../centred-arc.ts";
import { Fields } from "../fields.ts";
import { lean, leftOver } from "../residue.ts";
import { DASH_WORDS, FORM_WORDS, HAIRLINE, meaningOf } from "../vocabulary.ts";
import type { Source } from "./source.ts";

/** The kind of form that a `gr_` or `fp_` list draws, if it is a plain drawing. */
export function formKind({ name }: List): Form["kind"] | undefined {
  return /^(gr|fp)_/.test(name) ? meaningOf(FORM_WORDS, name.slice(3)) : undefined;
}

export function readGraphic(node: List, source: Source): Graphic {
  const fields = new Fields(node);
  const { layer, maskOpening, ownMargin } = readExposure(fields, source);
  const stroke = fields.open("stroke");
  const sketch = readSketch(fields, stroke, layer);
  const hairline = sketch.width === 0 && !sketch.filled && layer !== EDGE;
  const dash = meaningOf(DASH_WORDS, wordsOf(stroke.peek("type"))[0]);
  if (dash) stroke.take("type");
  stroke.skip("type", "solid");
  if (fields.peek("fill"))
    source.notes.add("A hatched drawing is shown and plotted as its outline");
  return lean({
    ...sketch,
    width: hairline ? HAIRLINE : sketch.width,
    layer,
    net: source.net(fields.take("net")) || undefined,
    dash,
    maskOpening,
    locked: fields.flag("locked"),
    foreign: leftOver(fields, { hairline, ownMargin }),
  });
}

interface Exposure extends Exposable {
  readonly layer: Layer;
  /** The file states the margin, which otherwise is the board's. */
  readonly ownMargin?: boolean;
}

/** The layer of a track or drawing, and the mask opening that it may carry along. */
export function readExposure(fields: Fields, source: Source): Exposure {
  const layers = source.layers(fields);
  const layer = layers.find(isCopper) ?? layers[0];
  if (layer === undefined) throw fields.fault("has no layer");
  if (layers.length === 1) return { layer };
  const margin = fields.length("solder_mask_margin");
  return { layer, maskOpening: margin ?? source.maskMargin, ownMargin: margin !== undefined };
}

export function readSketch(fields: Fields, stroke: Fields, layer?: Layer): Sketch {
  const form = readForm(fields);
  const width = Math.max(0, stroke.length("width") ?? fields.length("width") ?? 0);
  const [fill] = wordsOf(fields.peek("fill"));
  fields.skip("fill", "yes", "solid", "no", "none");
  const closed = form.kind === "polygon" || form.kind === "rect" || form.kind === "circle";
  const filledUnsaid = form.kind === "polygon" ? layer !== EDGE : width === 0;
  const filled = fill === undefined ? filledUnsaid : fill === "yes" || fill === "solid";
  return lean({ form, width, filled: closed && filled });
}

function readForm(fields: Fields): Form {
  const kind = meaningOf(FORM_WORDS, fields.name.slice(3));
  switch (kind) {
    case "arc":
      return readArc(fields);
    case "circle":
      return { kind, center: fields.point("center"), end: fields.point("end") };
    case "rect":
      return lean({ kind, ...readEnds(fields), cornerRadius: fields.size("radius") });
    case "polygon":
      return { kind, corners: readContour(fields.need("pts")) };
    case "curve": {
      const [start, control1, control2, end] = readContour(fields.need("pts"));
      if (!start || !control1 || !control2 || !end) throw fields.fault("needs four points");
      return { kind, start, control1, control2, end };
    }
    default:
      return { kind: "line", ...readEnds(fields) };
  }
}

export function readEnds(fields: Fields): { start: Point; end: Point } {
  return { start: fields.point("start"), end: fields.point("end") };
}

function readArc(fields: Fields): Form {
  const mid = fields.optionalPoint("mid");
  if (mid) return { kind: "arc", ...readEnds(fields), mid };
  const center = fields.optionalPoint("center") ?? fields.point("start");
  const angle = numberAt(fields.need("angle"), 0);
  const points = threePoints({ center, start: fields.point("end"), angle });
  return { kind: "arc", ...withinReach(points, fields) };
}

/** The points and arcs of a `pts`. An arc's end is a corner too, unless the next begins there. */
export function readContour(points: List): Contour {
  const corners: Corner[] = [];
  let arcEnd: Point | undefined;
  const reach = (next: Point | undefined): void => {
    if (arcEnd && !(next && samePoint(arcEnd, next))) corners.push(arcEnd);
    arcEnd = undefined;
  };
  for (const node of points.items.filter(isList)) {
    const arc = node.name === "arc" ? new Fields(node) : undefined;
    const corner = arc ? { ...arc.point("start"), mid: arc.point("mid") } : pointOf(node);
    reach(corner);
    corners.push(corner);
    arcEnd = arc?.point("end");
  }
  reach(corners[0]);
  return corners;
}
