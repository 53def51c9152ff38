import type { Exposable, Graphic } from "../../../design/artwork.ts";
import { EDGE, type Layer } from "../../../design/layers.ts";
import type { Sketch } from "../../../geometry/sketch.ts";
import { type List, list, type MaybeNode } from "../../sexpr/tree.ts";
import { lengthNode } from "../atoms.ts";
import type { Residue } from "../residue.ts";
import { DASH_WORDS, FORM_WORDS, HAIRLINE } from "../vocabulary.ts";
import { edgeSketches, formNodes, isClosed, writableSketches } from "./sketches.ts";
import type { Owner, Target } from "./target.ts";

/** Within a part, the graphic is as the file states it, and `kept` has the id for that part. */
export function graphicNodes(
  graphic: Graphic,
  kept: Residue,
  target: Target,
  owner?: Owner,
): List[] {
  const needsEdges = ({ form, filled }: Sketch): boolean =>
    form.kind === "polygon" && !filled && graphic.layer !== EDGE && !target.has("fillKeyword");
  return writableSketches(graphic, target)
    .flatMap((sketch) => (needsEdges(sketch) ? edgeSketches(sketch) : sketch))
    .map((sketch, index) =>
      graphicNode({ ...graphic, filled: false, ...sketch }, index === 0 ? kept : {}, target, owner),
    );
}

function graphicNode(graphic: Graphic, kept: Residue, target: Target, owner?: Owner): List {
  const { form, dash, net, filled } = graphic;
  const width = lengthNode(
    "width",
    kept.hairline && graphic.width === HAIRLINE ? 0 : graphic.width,
  );
  const stroked = target.has("strokes");
  const dashes = dash && target.allows("strokes", "dashes, so a line became solid");
  const locking = target.locking(graphic.locked && target.has("lockedKeyword"));
  const [solid, empty] = target.has("yesOrNoFills") ? ["yes", "no"] : ["solid", "none"];
  const fillable = isClosed(form) && target.has("fillKeyword");
  const made = list(
    `${owner ? "fp" : "gr"}_${FORM_WORDS[form.kind]}`,
    locking.before,
    ...formNodes(form, target),
    locking.after,
    stroked && list("stroke", width, dashes && list("type", DASH_WORDS[dash])),
    ...exposureNodes(graphic, kept, target),
    !stroked && width,
    fillable && filled && list("fill", solid),
    !!net && target.allows("graphicNets", "the net of a drawing") && target.nets.reference(net),
  );
  const usual = [
    ...(stroked ? [list("stroke", list("type", "solid"))] : []),
    ...(fillable ? [list("fill", empty)] : []),
  ];
  return target.finish(made, kept, owner, usual);
}

/** The layer of a track or drawing, with the mask layer if it opens that. */
export function exposureNodes(
  { layer, maskOpening }: Exposable & { readonly layer: Layer },
  kept: Residue,
  target: Target,
): MaybeNode[] {
  const exposed = maskOpening !== undefined && (layer === "F.Cu" || layer === "B.Cu");
  if (!exposed || !target.allows("maskedCopper", "the mask opening of a track or drawing")) {
    return [target.layerNode(layer)];
  }
  const stated = kept.ownMargin === true || maskOpening !== (target.design.setup.maskMargin ?? 0);
  return [
    target.layersNode([layer, layer.replace("Cu", "Mask")]),
    stated && lengthNode("solder_mask_margin", maskOpening),
  ];
}
