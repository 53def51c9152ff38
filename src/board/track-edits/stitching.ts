import type { Pour } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { boxAround, growBox } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import type { Point } from "../../geometry/point.ts";
import { dot, shapesBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { areaShapes } from "../keep-outs.ts";
import { widestClearance } from "../rules.ts";
import { violationsBetween } from "../violations.ts";
import type { CopperDraft } from "./draft.ts";
import { isGoodSite, plannedVia, shortestVia } from "./via-choice.ts";

const MOST_SITES = 20_000;

/** The pours whose area holds a point, the one that has the copper first. */
export function poursAt(design: Design, at: Point): Pour[] {
  return [...design.pours.values()]
    .filter(({ contours }) => touching([dot(at)], areaShapes(contours)))
    .sort((a, b) => b.priority - a.priority);
}

/** Adds vias on a grid through `origin`, where the net is filled on two layers and one fits. */
export function stitchPour(draft: CopperDraft, pour: Pour, origin: Point, pitch: Length): void {
  const { design } = draft;
  const { net } = pour;
  if (
    [...design.pours].some(
      ([id, each]) => each.net === net && (each.stale || !design.fills.has(id)),
    )
  )
    throw new Problem(`Fill the pours of ${net} first.`);
  const area = areaShapes(pour.contours);
  const { minX, minY, maxX, maxY } = shapesBox(area);
  if (((maxX - minX) / pitch) * ((maxY - minY) / pitch) > MOST_SITES)
    throw new Problem(`That pitch gives more than ${MOST_SITES} places.`);
  const first = (least: Length, through: Length): Length =>
    through + Math.ceil((least - through) / pitch) * pitch;
  for (let y = first(minY, origin.y); y <= maxY; y += pitch) {
    for (let x = first(minX, origin.x); x <= maxX; x += pitch) {
      if (touching([dot({ x, y })], area)) stitchAt(draft, net, { x, y });
    }
  }
}

function stitchAt(draft: CopperDraft, net: string, at: Point): void {
  const { design } = draft;
  const filled: Layer[] = draft
    .near(net, boxAround([at]))
    .flatMap(({ kind, shapes }) => (kind === "fill" ? [...shapes] : []))
    .flatMap(([layer, shapes]) => (touching([dot(at)], shapes) ? layer : []));
  const stack = new Set(filled).size > 1 ? shortestVia(design, net, filled, at) : undefined;
  if (!stack || !isGoodSite(design, { ...stack, net, at })) return;
  const item = plannedVia(design, { ...stack, net, at });
  const clashes = draft
    .near(net, growBox(item.box, widestClearance(design)))
    .some((other) => other.kind === "via" && violationsBetween(design, item, other).length > 0);
  if (!clashes) draft.putVia({ ...stack, net, at });
}
