import type { NetName, UnusedRings } from "../../../design/artwork.ts";
import { copperStack, type Layer } from "../../../design/layers.ts";
import type { Pad, PadForm, PadOverrides } from "../../../design/parts.ts";
import type { Sketch } from "../../../geometry/sketch.ts";
import type { Length } from "../../../geometry/units.ts";
import { type List, list, listOf, type MaybeNode, type Node } from "../../sexpr/tree.ts";
import { lengthAtom, lengthNode, numberNode, pointNode, quote } from "../atoms.ts";
import { standardName } from "../layer-names.ts";
import { mirrorGuides } from "../move-nodes.ts";
import { asObject, type Residue } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { CORNER_WORDS, FORM_WORDS, PAD_CONNECTION_WORDS, PAD_KIND_WORDS } from "../vocabulary.ts";
import { append, group, merge } from "./merge.ts";
import { edgeSketches, formNodes, isClosed, writableSketches } from "./sketches.ts";
import type { Target } from "./target.ts";
import { positionNode, type Setting } from "./texts.ts";

/** `own` is the residue that this part, not its footprint, has for the pad. */
export function padNode(
  modelPad: Pad,
  net: NetName,
  own: Residue,
  target: Target,
  { frame, owner }: Setting,
): List {
  const pad = frame.padToFile(modelPad);
  const kept = target.kept(pad);
  const { form, spokeAngle } = pad;
  const spokes = spokeAngle !== undefined && target.allows("spokeAngles", "a pad's spoke angle");
  const made = list(
    "pad",
    quote(pad.number),
    PAD_KIND_WORDS[pad.kind],
    shapeWord(form),
    positionNode(pad.at, pad.angle),
    ...sizeNodes(form),
    drillNode(pad, kept),
    padLayersNode(pad.layers, target),
    ...unusedRingNodes(pad.dropUnused, target),
    ...cornerNodes(form),
    net !== "" && target.nets.declaration(net),
    ...overrideNodes(pad, "pad", target),
    spokes && numberNode("thermal_bridge_angle", spokeAngle),
    ...customNodes(form, pad.clearHull ? "convexhull" : "outline", target),
    padStackNode(pad, kept, target, frame),
  );
  const rest = target.unlessDamaged(() => mirrorGuides(target.nodes(kept.rest), frame));
  return target.finish(merge(made, rest ?? []), own, owner);
}

function shapeWord({ shape, cornerRatio, chamfer, primitives }: PadForm): string {
  if (primitives) return "custom";
  return shape === "rect" && (cornerRatio !== undefined || chamfer) ? "roundrect" : shape;
}

function sizeNodes({ shape, size, delta }: PadForm): MaybeNode[] {
  return [
    pointNode("size", size),
    shape === "trapezoid" && delta && pointNode("rect_delta", delta),
  ];
}

function drillNode({ drill, form, layerForms }: Pad, kept: Residue): List | undefined {
  const slot = drill !== undefined && drill.x !== drill.y;
  // A padstack's other layers would otherwise be read against no offset of the front's.
  const shifted = Object.values(layerForms ?? {}).some(({ offset }) => offset);
  const offset = form.offset ?? (shifted ? { x: 0, y: 0 } : undefined);
  return group(
    "drill",
    drill && (slot || kept.ovalDrill === true) && "oval",
    drill && lengthAtom(drill.x),
    slot && lengthAtom(drill.y),
    offset && pointNode("offset", offset),
  );
}

/** Copper first, and with one wildcard for a layer on both sides. */
function padLayersNode(layers: readonly Layer[], target: Target): List {
  const copperFirst = layers.toSorted(
    (a, b) => Number(b.endsWith("Cu")) - Number(a.endsWith("Cu")),
  );
  const atoms = copperFirst.map((layer) => {
    const kind = /^[FB]\.(.*)/.exec(layer)?.[1];
    if (!layers.includes(`F.${kind}`) || !layers.includes(`B.${kind}`)) {
      return target.layerAtom(layer);
    }
    return target.wildcard(kind === "Cu" ? "F&B.Cu" : `*${standardName(layer).slice(1)}`);
  });
  return listOf("layers", [...new Set(atoms)]);
}

export function unusedRingNodes(rule: UnusedRings | undefined, target: Target): MaybeNode[] {
  const yes = target.has("yesOrNo") && "yes";
  return [
    rule && list("remove_unused_layers", yes),
    rule === "inner" && list("keep_end_layers", yes),
  ];
}

function cornerNodes(form: PadForm): MaybeNode[] {
  if (shapeWord(form) !== "roundrect") return [];
  const ratio = numberNode("roundrect_rratio", form.cornerRatio ?? 0);
  if (!form.chamfer) return [ratio];
  const corners = form.chamfer.corners.map((corner) => CORNER_WORDS[corner]);
  return [ratio, numberNode("chamfer_ratio", form.chamfer.ratio), listOf("chamfer", corners)];
}

function customNodes(form: PadForm, clearance: string | undefined, target: Target): MaybeNode[] {
  if (!form.primitives) return [];
  const plain = form.shape === "circle" || (form.shape === "rect" && !form.cornerRatio);
  if (!plain || form.chamfer) target.cannot("a custom pad on anything but a circle or rectangle");
  const needsEdges = ({ form: { kind }, filled }: Sketch): boolean =>
    kind === "polygon" && !filled && !target.has("fillKeyword");
  const primitives = form.primitives
    .flatMap((sketch) => writableSketches(sketch, target))
    .flatMap((sketch) => (needsEdges(sketch) ? edgeSketches(sketch) : sketch))
    .map((sketch) => primitiveNode(sketch, target));
  const anchor = list("anchor", form.shape === "circle" ? "circle" : "rect");
  return [
    list("options", clearance !== undefined && list("clearance", clearance), anchor),
    listOf("primitives", primitives),
  ];
}

function primitiveNode({ form, width, filled }: Sketch, target: Target): List {
  const empty = target.has("yesOrNo") ? "no" : "none";
  // Up to KiCad 7, a circle or rectangle that has a width is empty unless it says otherwise.
  const implied = !filled && form.kind !== "polygon" && width > 0 && !target.has("yesOrNo");
  const stated = isClosed(form) && target.has("fillKeyword") && !implied;
  return list(
    `gr_${FORM_WORDS[form.kind]}`,
    ...formNodes(form, target),
    lengthNode("width", width),
    stated && list("fill", filled ? "yes" : empty),
  );
}

function padStackNode(pad: Pad, kept: Residue, target: Target, frame: Frame): List | undefined {
  const { layerForms } = pad;
  if (!layerForms) return undefined;
  if (!target.allows("padstacks", "a pad that differs by layer, so its front form is on all")) {
    return undefined;
  }
  const custom = Object.keys(layerForms).some((layer) => /^In\d/.test(layer));
  return stackNode(custom, target, (layer) => {
    const inner = layer.startsWith("In") ? layerForms["In.Cu"] : undefined;
    const form = layerForms[layer] ?? inner ?? pad.form;
    const made = list(
      "layer",
      list("shape", shapeWord(form)),
      ...sizeNodes(form),
      form.offset && pointNode("offset", form.offset),
      ...cornerNodes(form),
      ...customNodes(form, undefined, target),
    );
    return merge(made, target.nodes(asObject(kept.stack)[frame.mirrorLayer(layer)])).items;
  });
}

/** Every layer but the front: each by itself if `custom`, or else `In.Cu` for all inner ones. */
export function stackNode(
  custom: boolean,
  target: Target,
  describe: (layer: Layer) => readonly Node[],
): List {
  const layers = custom
    ? copperStack(target.design.setup.copperLayers).slice(1)
    : ["In.Cu", "B.Cu"];
  const entries = layers.map((layer) =>
    append(list("layer", quote(layer === "In.Cu" ? "Inner" : layer)), describe(layer)),
  );
  return list("padstack", list("mode", custom ? "custom" : "front_inner_back"), ...entries);
}

export function overrideNodes(
  overrides: PadOverrides,
  holder: "pad" | "footprint",
  target: Target,
): MaybeNode[] {
  // Where zero would mean "inherit", a figure too small to matter stands for it.
  const zero = (tiny: number): number => (target.has("zeroOverrides") ? 0 : tiny);
  const length = (name: string, value: Length | undefined) =>
    lengthNode(name, value === 0 ? zero(1) : value);
  const { pasteRatio, pourConnection } = overrides;
  const longName = holder === "pad" || target.has("pasteMarginRatio");
  const spokeName = target.has("spokeAngles") ? "thermal_bridge_width" : "thermal_width";
  return [
    length("solder_mask_margin", overrides.maskMargin),
    length("solder_paste_margin", overrides.pasteMargin),
    numberNode(
      longName ? "solder_paste_margin_ratio" : "solder_paste_ratio",
      pasteRatio === 0 ? zero(-1e-6) : pasteRatio,
    ),
    length("clearance", overrides.clearance),
    pourConnection && list("zone_connect", PAD_CONNECTION_WORDS[pourConnection]),
    lengthNode(holder === "pad" ? spokeName : "thermal_width", overrides.spokeWidth),
    lengthNode("thermal_gap", overrides.thermalGap),
  ];
}
