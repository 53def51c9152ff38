import { measuredLength } from "../../../board/drafting/dimension.ts";
import {
  DIMENSION_ENDS,
  DIMENSION_UNITS,
  type Dimension,
  MOST_DIGITS,
  NUMBER_MARK,
  UNIT_MARK,
} from "../../../design/annotations.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Setting, Settings } from "../copper/setting.ts";
import { checkAnnotation } from "./marks.ts";
import { layerRow, noted, offOutline, penRow, pointRows, row, sizeRow, wordRow } from "./rows.ts";
import { checkLettering } from "./texts.ts";

export const MEASURES = ["aligned", "level", "upright", "radius", "diameter"] as const;
export type Measure = (typeof MEASURES)[number];

/** One that was level or upright and has been turned since is slanted. */
export function measureOf({ measure, axis }: Dimension): Measure | "slanted" {
  if (measure !== "length") return measure;
  if (axis === undefined) return "aligned";
  if (axis % 90 !== 0) return "slanted";
  return axis === 0 ? "level" : "upright";
}

export function measuring(measure: Measure): Pick<Dimension, "measure" | "axis"> {
  if (measure === "radius" || measure === "diameter") return { measure, axis: undefined };
  return { measure: "length", axis: { aligned: undefined, level: 0, upright: 90 }[measure] };
}

function measureArgument(label: string, dimension: Dimension): Argument<Measure> {
  const among = dimension.measure === "length" ? MEASURES.slice(0, 3) : MEASURES.slice(3);
  return { ...arg.oneOf(label, among), initial: () => measureOf(dimension) };
}

function digitsArgument(label: string, { digits }: Dimension): Argument<number> {
  const base = arg.number(label, () => digits);
  return {
    ...base,
    parse(typed, session) {
      const value = base.parse(typed, session);
      if (Number.isInteger(value) && value >= 0 && value <= MOST_DIGITS) return value;
      throw new Problem(`${label} is a whole number from 0 to ${MOST_DIGITS}.`);
    },
  };
}

function formatArgument(label: string, { format }: Dimension): Argument<string> {
  return {
    ...arg.text(label, () => format),
    parse(typed) {
      if (typed.includes(NUMBER_MARK)) return typed.trim();
      throw new Problem(`${label} needs ${NUMBER_MARK} for the number. ${UNIT_MARK} is the unit.`);
    },
  };
}

function styleRows(): Setting<Dimension>[] {
  return [
    row("Kind", measureArgument, (measure) => ({ ...measuring(measure), figureAt: undefined })),
    layerRow<Dimension>((dimension, layer) => ({ ...dimension, layer: offOutline(layer) })),
    wordRow(
      "Unit",
      DIMENSION_UNITS,
      (each: Dimension) => each.unit,
      (unit) => ({ unit }),
    ),
    row("Digits", digitsArgument, (digits) => ({ digits, trimmed: undefined })),
    noted(
      `${NUMBER_MARK} ${UNIT_MARK}`,
      row("Format", formatArgument, (format) => ({ format })),
    ),
    wordRow(
      "Arrows",
      DIMENSION_ENDS,
      (each: Dimension) => each.ends,
      (ends) => ({ ends }),
    ),
    sizeRow<Dimension>(
      "Size",
      ({ textSize }) => textSize,
      (textSize, old) => {
        const grown = (length: number): number =>
          Math.round((length * textSize) / (old.textSize || textSize));
        return { textSize, textPen: grown(old.textPen), arrowLength: grown(old.arrowLength) };
      },
    ),
    penRow<Dimension>(),
  ];
}

function pointOfDimension(label: string, key: "start" | "end" | "bar"): Setting<Dimension>[] {
  return pointRows<Dimension>(
    label,
    (dimension) => dimension[key],
    (point) => ({ [key]: point, figureAt: undefined }),
  );
}

/** For one that is still to be drawn. */
export function dimensionStyle(): Settings<Dimension> {
  return { rows: styleRows(), check: ({ textSize, textPen }) => checkLettering(textSize, textPen) };
}

export function dimensionSettings({ measure }: Dimension): Settings<Dimension> {
  const isLength = measure === "length";
  return {
    rows: [
      ...styleRows(),
      ...pointOfDimension(isLength ? "Start" : "Centre", "start"),
      ...pointOfDimension(isLength ? "End" : "Rim", "end"),
      ...(isLength ? pointOfDimension("Bar", "bar") : []),
    ],
    check(dimension, session) {
      if (measuredLength(dimension) < 1) throw new Problem("That would measure nothing.");
      checkAnnotation(dimension, session);
    },
  };
}
