import type { NetName, UnusedRings } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import type { Pad, PadForm, PadOverrides } from "../../../design/parts.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Sketch } from "../../../geometry/sketch.ts";
import type { List } from "../../sexpr/tree.ts";
import { angleOf, lengthAt, numberAt, pointOf, wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { mirrorGuides } from "../move-nodes.ts";
import { foreignOf, lean, type Residue, restText, takeId, unlessEmpty } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { CORNER_WORDS, meaningOf, PAD_CONNECTION_WORDS, PAD_KIND_WORDS } from "../vocabulary.ts";
import { formKind, readSketch } from "./graphics.ts";
import type { Source } from "./source.ts";

/** What differs between parts that share a footprint. */
const PER_PART = ["pinfunction", "pintype", "zone_layer_connections"];

const USUAL_CORNER_RATIO = 0.25;
const USUAL_CHAMFER_RATIO = 0.2;

export interface PadReading {
  readonly pad: Pad;
  readonly net: NetName;
  readonly own: Residue;
}

export function readPad(node: List, source: Source, frame: Frame): PadReading {
  const fields = new Fields(node);
  const number = fields.word("number");
  const kindWord = fields.word("type");
  const kind = meaningOf(PAD_KIND_WORDS, kindWord);
  if (!kind) throw fields.fault(`has the unknown type ${kindWord}`);
  const shape = fields.word("shape");
  const at = fields.need("at");
  const drill = fields.open("drill");
  const oval = drill.flag("oval");
  const hole = readHole(drill, oval);
  const net = source.net(fields.take("net"));
  const ownRest = fields.takeWhere(({ name }) => PER_PART.includes(name));
  const own = lean({ id: takeId(fields), rest: restText(ownRest) });
  const options = fields.open("options");
  const clearHull = wordsOf(options.peek("clearance"))[0] === "convexhull";
  options.skip("clearance", "convexhull", "outline");
  const stack = readStack(fields, source, frame);
  const pad: Pad = {
    number,
    kind,
    at: pointOf(at),
    angle: angleOf(at),
    layers: source.layers(fields).sort(),
    form: readPadForm(fields, shape, options, drill.optionalPoint("offset")),
    layerForms: unlessEmpty(stack.forms),
    drill: kind === "through" || kind === "hole" ? hole : undefined,
    dropUnused: readDropUnused(fields),
    spokeAngle: fields.number("thermal_bridge_angle"),
    clearHull,
    ...readOverrides(fields, source),
  };
  noteMachining(fields, source);
  const foreign = foreignOf({
    ovalDrill: oval && hole?.x === hole?.y,
    stack: unlessEmpty(stack.rests),
    rest: restText(mirrorGuides(fields.rest(), frame)),
  });
  return { pad: frame.padFromFile(lean({ ...pad, foreign })), net, own };
}

function readHole(drill: Fields, oval: boolean): Point | undefined {
  const sizes = drill.atoms().map(() => drill.word("size"));
  const node = { name: drill.name, items: sizes, line: drill.line };
  const [x = 0, y = x] = sizes.map((_, index) => lengthAt(node, index));
  if (x < 0 || y < 0) throw drill.fault("is negative");
  return x > 0 ? { x, y: oval && y > 0 ? y : x } : undefined;
}

function readPadForm(fields: Fields, shape: string, options: Fields, offset?: Point): PadForm {
  const size = fields.point("size");
  if (size.x < 0 || size.y < 0) throw fields.fault('has a negative "size"');
  const common = lean({ size, offset: offset?.x || offset?.y ? offset : undefined });
  switch (shape) {
    case "circle":
    case "oval":
      return { shape, ...common };
    case "trapezoid":
      return lean({ shape, ...common, delta: fields.optionalPoint("rect_delta") });
    case "rect":
    case "roundrect":
      return { shape: "rect", ...common, ...readCorners(fields, shape === "roundrect") };
    case "custom": {
      const anchor = options.text("anchor") === "rect" ? "rect" : "circle";
      return { shape: anchor, ...common, primitives: readPrimitives(fields.open("primitives")) };
    }
    default:
      throw fields.fault(`has the unknown shape ${shape}`);
  }
}

function readCorners(fields: Fields, rounded: boolean): Pick<PadForm, "cornerRatio" | "chamfer"> {
  const corners = wordsOf(fields.peek("chamfer"))
    .flatMap((word) => meaningOf(CORNER_WORDS, word) ?? [])
    .sort();
  if (corners.length === 0 && !rounded) return {};
  const cornerRatio = fields.number("roundrect_rratio") ?? USUAL_CORNER_RATIO;
  if (corners.length === 0) return { cornerRatio };
  fields.take("chamfer");
  const ratio = fields.number("chamfer_ratio") ?? USUAL_CHAMFER_RATIO;
  return { cornerRatio, chamfer: { ratio, corners } };
}

function readPrimitives(primitives: Fields): Sketch[] {
  return primitives
    .takeWhere((node) => formKind(node) !== undefined)
    .map((node) => new Fields(node))
    .map((fields) => readSketch(fields, fields.open("stroke")));
}

/** The forms of a padstack by the file's layers, and what is left of them by the model's. */
function readStack(fields: Fields, source: Source, frame: Frame) {
  const forms = new Map<Layer, PadForm>();
  const rests = new Map<Layer, string>();
  for (const [layer, entry] of stackEntries(fields, source)) {
    const shape = entry.text("shape") ?? "circle";
    const options = entry.open("options");
    forms.set(layer, readPadForm(entry, shape, options, entry.optionalPoint("offset")));
    const rest = restText(entry.rest());
    if (rest) rests.set(frame.mirrorLayer(layer), rest);
  }
  return { forms: Object.fromEntries(forms), rests: Object.fromEntries(rests) };
}

/** The layers of a pad's or via's `padstack`. `In.Cu` stands for all inner ones. */
export function stackEntries(fields: Fields, source: Source): [Layer, Fields][] {
  const stack = fields.open("padstack");
  stack.take("mode");
  return stack.takeAll("layer").map((node) => {
    const entry = new Fields(node);
    const name = entry.word("name");
    return [name === "Inner" ? "In.Cu" : source.layerNamed(name), entry];
  });
}

export function readDropUnused(fields: Fields): UnusedRings | undefined {
  if (!fields.flag("remove_unused_layers")) return undefined;
  return fields.flag("keep_end_layers") ? "inner" : "all";
}

export function noteMachining(fields: Fields, source: Source): void {
  const names = ["backdrill", "tertiary_drill", "front_post_machining", "back_post_machining"];
  if (names.some((name) => fields.peek(name))) {
    source.notes.add("Back-drilling or countersinking is kept, but is not in the drill files");
  }
}

/** The settings that pads and footprints share. Before KiCad 9, zero stands for "inherit". */
export function readOverrides(fields: Fields, source: Source): PadOverrides {
  const stated = (zeroCounts: boolean, ...names: string[]): List | undefined => {
    const node = names.map((name) => fields.peek(name)).find(Boolean);
    const counts = node && (zeroCounts || numberAt(node, 0) !== 0);
    return counts ? fields.take(node.name) : undefined;
  };
  const zeroCounts = source.has("zeroOverrides");
  const length = (node: List | undefined) => node && lengthAt(node, 0);
  const size = (node: List | undefined) => node && Math.max(0, lengthAt(node, 0));
  const ratio = stated(zeroCounts, "solder_paste_margin_ratio", "solder_paste_ratio");
  const pourConnection = meaningOf(PAD_CONNECTION_WORDS, wordsOf(fields.peek("zone_connect"))[0]);
  if (pourConnection) fields.take("zone_connect");
  return lean({
    maskMargin: length(stated(zeroCounts, "solder_mask_margin")),
    pasteMargin: length(stated(zeroCounts, "solder_paste_margin")),
    pasteRatio: ratio && numberAt(ratio, 0),
    clearance: length(stated(zeroCounts, "clearance")),
    pourConnection,
    thermalGap: size(stated(false, "thermal_gap")),
    spokeWidth: size(stated(false, "thermal_bridge_width", "thermal_width")),
  });
}
