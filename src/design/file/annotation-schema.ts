import * as v from "valibot";
import {
  type AlignmentTarget,
  type Annotation,
  DIMENSION_ENDS,
  DIMENSION_UNITS,
  type Dimension,
  type LayerMarker,
  MOST_DIGITS,
  TARGET_STYLES,
} from "../annotations.ts";
import { isObject } from "../foreign.ts";
import { ends, flag, imported, number, point, record, type Schema, size, text } from "./fields.ts";

const { literal, optional, picklist } = v;
const item = { ...imported, locked: flag, width: size };
const stamped = { ...item, at: point, angle: number, size };

const dimension = record<Dimension>({
  ...item,
  ...ends,
  kind: literal("dimension"),
  measure: picklist(["length", "radius", "diameter"]),
  axis: optional(number),
  bar: point,
  figureAt: optional(point),
  layer: text,
  textSize: size,
  textPen: size,
  unit: picklist(DIMENSION_UNITS),
  digits: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MOST_DIGITS)),
  trimmed: flag,
  format: text,
  ends: picklist(DIMENSION_ENDS),
  arrowLength: size,
  gap: size,
  overshoot: size,
});

const target = record<AlignmentTarget>({
  ...stamped,
  kind: literal("target"),
  style: picklist(TARGET_STYLES),
  layer: text,
});

const marker = record<LayerMarker>({ ...stamped, kind: literal("marker") });

export const annotation: Schema<Annotation> = v.lazy((input): Schema<Annotation> => {
  const kind = isObject(input) ? input.kind : undefined;
  if (kind === "target") return target;
  return kind === "marker" ? marker : dimension;
});
