import * as v from "valibot";
import type { Point } from "../../geometry/point.ts";
import type { Corner, Form } from "../../geometry/sketch.ts";
import { MAX_COORDINATE } from "../../geometry/units.ts";
import type * as artwork from "../artwork.ts";
import type { Records, Section, Sections, Table } from "../design.ts";
import { type Foreign, isObject } from "../foreign.ts";
import { MAX_COPPER_LAYERS } from "../layers.ts";
import type { Footprint, Pad, PadForm, Part, Placement } from "../parts.ts";
import type * as settings from "../settings.ts";

export type Schema<Value> = v.GenericSchema<unknown, Value>;

/** Demands a schema for every field of the type, so that no new field can be lost in a file. */
function record<Value>(
  fields: { [Key in keyof Required<Value>]: Schema<Value[Key]> },
): Schema<Value> {
  return v.strictObject(fields as v.ObjectEntries) as unknown as Schema<Value>;
}

/** Unlike the library's own record, this keeps keys such as "constructor". */
function dictionary<Value>(entry: Schema<Value>): Schema<Readonly<Record<string, Value>>> {
  return v.pipe(
    v.custom<object>(isObject, "expected an object"),
    v.transform((input) => Object.entries(input)),
    v.array(v.tuple([v.string(), entry])),
    v.transform((entries) => Object.fromEntries(entries)),
  );
}

function isLength(input: unknown): boolean {
  return Number.isInteger(input) && Math.abs(input as number) <= MAX_COORDINATE;
}

function isLengths(input: unknown, count: number): boolean {
  return Array.isArray(input) && input.length === count && input.every(isLength);
}

const { optional, array, picklist } = v;
const text = v.string();
const number = v.pipe(v.number(), v.finite());
const flag = optional(v.boolean());
const offset = v.custom<number>(isLength, "expected whole nanometres, within 2,147 mm");
const size = v.pipe(offset, v.minValue(0));

const point: Schema<Point> = v.pipe(
  v.custom<[number, number]>((input) => isLengths(input, 2), "expected [x, y] in nanometres"),
  v.transform(([x, y]) => ({ x, y })),
);

const corner: Schema<Corner> = v.union([
  point,
  v.pipe(
    v.custom<[number, number, number, number]>((input) => isLengths(input, 4)),
    v.transform(([x, y, midX, midY]) => ({ x, y, mid: { x: midX, y: midY } })),
  ),
]);

const imported = { foreign: optional(v.custom<Foreign>(isObject, "expected an object")) };
const item = { ...imported, locked: flag };
const ends = { start: point, end: point };

const form: Schema<Form> = v.variant("kind", [
  v.strictObject({ kind: v.literal("line"), ...ends }),
  v.strictObject({ kind: v.literal("arc"), ...ends, mid: point }),
  v.strictObject({ kind: v.literal("circle"), center: point, end: point }),
  v.strictObject({ kind: v.literal("rect"), ...ends, cornerRadius: optional(size) }),
  v.strictObject({ kind: v.literal("polygon"), corners: array(corner) }),
  v.strictObject({ kind: v.literal("curve"), ...ends, control1: point, control2: point }),
]);

const sketch = { form, width: size, filled: flag };
const area = { ...item, name: optional(text), layers: array(text), contours: array(array(corner)) };
const tenting = record<artwork.Tenting>({ front: flag, back: flag });
const dropUnused = optional(picklist(["inner", "all"]));
const connection = picklist(["thermal", "solid", "none", "thermal-holes"]);

const margins = {
  maskMargin: optional(offset),
  pasteMargin: optional(offset),
  pasteRatio: optional(number),
};

const padOverrides = {
  ...margins,
  clearance: optional(offset),
  pourConnection: optional(connection),
  thermalGap: optional(size),
  spokeWidth: optional(size),
};

const graphic = record<artwork.Graphic>({
  ...item,
  ...sketch,
  layer: text,
  net: optional(text),
  dash: optional(picklist(["dash", "dot", "dash-dot", "dash-dot-dot"])),
  maskOpening: optional(offset),
});

const lettering = record<artwork.Text>({
  ...item,
  text,
  layer: text,
  at: point,
  angle: number,
  size: point,
  thickness: size,
  horizontal: optional(picklist(["left", "right"])),
  vertical: optional(picklist(["top", "bottom"])),
  mirrored: flag,
  italic: flag,
  bold: flag,
  lineSpacing: optional(number),
  knockout: flag,
  wrapWidth: optional(size),
  glyphs: optional(array(array(array(point)))),
  hidden: flag,
  upright: flag,
});

const keepOut = record<artwork.KeepOut>({
  ...area,
  bars: array(picklist(["tracks", "vias", "pads", "pours", "parts"])),
});

const padCorner = picklist(["top-left", "top-right", "bottom-right", "bottom-left"]);

const padForm = record<PadForm>({
  shape: picklist(["circle", "rect", "oval", "trapezoid"]),
  size: point,
  offset: optional(point),
  cornerRatio: optional(number),
  chamfer: optional(v.strictObject({ ratio: number, corners: array(padCorner) })),
  delta: optional(point),
  primitives: optional(array(v.strictObject(sketch))),
});

const pad = record<Pad>({
  ...imported,
  ...padOverrides,
  number: text,
  kind: picklist(["through", "surface", "contact", "hole"]),
  at: point,
  angle: number,
  layers: array(text),
  form: padForm,
  layerForms: optional(dictionary(padForm)),
  drill: optional(point),
  dropUnused,
  spokeAngle: optional(number),
  clearHull: flag,
});

const placement = record<Placement>({
  at: point,
  angle: number,
  side: picklist(["front", "back"]),
});
const fillPiece = record<artwork.FillPiece>({ layer: text, outline: array(point), island: flag });

/** In the order of the file. */
export const SECTION_SCHEMAS: { readonly [Name in Section]: Schema<Sections[Name]> } = {
  about: record<settings.About>({ ...imported, variables: dictionary(text) }),
  setup: record<settings.Setup>({
    ...imported,
    ...margins,
    copperLayers: v.pipe(v.number(), v.integer(), v.minValue(2), v.maxValue(MAX_COPPER_LAYERS)),
    thickness: size,
    layerNames: optional(dictionary(text)),
    minMaskWeb: optional(size),
    tenting,
    auxiliaryOrigin: optional(point),
    finish: optional(text),
  }),
  rules: record<settings.Rules>({
    ...imported,
    minClearance: size,
    minTrackWidth: size,
    minViaDiameter: size,
    minAnnularRing: size,
    minDrill: size,
    minMicroviaDiameter: size,
    minMicroviaDrill: size,
    holeClearance: size,
    holeToHole: size,
    edgeClearance: size,
    severities: optional(dictionary(picklist(["error", "warning", "ignore"]))),
  }),
  preferences: record<settings.Preferences>({
    unit: picklist(["mm", "in"]),
    grid: v.pipe(size, v.minValue(1)),
  }),
};

/** In the order of the file. */
export const TABLE_SCHEMAS: { readonly [Name in Table]: Schema<Records[Name]> } = {
  netClasses: record<settings.NetClass>({
    ...imported,
    clearance: size,
    trackWidth: size,
    viaDiameter: size,
    viaDrill: size,
  }),
  nets: record<settings.Net>({ ...imported, netClass: optional(text) }),
  footprints: record<Footprint>({
    ...imported,
    ...padOverrides,
    name: text,
    mount: optional(picklist(["surface", "through"])),
    pads: array(pad),
    graphics: array(graphic),
    keepOuts: optional(array(keepOut)),
    netTies: optional(array(array(text))),
  }),
  parts: record<Part>({
    ...item,
    reference: text,
    value: text,
    fields: optional(dictionary(text)),
    footprint: optional(text),
    placement: optional(placement),
    padNets: dictionary(text),
    texts: array(lettering),
    omitFromPartsList: flag,
    omitFromPlacement: flag,
    notFitted: flag,
  }),
  graphics: graphic,
  texts: lettering,
  keepOuts: keepOut,
  pours: record<artwork.Pour>({
    ...area,
    net: text,
    priority: number,
    clearance: size,
    minWidth: size,
    connection,
    thermalGap: size,
    spokeWidth: size,
    islands: v.union([picklist(["remove", "keep"]), number]),
    hatch: optional(record<artwork.Hatch>({ width: size, gap: size, angle: number })),
    smoothing: optional(v.strictObject({ kind: picklist(["chamfer", "fillet"]), radius: size })),
    stale: flag,
  }),
  tracks: record<artwork.Track>({
    ...item,
    ...ends,
    net: text,
    layer: text,
    mid: optional(point),
    width: size,
    maskOpening: optional(offset),
  }),
  vias: record<artwork.Via>({
    ...item,
    net: text,
    at: point,
    diameter: size,
    drill: size,
    from: text,
    to: text,
    micro: flag,
    layerDiameters: optional(dictionary(size)),
    dropUnused,
    tenting: optional(tenting),
  }),
  fills: record<artwork.Fill>({ pieces: array(fillPiece), strokeWidth: optional(size) }),
};
