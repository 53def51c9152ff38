import type { Pour } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import type { Layer } from "../../design/layers.ts";
import { touching } from "../../geometry/distance.ts";
import { add, rotate, scale } from "../../geometry/point.ts";
import { dot, type Shape } from "../../geometry/shape.ts";
import { transformPoint } from "../../geometry/transform.ts";
import type { Angle } from "../../geometry/units.ts";
import { connects, rimPoint } from "../contact.ts";
import { type Copper, copperOf } from "../copper.ts";
import { placeOf } from "../culprits.ts";
import { findingOn } from "../finding.ts";
import { type PlacedPad, padFormOn } from "../placed-part.ts";
import { planeAt } from "../pours/planes.ts";
import { eachOf } from "./engine/index.ts";
import { connectionOf } from "./pours.ts";

const USUAL_SPOKES = 2;

/** The gap round a pad is looked at in this many directions. */
const DIRECTIONS = 24;

/** Pads that hang on their pours by too few spokes, and those that their plane passes by. */
export const thermals = eachOf({
  subjects: copperOf,
  judge(item, { design, near }) {
    const { pad } = item;
    if (!pad || item.net === "") return [];
    const fills = near(copperOf, item.box, isOwnFill);
    if (fills.length === 0) return [];
    const joined = fills.filter((fill) => connects(item, fill));
    const passed = fills.filter((fill) => passesBy(design, fill, pad, joined));
    const otherWays = (): number => near(copperOf, item.box, isOwnWay).length;
    return [
      ...passed.slice(0, 1).map((fill) => {
        const message = "its plane does not reach a pad";
        const facts = { rule: "plane-connection", message, at: placeOf(item) } as const;
        return findingOn(design, [item, fill], facts);
      }),
      ...starved(design, item, pad, joined, otherWays),
    ];
  },
});

function isOwnFill({ kind, net, shapes }: Copper, pad: Copper): boolean {
  return kind === "fill" && net === pad.net && [...shapes.keys()].some((on) => pad.shapes.has(on));
}

/** A track, via or further pad that also feeds a pad. */
function isOwnWay(other: Copper, pad: Copper): boolean {
  return other !== pad && other.kind !== "fill" && other.net === pad.net && connects(pad, other);
}

/** Only for a pad that some other pour reaches. One that none does is found with its subnet. */
function passesBy(design: Design, fill: Copper, pad: PlacedPad, joined: readonly Copper[]) {
  const pour = design.pours.get(fill.owner.id);
  const [layer = ""] = fill.shapes.keys();
  if (!pour?.plane || joined.length === 0 || joined.some(({ shapes }) => shapes.has(layer))) {
    return false;
  }
  const isWanted = connectionOf(pad, pour.connection) !== "none";
  return isWanted && planeAt(design, layer, pad.center)?.id === fill.owner.id;
}

/** The spokes of all layers count together, and so does each track that feeds the pad. */
function starved(
  design: Design,
  item: Copper,
  pad: PlacedPad,
  joined: readonly Copper[],
  otherWays: () => number,
): Finding[] {
  const needed = design.rules.minSpokes ?? USUAL_SPOKES;
  const [first] = joined;
  if (!first || pad.pad.form.primitives) return [];
  let spokes = 0;
  for (const { owner, shapes } of joined) {
    const pour = design.pours.get(owner.id);
    if (!pour || connectionOf(pad, pour.connection) !== "thermal") return [];
    for (const [layer, copper] of shapes) {
      spokes += spokesOf(pad, layer, pour, copper, needed - spokes);
    }
    if (spokes >= needed) return [];
  }
  if (spokes + otherWays() >= needed) return [];
  const has = Math.max(1, spokes);
  if (has >= needed) return [];
  const message = `thermal relief has ${has} ${has === 1 ? "spoke" : "spokes"}, needs ${needed}`;
  return [
    findingOn(design, [item, first], { rule: "starved-thermal", message, at: placeOf(item) }),
  ];
}

/** Counts the stretches of copper half way across the gap. It may stop once it has enough. */
function spokesOf(
  placed: PlacedPad,
  layer: Layer,
  pour: Pour,
  copper: readonly Shape[],
  enough: number,
): number {
  const { pad, footprint, transform } = placed;
  const form = padFormOn(placed, layer);
  const halfGap = (pad.thermalGap ?? footprint.thermalGap ?? pour.thermalGap) / 2;
  const isCrossed = (angle: Angle): boolean => {
    const point = add(rimPoint(form, angle), scale(rotate({ x: 1, y: 0 }, angle), halfGap));
    return touching([dot(transformPoint(transform, point))], copper);
  };
  const firstAngle = pad.spokeAngle ?? (form.shape === "circle" ? 45 : 0);
  let usual = 0;
  for (let quarter = 0; quarter < 4 && usual < enough; quarter++) {
    if (isCrossed(firstAngle + 90 * quarter)) usual++;
  }
  if (usual >= enough) return usual;
  const around = Array.from({ length: DIRECTIONS }, (_, step) =>
    isCrossed(firstAngle + (360 * step) / DIRECTIONS),
  );
  return Math.max(usual, around.filter((crossed, step) => crossed && !around.at(step - 1)).length);
}
