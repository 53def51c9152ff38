import type { Area, Fill, FillPiece, KeepOut, Pour } from "../../../design/artwork.ts";
import { ALL_COPPER, expandLayers, type Layer } from "../../../design/layers.ts";
import { flattenContour } from "../../../geometry/sketch.ts";
import { mm } from "../../../geometry/units.ts";
import { child, type List } from "../../sexpr/tree.ts";
import { wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { lean, leftOver } from "../residue.ts";
import {
  BARRED_WORDS,
  type BarredInKicad,
  meaningOf,
  ZONE_CONNECTION_WORDS,
} from "../vocabulary.ts";
import { readContour } from "./graphics.ts";
import type { Source } from "./source.ts";

/** KiCad's figures for what a zone does not state. */
const USUAL = {
  clearance: mm(0.508),
  minWidth: mm(0.254),
  thermalGap: mm(0.508),
  spokeWidth: mm(0.508),
  hatchWidth: mm(1.016),
  hatchGap: mm(1.524),
};

export function isRuleArea(zone: List): boolean {
  return child(zone, "keepout") !== undefined;
}

export function readKeepOut(node: List, source: Source): KeepOut {
  const fields = new Fields(node);
  const { area, allCopper } = readArea(fields, source);
  const rules = fields.open("keepout");
  const bars = (Object.keys(BARRED_WORDS) as BarredInKicad[]).filter(
    (kind) => rules.text(BARRED_WORDS[kind]) === "not_allowed",
  );
  fields.take("net");
  fields.take("net_name");
  return lean({ ...area, bars, foreign: leftOver(fields, { allCopper }) });
}

export function readPour(node: List, source: Source): { pour: Pour; fill: Fill | undefined } {
  const fields = new Fields(node);
  const { area, allCopper } = readArea(fields, source);
  const connect = fields.open("connect_pads");
  const manner = connect.atoms().length > 0 ? connect.word("manner") : undefined;
  const settings = fields.open("fill");
  const markedFilled = !settings.flag("no") && settings.flag("yes");
  const pour: Pour = {
    ...area,
    net: readZoneNet(fields, source),
    priority: fields.number("priority") ?? 0,
    clearance: connect.size("clearance") ?? USUAL.clearance,
    minWidth: fields.size("min_thickness") ?? USUAL.minWidth,
    connection: meaningOf(ZONE_CONNECTION_WORDS, manner) ?? "thermal",
    thermalGap: settings.size("thermal_gap") ?? USUAL.thermalGap,
    spokeWidth: settings.size("thermal_bridge_width") ?? USUAL.spokeWidth,
    islands: readIslands(settings),
    hatch: readHatch(settings),
    smoothing: readSmoothing(settings),
  };
  const fill = readFill(fields, source, pour);
  const foreign = leftOver(fields, { allCopper, emptyFill: markedFilled && !fill });
  return { pour: lean({ ...pour, foreign }), fill };
}

function readArea(fields: Fields, source: Source): { area: Area; allCopper: boolean } {
  const named = source.layers(fields);
  const allCopper = named.includes(ALL_COPPER);
  const area = {
    name: fields.text("name"),
    layers: allCopper ? expandLayers(named, source.copperCount) : named,
    contours: fields.takeAll("polygon").map((node) => readContour(new Fields(node).need("pts"))),
    locked: fields.flag("locked"),
  };
  return { area, allCopper };
}

/** Where a zone's net number and name disagree, KiCad goes by the name. */
function readZoneNet(fields: Fields, source: Source): string {
  const numbered = fields.take("net");
  const name = fields.text("net_name");
  return name ? source.netNamed(name) : source.net(numbered);
}

function readIslands(settings: Fields): Pour["islands"] {
  const [mode] = wordsOf(settings.peek("island_removal_mode"));
  if (mode !== "1" && mode !== "2") return "remove";
  settings.take("island_removal_mode");
  return mode === "1" ? "keep" : (settings.number("island_area_min") ?? 0);
}

function readHatch(settings: Fields): Pour["hatch"] {
  if (wordsOf(settings.peek("mode"))[0] !== "hatch") {
    // Segment fills come with their polygons too, and those are what is written back.
    settings.skip("mode", "segment");
    return undefined;
  }
  settings.take("mode");
  return {
    width: settings.size("hatch_thickness") ?? USUAL.hatchWidth,
    gap: settings.size("hatch_gap") ?? USUAL.hatchGap,
    angle: settings.number("hatch_orientation") ?? 0,
  };
}

function readSmoothing(settings: Fields): Pour["smoothing"] {
  const [kind] = wordsOf(settings.peek("smoothing"));
  if (kind !== "chamfer" && kind !== "fillet") return undefined;
  settings.take("smoothing");
  return { kind, radius: settings.size("radius") ?? 0 };
}

function readFill(fields: Fields, source: Source, pour: Pour): Fill | undefined {
  const stated = fields.text("filled_areas_thickness");
  const stroked = stated === undefined ? !source.has("neverStrokedFills") : stated !== "no";
  const pieces = fields
    .takeAll("filled_polygon")
    .map((node) => readPiece(new Fields(node), source, pour.layers[0] ?? "F.Cu"));
  fields.takeAll("fill_segments");
  if (pieces.length === 0) return undefined;
  return stroked ? { pieces, strokeWidth: pour.minWidth } : { pieces };
}

function readPiece(fields: Fields, source: Source, usualLayer: Layer): FillPiece {
  const contour = readContour(fields.need("pts"));
  return lean({
    layer: fields.peek("layer") ? source.layer(fields) : usualLayer,
    outline: contour.some((corner) => corner.mid) ? flattenContour(contour) : contour,
    island: fields.flag("island"),
  });
}
