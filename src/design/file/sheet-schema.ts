import * as v from "valibot";
import type { Lettering } from "../../geometry/font/lettering.ts";
import type * as types from "../part-types.ts";
import { PIN_TYPES } from "../part-types.ts";
import type * as sheets from "../sheets.ts";
import { DIRECTIONS, MAX_COPIES } from "../sheets.ts";
import {
  dash,
  dictionary,
  ends,
  flag,
  imported,
  number,
  point,
  record,
  type Schema,
  size,
  sketch,
  text,
  typesetting,
} from "./fields.ts";

const { optional, array, picklist, literal } = v;
export const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const attributes = dictionary(text);
const currents = optional(record<types.Currents>({ low: number, high: number }));
const stroke = { ...imported, ...sketch, shaded: flag, dash };

const pin = record<types.Pin>({
  ...imported,
  number: text,
  name: text,
  type: picklist(PIN_TYPES),
  at: point,
  angle: number,
  length: size,
  inverted: flag,
  clock: flag,
  hidden: flag,
  swapClass: optional(text),
  load: currents,
  drive: currents,
});

const symbol = record<types.GateSymbol>({
  strokes: array(record<types.Stroke>(stroke)),
  texts: optional(array(record<Lettering>({ ...typesetting, text }))),
  pins: array(pin),
});

const onSheet = { ...imported, sheet: text };
const direction = picklist(DIRECTIONS);
const shown = optional(
  array(record<sheets.ShownAttribute>({ ...imported, ...typesetting, name: text, hidden: flag })),
);

const use = record<sheets.Use>({
  part: text,
  slot: index,
  forced: flag,
  swaps: optional(dictionary(text)),
  swappedFrom: optional(v.strictObject({ part: text, slot: index })),
  attributes: optional(attributes),
});

const range = v.pipe(
  v.strictObject({ first: index, last: index }),
  v.check(({ first, last }) => Math.abs(last - first) < MAX_COPIES, `over ${MAX_COPIES} copies`),
);

const ITEMS: { readonly [Kind in sheets.Item["kind"]]: Schema<sheets.ItemOf<Kind>> } = {
  wire: record<sheets.Wire>({ ...onSheet, ...ends, kind: literal("wire"), bus: flag }),
  tap: record<sheets.Tap>({ ...onSheet, ...ends, kind: literal("tap") }),
  junction: record<sheets.Junction>({ ...onSheet, kind: literal("junction"), at: point }),
  "no-connect": record<sheets.NoConnect>({ ...onSheet, kind: literal("no-connect"), at: point }),
  label: record<sheets.Label>({
    ...onSheet,
    kind: literal("label"),
    scope: picklist(["local", "global", "port"]),
    text,
    at: point,
    angle: number,
    direction: optional(direction),
    size: optional(size),
    literal: flag,
  }),
  gate: record<sheets.Gate>({
    ...onSheet,
    kind: literal("gate"),
    type: text,
    slot: index,
    at: point,
    angle: number,
    mirrored: flag,
    twin: flag,
    attributes: optional(attributes),
    shown,
    copies: optional(v.pipe(index, v.minValue(1), v.maxValue(MAX_COPIES))),
    uses: dictionary(use),
  }),
  block: record<sheets.Block>({
    ...onSheet,
    kind: literal("block"),
    name: text,
    at: point,
    size: point,
    inner: optional(text),
    pins: array(
      record<sheets.BlockPin>({ ...imported, name: text, at: point, direction, literal: flag }),
    ),
    range: optional(range),
    attributes: optional(attributes),
    overrides: optional(dictionary(attributes)),
    shown,
  }),
  note: record<sheets.Note>({ ...onSheet, ...typesetting, kind: literal("note"), text }),
  drawing: record<sheets.Drawing>({ ...onSheet, ...stroke, kind: literal("drawing") }),
  table: record<sheets.SheetTable>({
    ...onSheet,
    kind: literal("table"),
    name: text,
    at: point,
    rows: array(array(text)),
  }),
};

export const SHEET_SCHEMAS = {
  partTypes: record<types.PartType>({
    ...imported,
    name: text,
    description: optional(text),
    prefix: text,
    role: optional(picklist(["power", "local-power", "mark"])),
    attributes,
    footprints: optional(array(text)),
    pinMaps: optional(dictionary(dictionary(array(text)))),
    slots: array(record<types.Slot>({ kind: text, symbol, twin: optional(symbol) })),
    supplies: optional(array(record<types.Supply>({ number: text, name: text }))),
    unused: optional(array(text)),
    jumpers: optional(array(array(text))),
    pinNames: optional(picklist(["hidden", "outside"])),
    hidePinNumbers: flag,
  }),
  sheets: record<sheets.Sheet>({
    ...imported,
    name: text,
    size: point,
    page: optional(number),
    netPrefix: optional(text),
    variables: optional(attributes),
    noFrame: flag,
    busAliases: optional(dictionary(array(text))),
  }),
  // Each is a strict object, which is what `variant` needs; `record` hides that from the compiler.
  items: v.variant("kind", Object.values(ITEMS) as never) as Schema<sheets.Item>,
  waivers: record<sheets.Waiver>({ reason: optional(text) }),
};
