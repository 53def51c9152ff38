import * as v from "valibot";
import type * as artwork from "../artwork.ts";
import type { Records, Section, Sections, Table } from "../design.ts";
import type { Fixes, Footprint, Pad, PadForm, Part, Placement } from "../parts.ts";
import { PAD_CORNERS } from "../parts.ts";
import type * as settings from "../settings.ts";
import type { Gauge, PadStack, ViaStack } from "../stacks.ts";
import { annotation } from "./annotation-schema.ts";
import { connection, keepOut, pour } from "./area-schema.ts";
import {
  dash,
  dictionary,
  ends,
  flag,
  imported,
  number,
  offset,
  point,
  record,
  type Schema,
  size,
  sketch,
  text,
  typesetting,
} from "./fields.ts";
import { preferences } from "./preference-schema.ts";
import { margins, net, netClass, rules, setup, tenting } from "./settings-schema.ts";
import { index, SHEET_SCHEMAS } from "./sheet-schema.ts";

const { optional, array, picklist } = v;
const item = { ...imported, locked: flag };
const dropUnused = optional(picklist(["inner", "all"]));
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
  dash,
  maskOpening: optional(offset),
});

const lettering = record<artwork.Text>({
  ...item,
  text,
  layer: text,
  ...typesetting,
  hidden: flag,
  upright: flag,
  squeezed: optional(v.strictObject({ size: point, thickness: size, shown: flag })),
});

const padCorner = picklist(PAD_CORNERS);

const padForm = record<PadForm>({
  shape: picklist(["circle", "rect", "oval", "trapezoid"]),
  size: point,
  offset: optional(point),
  cornerRatio: optional(number),
  chamfer: optional(v.strictObject({ ratio: number, corners: array(padCorner) })),
  delta: optional(point),
  primitives: optional(array(v.strictObject(sketch))),
});

const padStack = {
  ...padOverrides,
  kind: picklist(["through", "surface", "contact", "hole"]),
  layers: array(text),
  form: padForm,
  layerForms: optional(dictionary(padForm)),
  drill: optional(point),
  dropUnused,
  spokeAngle: optional(number),
  clearHull: flag,
};

const pad = record<Pad>({ ...imported, ...padStack, number: text, at: point, angle: number });

const viaStack = {
  diameter: size,
  drill: size,
  from: text,
  to: text,
  micro: flag,
  layerDiameters: optional(dictionary(size)),
  dropUnused,
  tenting: optional(tenting),
};

const gauge = record<Gauge>({ size });

const placement = record<Placement>({
  at: point,
  angle: number,
  side: picklist(["front", "back"]),
  waiting: flag,
});
const fillPiece = record<artwork.FillPiece>({ layer: text, outline: array(point), island: flag });

/** In the order of the file. */
export const SECTION_SCHEMAS: { readonly [Name in Section]: Schema<Sections[Name]> } = {
  about: record<settings.About>({ ...imported, variables: dictionary(text) }),
  setup,
  rules,
  preferences,
};

/** In the order of the file. */
export const TABLE_SCHEMAS: { readonly [Name in Table]: Schema<Records[Name]> } = {
  netClasses: netClass,
  nets: net,
  padStacks: record<PadStack>(padStack),
  viaStacks: record<ViaStack>(viaStack),
  trackWidths: gauge,
  drills: gauge,
  ...SHEET_SCHEMAS,
  footprints: record<Footprint>({
    ...imported,
    ...padOverrides,
    name: text,
    description: optional(text),
    mount: optional(picklist(["surface", "through"])),
    pads: array(pad),
    graphics: array(graphic),
    texts: optional(array(lettering)),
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
    height: optional(size),
    omitFromPartsList: flag,
    omitFromPlacement: flag,
    notFitted: flag,
    omitFromBoard: flag,
    fixed: optional(
      record<Fixes>({ whole: flag, slots: optional(array(index)), pads: optional(array(text)) }),
    ),
  }),
  annotations: annotation,
  graphics: graphic,
  texts: lettering,
  keepOuts: keepOut,
  pours: pour,
  tracks: record<artwork.Track>({
    ...item,
    ...ends,
    net: text,
    layer: text,
    mid: optional(point),
    wrong: flag,
    width: size,
    maskOpening: optional(offset),
  }),
  vias: record<artwork.Via>({ ...item, ...viaStack, net: text, at: point, wrong: flag }),
  fills: record<artwork.Fill>({ pieces: array(fillPiece), strokeWidth: optional(size) }),
};
