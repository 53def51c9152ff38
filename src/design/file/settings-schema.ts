import * as v from "valibot";
import type * as artwork from "../artwork.ts";
import { MAX_COPPER_LAYERS } from "../layers.ts";
import type * as settings from "../settings.ts";
import type * as special from "../special-rules.ts";
import { DISALLOWED, PAIRED_KINDS } from "../special-rules.ts";
import {
  dictionary,
  flag,
  imported,
  number,
  offset,
  point,
  record,
  type Schema,
  size,
  text,
} from "./fields.ts";

const { array, optional, picklist } = v;

export const tenting = record<artwork.Tenting>({ front: flag, back: flag });

export const margins = {
  maskMargin: optional(offset),
  pasteMargin: optional(offset),
  pasteRatio: optional(number),
};

const layerUse = record<settings.LayerUse>({
  plane: flag,
  disabled: flag,
  noAutoroute: flag,
  direction: optional(picklist(["horizontal", "vertical"])),
});

export const setup = record<settings.Setup>({
  ...imported,
  ...margins,
  copperLayers: v.pipe(v.number(), v.integer(), v.minValue(2), v.maxValue(MAX_COPPER_LAYERS)),
  thickness: size,
  layerNames: optional(dictionary(text)),
  layerUses: optional(dictionary(layerUse)),
  minMaskWeb: optional(size),
  tenting,
  auxiliaryOrigin: optional(point),
  finish: optional(text),
});

const severity = picklist(["error", "warning", "ignore"]);

const localRule = record<special.LocalRule>({
  clearance: optional(size),
  minWidth: optional(size),
  trackWidth: optional(size),
});

const bounds = optional(
  record<special.Bounds>({ min: optional(offset), usual: optional(offset), max: optional(offset) }),
);

const customRule = record<special.CustomRule>({
  name: text,
  layers: optional(array(text)),
  condition: optional(text),
  severity: optional(severity),
  clearance: bounds,
  holeClearance: bounds,
  holeToHole: bounds,
  edgeClearance: bounds,
  width: bounds,
  viaDiameter: bounds,
  drill: bounds,
  ring: bounds,
  disallow: optional(array(picklist(DISALLOWED))),
});

function pairs<Name extends string>(name: Schema<Name>) {
  return optional(array(record<special.Pair<Name>>({ a: name, b: name, clearance: size })));
}

const specialRules = record<special.SpecialRules>({
  custom: optional(array(customRule)),
  layers: optional(dictionary(localRule)),
  areas: optional(dictionary(localRule)),
  classPairs: pairs(text),
  kindPairs: pairs(picklist(PAIRED_KINDS)),
});

export const rules = record<settings.Rules>({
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
  padsMayReachEdge: flag,
  surfacePadClearance: optional(size),
  silkClearance: optional(size),
  minSpokes: optional(number),
  minConnection: optional(size),
  maxHeight: optional(size),
  severities: optional(dictionary(severity)),
  special: optional(specialRules),
});

export const netClass = record<settings.NetClass>({
  ...imported,
  clearance: size,
  trackWidth: size,
  viaDiameter: size,
  viaDrill: size,
});

export const net = record<settings.Net>({
  ...imported,
  netClass: optional(text),
  clearance: optional(size),
  trackWidth: optional(size),
  viaDiameter: optional(size),
  viaDrill: optional(size),
  minWidth: optional(size),
  layers: optional(array(text)),
  viaTypes: optional(array(text)),
  priority: optional(number),
  noAutoroute: flag,
  noPush: flag,
  noVias: flag,
});
