import { type Design, sameRef } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { boxesOverlap } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import type { Point } from "../../geometry/point.ts";
import { copperOf } from "../copper.ts";
import { courtyardsOf } from "../courtyards.ts";
import { keepOutCulprit, partCulprit } from "../culprits.ts";
import { DOUBTFUL, excess, type Facts, findingAbout } from "../finding.ts";
import { interiorOf, keepOutsOf, type PlacedKeepOut } from "../keep-outs.ts";
import { type PlacedPart, placedParts } from "../placed-part.ts";
import { banViolations, keepOutViolations } from "../violations.ts";
import { isWaiting } from "../waiting.ts";
import { eachOf } from "./engine/index.ts";

/** Copper that a keep-out or a rule bars. */
export const barredCopper = eachOf({
  subjects: copperOf,
  judge: (item, { design }) =>
    item.pad && isWaiting(item.pad.part)
      ? []
      : [...keepOutViolations(design, item), ...banViolations(design, item)],
});

/** Parts in keep-outs that bar them, and parts that are too tall for the board or their place. */
export const barredParts = eachOf({
  subjects: placedParts,
  judge(placed, { design }) {
    if (isWaiting(placed.part)) return [];
    const inKeepOuts = keepOutsOf(design).flatMap((keepOut) => intrusion(design, placed, keepOut));
    return [...tooTall(design, placed), ...inKeepOuts];
  },
});

function tooTall(design: Design, placed: PlacedPart): Finding[] {
  const { height = 0, notFitted } = placed.part;
  const { maxHeight = Infinity } = design.rules;
  if (height <= maxHeight || notFitted) return [];
  const sizes = excess(design, "height", height, maxHeight);
  const { at } = placed.transform;
  return [findingAbout([partCulprit(placed)], { rule: "height", ...sizes, at })];
}

function intrusion(design: Design, placed: PlacedPart, keepOut: PlacedKeepOut): Finding[] {
  if (!keepOut.bars.includes("parts") || !boxesOverlap(keepOut.box, placed.box)) return [];
  if (sameRef({ table: "parts", id: placed.id }, keepOut.owner)) return [];
  const at = overlapOf(placed, keepOut);
  const facts = at && objection(design, placed, keepOut, at);
  return facts ? [findingAbout([partCulprit(placed), keepOutCulprit(design, keepOut)], facts)] : [];
}

function objection(
  design: Design,
  placed: PlacedPart,
  { maxHeight }: PlacedKeepOut,
  at: Point,
): Facts | undefined {
  const { height, notFitted } = placed.part;
  if (maxHeight === undefined) {
    const doubt = courtyardsOf(placed).length === 0 && DOUBTFUL;
    return { rule: "keep-out", message: "keep-out bars parts", at, ...doubt };
  }
  if (notFitted || (height ?? Infinity) <= maxHeight) return undefined;
  if (height !== undefined) {
    return { rule: "height", ...excess(design, "height", height, maxHeight), at };
  }
  const message = "a part of unknown height is where heights are limited";
  return { rule: "height", ...DOUBTFUL, message, at };
}

/** A part without a courtyard is taken to cover its pads. */
function overlapOf(placed: PlacedPart, keepOut: PlacedKeepOut): Point | undefined {
  const courtyards = courtyardsOf(placed);
  const isOnItsSide = keepOut.layers.includes(placed.transform.mirrored ? "B.Cu" : "F.Cu");
  const shapes =
    courtyards.length === 0 && isOnItsSide
      ? placed.pads.flatMap((pad) => pad.shapes)
      : courtyards.flatMap(({ face, areas }) =>
          keepOut.layers.includes(face.copper) ? areas : [],
        );
  return approach(shapes, interiorOf(keepOut), 0)?.at;
}
