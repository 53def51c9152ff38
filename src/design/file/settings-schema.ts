import * as v from "valibot";
import type * as artwork from "../artwork.ts";
import { MAX_COPPER_LAYERS } from "../layers.ts";
import type * as settings from "../settings.ts";
import { dictionary, flag, imported, number, offset, point, record, size, text } from "./fields.ts";

const { optional, picklist } = v;

export const tenting = record<artwork.Tenting>({ front: flag, back: flag });

export const margins = {
  maskMargin: optional(offset),
  pasteMargin: optional(offset),
  pasteRatio: optional(number),
};

export const setup = record<settings.Setup>({
  ...imported,
  ...margins,
  copperLayers: v.pipe(v.number(), v.integer(), v.minValue(2), v.maxValue(MAX_COPPER_LAYERS)),
  thickness: size,
  layerNames: optional(dictionary(text)),
  minMaskWeb: optional(size),
  tenting,
  auxiliaryOrigin: optional(point),
  finish: optional(text),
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
  silkClearance: optional(size),
  maxHeight: optional(size),
  severities: optional(dictionary(picklist(["error", "warning", "ignore"]))),
});

export const netClass = record<settings.NetClass>({
  ...imported,
  clearance: size,
  trackWidth: size,
  viaDiameter: size,
  viaDrill: size,
});

export const net = record<settings.Net>({ ...imported, netClass: optional(text) });
