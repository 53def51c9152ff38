import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { ringWidth } from "../../design/pad-shapes.ts";
import { type Box, boxesOverlap, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { memo } from "../../geometry/memo.ts";
import { between, type Point } from "../../geometry/point.ts";
import { dot, type Shape, shapeBox } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { type Copper, copperOf } from "../copper.ts";
import { copperCulprit } from "../culprits.ts";
import { DOUBTFUL, findingAbout, shortfall } from "../finding.ts";
import { openingMargin } from "../mask.ts";
import { edgeIndex, outlineOf } from "../outline.ts";
import { TOLERANCE } from "../rules.ts";
import { isWaiting } from "../waiting.ts";
import { eachOf } from "./engine/index.ts";
import { type Ink, inksOf } from "./inks.ts";
import { FONT_DOUBT } from "./text.ts";

/** How far round a pad its opening is looked for. */
const WIDEST_MARGIN: Length = mm(1);

/** Silk on bare pads, where it spoils the solder, and across the edge, where it is cut off. */
export const silk = eachOf({
  subjects: inksOf,
  depends: (design) => [outlineOf(design)],
  judge(ink, { design, near }) {
    if (ink.on !== "silk") return [];
    const { silkClearance = 0 } = design.rules;
    const reach = silkClearance > 0 ? silkClearance + WIDEST_MARGIN : 0;
    const pads = near(copperOf, growBox(ink.box, reach), isBarePad);
    return [...pads.flatMap((pad) => overPad(design, ink, pad)), ...atEdge(design, ink)];
  },
});

function isBarePad({ pad }: Copper, { face }: Ink): boolean {
  return pad !== undefined && !isWaiting(pad.part) && pad.layers.includes(face.mask);
}

function overPad(design: Design, ink: Ink, item: Copper): Finding[] {
  const { silkClearance = 0 } = design.rules;
  const margin = silkClearance > 0 ? (openingMargin(design, item, ink.face) ?? 0) : 0;
  const limit = Math.max(0, silkClearance + margin - TOLERANCE);
  const pad = item.shapes.get(ink.face.copper) ?? item.pad?.shapes ?? [];
  const strokes = strokesNear(ink, growBox(item.box, limit));
  const near = approach(strokes, pad, limit);
  if (!near) return [];
  const message =
    near.gap > 0
      ? shortfall(design, "silk clearance", near.gap - margin, silkClearance).message
      : "silk lies on a pad";
  const doubt = ink.text && !reachesDeep(strokes, pad, FONT_DOUBT * ink.text.size.y) && DOUBTFUL;
  const facts = { message, at: near.at, layer: ink.face.silk, ...doubt };
  const culprits = [ink.culprit, copperCulprit(design, item)];
  return [findingAbout(culprits, { rule: "silk-over-pad", ...facts })];
}

/** Whether the strokes would be on the pad in any font. */
function reachesDeep(strokes: readonly Shape[], pad: readonly Shape[], depth: Length): boolean {
  const pointsOf = (stroke: Shape): readonly Point[] => {
    if (stroke.kind === "line")
      return [stroke.start, between(stroke.start, stroke.end), stroke.end];
    return stroke.kind === "polygon" ? stroke.outline : [];
  };
  return strokes
    .flatMap(pointsOf)
    .some((point) => pad.some((shape) => ringWidth(dot(point), [shape]) > depth));
}

function atEdge(design: Design, ink: Ink): Finding[] {
  const lines = edgeIndex(outlineOf(design)).search(ink.box);
  const cut = lines.length > 0 && approach(ink.shapes(), lines, 0);
  if (!cut) return [];
  const facts = { message: "silk crosses the edge of the board", at: cut.at, layer: ink.face.silk };
  return [
    findingAbout([ink.culprit], { rule: "silk-at-edge", ...facts, ...(ink.text && DOUBTFUL) }),
  ];
}

function strokesNear(ink: Ink, box: Box): Shape[] {
  return boxedStrokes(ink).flatMap((stroke) => (boxesOverlap(stroke.box, box) ? stroke.shape : []));
}

const boxedStrokes = memo((ink: Ink) =>
  ink.shapes().map((shape) => ({ shape, box: shapeBox(shape) })),
);
